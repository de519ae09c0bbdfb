//===- Create.h - Make single statements ----------------------------------===//
//
// Each function returns a statement that is in no block yet, and records on its
// result what the statement itself proves. Front ends use these through the
// Builder, and passes use them directly.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_CORE_CREATE_H
#define L1C_CORE_CREATE_H

#include "l1c/Core/Module.h"

namespace l1c::core {

Prim *createPrim(Module &M, Var *Name, PrimOp Op, llvm::ArrayRef<Atom> Operands,
                 SourceLoc Loc = {});
Construct *createConstruct(Module &M, Var *Name, Constructor Con,
                           llvm::ArrayRef<Atom> Fields);
Field *createField(Module &M, Var *Name, Atom Object, Constructor Con,
                   unsigned Index);
Force *createForce(Module &M, Var *Name, Atom Value, SourceLoc Loc = {});
Apply *createCall(Module &M, llvm::ArrayRef<Var *> Results, Atom Callee,
                  llvm::ArrayRef<Atom> Args, SourceLoc Loc = {});
Lambda *createLambda(Module &M, Var *Name, llvm::ArrayRef<Var *> Params,
                     Block Body, SourceLoc Loc);
Rec *createRec(Module &M, std::vector<Stmt *> Members);
Join *createJoin(Module &M, llvm::ArrayRef<Var *> Results, Label *Name,
                 Block Body);
Loop *createLoop(Module &M, Label *Name, llvm::ArrayRef<Var *> Params,
                 llvm::ArrayRef<Atom> Initial, Block Body);
Case *createCase(Module &M, Atom Value, llvm::ArrayRef<Pattern> Patterns,
                 std::vector<Block> Arms);

// These make blocks that hold only an exit.
Block returnBlock(Module &M, llvm::ArrayRef<Atom> Values);
Block jumpBlock(Module &M, Label *Target, llvm::ArrayRef<Atom> Args = {});
Block unreachableBlock(Module &M);

/// A block that only passes \p Args to \p Callee, and returns its one result.
Block tailCallBlock(Module &M, Atom Callee, llvm::ArrayRef<Atom> Args);

/// \p Count variables with no names.
llvm::SmallVector<Var *> createVars(Module &M, size_t Count);
llvm::SmallVector<Atom> atomsOf(llvm::ArrayRef<Var *> Vars);

} // namespace l1c::core

#endif // L1C_CORE_CREATE_H

//===- Create.cpp - Make single statements --------------------------------===//

#include "l1c/Core/Create.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;
using llvm::ArrayRef;

Prim *core::createPrim(Module &M, Var *Name, PrimOp Op, ArrayRef<Atom> Operands,
                       SourceLoc Loc) {
  assert(Operands.size() == numOperands(Op) && "wrong number of operands");
  auto *S = M.create<Prim>(Name, Operands, Loc);
  S->Op = Op;
  Name->Kinds &= resultKinds(Op);
  return S;
}

Construct *core::createConstruct(Module &M, Var *Name, Constructor Con,
                                 ArrayRef<Atom> Fields) {
  assert(!Fields.empty() && "a constructor without fields is a literal");
  auto *S = M.create<Construct>(Name, Fields);
  S->Con = Con;
  Name->Kinds = Con.kind();
  Name->Shape = Con;
  return S;
}

Field *core::createField(Module &M, Var *Name, Atom Object, Constructor Con,
                         unsigned Index) {
  assert(Index < Con.Arity && "the constructor has no such field");
  auto *S = M.create<Field>(Name, Object);
  S->Con = Con;
  S->Index = Index;
  return S;
}

Force *core::createForce(Module &M, Var *Name, Atom Value, SourceLoc Loc) {
  Name->Kinds &= KindSet::evaluated();
  return M.create<Force>(Name, Value, Loc);
}

Apply *core::createCall(Module &M, ArrayRef<Var *> Results, Atom Callee,
                        ArrayRef<Atom> Args, SourceLoc Loc) {
  auto *S = M.create<Apply>(Results, Callee, Loc);
  llvm::append_range(S->Operands, Args);
  // Several results are the fields of an object, and so may be thunks.
  if (Results.size() == 1)
    S->result()->Kinds &= KindSet::evaluated();
  return S;
}

Lambda *core::createLambda(Module &M, Var *Name, ArrayRef<Var *> Params,
                           Block Body, SourceLoc Loc) {
  assert(!Params.empty() && "a lambda takes at least one argument");
  auto *S = M.create<Lambda>(Name, {}, Loc);
  Name->Kinds = Kind::Function;
  S->Params.assign(Params.begin(), Params.end());
  S->Blocks.push_back(std::move(Body));
  return S;
}

Rec *core::createRec(Module &M, std::vector<Stmt *> Members) {
  auto *S = M.create<Rec>();
  S->Blocks.push_back({std::move(Members)});
  return S;
}

Join *core::createJoin(Module &M, ArrayRef<Var *> Results, Label *Name,
                       Block Body) {
  auto *S = M.create<Join>(Results);
  S->Name = Name;
  S->Blocks.push_back(std::move(Body));
  return S;
}

Loop *core::createLoop(Module &M, Label *Name, ArrayRef<Var *> Params,
                       ArrayRef<Atom> Initial, Block Body) {
  assert(Params.size() == Initial.size() && "each parameter needs a value");
  auto *S = M.create<Loop>({}, Initial);
  S->Name = Name;
  S->Params.assign(Params.begin(), Params.end());
  S->Blocks.push_back(std::move(Body));
  return S;
}

Case *core::createCase(Module &M, Atom Value, ArrayRef<Pattern> Patterns,
                       std::vector<Block> Arms) {
  assert(Patterns.size() == Arms.size() && "each pattern needs an arm");
  auto *S = M.create<Case>({}, Value);
  S->Patterns.assign(Patterns.begin(), Patterns.end());
  S->Blocks = std::move(Arms);
  return S;
}

Block core::returnBlock(Module &M, ArrayRef<Atom> Values) {
  return {{}, M.create<Return>({}, Values)};
}

Block core::jumpBlock(Module &M, Label *Target, ArrayRef<Atom> Args) {
  return {{}, M.createJump(Target, Args)};
}

Block core::unreachableBlock(Module &M) {
  return {{}, M.create<Unreachable>()};
}

Block core::tailCallBlock(Module &M, Atom Callee, ArrayRef<Atom> Args) {
  Var *Result = M.createVar();
  Block Body = returnBlock(M, Atom(Result));
  Body.Stmts.push_back(createCall(M, Result, Callee, Args));
  return Body;
}

llvm::SmallVector<Var *> core::createVars(Module &M, size_t Count) {
  llvm::SmallVector<Var *> Vars;
  while (Vars.size() != Count)
    Vars.push_back(M.createVar());
  return Vars;
}

llvm::SmallVector<Atom> core::atomsOf(ArrayRef<Var *> Vars) {
  return {Vars.begin(), Vars.end()};
}

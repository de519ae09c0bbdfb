//===- Passes.h - The passes over the tree --------------------------------===//
//
// Each rewrites the tree in place. A use points at its Variable, so a pass may
// move code without regard for what is called what: chooseNames() sorts that
// out before the tree is printed.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_LAMB_PASSES_H
#define L1C_LIB_FRONTEND_LAMB_PASSES_H

#include "Ast.h"

namespace l1c::core {
class Module;
} // namespace l1c::core

namespace l1c::lamb {

enum class Dialect : uint8_t { Lamb, Super };

/// Points each name at its Variable, and reports those that have none or two.
void resolve(Tree &Ast, Dialect Source, Diagnostics &Diags);

/// LAMB to LAMB, for Core only: moves the patterns of known functions to their
/// calls.
void matchAtCalls(Tree &Ast);

/// LAMB to LAMBASIC.
void removePatterns(Tree &Ast);

/// LAMBASIC to SUPER.
void liftLambdas(Tree &Ast);

/// SUPER to SUPER: drops needless parameters, and then mere synonyms.
void etaReduce(Tree &Ast);

/// Makes each name mean its own Variable, when it is read back as \p Target.
void chooseNames(Tree &Ast, Dialect Target);
void printLambasic(const Tree &Ast, llvm::raw_ostream &OS);
void printSuper(const Tree &Ast, llvm::raw_ostream &OS);

/// LAMBASIC to Core.
void lower(const Tree &Ast, core::Module &M);

} // namespace l1c::lamb

#endif // L1C_LIB_FRONTEND_LAMB_PASSES_H

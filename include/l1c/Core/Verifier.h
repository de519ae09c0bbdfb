//===- Verifier.h - Check that Core is well formed ------------------------===//
//
// The verifier checks binders, scopes, labels and the form of each statement,
// and then the kinds and shapes that code generation trusts. It takes linear
// time, and its error shows the first statement that is wrong.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_CORE_VERIFIER_H
#define L1C_CORE_VERIFIER_H

#include "l1c/Core/Module.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"

namespace l1c::core {

llvm::Error verify(const Module &M);

/// The same, for a program that no pass has touched. Here it is also a fault to
/// use a value that is known to be of the wrong kind. A pass may leave such a
/// use, in code that it cannot yet see is dead.
llvm::Error verifyLowered(const Module &M);

struct Fault {
  /// Null when the outermost block has no exit.
  const Stmt *Where;
  std::string Message;
};

/// The check of verify(), for a caller that reports the fault in its own way.
std::optional<Fault> findFault(const Module &M);

/// The body of a supercombinator, with what it may rely on.
struct LiftedBody {
  const Block &Body;
  /// Its parameters, and what it has captured.
  llvm::ArrayRef<Var *> Inputs;
  unsigned NumResults;
  /// Whether a variable is in scope everywhere.
  llvm::function_ref<bool(const Var *)> IsGlobal;
  /// What is wrong with a `close` or a `call`, or nothing.
  llvm::function_ref<std::string(const Stmt &)> FaultOfReference;
};
llvm::Error verify(const Module &M, const LiftedBody &Code);

} // namespace l1c::core

#endif // L1C_CORE_VERIFIER_H

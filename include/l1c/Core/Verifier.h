//===- Verifier.h - Check that Core is well formed ------------------------===//

#ifndef L1C_CORE_VERIFIER_H
#define L1C_CORE_VERIFIER_H

#include "l1c/Core/Module.h"

#include "llvm/Support/Error.h"

namespace l1c::core {

/// Checks binders, scopes, labels, and the shape of every statement, in linear
/// time. It does not check that a value is evaluated, or of the right kind.
/// The error shows the first statement that is wrong.
llvm::Error verify(const Module &M);

/// The same check, for a caller that reports the fault in its own way.
struct Fault {
  /// Null when the main block has no exit.
  const Stmt *Where;
  std::string Message;
};
std::optional<Fault> findFault(const Module &M);

} // namespace l1c::core

#endif // L1C_CORE_VERIFIER_H

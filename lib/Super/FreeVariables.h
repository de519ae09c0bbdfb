//===- FreeVariables.h - What each lambda and delay mentions --------------===//

#ifndef L1C_LIB_SUPER_FREEVARIABLES_H
#define L1C_LIB_SUPER_FREEVARIABLES_H

#include "l1c/Core/Module.h"
#include "l1c/Core/Walk.h"

#include "llvm/ADT/SetVector.h"

namespace l1c::super {

/// What lambda lifting must know of a variable.
struct Usage {
  /// The number of parameters, if it is bound to a lambda.
  unsigned Arity = 0;
  /// It is used other than by applying it to all its arguments.
  bool Escapes = false;
  /// A thunk, or a function that escapes, mentions it.
  bool Captured = false;
  /// If it is bound to a lambda or a delay: the variables from outside that
  /// this mentions, in order of first use.
  llvm::SmallSetVector<core::Var *, 4> Free;
};

core::VarMap<Usage> findUsage(core::Module &M);

/// Splits each function value of more than rt::MaxArity parameters into nested
/// ones, so that an unknown call passes everything in registers.
void limitArity(core::Module &M);

} // namespace l1c::super

#endif // L1C_LIB_SUPER_FREEVARIABLES_H

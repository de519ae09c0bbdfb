//===- FreeVariables.h - What each lambda and delay mentions --------------===//

#ifndef L1C_CORE_FREEVARIABLES_H
#define L1C_CORE_FREEVARIABLES_H

#include "l1c/Core/Module.h"
#include "l1c/Core/Walk.h"

#include "llvm/ADT/SetVector.h"

namespace l1c::core {

struct Usage {
  /// The number of parameters, if it is bound to a lambda.
  unsigned Arity = 0;
  /// It is used other than by applying it to all its arguments.
  bool Escapes = false;
  /// A thunk, or a function that escapes, mentions it.
  bool Captured = false;
  /// If it is bound to a lambda or a delay: the variables from outside that
  /// this mentions, in order of first use.
  llvm::SmallSetVector<Var *, 4> Free;
};

VarMap<Usage> findUsage(Module &M);

} // namespace l1c::core

#endif // L1C_CORE_FREEVARIABLES_H

//===- Equivalence.h - Find lambdas that are alike ------------------------===//

#ifndef L1C_EQUIVALENCE_H
#define L1C_EQUIVALENCE_H

#include "l1c/Core/Core.h"

namespace l1c::transforms {

/// Whether the code of \p Kept can stand for that of \p Other, if the variables
/// that they capture are taken in pairs. If so, what is known of its variables
/// is widened to cover both. Only code that calls nothing is compared.
bool mergeIfAlike(const core::Lambda &Kept, llvm::ArrayRef<core::Var *> Its,
                  const core::Lambda &Other,
                  llvm::ArrayRef<core::Var *> Theirs);

} // namespace l1c::transforms

#endif // L1C_EQUIVALENCE_H

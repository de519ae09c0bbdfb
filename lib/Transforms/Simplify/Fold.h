//===- Fold.h - Primitives and cases whose outcome is known ---------------===//

#ifndef L1C_LIB_TRANSFORMS_SIMPLIFY_FOLD_H
#define L1C_LIB_TRANSFORMS_SIMPLIFY_FOLD_H

#include "Simplify/Facts.h"

namespace l1c::transforms {

/// The result of \p S if its operands settle it, or nothing.
core::Atom foldPrim(core::Module &M, const core::Prim &S);

/// Drops the arms of \p S that cannot be taken. May leave none.
void dropImpossibleArms(core::Case &S, const Facts &Known);

/// Learns what it means that arm \p Index of \p S was taken.
void assumeArm(core::Module &M, const core::Case &S, size_t Index,
               Facts &Known);

/// Where an arm of \p S for integers only compares the value with a constant,
/// gives that constant an arm of its own. Returns whether it did.
bool liftConstantTest(core::Module &M, core::Case &S);

/// If all the arms of \p S do nothing but leave in the same way: an exit that
/// does so without a test. Otherwise null.
core::Stmt *mergeArms(core::Module &M, const core::Case &S);

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_SIMPLIFY_FOLD_H

//===- IfConvert.h - The rules that prepare for if-conversion -------------===//

#ifndef L1C_LIB_TRANSFORMS_SIMPLIFY_IFCONVERT_H
#define L1C_LIB_TRANSFORMS_SIMPLIFY_IFCONVERT_H

#include "Simplify/Facts.h"

namespace l1c::transforms {

/// Whether two arms do the same thing, if perhaps to different values.
using Likeness =
    llvm::function_ref<bool(const core::Block &, const core::Block &)>;

/// \p B ends in a `case` on \p First, which is a test of order. If one arm goes
/// on to tell equal from unequal, and the two unequal outcomes are alike, puts
/// the test of equality first. Returns the block that then ends in the test of
/// order, or null if it changed nothing.
core::Block *testEqualityFirst(core::Module &M, core::Block &B,
                               const core::Prim &First, Likeness AreAlike);

/// \p B ends in a `case` of two arms. If that tests whether a number is even,
/// and its arms are short, moves their work before it. Returns whether it
/// changed anything.
bool computeBothArmsOfParity(core::Module &M, core::Block &B, Facts &Known);

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_SIMPLIFY_IFCONVERT_H

//===- ArmMatch.h - How the two arms of a test differ ---------------------===//
//
// Two arms *match* if they do the same thing, if perhaps to different values.
// They may also put one result of their own in different places, as those of an
// insertion into a tree do:
//
//     new = apply insert left            new = apply insert right
//     construct Node new right           construct Node left new
//
// That is a *swap*: in each arm `new` goes to one place, and the subtree that
// is kept goes to the other.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_TRANSFORMS_SIMPLIFY_ARMMATCH_H
#define L1C_LIB_TRANSFORMS_SIMPLIFY_ARMMATCH_H

#include "l1c/Analysis/Fingerprint.h"

namespace l1c::transforms {

/// What the first arm and the second have for one operand.
using Choice = std::pair<core::Atom, core::Atom>;

struct Swap {
  /// The statement of the first arm whose result changes places.
  core::Stmt *Maker = nullptr;
  /// The value that takes the other place, in each arm.
  Choice Kept;
  /// The operands of the first arm that are that result, and that value.
  llvm::SmallVector<core::Atom *, 1> OfResult;
  llvm::SmallVector<core::Atom *, 1> OfKept;
};

struct ArmMatch {
  analysis::Fingerprint First;
  analysis::Fingerprint Second;
  /// The operands of the first arm that come from outside, and for which the
  /// second has another value from outside.
  llvm::SmallVector<std::pair<core::Atom *, Choice>> Differences = {};
  /// Its Maker is null if there is none.
  Swap Swapped = {};
};

std::optional<ArmMatch> matchArms(const core::Block &First,
                                  const core::Block &Second);

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_SIMPLIFY_ARMMATCH_H

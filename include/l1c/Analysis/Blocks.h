//===- Blocks.h - Simple questions about one block ------------------------===//
//
// These look at the block alone, and need no walk over the whole program.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_ANALYSIS_BLOCKS_H
#define L1C_ANALYSIS_BLOCKS_H

#include "l1c/Core/Walk.h"

namespace l1c::analysis {

/// The number of statements in \p B, or any number above \p Limit if there are
/// more. So it takes no longer than the limit allows.
unsigned sizeOf(const core::Block &B, unsigned Limit,
                core::Reach How = core::Reach::Everything);

inline bool isLargerThan(const core::Block &B, unsigned Limit,
                         core::Reach How = core::Reach::Everything) {
  return sizeOf(B, Limit, How) > Limit;
}

inline bool isUnreachable(const core::Block &B) {
  return B.Stmts.empty() && isa<core::Unreachable>(B.Exit);
}

/// The last statement of \p B if that forces what B returns, or null.
const core::Stmt *finalForce(const core::Block &B);

/// Visits each block of a function's body that ends in a `return`.
template <typename Fn> void forEachReturn(core::Block &Body, Fn &&Visit) {
  core::forEachBlock(Body, core::Reach::SameFunction, [&](core::Block &B) {
    if (isa<core::Return>(B.Exit))
      Visit(B);
  });
}

/// Visits each block that ends in a jump to \p Point.
template <typename Fn> void forEachJumpTo(core::Join &Point, Fn &&Visit) {
  auto VisitIfJump = [&](core::Block &B) {
    const auto *J = dyn_cast<core::Jump>(B.Exit);
    if (J && J->Target == Point.Name)
      Visit(B);
  };
  core::forEachBlock(Point.body(), core::Reach::SameFunction, VisitIfJump);
}

} // namespace l1c::analysis

#endif // L1C_ANALYSIS_BLOCKS_H

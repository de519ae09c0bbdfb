//===- MakeLoops.h - Turn self tail calls into jumps ----------------------===//
//
// This is the part of `make-loops` that `accumulate` shares.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_TRANSFORMS_LOOPS_MAKELOOPS_H
#define L1C_LIB_TRANSFORMS_LOOPS_MAKELOOPS_H

#include "Passes.h"

namespace l1c::transforms {

struct MadeLoop {
  core::Loop *Body;
  /// The jump that each call became.
  std::vector<core::Stmt *> Jumps;
};

/// Makes the body of \p L a loop. The last statement of each of \p Repeats is a
/// call of \p L, which becomes a jump to that loop. The body moves, so
/// \p Repeats, which may include it, are stale afterwards.
MadeLoop makeLoop(core::Module &M, const analysis::Uses &Chains,
                  core::Lambda &L, llvm::ArrayRef<core::Block *> Repeats);

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_LOOPS_MAKELOOPS_H

//===- Reversal.h - Recognise a loop that reverses a list -----------------===//

#ifndef L1C_LIB_TRANSFORMS_LOOPS_REVERSAL_H
#define L1C_LIB_TRANSFORMS_LOOPS_REVERSAL_H

#include "l1c/Analysis/Uses.h"

namespace l1c::transforms {

/// A loop that moves the elements of one list to the front of another, one at a
/// time, and does nothing else until it comes to the end of the first:
///
///     loop again (from = a, onto = b) {
///       case from {
///         Cons -> { x = field Cons 0 from;  rest = field Cons 1 from
///                   c = construct Cons x onto;  jump again rest c }
///         _ -> { ... } } }
struct Reversal {
  /// Which of the loop's two parameters is which.
  unsigned From;
  unsigned Onto;
};

std::optional<Reversal> asReversal(const core::Loop &S,
                                   const analysis::Uses &Chains);

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_LOOPS_REVERSAL_H

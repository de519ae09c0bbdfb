//===- Demand.h - What some code is sure to force -------------------------===//
//
// Strictness analysis walks backward, and keeps one of these for the code that
// it has passed. For `a = force x; r = apply g a; b = force y; ...` it holds x,
// with no gap before it, and then y, with a gap of work.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_TRANSFORMS_LAZINESS_DEMAND_H
#define L1C_LIB_TRANSFORMS_LAZINESS_DEMAND_H

#include "l1c/Analysis/Reordering.h"

namespace l1c::transforms {

using analysis::Gap;

/// A variable that is sure to be forced.
struct Need {
  core::Var *Thunk;
  /// What may run first, apart from forcing the needs that are listed earlier.
  Gap Before;
  /// What forcing it may come to.
  Gap Cost;
  bool operator==(const Need &) const = default;
};

/// The needs from some point of a program on, in the order of their forces.
struct Demand {
  /// The code never returns, and so may be said to need anything.
  bool Diverges = false;
  llvm::SmallVector<Need, 4> Needs = {};
  /// What the code may run in all, apart from forcing its needs.
  Gap Rest = Gap::None;

  bool operator==(const Demand &) const = default;
  const Need *find(const core::Var *V) const;

  /// Steps back over something that leaves a gap of \p Size.
  void postpone(Gap Size) { postponeFrom(0, Size); }
  /// Steps back over a force.
  void prepend(Need N) { insert(0, N); }
  /// Steps back over the binding of \p V, before which nothing can force it.
  void unbind(const core::Var *V);
  /// The same for a thunk, which leaves the needs of its \p Body in its place.
  void unbind(const core::Var *Thunk, const Demand &Body);
  /// Keeps what \p Other, another way that the code may go, needs too.
  void meet(const Demand &Other);

private:
  void postponeFrom(size_t Index, Gap Size);
  bool insert(size_t Index, Need N);
  void drop(size_t Index);
};

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_LAZINESS_DEMAND_H

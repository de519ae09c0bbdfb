//===- Reordering.h - Whether a force may come earlier --------------------===//
//
// Forcing a thunk early never changes a lazy program's value, if it would have
// been forced anyway. But it can change how much memory the program needs, in
// three ways. This is the one place that knows them, and every pass that moves
// a force past other work asks here.
//
// [Order and space] In `sum front + sum back`, where the two are the halves of
// one list, `back` is a chain of selectors that the collector shortens as
// `front` is consumed. Forcing `sum back` first would build all of `front` and
// hold it. So a selector, or a thunk that can reach such a chain, never
// overtakes other work.
//
// [Early and deep] In `walk (n - 1) + sum row`, forcing `row` before the
// recursive call would hold one row for each level. So only a small value may
// overtake a call that can recur.
//
// [Shared streams] In `f l (sum l)`, f may let go of l before it needs the sum.
// Forcing the sum before the call would build all of l while the call holds it.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_ANALYSIS_REORDERING_H
#define L1C_ANALYSIS_REORDERING_H

#include "l1c/Analysis/Flow.h"
#include "l1c/Analysis/FreeVariables.h"
#include "l1c/Analysis/Uses.h"

#include "llvm/ADT/SmallPtrSet.h"

namespace l1c::analysis {

/// What may run between two points of a program. Each includes those above it.
enum class Gap : uint8_t {
  None,
  /// A `case`, in whose arms some variables may be dead.
  Tests,
  /// A call, or the evaluation of a thunk.
  Work,
  /// Work that may come round to the first point again before it returns.
  Recursion,
};

class Reordering {
public:
  Reordering(const core::Block &Program, const Uses &Chains,
             const FreeVariables &Free, Flow &Values);

  /// Why \p Thunk may not be forced before \p Between runs, or null if it may.
  const char *objectionToForcing(core::Var *Thunk, Gap Between);

  /// What running \p A, a function or a thunk, may come to at \p Place.
  Gap costOfRunning(core::Atom A, const core::Stmt *Place);

  /// Whether \p Thunk, which is passed for \p Param, only adds to what Param
  /// held before, as `acc + x` does. Left alone, such thunks form a chain that
  /// holds all that they mention.
  bool accumulates(core::Var *Thunk, const core::Var *Param) const;

  /// Whether forcing \p Thunk, which is passed for \p Param, may build more of
  /// a lazy list that \p Holder holds: see [Shared streams].
  bool mayExtendStreamOf(core::Var *Thunk, core::Var *Param, core::Atom Holder,
                         bool IsHolderForced);

  /// Whether \p Thunk holds a lazy list that the code after it mentions too.
  bool sharesStreamWithSequel(const core::Delay *Thunk);

private:
  /// The nodes and values of the flow graph that have some property.
  using Marks = llvm::DenseSet<const void *>;
  using Streams = llvm::SmallPtrSet<const FlowValue *, 8>;

  llvm::SmallVector<const FlowNode *> heldBy(const FlowValue &V);
  Marks reaching(llvm::function_ref<bool(const FlowValue &)> IsGoal);
  bool continuesChain(const FlowValue &Link, const FlowNode &Field);
  bool isChainLink(const FlowValue &V);
  void findRecursion(const core::Block &Program);
  const core::Stmt *groupEnteredBy(const core::Var *V,
                                   const core::Stmt *Place) const;
  bool leadsTo(const core::Stmt *Group, const core::Stmt *Place);
  bool findStreams(const FlowNode &From, bool SkipsThunks,
                   core::Var *Accumulator, Streams &Found);

  const Uses &Chains;
  const FreeVariables &Free;
  Flow &Values;
  /// The inverse of what the flow graph holds.
  llvm::DenseMap<const void *, llvm::SmallVector<const void *, 2>> Holders;
  Marks ReachChain;
  Marks ReachLarge;
  Marks ReachStream;
  /// The `rec` of each member of one.
  core::VarMap<const core::Stmt *> GroupOf;
  /// The `rec` that a closure, thunk or object mentions from inside it.
  core::VarMap<const core::Stmt *> GroupMentionedBy;
  llvm::DenseMap<const core::Stmt *, llvm::SetVector<const core::Stmt *>>
      CalledFrom;
};

} // namespace l1c::analysis

#endif // L1C_ANALYSIS_REORDERING_H

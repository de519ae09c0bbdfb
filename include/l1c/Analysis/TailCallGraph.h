//===- TailCallGraph.h - Which functions end by calling which -------------===//
//
// A tail call ties two functions together: a pass that changes what one of them
// returns must change the other too, or the call would no longer be last.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_ANALYSIS_TAILCALLGRAPH_H
#define L1C_ANALYSIS_TAILCALLGRAPH_H

#include "l1c/Analysis/Uses.h"

#include "llvm/ADT/SetVector.h"

namespace l1c::analysis {

using LambdaSet = llvm::SetVector<core::Lambda *>;

class TailCallGraph {
public:
  explicit TailCallGraph(const Uses &Chains);

  /// Whether \p S is an exact call with which a lambda ends.
  bool isExactTailCall(const core::Stmt *S) const { return Exact.contains(S); }

  /// Leaves the largest subset of \p Set in which all that tail call a member
  /// are members too.
  void closeUnderCallers(LambdaSet &Set) const {
    shrink(Set, Callers, Callees);
  }
  /// The same, for all that a member tail calls.
  void closeUnderCallees(LambdaSet &Set) const {
    shrink(Set, Callees, Callers);
  }

private:
  using Edges =
      llvm::DenseMap<core::Lambda *, llvm::SmallVector<core::Lambda *, 2>>;
  static void shrink(LambdaSet &Set, const Edges &Needs, const Edges &NeededBy);

  llvm::DenseSet<const core::Stmt *> Exact;
  Edges Callers;
  /// A callee that is not known is null.
  Edges Callees;
};

} // namespace l1c::analysis

#endif // L1C_ANALYSIS_TAILCALLGRAPH_H

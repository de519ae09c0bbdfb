//===- TailCallGraph.h - Which functions end by calling which -------------===//
//
// A tail call ties two functions together: a pass that changes what one of them
// returns must change the other too, or the call would no longer be last.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_TAILCALLGRAPH_H
#define L1C_TAILCALLGRAPH_H

#include "Census.h"

#include "llvm/ADT/SetVector.h"

namespace l1c::transforms {

using LambdaSet = llvm::SetVector<core::Lambda *>;

class TailCallGraph {
public:
  explicit TailCallGraph(Census &Vars);

  /// Whether \p S is a tail call from a lambda, with just the arguments that a
  /// known one takes.
  bool isKnown(const core::Stmt *S) const { return Known.contains(S); }

  /// These leave the largest subset of \p Set that is closed in that way.
  void keepIfAllCallersAreKept(LambdaSet &Set) const {
    shrink(Set, Callers, Callees);
  }
  void keepIfAllCalleesAreKept(LambdaSet &Set) const {
    shrink(Set, Callees, Callers);
  }

private:
  using Edges =
      llvm::DenseMap<core::Lambda *, llvm::SmallVector<core::Lambda *, 2>>;
  static void shrink(LambdaSet &Set, const Edges &Needs, const Edges &NeededBy);

  llvm::DenseSet<const core::Stmt *> Known;
  /// A callee that is not known is null.
  Edges Callers, Callees;
};

} // namespace l1c::transforms

#endif // L1C_TAILCALLGRAPH_H

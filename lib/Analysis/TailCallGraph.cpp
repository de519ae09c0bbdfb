//===- TailCallGraph.cpp - Which functions end by calling which -----------===//

#include "l1c/Analysis/TailCallGraph.h"

#include "l1c/Analysis/Blocks.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;

TailCallGraph::TailCallGraph(const Uses &Chains) {
  for (Lambda *L : Chains.lambdas())
    forEachReturn(L->body(), [&](const Block &B) {
      const Stmt *Tail = tailCall(B);
      if (!Tail)
        return;
      Lambda *Callee = Chains.exactCalleeOf(Tail);
      Callees[L].push_back(Callee);
      if (Callee) {
        Callers[Callee].push_back(L);
        Exact.insert(Tail);
      }
    });
}

/// Drops each member that needs a lambda outside the set, then those that need
/// it, and so on.
void TailCallGraph::shrink(LambdaSet &Set, const Edges &Needs,
                           const Edges &NeededBy) {
  auto IsMember = [&](Lambda *L) { return Set.contains(L); };
  llvm::SmallVector<Lambda *> Worklist;
  for (Lambda *L : Set)
    if (!llvm::all_of(Needs.lookup(L), IsMember))
      Worklist.push_back(L);

  llvm::DenseSet<Lambda *> Dropped;
  while (!Worklist.empty()) {
    Lambda *L = Worklist.pop_back_val();
    if (IsMember(L) && Dropped.insert(L).second)
      llvm::append_range(Worklist, NeededBy.lookup(L));
  }
  Set.remove_if([&](Lambda *L) { return Dropped.contains(L); });
}

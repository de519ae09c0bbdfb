//===- TailCallGraph.cpp - Which functions end by calling which -----------===//

#include "TailCallGraph.h"
#include "Rewrite.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

TailCallGraph::TailCallGraph(Census &Vars) {
  for (Lambda *L : Vars.Lambdas)
    forEachReturn(L->body(), [&](const Block &B) {
      const Stmt *Tail = tailCall(B);
      if (!Tail)
        return;
      Lambda *Callee = Vars.calleeOf(Tail);
      Callees[L].push_back(Callee);
      if (Callee) {
        Callers[Callee].push_back(L);
        Known.insert(Tail);
      }
    });
}

void TailCallGraph::shrink(LambdaSet &Set, const Edges &Needs,
                           const Edges &NeededBy) {
  llvm::SmallVector<Lambda *> Doomed;
  for (Lambda *L : Set)
    if (!llvm::all_of(Needs.lookup(L),
                      [&](Lambda *Other) { return Set.contains(Other); }))
      Doomed.push_back(L);
  llvm::DenseSet<Lambda *> Dropped;
  while (!Doomed.empty()) {
    Lambda *L = Doomed.pop_back_val();
    if (Set.contains(L) && Dropped.insert(L).second)
      llvm::append_range(Doomed, NeededBy.lookup(L));
  }
  Set.remove_if([&](Lambda *L) { return Dropped.contains(L); });
}

//===- Thunks.cpp - Which thunks need not be built ------------------------===//
//
// This is cheap eagerness, for the whole program. Each `delay` is first taken
// to run in place, and so to give a plain value. It is *suspended*, and gives a
// thunk too, once its body is found not to be cheap:
//
//     from = lambda(n) {
//       next = delay { v = force n; s = add v 1; return s }
//       ... apply from next ...
//
// If nothing else passes a thunk for n, then `force n` is cheap, so `next` is
// no thunk, so n is none. An analysis that began by fearing the worst could not
// find that out.
//
//===----------------------------------------------------------------------===//

#include "l1c/Analysis/Blocks.h"
#include "l1c/Analysis/Effects.h"
#include "l1c/Analysis/Flow.h"
#include "l1c/Pipeline/Limits.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;

void Flow::visitDelay(Delay *S) {
  if (isLargerThan(S->body(), limits::MostCheapStatements, Reach::SameFunction))
    suspend(S);
  llvm::SaveAndRestore Outer(Here, Place{Here.Reached, S, nodesOf(S->Results)});
  visit(S->body());
}

void Flow::suspend(Stmt *Thunk) {
  if (Suspended.insert(Thunk).second)
    Graph.add(nodeOf(Thunk->result()),
              Graph.createValue({.Is = Kind::Thunk, .Site = Thunk}));
}

/// Has the `delay` around \p S suspended, if S turns out not to be cheap.
void Flow::watchCost(const Stmt *S, bool IsFinalForce) {
  Stmt *Thunk = Here.Within;
  if (!llvm::isa_and_present<Delay>(Thunk) || Suspended.contains(Thunk))
    return;
  auto WatchOperand = [&](Atom A, auto Tell) {
    whenReached([this, Node = nodeAt(A), Tell] { Graph.watch(Node, Tell); });
  };
  auto SuspendUnless = [&](KindSet Fine) {
    WatchOperand(S->Operands[0], [this, Thunk, Fine](const FlowValue *V) {
      if (!Fine.overlaps(V->Is))
        suspend(Thunk);
    });
  };

  if (IsFinalForce) {
    // Run in place, the body would give the thunk that it now forces.
    whenReached([this, Thunk, Forced = nodeAt(S->Operands[0])] {
      Graph.link(Forced, nodeOf(Thunk->result()), Kind::Thunk);
    });
  } else if (isa<Force>(S)) {
    SuspendUnless(KindSet::evaluated());
  } else if (const auto *Test = dyn_cast<Check>(S)) {
    SuspendUnless(Test->Allowed);
  } else if (!canBeCheap(S)) {
    whenReached([this, Thunk] { suspend(Thunk); });
  } else if (isa<Prim>(S)) {
    auto SuspendIfLong = [this, Thunk, S,
                          Operands = nodesAt(S->Operands)](const FlowValue *) {
      auto IsShort = [&](Atom A) {
        size_t Index = llvm::find(S->Operands, A) - S->Operands.begin();
        return Operands[Index]->bits() != Unbounded;
      };
      if (!analysis::isCheap(S, IsShort))
        suspend(Thunk);
    };
    for (Atom A : S->Operands)
      WatchOperand(A, SuspendIfLong);
  }
}

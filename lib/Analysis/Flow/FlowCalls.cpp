//===- FlowCode.cpp - Flow through functions and thunks -------------------===//

#include "l1c/Analysis/Blocks.h"
#include "l1c/Analysis/Effects.h"
#include "l1c/Analysis/Flow.h"
#include "l1c/Pipeline/Limits.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::analysis;
using llvm::ArrayRef;

void Flow::visitCode(Stmt *S) {
  Context Outer = Here;
  Here.Code = S;
  if (const auto *L = dyn_cast<Lambda>(S)) {
    const FlowValue *Made = Graph.createValue({Kind::Function, {}, S});
    Partials[{S, 0}] = Made;
    Parts[Made] = nodesAt(S->Operands);
    whenReached([this, S, Made] { Graph.add(nodeOf(S->result()), Made); });
    Here.Reached = Entries[{S, 0}] = Graph.createNode();
    Here.Results.clear();
    while (Here.Results.size() != L->NumResults)
      Here.Results.push_back(Graph.createNode());
    ResultsOf[S] = Here.Results;
  } else {
    Here.Results = nodesOf(S->Results);
    if (sizeOf(S->body(), limits::MostCheapStatements, Reach::SameFunction) >
        limits::MostCheapStatements)
      suspend(S);
  }
  visit(S->body());
  Here = Outer;
}

void Flow::suspend(Stmt *Thunk) {
  if (Suspended.insert(Thunk).second)
    Graph.add(nodeOf(Thunk->result()),
              Graph.createValue({Kind::Thunk, {}, Thunk}));
}

/// Has the `delay` around \p S suspended, should \p S turn out to be dear.
void Flow::watchCost(const Stmt *S, bool IsFinalForce) {
  Stmt *Thunk = Here.Code;
  if (!llvm::isa_and_present<Delay>(Thunk) || Suspended.contains(Thunk))
    return;
  auto Unless = [&](Atom A, KindSet Fine, auto Then) {
    whenReached([this, Node = nodeAt(A), Fine, Then] {
      Graph.watch(Node, [Fine, Then](const FlowValue *V) {
        if (!Fine.overlaps(V->Is))
          Then(V);
      });
    });
  };
  auto Suspend = [this, Thunk](const FlowValue *) { suspend(Thunk); };

  if (IsFinalForce) {
    // Run in place, it would give the thunk that it now forces.
    Unless(S->Operands[0], KindSet::evaluated(),
           [this, Thunk](const FlowValue *V) {
             Graph.add(nodeOf(Thunk->result()), V);
           });
  } else if (isa<Force>(S)) {
    Unless(S->Operands[0], KindSet::evaluated(), Suspend);
  } else if (const auto *Test = dyn_cast<Check>(S)) {
    Unless(S->Operands[0], Test->Allowed, Suspend);
  } else if (!canBeCheap(S)) {
    whenReached([this, Thunk] { suspend(Thunk); });
  } else if (const auto *P = dyn_cast<Prim>(S)) {
    auto IsSmall = [](Atom A) { return A.kinds().within(Kind::Small); };
    if (!analysis::isCheap(P, IsSmall))
      for (Atom A : P->Operands)
        Unless(A, KindSet::any() - Kind::Big, Suspend);
  }
}

void Flow::visitApply(const Apply *S) {
  CallSite &Site = CallSites.emplace_back();
  Site.OnMisuse = S->OnMisuse;
  llvm::append_range(Site.Args, nodesAt(S->args()));
  Site.Stages.resize(S->args().size());
  Site.Results = nodesOf(S->Results);
  whenReached([this, &Site, Callee = Subjects[S] = nodeAt(S->callee())] {
    Graph.watch(Callee,
                [this, &Site](const FlowValue *V) { call(Site, 0, V); });
  });
  if (!Site.Results.empty())
    Here.Reached = Site.Results.front();
}

/// Applies \p Callee to all but the first \p Given arguments of \p Site.
void Flow::call(CallSite &Site, size_t Given, const FlowValue *Callee) {
  auto *L = dyn_cast_if_present<Lambda>(Callee->Site);
  if (!L) {
    if (Site.OnMisuse == Misuse::GivesUndefined)
      addAll(Site.Results.front(), Kind::Undefined);
    return;
  }
  size_t Taken =
      std::min(L->Params.size() - Callee->Held, Site.Args.size() - Given);
  for (size_t I = 0; I != Taken; ++I)
    Graph.link(Site.Args[Given + I], nodeOf(L->Params[Callee->Held + I]));
  if (Taken != L->Params.size() || Taken != Site.Args.size())
    Inexact.insert(L);

  unsigned Held = Callee->Held + Taken;
  if (Held < L->Params.size()) {
    const FlowValue *&Partial = Partials[{L, Held}];
    if (!Partial)
      Partial = Graph.createValue({Kind::Function, {}, L, Held});
    return Graph.add(Site.Results.front(), Partial);
  }

  Graph.add(Entries[{L, 0}], Callee);
  Given += Taken;
  if (Given == Site.Args.size()) {
    for (auto [From, To] : llvm::zip(ResultsOf[L], Site.Results))
      Graph.link(From, To);
    return;
  }
  FlowNode *&Stage = Site.Stages[Given];
  if (!Stage) {
    Stage = Graph.createNode();
    Graph.watch(Stage, [this, &Site, Given](const FlowValue *V) {
      call(Site, Given, V);
    });
  }
  Graph.link(ResultsOf[L].front(), Stage);
}

/// The runtime applies the program's value to any number of arguments, and
/// prints whatever it is then.
void Flow::connectRuntime(FlowNode *Result) {
  KindSet Spelled = M.Spelling.Arguments;
  FlowNode *Argument = Graph.createNode();
  addAll(Argument, Spelled | Kind::Small); // `--print=list` passes 0 and 1.
  if (Spelled.overlaps(Kind::Cons)) {
    // Where no type forbids it, a list may end in anything.
    bool AnyTail = M.Type.empty() && M.Spelling.ImproperLists;
    FlowNode *List =
        Graph.createNode(AnyTail ? KindSet::any() : KindSet::list());
    const FlowValue *Cell =
        Graph.createValue({Kind::Cons, Constructor::cons()});
    Parts[Cell] = {Argument, List};
    Graph.add(Argument, Cell);
    Graph.link(Argument, List);
    if (Spelled.overlaps(Kind::Node)) {
      const FlowValue *Tree =
          Graph.createValue({Kind::Node, Constructor::node()});
      Parts[Tree] = {Argument, List};
      Graph.add(Argument, Tree);
    }
  }
  CallSite &Site = CallSites.emplace_back(
      CallSite{M.OnExtraArgument, {Argument}, {nullptr}, {Result}});
  Graph.watch(Result, [this, &Site](const FlowValue *V) { call(Site, 0, V); });

  FlowNode *Printed = Graph.createNode();
  Graph.link(Result, Printed);
  Graph.watch(Printed, [this, Printed](const FlowValue *V) {
    if (const auto *L = dyn_cast_if_present<Lambda>(V->Site)) {
      Escaped.insert(L);
      if (L->Term == NoTerm)
        return;
      for (const Var *Param : ArrayRef(L->Params).take_front(V->Held))
        Graph.link(nodeOf(Param), Printed);
      V = Partials.lookup({L, 0});
    }
    for (FlowNode *Part : Parts.lookup(V))
      Graph.link(Part, Printed);
  });
}

bool Flow::runsAway() const {
  auto NeverReturns = [&](const Stmt *L) {
    return llvm::isa_and_present<Lambda>(L) && reaches(L, 0) &&
           ResultsOf.lookup(L).front()->Values.empty();
  };
  const FlowNode &Result = *Here.Results.front();
  return Result.kinds().within(Kind::Function) &&
         llvm::any_of(Recursive, NeverReturns) &&
         (Result.Values.empty() ||
          llvm::any_of(Result.Values, [&](const FlowValue *V) {
            return NeverReturns(V->Site);
          }));
}

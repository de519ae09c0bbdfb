//===- Calls.cpp - Flow through functions ---------------------------------===//
//
// A call links its arguments to the parameters of each function that reaches
// it, and that function's results to its own.
//
// [Contexts] Data that is encoded as functions hands its fields to a handler:
//
//     cell = lambda(ifNil, ifCons) { apply ifCons head tail }
//
// With one set for the result of `cell`, the results of all the handlers in the
// program would reach every call. So where a function ends by returning a
// parameter or by calling one, that is done again for each call of it, with the
// argument of just that call.
//
//===----------------------------------------------------------------------===//

#include "l1c/Analysis/Blocks.h"
#include "l1c/Analysis/Flow.h"
#include "l1c/Pipeline/Limits.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;

/// What \p Callee is once it has been given \p Held arguments in all.
const FlowValue *Flow::partialOf(const FlowValue *Callee, unsigned Held) {
  const FlowValue *&Partial = Partials[{Callee->Code, Held}];
  if (!Partial) {
    FlowValue Later = *Callee;
    Later.Held = Held;
    Partial = Graph.createValue(std::move(Later));
  }
  return Partial;
}

void Flow::visitLambda(Lambda *S) {
  Function &Code = Functions[S];
  Code.Params = nodesOf(S->Params);
  Code.Results = createNodes(S->NumResults);
  Code.OwnResults = createNodes(S->NumResults);
  for (auto [Own, All] : llvm::zip_equal(Code.OwnResults, Code.Results))
    Graph.link(Own, All);
  Code.Entered = Graph.createNode();
  Entries[{S, 0}] = Code.Entered;

  const FlowValue *Made = Graph.createValue({.Is = Kind::Function,
                                             .Site = S,
                                             .Parts = nodesAt(S->Operands),
                                             .Code = &Code});
  whenReached([this, S, Made] { Graph.add(nodeOf(S->result()), Made); });
  llvm::SaveAndRestore Outer(Here, Place{Code.Entered, S, Code.OwnResults});
  visit(S->body());
}

void Flow::visitApply(const Apply *S) {
  CallSite &Site = CallSites.emplace_back(
      CallSite{S->OnMisuse, nodesAt(S->args()), nodesOf(S->Results)});
  FlowNode *Callees = nodeAt(S->callee());
  Subjects[S] = Callees;
  whenReached([this, &Site, Callees] { callEach(Site, 0, Callees); });
  // What follows is reached only if the call returns.
  if (!Site.Results.empty())
    Here.Reached = Site.Results.front();
}

void Flow::visitReturn(const Block &B) {
  const auto *L = dyn_cast_if_present<Lambda>(Here.Within);
  const auto *Tail = llvm::cast_if_present<Apply>(tailCall(B));
  if (!L || L->NumResults != 1)
    return pass(B.Exit->Operands, {nullptr, Here.Results});

  Atom Returned = B.Exit->Operands[0];
  Var *Handed = (Tail ? Tail->callee() : Returned).var();
  // A test of what is returned tells more than the caller's argument would.
  bool IsTested = !Tail && Handed && Refined.lookup(Handed);
  if (Handed && ForcedFrom.lookup(Handed))
    Handed = ForcedFrom.lookup(Handed);
  const auto *Param = llvm::find(L->Params, Handed);
  if (Param == L->Params.end() || IsTested)
    return pass(Returned, {nullptr, Here.Results});

  Function &Code = Functions[L];
  pass(Returned, {nullptr, Code.Results});
  // The tail call is the last that the walk has seen.
  Code.Handovers.push_back({static_cast<size_t>(Param - L->Params.begin()),
                            Here.Reached, nodeAt(Returned),
                            Tail ? &CallSites.back() : nullptr});
}

void Flow::callEach(CallSite &Site, size_t Given, FlowNode *Callees) {
  Graph.watch(Callees, [this, &Site, Given](const FlowValue *Callee) {
    call(Site, Given, Callee);
  });
}

/// Applies \p Callee to all but the first \p Given arguments of \p Site.
void Flow::call(CallSite &Site, size_t Given, const FlowValue *Callee) {
  if (!Callee->Code) {
    Graph.add(Shown, Callee);
    if (Site.OnMisuse == Misuse::GivesUndefined && Callee->Is != Kind::Thunk)
      addAll(Site.Results.front(), Kind::Undefined);
    return;
  }
  const size_t NumLeft = Site.Args.size() - Given;
  const size_t Taken = std::min(Callee->numMissing(), NumLeft);
  for (size_t I = 0; I != Taken; ++I)
    Graph.link(Site.Args[Given + I], Callee->Code->Params[Callee->Held + I]);
  if (Taken != Callee->Code->Params.size() || Taken != Site.Args.size())
    Inexact.insert(Callee->Site);
  if (Callee->Held == 0)
    MostArguments[Callee->Site] = std::max(MostArguments[Callee->Site], Taken);
  if (Taken < Callee->numMissing())
    return Graph.add(Site.Results.front(),
                     partialOf(Callee, Callee->Held + Taken));

  markReached(Callee->Code->Entered);
  if (Taken == NumLeft)
    return takeResults(Site, Given, Callee, Site.Results);
  // The other arguments go to what the function returns.
  FlowNode *&Stage = Site.Stages[Given + Taken];
  if (!Stage) {
    Stage = Graph.createNode();
    callEach(Site, Given + Taken, Stage);
  }
  takeResults(Site, Given, Callee, {Stage});
}

/// Links what \p Callee returns at \p Site to \p Results: see [Contexts].
void Flow::takeResults(const CallSite &Site, size_t Given,
                       const FlowValue *Callee, const Nodes &Results) {
  if (!Callee->lambda() || Site.Depth == limits::DeepestContext) {
    for (auto [From, To] : llvm::zip(Callee->Code->Results, Results))
      Graph.link(From, To);
    return;
  }
  const Function &Code = Functions.at(Callee->lambda());
  for (auto [From, To] : llvm::zip(Code.OwnResults, Results))
    Graph.link(From, To);
  for (const Handover &Way : Code.Handovers) {
    // An argument that an earlier call gave is not known here.
    FlowNode *Argument = Way.Param < Callee->Held
                             ? nullptr
                             : Site.Args[Given + Way.Param - Callee->Held];
    Graph.once(Way.Reached, [this, &Way, &Site, Argument, Results] {
      if (!Argument)
        return Graph.link(Way.Merged, Results.front());
      if (!Way.Call)
        return Graph.link(Argument, Results.front(), Way.Merged->Admits);
      CallSite &Again = CallSites.emplace_back(CallSite{
          Way.Call->OnMisuse, Way.Call->Args, Results, Site.Depth + 1});
      callEach(Again, 0, Argument);
    });
  }
}

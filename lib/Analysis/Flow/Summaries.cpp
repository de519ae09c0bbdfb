//===- Summaries.cpp - One value that stands for many ---------------------===//
//
// These are the values that a node gets when it is too full: see [Widening].
// There is one summary for each constructor, one for the functions that miss
// each number of arguments, and one for thunks.
//
//     c1 = construct Cons a x            the summary of Cons has the fields
//     c2 = construct Cons b y            {a, b} and {x, y}
//
// A summary of functions acts as one more lambda, whose body calls them all.
//
//===----------------------------------------------------------------------===//

#include "l1c/Analysis/Flow.h"
#include "l1c/Runtime/Layout.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;

const FlowValue *Flow::createSummary(const FlowValue &Like) {
  FlowValue Summary = {Like.Is, Like.Con};
  Summary.Members = Graph.createNode();
  Summary.Members->MayWiden = false;
  if (Like.Con)
    Summary.Parts = createNodes(Like.Parts.size());
  if (Like.Code)
    Summary.Code = &SummaryFunctions.emplace_back(FlowFunction{
        createNodes(Like.numMissing()), createNodes(1), Graph.createNode()});
  return Graph.createValue(std::move(Summary));
}

const FlowValue *Flow::summaryOf(const FlowValue *V) {
  if (V->Con && V->Parts.empty())
    return anyOf(V->Is);
  // A `fill` must reach the very cell that it completes.
  const auto *Built = dyn_cast_if_present<Construct>(V->Site);
  if (!V->Site || (Built && Built->IsOpen))
    return V;
  // A summary for each of thousands of counts would be quadratic itself.
  if (V->Code && V->numMissing() > rt::RegisterArgs)
    return V;

  uint64_t Detail = 0;
  if (V->Con)
    Detail = rt::headerOf(*V->Con);
  else if (V->Code)
    Detail = V->numMissing();
  const FlowValue *&Summary = Summaries[{V->Is, V->Con.has_value(), Detail}];
  if (!Summary)
    Summary = createSummary(*V);
  // The solver calls addToSummary() when it comes to this.
  Graph.add(Summarized, V);
  return Summary;
}

void Flow::addToSummary(const FlowValue *V) {
  const FlowValue *Summary = summaryOf(V);
  Graph.add(Summary->Members, V);
  if (V->Con)
    for (auto [Own, Shared] : llvm::zip_equal(V->Parts, Summary->Parts))
      Graph.link(Own, Shared);
  if (const FlowFunction *Code = Summary->Code) {
    Inexact.insert(V->Site);
    CallSite &Site = CallSites.emplace_back(
        CallSite{Misuse::Impossible, Code->Params, Code->Results});
    Graph.once(Code->Entered, [this, &Site, V] { call(Site, 0, V); });
  }
}

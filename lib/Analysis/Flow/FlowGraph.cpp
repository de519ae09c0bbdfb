//===- FlowGraph.cpp - Sets of values that grow until they agree ----------===//
//
// This is a worklist algorithm. The list holds the nodes that have values of
// which their watchers have not yet been told.
//
//===----------------------------------------------------------------------===//

#include "l1c/Analysis/FlowGraph.h"

#include "l1c/Pipeline/Limits.h"

using namespace l1c;
using namespace l1c::analysis;

KindSet FlowNode::kinds() const {
  KindSet Kinds;
  for (const FlowValue *V : Values)
    Kinds |= V->Is;
  return Kinds;
}

std::optional<Constructor> FlowNode::shape() const {
  std::optional<Constructor> Shape;
  for (const FlowValue *V : Values) {
    if (V->Is == Kind::Thunk)
      continue;
    if (!V->Con || (Shape && Shape != V->Con))
      return std::nullopt;
    Shape = V->Con;
  }
  return Shape;
}

FlowGraph::FlowGraph(Summarizer Summarize)
    : Summarize(std::move(Summarize)), MostOfAKind(limits::MostFlowValues) {}

FlowNode *FlowGraph::createNode(KindSet Admits) {
  Nodes.emplace_back().Admits = Admits;
  return &Nodes.back();
}

const FlowValue *FlowGraph::createValue(FlowValue V) {
  return &Values.emplace_back(std::move(V));
}

void FlowGraph::add(FlowNode *To, const FlowValue *V) {
  if (!To->Admits.overlaps(V->Is) || To->Values.contains(V))
    return;
  uint8_t &NumOfKind = To->NumOfKind[static_cast<size_t>(V->Is)];
  if (V->Bits != 0) {
    // Longer integers stand for the shorter ones too.
    unsigned &Most = V->Is == Kind::Small ? To->LongestSmall : To->LongestBig;
    if (V->Bits <= Most)
      return;
    Most = V->Bits;
  } else if (NumOfKind < MostOfAKind) {
    ++NumOfKind;
  } else if (To->MayWiden) {
    V = Summarize(V);
  }
  bool WasSettled = To->NumTold == To->Values.size();
  if (To->Values.insert(V) && WasSettled)
    Grown.push_back(To);
}

void FlowGraph::watch(FlowNode *Node, Watcher Tell) {
  Node->Watchers.push_back(Watchers.size());
  Watcher &Added = Watchers.emplace_back(std::move(Tell));
  NumSteps += Node->NumTold;
  for (size_t I = 0; I != Node->NumTold; ++I)
    Added(Node->Values[I]);
}

void FlowGraph::link(FlowNode *From, FlowNode *To, KindSet Kinds) {
  watch(From, [this, To, Kinds](const FlowValue *V) {
    if (Kinds.overlaps(V->Is))
      add(To, V);
  });
}

void FlowGraph::once(FlowNode *Node, llvm::unique_function<void()> Action) {
  watch(Node, [Action = std::move(Action)](const FlowValue *) mutable {
    if (Action)
      std::exchange(Action, nullptr)();
  });
}

void FlowGraph::solve(size_t Budget) {
  while (!Grown.empty() && !IsAbandoned) {
    FlowNode *Node = Grown.front();
    Grown.pop_front();
    while (Node->NumTold != Node->Values.size()) {
      const FlowValue *V = Node->Values[Node->NumTold];
      ++Node->NumTold;
      // A watcher that is added on the way has been told of V already.
      const size_t NumWatchers = Node->Watchers.size();
      for (size_t I = 0; I != NumWatchers; ++I)
        Watchers[Node->Watchers[I]](V);
      NumSteps += NumWatchers;
    }
    if (NumSteps > Budget)
      MostOfAKind = limits::MostFlowValuesInHaste;
  }
}

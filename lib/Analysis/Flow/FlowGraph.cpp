//===- FlowGraph.cpp - Sets of values that grow until they agree ----------===//

#include "l1c/Analysis/FlowGraph.h"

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

FlowNode *FlowGraph::createNode(KindSet Admits) {
  Nodes.emplace_back().Admits = Admits;
  return &Nodes.back();
}

void FlowGraph::add(FlowNode *To, const FlowValue *V) {
  if (!To->Admits.overlaps(V->Is) || !Members.insert({To, V}).second)
    return;
  if (To->Told == To->Values.size())
    Grown.push_back(To);
  To->Values.push_back(V);
}

void FlowGraph::watch(FlowNode *Node, Watcher Tell) {
  Node->Watchers.push_back(Watchers.size());
  Watcher &Added = Watchers.emplace_back(std::move(Tell));
  Steps += Node->Told;
  for (size_t I = 0; I != Node->Told; ++I)
    Added(Node->Values[I]);
}

void FlowGraph::link(FlowNode *From, FlowNode *To) {
  watch(From, [this, To](const FlowValue *V) { add(To, V); });
}

void FlowGraph::once(FlowNode *Node, llvm::unique_function<void()> Action) {
  watch(Node, [Action = std::move(Action)](const FlowValue *) mutable {
    if (Action)
      std::exchange(Action, nullptr)();
  });
}

bool FlowGraph::solve(size_t Budget) {
  for (; !Grown.empty(); Grown.pop_front()) {
    FlowNode *Node = Grown.front();
    while (Node->Told != Node->Values.size()) {
      const FlowValue *V = Node->Values[Node->Told++];
      // A watcher that is added on the way has been told already.
      size_t NumWatchers = Node->Watchers.size();
      for (size_t I = 0; I != NumWatchers; ++I)
        Watchers[Node->Watchers[I]](V);
      if ((Steps += NumWatchers) > Budget)
        return false;
    }
  }
  return true;
}

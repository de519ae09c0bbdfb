//===- DecisionGraph.h - A decision tree with shared branches -------------===//
//
// The plan of a match: which place to examine, and where each answer leads.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_MATCH_DECISIONGRAPH_H
#define L1C_LIB_MATCH_DECISIONGRAPH_H

#include "Candidates.h"

namespace l1c::match {

using NodeId = unsigned;

struct Decision {
  Place Where;
  /// They cover every value, so the last needs no test.
  std::vector<std::pair<ValueId, NodeId>> Edges;

  auto operator<=>(const Decision &) const = default;
};

/// The first nodes are the clauses, then comes failure, then the decisions.
/// Every edge leads to a node with a lower number.
struct DecisionGraph {
  NodeId Failure = 0;
  std::vector<Decision> Decisions;
  NodeId Root = 0;
  /// No path examines a place twice, so some value takes each path.
  bool IsExact = true;

  unsigned size() const { return Failure + 1 + Decisions.size(); }
  /// Null for a clause and for failure.
  const Decision *decision(NodeId Node) const {
    return Node > Failure ? &Decisions[Node - Failure - 1] : nullptr;
  }
  /// How many edges lead to each node from the root, which counts as one.
  std::vector<unsigned> countEntries() const;
};

DecisionGraph buildDecisionGraph(const Clauses &Match);

} // namespace l1c::match

#endif // L1C_LIB_MATCH_DECISIONGRAPH_H

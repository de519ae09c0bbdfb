//===- DecisionGraph.cpp - Plan the tests of a match ----------------------===//
//
// A decision tree examines a place that the first surviving clause tests, and
// goes on with the clauses that survive each answer. It never examines a place
// twice, but it can be exponentially large. Equal subtrees are therefore one
// node, and the work and the nodes are rationed. A run of clauses that exceeds
// its ration is cut in two, and the second half is tried when the first fails.
// That backtracks, but a single clause always fits, so the graph stays linear.
//
//===----------------------------------------------------------------------===//

#include "DecisionGraph.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::match;

/// The rations, for each test in the source.
constexpr size_t WorkPerTest = 256;
constexpr size_t DecisionsPerTest = 2;

namespace {
class Planner {
public:
  explicit Planner(const Clauses &Match)
      : Match(Match), Known(Match.numPlaces()) {}

  DecisionGraph run() {
    Graph.Failure = Match.size();
    Graph.Root = planClauses(0, Match.size(), Graph.Failure);
    return std::move(Graph);
  }

private:
  NodeId planClauses(unsigned Begin, unsigned End, NodeId Otherwise) {
    size_t NumTests = 1;
    for (unsigned I = Begin; I != End; ++I)
      NumTests += Match[I].Tests.size();

    size_t Before = Graph.Decisions.size();
    Work = Budget(WorkPerTest * NumTests);
    NodeId Root = plan(allCandidates(Match, Begin, End), Otherwise);
    if (!Work.isSpent() &&
        Graph.Decisions.size() - Before <= DecisionsPerTest * NumTests)
      return Root;

    for (; Graph.Decisions.size() != Before; Graph.Decisions.pop_back())
      Nodes.erase(Graph.Decisions.back());
    Graph.IsExact = false;
    unsigned Middle = Begin + ((End - Begin) / 2);
    return planClauses(Begin, Middle, planClauses(Middle, End, Otherwise));
  }

  /// The result is meaningless once the work is spent.
  NodeId plan(Candidates Live, NodeId Otherwise) {
    catchUp(Match, Live, Known);
    if (Live.empty() || !Work.spend(Live.size()))
      return Otherwise;
    if (Live.front().TestsLeft == 0)
      return Live.front().Index;

    Decision Next{nextPlace(Match, Live.front(), Known), {}};
    Split Answers = splitAt(Match, Live, Next.Where);
    for (const Outcome &Answer : Answers.Outcomes) {
      if (Work.isSpent())
        break;
      Known[Next.Where] = Answer.Found;
      Next.Edges.emplace_back(Answer.Found,
                              plan(Answers.survivors(Answer), Otherwise));
    }
    Known[Next.Where].reset();
    return share(std::move(Next));
  }

  /// The one node that decides as \p New does.
  NodeId share(Decision New) {
    auto Last = New.Edges.back();
    llvm::erase_if(New.Edges,
                   [&](auto Edge) { return Edge.second == Last.second; });
    // A lazy match evaluates the place even if every answer leads the same way.
    if (New.Edges.empty() && !Match.isLazy())
      return Last.second;
    New.Edges.push_back(Last);
    llvm::sort(New.Edges);

    auto [Entry, IsNew] = Nodes.try_emplace(New, Graph.size());
    if (IsNew)
      Graph.Decisions.push_back(std::move(New));
    return Entry->second;
  }

  const Clauses &Match;
  Findings Known;
  Budget Work{0};
  DecisionGraph Graph;
  std::map<Decision, NodeId> Nodes;
};
} // namespace

DecisionGraph match::buildDecisionGraph(const Clauses &Match) {
  return Planner(Match).run();
}

std::vector<unsigned> DecisionGraph::countEntries() const {
  std::vector<unsigned> Entries(size());
  Entries[Root] = 1;
  for (NodeId Node = Root; Node > Failure; --Node)
    if (Entries[Node] != 0)
      for (auto [Found, Target] : decision(Node)->Edges)
        ++Entries[Target];
  return Entries;
}

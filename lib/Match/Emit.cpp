//===- Emit.cpp - Write a decision graph as Core --------------------------===//
//
// A node that one edge leads to is built in that arm. A node that several lead
// to is built once, after a join point. The join goes around the node's
// dominator, the last decision that all the paths to it share, so that the
// fields read up to there are still in scope.
//
//===----------------------------------------------------------------------===//

#include "DecisionGraph.h"
#include "l1c/Match/Match.h"

#include "llvm/ADT/SmallVectorExtras.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::match;
using llvm::ArrayRef;

namespace {
class Emitter {
public:
  Emitter(Builder &B, const Clauses &Match, ArrayRef<Atom> Subjects,
          ClauseFn OnMatch, Builder::BlockFn OnFailure, GuardFn OnGuard)
      : B(B), Match(Match), OnMatch(OnMatch), OnFailure(OnFailure),
        OnGuard(OnGuard), Graph(buildDecisionGraph(Match)),
        Joined(Graph.size()), Labels(Graph.size()), Atoms(Subjects) {
    Atoms.resize(Match.numPlaces());
  }

  void run() {
    placeJoins();
    emit(Graph.Root);
  }

private:
  using Edge = std::pair<ValueId, NodeId>;

  /// Dominators have higher numbers, so one pass from the root finds them all.
  void placeJoins() {
    std::vector<unsigned> Entries = Graph.countEntries();
    std::vector<NodeId> Dominators(Graph.size());
    auto Meet = [&](NodeId Left, NodeId Right) {
      while (Left != Right) {
        NodeId &Lower = Left < Right ? Left : Right;
        Lower = Dominators[Lower];
      }
      return Left;
    };
    // Taking the lowest sources first keeps each walk up the tree short.
    std::vector<llvm::SmallVector<NodeId, 1>> Sources(Graph.size());
    for (NodeId Node = Graph.Failure + 1; Node <= Graph.Root; ++Node)
      if (Entries[Node] != 0)
        for (auto [Found, Target] : Graph.decision(Node)->Edges)
          Sources[Target].push_back(Node);

    for (NodeId Node = Graph.Root; Node-- != 0;) {
      if (Sources[Node].empty())
        continue;
      NodeId Dominator = Sources[Node].front();
      for (NodeId Source : Sources[Node])
        Dominator = Meet(Dominator, Source);
      Dominators[Node] = Dominator;
      if (Entries[Node] > 1)
        Joined[Dominator].push_back(Node);
    }
  }

  Atom remember(Place Where, Atom Value) {
    Replaced.emplace_back(Where, std::exchange(Atoms[Where], Value));
    return Value;
  }

  /// In a lazy match, the result may be a thunk.
  Atom read(Place Where) {
    if (Atoms[Where])
      return Atoms[Where];
    if (const auto *Condition = std::get_if<Guard>(&Match.source(Where)))
      return remember(Where, OnGuard(Where, readAll(Condition->Operands)));
    const auto &From = std::get<Selection>(Match.source(Where));
    Atom Value = B.field(evaluate(From.Parent), From.Con, From.Index);
    if (!Match.isLazy())
      Value.var()->Kinds = KindSet::evaluated();
    return remember(Where, Value);
  }

  llvm::SmallVector<Atom> readAll(ArrayRef<Place> Places) {
    return llvm::map_to_vector(Places, [&](Place P) { return read(P); });
  }

  Atom evaluate(Place Where) {
    Atom Value = read(Where);
    return Match.isLazy() ? remember(Where, B.force(Value)) : Value;
  }

  void emit(NodeId Node) {
    size_t Outer = Replaced.size();
    if (const Decision *D = Graph.decision(Node)) {
      evaluate(D->Where);
      emitWithinJoins(*D, Joined[Node]);
    } else if (Node == Graph.Failure) {
      OnFailure();
    } else {
      OnMatch(Node, readAll(Match[Node].Variables));
    }
    while (Replaced.size() != Outer) {
      auto [Where, Before] = Replaced.pop_back_val();
      Atoms[Where] = Before;
    }
  }

  /// The last of \p Shared is outermost, since the others may lead to it.
  void emitWithinJoins(const Decision &D, ArrayRef<NodeId> Shared) {
    if (Shared.empty())
      return emitTests(Atoms[D.Where], D.Edges);
    B.join({}, [&](Label *Target) {
      Labels[Shared.back()] = Target;
      emitWithinJoins(D, Shared.drop_back());
    });
    emit(Shared.back());
  }

  void follow(const Edge &E) {
    if (Label *Target = Labels[E.second])
      B.jump(Target);
    else
      emit(E.second);
  }

  /// What a `case` tests for an edge. It cannot test floats and big integers.
  std::optional<Pattern> patternOf(const Edge &E) {
    if (E.first == OtherValue)
      return Pattern();
    if (const auto *Con = std::get_if<Constructor>(&Match.value(E.first)))
      return *Con;
    const Literal *Number = numberOf(E);
    return Number->kind() == Kind::Small ? std::optional<Pattern>(Number)
                                         : std::nullopt;
  }

  const Literal *numberOf(const Edge &E) {
    const Value &Number = Match.value(E.first);
    if (const auto *Integer = std::get_if<BigInt>(&Number))
      return B.module().integer(*Integer);
    return B.module().real(std::get<double>(Number));
  }

  void emitTests(Atom Subject, ArrayRef<Edge> Edges) {
    llvm::SmallVector<Pattern> Patterns;
    llvm::SmallVector<Edge> Cased;
    for (const Edge &E : Edges) {
      if (std::optional<Pattern> P = patternOf(E)) {
        Patterns.push_back(*P);
        Cased.push_back(E);
      } else {
        emitComparison(Subject, E);
      }
    }
    if (Cased.size() == 1)
      follow(Cased.front());
    else
      B.branch(Subject, Patterns, [&](unsigned Arm) { follow(Cased[Arm]); });
  }

  /// Follows \p E if the subject equals its number, and falls through if not.
  void emitComparison(Atom Subject, const Edge &E) {
    const Literal *Number = numberOf(E);
    Atom Same =
        B.prim(Number->real() ? PrimOp::FEq : PrimOp::Eq, {Subject, Number});
    B.join({}, [&](Label *Differs) {
      B.branch(Same, {Constructor::boolean(true), Constructor::boolean(false)},
               [&](unsigned Arm) {
                 if (Arm == 0)
                   follow(E);
                 else
                   B.jump(Differs);
               });
    });
  }

  Builder &B;
  const Clauses &Match;
  ClauseFn OnMatch;
  Builder::BlockFn OnFailure;
  GuardFn OnGuard;
  DecisionGraph Graph;
  /// For each node, the shared nodes that it dominates, highest first.
  std::vector<llvm::SmallVector<NodeId, 0>> Joined;
  std::vector<Label *> Labels;
  /// The value of each place that has been read.
  std::vector<Atom> Atoms;
  /// What each change to Atoms replaced, to be restored when its arm ends.
  llvm::SmallVector<std::pair<Place, Atom>> Replaced;
};
} // namespace

void match::emitMatch(Builder &B, const Clauses &Match, ArrayRef<Atom> Subjects,
                      ClauseFn OnMatch, Builder::BlockFn OnFailure,
                      GuardFn OnGuard) {
  Emitter(B, Match, Subjects, OnMatch, OnFailure, OnGuard).run();
}

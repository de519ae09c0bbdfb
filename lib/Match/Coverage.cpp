//===- Coverage.cpp - Find missing cases and unreachable clauses ----------===//
//
// Both questions ask for a value that some clauses all reject. An exact
// decision graph answers at once whether there is one. Otherwise, and to find
// the example, a search settles one place at a time. It works on the clause
// that is closest to matching, and when a place can hold something that no
// clause asks for, it tries nothing else there.
//
//===----------------------------------------------------------------------===//

#include "DecisionGraph.h"
#include "l1c/Match/Match.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <algorithm>
#include <set>

using namespace l1c;
using namespace l1c::match;

constexpr size_t SearchWork = 4'000'000;

namespace {
class Search {
public:
  explicit Search(const Clauses &Match) : Match(Match) {}

  std::optional<std::vector<std::string>> findMissing() {
    Known.assign(Match.numPlaces(), std::nullopt);
    if (!escapes(allCandidates(Match, 0, Match.size())))
      return std::nullopt;
    std::vector<std::string> Patterns;
    for (Place Subject = 0; Subject != Match.numSubjects(); ++Subject)
      Patterns.push_back(describe(Subject));
    return Patterns;
  }

  bool provesUnreachable(unsigned Index) {
    if (!Work.spend(Match.numPlaces()))
      return false;
    Known.assign(Match.numPlaces(), std::nullopt);
    Candidates Earlier = allCandidates(Match, 0, Index);
    for (Test T : Match[Index].Tests) {
      if (!Work.spend(Earlier.size()))
        return false;
      assume(T, Earlier);
    }
    return !escapes(std::move(Earlier)) && !Work.isSpent();
  }

private:
  void assume(Test T, Candidates &Live) {
    Known[T.Where] = T.Wanted;
    llvm::erase_if(Live, [&](Candidate C) {
      return Match.wanted(C.Index, T.Where).value_or(T.Wanted) != T.Wanted;
    });
    for (Candidate &C : Live)
      if (Match.wanted(C.Index, T.Where))
        --C.TestsLeft;
  }

  /// Whether some value fits Known and none of \p Live. If so, Known describes
  /// it afterwards.
  bool escapes(Candidates Live) {
    if (Live.empty())
      return true;
    Candidate &Closest =
        *std::ranges::min_element(Live, {}, &Candidate::TestsLeft);
    if (Closest.TestsLeft == 0 || !Work.spend(Live.size()))
      return false;

    Place Where = nextPlace(Match, Closest, Known);
    Split Answers = splitAt(Match, Live, Where);
    llvm::ArrayRef<Outcome> Worthwhile = Answers.Outcomes;
    if (Worthwhile.back().Passed.empty())
      Worthwhile = Worthwhile.take_back();
    for (const Outcome &Answer : Worthwhile) {
      Known[Where] = Answer.Found;
      if (escapes(Answers.survivors(Answer)))
        return true;
    }
    Known[Where].reset();
    return false;
  }

  std::optional<ValueId> found(std::optional<Place> Where) const {
    return Where ? Known[*Where] : std::nullopt;
  }

  bool holds(std::optional<Place> Where, Constructor Con) const {
    ValueId Id = found(Where).value_or(OtherValue);
    return Id != OtherValue && Match.value(Id) == Value(Con);
  }

  std::string describe(std::optional<Place> Where) const {
    if (!Where || !found(Where))
      return "_";
    if (found(Where) == OtherValue)
      return unmentionedNumber(*Where);
    if (holds(Where, Constructor::boolean(true)))
      return "True";
    if (holds(Where, Constructor::boolean(false)))
      return "False";
    return describeList(Where);
  }

  std::string describeList(std::optional<Place> Where) const {
    std::vector<std::string> Elements;
    while (Where && holds(Where, Constructor::cons())) {
      Elements.push_back(describe(Match.findField(*Where, 0)));
      Where = Match.findField(*Where, 1);
    }
    if (holds(Where, Constructor::nil()))
      return "[" + llvm::join(Elements, ", ") + "]";
    return "(" + llvm::join(Elements, ":") + ":_)";
  }

  /// The least natural number that no clause asks for at \p Where.
  std::string unmentionedNumber(Place Where) const {
    std::set<double> Mentioned;
    bool IsFloat = false;
    for (unsigned I = 0; I != Match.size(); ++I) {
      std::optional<ValueId> Id = Match.wanted(I, Where);
      if (!Id)
        continue;
      const Value &Number = Match.value(*Id);
      IsFloat = std::holds_alternative<double>(Number);
      if (IsFloat)
        Mentioned.insert(std::get<double>(Number));
      else if (std::get<BigInt>(Number).fits_sint_p())
        Mentioned.insert(std::get<BigInt>(Number).get_d());
    }
    unsigned Least = 0;
    while (Mentioned.contains(Least))
      ++Least;
    return std::to_string(Least) + (IsFloat ? ".0" : "");
  }

  const Clauses &Match;
  Findings Known;
  Budget Work{SearchWork};
};
} // namespace

Coverage match::checkCoverage(const Clauses &Match) {
  assert(!Match.isLazy() && "an untyped match always has missing cases");
  DecisionGraph Graph = buildDecisionGraph(Match);
  std::vector<unsigned> Entries = Graph.countEntries();

  Coverage Result;
  if (Entries[Graph.Failure] != 0)
    Result.Missing = Search(Match).findMissing();
  Search Doubts(Match);
  for (unsigned I = 0; I != Match.size(); ++I)
    if (Entries[I] == 0 || (!Graph.IsExact && Doubts.provesUnreachable(I)))
      Result.Unreachable.push_back(I);
  return Result;
}

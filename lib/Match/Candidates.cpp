//===- Candidates.cpp - The clauses that may still match ------------------===//

#include "Candidates.h"

#include <algorithm>
#include <iterator>

using namespace l1c;
using namespace l1c::match;

Candidates match::allCandidates(const Clauses &Match, unsigned Begin,
                                unsigned End) {
  Candidates All;
  for (unsigned I = Begin; I != End; ++I)
    All.push_back({I, 0, static_cast<unsigned>(Match[I].Tests.size())});
  return All;
}

Place match::nextPlace(const Clauses &Match, Candidate &Waiting,
                       const Findings &Known) {
  llvm::ArrayRef<Test> Tests = Match[Waiting.Index].Tests;
  while (Known[Tests[Waiting.NextTest].Where])
    ++Waiting.NextTest;
  return Tests[Waiting.NextTest].Where;
}

void match::catchUp(const Clauses &Match, Candidates &Live,
                    const Findings &Known) {
  Candidates Kept;
  for (Candidate C : Live) {
    llvm::ArrayRef<Test> Tests = Match[C.Index].Tests;
    auto Rest = Tests.drop_front(C.NextTest).drop_while([&](const Test &T) {
      return Known[T.Where] == T.Wanted;
    });
    C.NextTest = Tests.size() - Rest.size();
    if (Rest.empty())
      C.TestsLeft = 0;
    if (Rest.empty() || !Known[Rest.front().Where])
      Kept.push_back(C);
  }
  Live = std::move(Kept);
}

Split match::splitAt(const Clauses &Match, const Candidates &Live,
                     Place Where) {
  Split Result;
  llvm::SmallDenseMap<ValueId, unsigned> Positions;
  for (Candidate C : Live) {
    std::optional<ValueId> Wanted = Match.wanted(C.Index, Where);
    if (!Wanted) {
      Result.Indifferent.push_back(C);
      continue;
    }
    auto [Entry, IsNew] = Positions.try_emplace(*Wanted, Positions.size());
    if (IsNew)
      Result.Outcomes.push_back({*Wanted, {}});
    if (Match.isLazy() && Match[C.Index].Tests[C.NextTest].Where != Where) {
      Result.Indifferent.push_back(C);
      continue;
    }
    --C.TestsLeft;
    Result.Outcomes[Entry->second].Passed.push_back(C);
  }

  std::optional<ValueId> Other = Match.opposite(Result.Outcomes[0].Found);
  if (!Other || !Positions.contains(*Other))
    Result.Outcomes.push_back({Other.value_or(OtherValue), {}});
  return Result;
}

Candidates Split::survivors(const Outcome &Answer) const {
  Candidates Merged;
  std::ranges::merge(Answer.Passed, Indifferent, std::back_inserter(Merged), {},
                     &Candidate::Index, &Candidate::Index);
  return Merged;
}

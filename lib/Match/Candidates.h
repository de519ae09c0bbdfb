//===- Candidates.h - The clauses that may still match --------------------===//
//
// Compiling a match and searching for a value that it misses take the same
// step: examine one place, and see which clauses survive each answer.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_MATCH_CANDIDATES_H
#define L1C_LIB_MATCH_CANDIDATES_H

#include "l1c/Match/Clauses.h"

namespace l1c::match {

/// A clause that has passed all its tests of the places examined so far. In a
/// lazy match, it may also be sure to fail a test that it has not come to yet,
/// because the tests before that one must still evaluate their places.
struct Candidate {
  unsigned Index;
  /// None of its tests before this one is still to be made.
  unsigned NextTest;
  unsigned TestsLeft;
};

/// In the order of the clauses.
using Candidates = std::vector<Candidate>;

/// Stands for every value that no candidate asks for.
constexpr ValueId OtherValue = ~0U;

/// One answer to the examination of a place.
struct Outcome {
  ValueId Found;
  /// The candidates that asked for this answer.
  Candidates Passed;
};

struct Split {
  /// They cover every value, and one that nobody asked for comes last.
  llvm::SmallVector<Outcome, 2> Outcomes;
  /// The candidates that do not test the place, or in a lazy match not yet.
  Candidates Indifferent;

  Candidates survivors(const Outcome &Answer) const;
};

/// What has been found at each place, on the way to one set of candidates.
using Findings = std::vector<std::optional<ValueId>>;

/// The clauses from \p Begin up to \p End, before any test.
Candidates allCandidates(const Clauses &Match, unsigned Begin, unsigned End);

/// The first place that \p Waiting has yet to test. Its parent is known.
Place nextPlace(const Clauses &Match, Candidate &Waiting,
                const Findings &Known);

/// Moves each of \p Live past the tests that \p Known settles, and removes
/// those that then fail.
void catchUp(const Clauses &Match, Candidates &Live, const Findings &Known);

/// Examines a place that at least one of \p Live tests.
Split splitAt(const Clauses &Match, const Candidates &Live, Place Where);

/// A limit on work, counted in candidates looked at.
class Budget {
public:
  explicit Budget(size_t Limit) : Left(Limit) {}

  bool spend(size_t Cost) {
    Left -= std::min(Left, Cost + 1);
    return !isSpent();
  }
  bool isSpent() const { return Left == 0; }

private:
  size_t Left;
};

} // namespace l1c::match

#endif // L1C_LIB_MATCH_CANDIDATES_H

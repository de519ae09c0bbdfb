//===- Typos.cpp - Guess what a misspelled word meant ---------------------===//
//
// A word may be a third wrong. Letter case is free, and two neighbours that
// changed places are one mistake.
//
//===----------------------------------------------------------------------===//

#include "l1c/Basic/Typos.h"
#include <algorithm>

using namespace l1c;
using llvm::StringRef;

/// Comparing takes quadratic time, and nobody types a longer name.
constexpr size_t MaxWordSize = 100;

static bool differBySwap(StringRef A, StringRef B) {
  if (A.size() != B.size())
    return false;
  size_t I = std::mismatch(A.begin(), A.end(), B.begin()).first - A.begin();
  return I + 1 < A.size() && A[I] == B[I + 1] && A[I + 1] == B[I] &&
         A.substr(I + 2) == B.substr(I + 2);
}

SpellingSuggester::SpellingSuggester(StringRef Typed)
    : Typed(Typed), BestDistance((Typed.size() + 1) / 3) {}

void SpellingSuggester::consider(StringRef Candidate) {
  if (Candidate == Typed || Typed.size() > MaxWordSize ||
      Candidate.size() > MaxWordSize)
    return;
  unsigned Distance =
      differBySwap(Typed, Candidate)
          ? 1
          : Typed.edit_distance_insensitive(Candidate, true, BestDistance + 1);
  if (Distance < BestDistance ||
      (Distance == BestDistance && (Best.empty() || Candidate < Best))) {
    Best = Candidate;
    BestDistance = Distance;
  }
}

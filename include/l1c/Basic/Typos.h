//===- Typos.h - Guess what a misspelled word meant -----------------------===//
//
// Offer each word that would have been right, then ask for the best.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_BASIC_TYPOS_H
#define L1C_BASIC_TYPOS_H

#include "llvm/ADT/StringRef.h"

namespace l1c {

class SpellingSuggester {
public:
  explicit SpellingSuggester(llvm::StringRef Typed);

  void consider(llvm::StringRef Candidate);

  /// The closest candidate, or nothing if none is close. Of equally close
  /// ones, the first in alphabetical order.
  llvm::StringRef best() const { return Best; }

private:
  llvm::StringRef Typed, Best;
  unsigned BestDistance;
};

} // namespace l1c

#endif // L1C_BASIC_TYPOS_H

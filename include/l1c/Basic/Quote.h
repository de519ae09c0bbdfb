//===- Quote.h - Quote a line of the source -------------------------------===//
//
// Diagnostics, run-time errors and listings all show lines of the source. What
// they show is safe to send to a terminal, and is cut short if it is long.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_BASIC_QUOTE_H
#define L1C_BASIC_QUOTE_H

#include "l1c/Basic/SourceManager.h"

namespace l1c {

/// Replaces what would move a terminal's cursor or change its state.
std::string printable(llvm::StringRef Text);

/// A line of the source, and what is shown below it.
struct Quote {
  std::string Line;
  /// The blanks that bring the marks under their place.
  std::string Blanks;
  /// A caret, with `~` under the rest of the span as far as it is in the line.
  std::string Marks;
};
Quote quoteAround(const SourceManager &Sources, SourceSpan Where);

/// `FILE:LINE: text`, on one line, for a comment in a listing.
std::string quoteForListing(const SourceManager &Sources, SourceLoc Loc);

} // namespace l1c

#endif // L1C_BASIC_QUOTE_H

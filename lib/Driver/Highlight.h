//===- Highlight.h - Colour a listing for a terminal ----------------------===//
//
// The stages are printed as plain text, and coloured afterward. They are enough
// alike that one small scanner serves them all.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_HIGHLIGHT_H
#define L1C_LIB_DRIVER_HIGHLIGHT_H

#include "Backend.h"

namespace l1c {

/// A run of a listing that has one colour.
struct ListingPiece {
  enum Form : uint8_t {
    Plain,
    Comment,
    String,
    Number,
    Global,
    Label,
    Keyword
  };
  Form Is;
  llvm::StringRef Text;
};

/// Cuts one line of a listing of \p Shown into pieces.
std::vector<ListingPiece> scanListing(llvm::StringRef Line, Stage Shown);

/// \p Text, which shows \p Shown, with a terminal's codes for colours put in.
std::string highlight(llvm::StringRef Text, Stage Shown);

} // namespace l1c

#endif // L1C_LIB_DRIVER_HIGHLIGHT_H

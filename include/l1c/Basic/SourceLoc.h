//===- SourceLoc.h - Places in source text --------------------------------===//
//
// A location is one number. SourceManager lays all files end to end, and turns
// the number back into a file, line and column when a message needs them.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_BASIC_SOURCELOC_H
#define L1C_BASIC_SOURCELOC_H

#include <compare>
#include <cstdint>

namespace l1c {

/// The place of one byte of source text. The default is "nowhere".
class SourceLoc {
public:
  SourceLoc() = default;

  uint32_t raw() const { return Raw; }
  bool isValid() const { return Raw != 0; }
  SourceLoc advanced(uint32_t Bytes) const { return SourceLoc(Raw + Bytes); }

  auto operator<=>(const SourceLoc &) const = default;

private:
  explicit SourceLoc(uint32_t Raw) : Raw(Raw) {}
  uint32_t Raw = 0;
};

/// The text from Begin up to, but not including, End.
struct SourceRange {
  SourceLoc Begin, End;
};

/// Text that a diagnostic underlines, and the place in it that gets the caret.
/// A place alone stands for the token that starts there.
struct SourceSpan {
  SourceSpan() = default;
  SourceSpan(SourceLoc Caret) : Caret(Caret), Range{Caret, Caret} {}
  SourceSpan(SourceRange Range) : Caret(Range.Begin), Range(Range) {}
  SourceSpan(SourceLoc Caret, SourceRange Range) : Caret(Caret), Range(Range) {}

  SourceLoc Caret;
  SourceRange Range;
};

} // namespace l1c

#endif // L1C_BASIC_SOURCELOC_H

//===- Quote.cpp - Quote a line of the source -----------------------------===//
//
// The caret's line repeats the tabs of the source line and gives every other
// character its width on a terminal, so the two agree at any tab size. Of a
// very long line, only the part around the caret is shown.
//
//===----------------------------------------------------------------------===//

#include "l1c/Basic/Quote.h"
#include "l1c/Basic/Unicode.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Unicode.h"

using namespace l1c;
using llvm::StringRef;

/// How many bytes of a line are quoted on each side of the caret.
constexpr size_t QuotedBytes = 120;

std::string l1c::printable(StringRef Text) {
  std::string Result;
  while (!Text.empty()) {
    auto [Code, Size] = firstCharacter(Text);
    if (Code != '\t' && Code != '\n' &&
        !llvm::sys::unicode::isPrintable(static_cast<int>(Code)))
      Code = isSpace(Code) ? U' ' : ReplacementCharacter;
    appendCharacter(Result, Code);
    Text = Text.drop_front(Size);
  }
  return Result;
}

/// A run of \p Mark that takes as much room on a terminal as \p Text.
static std::string asWideAs(StringRef Text, char Mark) {
  std::string Marks;
  while (!Text.empty()) {
    StringRef One = Text.take_front(firstCharacter(Text).Size);
    if (One == "\t")
      Marks += '\t';
    else
      Marks.append(std::max(llvm::sys::unicode::columnWidthUTF8(One), 0), Mark);
    Text = Text.drop_front(One.size());
  }
  return Marks;
}

static std::string quoteEnd(StringRef Text) {
  if (Text.size() <= QuotedBytes)
    return printable(Text);
  return "..." +
         printable(Text.take_back(QuotedBytes).drop_while(isContinuationByte));
}

static std::string quoteStart(StringRef Text, size_t MostBytes) {
  if (Text.size() <= MostBytes)
    return printable(Text);
  size_t Size = MostBytes;
  while (isContinuationByte(Text[Size]))
    --Size;
  return printable(Text.take_front(Size)) + "...";
}

Quote l1c::quoteAround(const SourceManager &Sources, SourceSpan Where) {
  const SourceFile &File = Sources.fileAt(Where.Caret);
  SourceRange Range = Sources.rangeOf(Where);
  StringRef Line = File.lineAround(Where.Caret);
  size_t Offset = File.byteAt(Where.Caret) - Line.data();
  StringRef Left = Line.take_front(Offset);
  StringRef Right = Line.drop_front(Offset);
  StringRef MarkedLeft =
      Left.take_back(Sources.text({Range.Begin, Where.Caret}).size());
  StringRef MarkedRight =
      Right.take_front(Sources.text({Where.Caret, Range.End}).size());

  std::string Before = quoteEnd(Left);
  std::string Lead = asWideAs(quoteEnd(MarkedLeft.ltrim()), '~');
  std::string Trail =
      asWideAs(quoteStart(MarkedRight.rtrim(), QuotedBytes), '~');
  return {Before + quoteStart(Right, QuotedBytes),
          StringRef(asWideAs(Before, ' ')).drop_back(Lead.size()).str(),
          Lead + '^' + StringRef(Trail).substr(1).str()};
}

std::string l1c::quoteForListing(const SourceManager &Sources, SourceLoc Loc) {
  // These two keep a comment well within the width of a listing.
  constexpr size_t MostNameBytes = 40;
  constexpr size_t MostLineBytes = 100;
  Position At = Sources.position(Loc);
  std::string Text =
      quoteStart(llvm::sys::path::filename(At.File), MostNameBytes) + ":" +
      std::to_string(At.Line) + ": " +
      quoteStart(Sources.fileAt(Loc).lineAround(Loc).trim(), MostLineBytes);
  // A file's name may hold a line end, which would end the comment.
  std::ranges::replace(Text, '\n', ' ');
  return Text;
}

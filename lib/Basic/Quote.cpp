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

static std::string blanksAsWideAs(StringRef Text) {
  std::string Blanks;
  while (!Text.empty()) {
    StringRef One = Text.take_front(firstCharacter(Text).Size);
    if (One == "\t")
      Blanks += '\t';
    else
      Blanks.append(std::max(llvm::sys::unicode::columnWidthUTF8(One), 0), ' ');
    Text = Text.drop_front(One.size());
  }
  return Blanks;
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

Quote l1c::quoteAround(const SourceFile &File, SourceLoc Loc) {
  StringRef Line = File.lineAround(Loc);
  size_t Offset = File.byteAt(Loc) - Line.data();
  std::string Before = quoteEnd(Line.take_front(Offset));
  return {Before + quoteStart(Line.drop_front(Offset), QuotedBytes),
          blanksAsWideAs(Before)};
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
  llvm::replace(Text, '\n', ' ');
  return Text;
}

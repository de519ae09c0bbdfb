//===- Highlight.cpp - Colour a listing for a terminal --------------------===//
//
// Comments, strings, numbers, labels and global names each have a colour. So
// has the operation of a line, which is its first word, or the first after `=`.
//
//===----------------------------------------------------------------------===//

#include "Highlight.h"

#include "llvm/ADT/StringExtras.h"

using namespace l1c;
using llvm::raw_ostream;
using llvm::StringRef;

namespace {
class LineScanner {
public:
  // The front ends' stages are expressions, and not lists of operations.
  explicit LineScanner(Stage Shown)
      : Shown(Shown), ExpectsOperation(Shown >= Stage::Core) {}

  /// The token that \p Rest starts with.
  ListingPiece next(StringRef Rest) {
    if (startsComment(Rest))
      return {ListingPiece::Comment, Rest};
    if (Rest.front() == '"')
      return {ListingPiece::String, Rest.take_front(measureString(Rest))};
    if (StringRef Word = Rest.take_while(isInWord); !Word.empty())
      return {classify(Word, Rest.drop_front(Word.size())), Word};
    if (Shown >= Stage::Core && Rest.starts_with("= "))
      ExpectsOperation = true;
    return {ListingPiece::Plain, Rest.take_front()};
  }

private:
  static bool isInWord(char C) {
    return !llvm::isSpace(C) && !StringRef("(){}[]<>,=:;\"").contains(C);
  }

  bool startsComment(StringRef Rest) const {
    if (Shown == Stage::Assembly)
      return Rest.starts_with("# ") || Rest.starts_with("//");
    return (Shown == Stage::GCode || Shown == Stage::LLVM) &&
           Rest.starts_with(";");
  }

  size_t measureString(StringRef Rest) const {
    // Elsewhere, a quote inside a string is written by its code.
    bool EscapesQuotes = Shown < Stage::Core || Shown == Stage::Assembly;
    size_t End = 1;
    while (End < Rest.size() && Rest[End] != '"')
      End += EscapesQuotes && Rest[End] == '\\' ? 2 : 1;
    return std::min(End + 1, Rest.size());
  }

  ListingPiece::Form classify(StringRef Word, StringRef After) {
    bool IsFirst = std::exchange(ExpectsOperation, false);
    if (Word.starts_with("@"))
      return ListingPiece::Global;
    StringRef Unsigned = Word.ltrim("-$");
    if (!Unsigned.empty() && llvm::isDigit(Unsigned.front()))
      return ListingPiece::Number;
    if (IsFirst && After.starts_with(":"))
      return ListingPiece::Label;
    bool IsAssigned = After.starts_with(" =") || After.starts_with(",");
    bool IsKeyword = Shown < Stage::Core && llvm::isUpper(Word.front());
    if (IsKeyword || (IsFirst && !IsAssigned && !Word.starts_with("%")))
      return ListingPiece::Keyword;
    return ListingPiece::Plain;
  }

  Stage Shown;
  bool ExpectsOperation;
};
} // namespace

std::vector<ListingPiece> l1c::scanListing(StringRef Line, Stage Shown) {
  std::vector<ListingPiece> Pieces;
  LineScanner Scanner(Shown);
  while (!Line.empty()) {
    ListingPiece Next = Scanner.next(Line);
    Line = Line.drop_front(Next.Text.size());
    if (Next.Is == ListingPiece::Plain && !Pieces.empty() &&
        Pieces.back().Is == Next.Is) {
      StringRef &Last = Pieces.back().Text;
      Last = {Last.data(), Last.size() + Next.Text.size()};
    } else {
      Pieces.push_back(Next);
    }
  }
  return Pieces;
}

static void printInColour(ListingPiece Piece, raw_ostream &OS) {
  if (Piece.Is == ListingPiece::Plain) {
    OS << Piece.Text;
    return;
  }
  // In the order of ListingPiece::Form.
  constexpr raw_ostream::Colors Colours[] = {
      raw_ostream::SAVEDCOLOR, raw_ostream::CYAN,   raw_ostream::GREEN,
      raw_ostream::MAGENTA,    raw_ostream::YELLOW, raw_ostream::SAVEDCOLOR,
      raw_ostream::BLUE};
  bool IsBold =
      Piece.Is == ListingPiece::Label || Piece.Is == ListingPiece::Keyword;
  OS.changeColor(Colours[Piece.Is], IsBold) << Piece.Text;
  OS.resetColor();
}

std::string l1c::highlight(StringRef Text, Stage Shown) {
  std::string Coloured;
  llvm::raw_string_ostream OS(Coloured);
  OS.enable_colors(true);
  llvm::ListSeparator LineEnd("\n");
  for (StringRef Line : llvm::split(Text, '\n')) {
    OS << LineEnd;
    for (ListingPiece Piece : scanListing(Line, Shown))
      printInColour(Piece, OS);
  }
  return Coloured;
}

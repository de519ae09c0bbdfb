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
class Highlighter {
public:
  Highlighter(Stage Shown, raw_ostream &OS) : Shown(Shown), OS(OS) {}

  void printLine(StringRef Line) {
    // The front ends' stages are expressions, and not lists of operations.
    ExpectsOperation = Shown >= Stage::Core;
    while (!Line.empty())
      Line = Line.drop_front(printToken(Line));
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

  size_t print(StringRef Token, raw_ostream::Colors Color, bool Bold = false) {
    OS.changeColor(Color, Bold) << Token;
    OS.resetColor();
    return Token.size();
  }

  size_t printPlain(StringRef Token) {
    OS << Token;
    return Token.size();
  }

  size_t printWord(StringRef Word, StringRef After) {
    bool IsFirst = std::exchange(ExpectsOperation, false);
    if (Word.starts_with("@"))
      return print(Word, raw_ostream::YELLOW);
    StringRef Unsigned = Word.ltrim("-$");
    if (!Unsigned.empty() && llvm::isDigit(Unsigned.front()))
      return print(Word, raw_ostream::MAGENTA);
    if (IsFirst && After.starts_with(":"))
      return print(Word, raw_ostream::SAVEDCOLOR, /*Bold=*/true);
    bool IsAssigned = After.starts_with(" =") || After.starts_with(",");
    bool IsKeyword = Shown < Stage::Core && llvm::isUpper(Word.front());
    if (IsKeyword || (IsFirst && !IsAssigned && !Word.starts_with("%")))
      return print(Word, raw_ostream::BLUE, /*Bold=*/true);
    return printPlain(Word);
  }

  /// Prints the token that \p Rest starts with, and gives its length.
  size_t printToken(StringRef Rest) {
    if (startsComment(Rest))
      return print(Rest, raw_ostream::CYAN);
    if (Rest.front() == '"')
      return print(Rest.take_front(measureString(Rest)), raw_ostream::GREEN);
    if (StringRef Word = Rest.take_while(isInWord); !Word.empty())
      return printWord(Word, Rest.drop_front(Word.size()));
    if (Shown >= Stage::Core && Rest.starts_with("= "))
      ExpectsOperation = true;
    return printPlain(Rest.take_front());
  }

  Stage Shown;
  raw_ostream &OS;
  bool ExpectsOperation = false;
};
} // namespace

std::string l1c::highlight(StringRef Text, Stage Shown) {
  std::string Coloured;
  llvm::raw_string_ostream OS(Coloured);
  OS.enable_colors(true);
  Highlighter Out(Shown, OS);
  llvm::interleave(
      llvm::split(Text, '\n'), OS, [&](StringRef Line) { Out.printLine(Line); },
      "\n");
  return Coloured;
}

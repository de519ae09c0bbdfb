//===- Sketch.cpp - A value in a few words --------------------------------===//
//
// Values are spelled much as the program would print them. A list that ends in
// a thunk is written as the cells that there are so far: `(1 : 2 : <thunk>)`.
//
//===----------------------------------------------------------------------===//

#include "Sketch.h"

#include "../Shell/FloatText.h"
#include "../Shell/Output.h"
#include "../Shell/Utf8.h"
#include "Values.h"

#include <algorithm>
#include <bit>
#include <cstdio>

using namespace l1c;
using namespace l1c::rt;
using std::string_view;

/// How much is shown: of a list or a tuple, of their nesting, of a string or a
/// number, and of a whole argument.
constexpr unsigned MostElements = 6, MostLevels = 3;
constexpr size_t LongestText = 40, LongestArgument = 60;
/// A longer integer would take too long to turn into digits.
constexpr size_t MostLimbs = 4096;

static const Notation *Spelling;

/// The end of the last whole character in the first \p Size bytes of \p Piece.
static size_t wholeCharacters(string_view Piece, size_t Size) {
  if (Size >= Piece.size())
    return Piece.size();
  while (Size != 0 && (Piece[Size] & 0xC0) == 0x80)
    --Size;
  return Size;
}

void Text::add(string_view Piece) {
  Size +=
      Piece.copy(Bytes + Size, wholeCharacters(Piece, sizeof Bytes - 1 - Size));
  Bytes[Size] = '\0';
}

void Text::shorten(size_t MostBytes) {
  if (Size <= MostBytes)
    return;
  Size = wholeCharacters(*this, MostBytes);
  add("...");
}

Text rt::grouped(uint64_t Number) {
  Decimal Figure(Number);
  string_view Digits = Figure;
  Text Result;
  for (size_t I = 0; I != Digits.size(); ++I)
    Result.add(
        {I != 0 && (Digits.size() - I) % 3 == 0 ? "," : "", {&Digits[I], 1}});
  return Result;
}

namespace {
class Sketcher {
public:
  Sketcher(Text &Out, SketchStyle Style) : Out(Out), Style(Style) {}

  void show(Word Value, unsigned Levels) {
    Value = resolve(Value);
    switch (kindOf(Value)) {
    case Kind::Small:
    case Kind::Big:
      return showInteger(Value);
    case Kind::Float:
      return sketchFloat(objectOf(Value)[1], Out);
    case Kind::String:
      Out.add("\"");
      showText(bytesOf(Value));
      return Out.add("\"");
    case Kind::Bool:
      return Out.add(constructorOfValue(Value).Tag ? Spelling->True
                                                   : Spelling->False);
    case Kind::Nil:
      return Out.add(Spelling->Nil);
    case Kind::Char:
      return Out.add(CharacterText(constructorOfValue(Value).Tag));
    case Kind::Undefined:
      return Out.add("?");
    case Kind::Function:
      return Out.add("<function>");
    case Kind::Thunk:
      if (!Style.NumberOfThunk)
        return Out.add("<thunk>");
      return Out.add({"t", Decimal(Style.NumberOfThunk(Value))});
    default:
      return showData(Value, Levels);
    }
  }

private:
  Word resolve(Word Value) const {
    return Style.NumberOfThunk ? Value : valueIfEvaluated(Value);
  }
  Word tailOf(Word Cell) const { return resolve(objectOf(Cell)[1]); }

  void showText(string_view Whole) {
    size_t Shown = std::min(Whole.size(), LongestText);
    while (Shown < Whole.size() && (Whole[Shown] & 0xC0) == 0x80)
      ++Shown;
    for (const char &Byte : string_view(Whole.data(), Shown))
      Out.add(
          string_view(static_cast<unsigned char>(Byte) < ' ' ? " " : &Byte, 1));
    Out.add(Shown < Whole.size() ? "..." : "");
  }

  void showInteger(Word Value) {
    // A small one takes no memory, of which there may be none left.
    if (isSmall(Value))
      return Out.add(
          {toSmall(Value) < 0 ? "-" : "", Decimal(std::abs(toSmall(Value)))});
    if (rawWordsOf(*objectOf(Value)) > MostLimbs)
      return Out.add("<a huge integer>");
    Scratch Digits;
    showText(formatInteger(Value, Digits));
  }

  void showList(Word List, unsigned Levels) {
    Word End = List;
    for (unsigned I = 0; I != MostElements && tagOf(End) == ConsTag; ++I)
      End = tailOf(End);
    bool GoesOn = tagOf(End) == ConsTag;
    bool Bracketed = GoesOn || kindOf(End) == Kind::Nil;
    Out.add(string_view(Bracketed ? &Spelling->ListOpen : "(", 1));
    for (unsigned I = 0; I != MostElements && tagOf(List) == ConsTag; ++I) {
      if (I != 0)
        Out.add(Bracketed ? "," : " : ");
      show(*objectOf(List), Levels);
      List = tailOf(List);
    }
    if (!Bracketed) {
      Out.add(" : ");
      show(End, Levels);
    }
    Out.add(GoesOn ? ",..." : "");
    Out.add(string_view(Bracketed ? &Spelling->ListClose : ")", 1));
  }

  void showFields(Word Value, unsigned Arity, string_view Between,
                  unsigned Levels) {
    for (unsigned I = 0; I != std::min(Arity, MostElements); ++I) {
      Out.add(I == 0 ? "" : Between);
      show(objectOf(Value)[1 + I], Levels);
    }
    Out.add(Arity > MostElements ? ",..." : "");
  }

  void showData(Word Value, unsigned Levels) {
    Constructor Con = constructorOfValue(Value);
    if (Levels == 0 && Con.Arity != 0)
      return Out.add("...");
    if (Con.Of == Family::Cons)
      return showList(Value, Levels - 1);
    Out.add("(");
    if (Con.kind() == Kind::Alternative)
      Out.add({"@", Decimal(Con.Tag), " "});
    bool HoldsTuple = Con.Of == Family::FlatAlternative;
    Out.add(HoldsTuple ? "(" : "");
    showFields(Value, Con.Arity, Con.Of == Family::Node ? " NODE " : ",",
               Levels - 1);
    Out.add(Con.Arity == 1 && (HoldsTuple || Con.Of == Family::Tuple) ? ","
                                                                      : "");
    Out.add(HoldsTuple ? "))" : ")");
  }

  Text &Out;
  SketchStyle Style;
};
} // namespace

void rt::startSketches(const Notation &Language) { Spelling = &Language; }

static void addArgument(Text &Argument, Text &Out) {
  Argument.shorten(LongestArgument);
  bool IsNegative = string_view(Argument).starts_with('-');
  Out.add({IsNegative ? "(" : "", Argument, IsNegative ? ")" : ""});
}

void rt::sketch(Word Value, Text &Out, SketchStyle Style) {
  if (!Style.IsArgument)
    return Sketcher(Out, Style).show(Value, MostLevels);
  Text Argument;
  Sketcher(Argument, Style).show(Value, MostLevels);
  addArgument(Argument, Out);
}

void rt::sketchFloat(Word Bits, Text &Out, bool IsArgument) {
  Text Figure;
  Figure.add(FloatText(std::bit_cast<double>(Bits)));
  if (IsArgument)
    addArgument(Figure, Out);
  else
    Out.add(Figure);
}

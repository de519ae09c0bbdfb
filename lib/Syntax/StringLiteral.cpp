//===- StringLiteral.cpp - Read a quoted string ---------------------------===//
//
// A string ends at a quote of the kind that opened it, straight or curly, so it
// can hold the other kind. Failing that, it ends at the other kind, which is
// what editing pasted text leaves behind.
//
//===----------------------------------------------------------------------===//

#include "StringLiteral.h"
#include "l1c/Basic/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#include <algorithm>

using namespace l1c;
using llvm::StringRef;

L1C_ERROR(UnclosedString, "this string has no closing quote on its line");
L1C_ERROR(UnknownEscape, "'{0}' is not an escape that a string can hold");
L1C_ERROR(ShortEscape, "'{0}' must be followed by {1} hexadecimal digits");
L1C_ERROR(EscapeIsNoCharacter, "'{0}' is not the code of a character");
L1C_ERROR(BadQuotedCharacter, "apostrophes must hold exactly one character");

static StringRef takeCharacter(StringRef &Text) {
  StringRef One = Text.take_front(firstCharacter(Text).Size);
  Text = Text.drop_front(One.size());
  return One;
}

static const char *endOfLine(StringRef Text) {
  return Text.substr(Text.find('\n')).data();
}

/// The closing quote in Rest, which follows the opening one; or nothing.
static StringRef findClosingQuote(StringRef Rest, bool OpenedStraight,
                                  StringStyle Style) {
  StringRef OtherKind;
  while (!Rest.empty() && Rest.front() != '\n') {
    StringRef One = takeCharacter(Rest);
    bool IsStraight = One == "\"";
    if (One == "\\" && Style == StringStyle::Escaped && !Rest.starts_with("\n"))
      takeCharacter(Rest);
    if (!IsStraight && One != "”" && One != "“")
      continue;
    if (!OpenedStraight && One == "“" && !OtherKind.empty())
      break;
    if (IsStraight == OpenedStraight)
      return One;
    if (OtherKind.empty())
      OtherKind = One;
  }
  return OtherKind;
}

/// Reads the digits of \u or \U from Rest. Escape is those two characters.
static char32_t readCode(StringRef Escape, StringRef &Rest, SourceLoc Loc,
                         Diagnostics &Diags) {
  size_t Count = Escape == "\\u" ? 4 : 8;
  StringRef Digits = Rest.take_front(Count).take_while(llvm::isHexDigit);
  Rest = Rest.drop_front(Digits.size());
  uint32_t Code = 0;
  if (Digits.size() != Count || Digits.getAsInteger(16, Code))
    Diags.report(Loc, ShortEscape, Escape, Count);
  else if (Code > 0x10FFFF || (Code >= 0xD800 && Code <= 0xDFFF))
    Diags.report(Loc, EscapeIsNoCharacter, Escape + Digits);
  else
    return Code;
  return ReplacementCharacter;
}

static std::string unescape(StringRef Rest, const SourceFile &File,
                            Diagnostics &Diags) {
  std::string Value;
  while (!Rest.empty()) {
    StringRef One = takeCharacter(Rest);
    if (One != "\\") {
      Value += One;
      continue;
    }
    StringRef Letter = takeCharacter(Rest);
    StringRef Escape(One.data(), 1 + Letter.size());
    SourceLoc Loc = File.locationOf(One.data());
    if (Letter == "n" || Letter == "t")
      Value += Letter == "n" ? '\n' : '\t';
    else if (Letter == "\\" || Letter == "\"" || Letter == "'")
      Value += Letter;
    else if (Letter == "u" || Letter == "U")
      appendCharacter(Value, readCode(Escape, Rest, Loc, Diags));
    else
      Diags.report(Loc, UnknownEscape, Escape)
          .note(R"(the escapes are \n \t \\ \" \' \uXXXX and \UXXXXXXXX)");
  }
  return Value;
}

StringLiteral l1c::readString(StringRef Text, StringStyle Style,
                              const SourceFile &File, Diagnostics &Diags) {
  StringRef Open = takeCharacter(Text);
  StringRef Close = findClosingQuote(Text, Open == "\"", Style);
  if (Close.empty()) {
    Diags.report(File.locationOf(Open.data()), UnclosedString);
    return {endOfLine(Text), std::nullopt};
  }
  StringRef Inside = Text.take_front(Close.data() - Text.data());
  return {Close.end(), Style == StringStyle::Escaped
                           ? unescape(Inside, File, Diags)
                           : Inside.str()};
}

StringLiteral l1c::readQuotedCharacter(StringRef Text, const SourceFile &File,
                                       Diagnostics &Diags) {
  auto IsApostrophe = [](StringRef One) {
    return One == "'" || One == "’" || One == "‘";
  };
  StringRef Open = takeCharacter(Text);
  StringRef Rest = Text;
  StringRef Inside = takeCharacter(Rest);
  if (Inside != "\n" && IsApostrophe(takeCharacter(Rest)))
    return {Rest.data(), Inside.str()};

  Diags.report(File.locationOf(Open.data()), BadQuotedCharacter)
      .note("write any other string between double quotes");
  while (!Text.empty() && Text.front() != '\n')
    if (IsApostrophe(takeCharacter(Text)))
      break;
  return {Text.data(), std::nullopt};
}

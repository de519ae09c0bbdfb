//===- Scanner.cpp - One scanner for every language -----------------------===//
//
// At each place the scanner tries a comment, a number, a name, a string and a
// symbol, in that order. So `--` is a comment before it is a minus, and LAMB's
// `-x` is a name before it is anything else.
//
//===----------------------------------------------------------------------===//

#include "l1c/Syntax/Scanner.h"
#include "PlainText.h"
#include "StringLiteral.h"
#include "l1c/Basic/Unicode.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace l1c;
using llvm::StringRef;

L1C_ERROR(UnclosedComment, "this comment has no closing '*/'");
L1C_ERROR(LetterAfterNumber, "'{0}' is neither a number nor a name");

size_t l1c::measureWord(StringRef Text, StringRef Extra) {
  size_t Size = 0;
  while (Size < Text.size()) {
    Character Next = firstCharacter(Text.substr(Size));
    if (!llvm::isAlnum(Text[Size]) && !Extra.contains(Text[Size]) &&
        !isLetter(Next.Code) && !isAccent(Next.Code))
      break;
    Size += Next.Size;
  }
  return Size;
}

StringRef Lexicon::adviceForWord(StringRef Word) const {
  for (const Habit &H : Habits)
    if (H.Typed == Word)
      return H.Advice;
  return {};
}

StringRef Lexicon::adviceForSymbol(StringRef Text) const {
  Habit Longest;
  for (const Habit &H : Habits)
    if (Text.starts_with(H.Typed) && H.Typed.size() > Longest.Typed.size())
      Longest = H;
  return Longest.Advice;
}

/// The offset of the first byte from Offset on that is no digit.
static size_t skipDigits(StringRef Text, size_t Offset) {
  return Offset + Text.substr(Offset).take_while(llvm::isDigit).size();
}

static bool hasDigitAt(StringRef Text, size_t Offset) {
  return Offset < Text.size() && llvm::isDigit(Text[Offset]);
}

/// Skips an exponent such as `e-5`, if there is one at Offset.
static size_t skipExponent(StringRef Text, size_t Offset) {
  StringRef Rest = Text.substr(Offset);
  if (!Rest.consume_front_insensitive("e"))
    return Offset;
  size_t Digits = Offset + 1 + (Rest.starts_with("+") || Rest.starts_with("-"));
  return hasDigitAt(Text, Digits) ? skipDigits(Text, Digits) : Offset;
}

namespace {
class Scanner {
public:
  Scanner(const SourceFile &File, const Lexicon &Words, SourceManager &Sources,
          Diagnostics &Diags)
      : File(File), Words(Words), Sources(Sources), Diags(Diags),
        Plain(File, Words, Sources) {}

  std::vector<Token> run();

private:
  bool skipSpace();
  bool skipComment();
  bool scanNumber();
  bool scanName();
  bool scanString();
  void scanSymbol();

  size_t measureName() const;
  StringRef keywordFor(StringRef Name) const;
  void add(TokenKind Kind, size_t Size, StringRef Text);
  void add(TokenKind Kind, size_t Size) {
    add(Kind, Size, rest().take_front(Size));
  }
  StringRef rest() const { return Plain.text().substr(Offset); }
  SourceLoc here() const {
    return File.locationOf(Plain.typedFrom(Offset).data());
  }

  const SourceFile &File;
  const Lexicon &Words;
  SourceManager &Sources;
  Diagnostics &Diags;
  PlainText Plain;
  size_t Offset = 0;
  bool AtLineStart = true;
  std::vector<Token> Tokens;
};
} // namespace

std::vector<Token> Scanner::run() {
  while (!rest().empty())
    if (!skipSpace() && !skipComment() && !scanNumber() && !scanName() &&
        !scanString())
      scanSymbol();
  SourceLoc End = Tokens.empty() ? File.start() : Tokens.back().End;
  Tokens.push_back({TokenKind::End, true, End, End, ""});
  return std::move(Tokens);
}

void Scanner::add(TokenKind Kind, size_t Size, StringRef Text) {
  SourceLoc Begin = here();
  Offset += Size;
  Tokens.push_back({Kind, AtLineStart, Begin, here(), Text});
  AtLineStart = false;
}

bool Scanner::skipSpace() {
  StringRef Space = rest().take_while(llvm::isSpace);
  AtLineStart |= Space.contains('\n');
  Offset += Space.size();
  return !Space.empty();
}

bool Scanner::skipComment() {
  StringRef Rest = rest();
  if (llvm::any_of(Words.LineComments,
                   [&](StringRef Start) { return Rest.starts_with(Start); })) {
    Offset += std::min(Rest.find('\n'), Rest.size());
    return true;
  }
  if (!Words.BlockComments || !Rest.starts_with("/*"))
    return false;
  size_t Close = Rest.find("*/", 2);
  if (Close == StringRef::npos) {
    Diags.report(here(), UnclosedComment).StuckAt = File.end();
    add(TokenKind::Invalid, Rest.size());
    return true;
  }
  AtLineStart |= Rest.take_front(Close).contains('\n');
  Offset += Close + 2;
  return true;
}

bool Scanner::scanNumber() {
  StringRef Rest = rest();
  size_t Size = Words.NegativeNumbers && Rest.starts_with("-");
  if (!hasDigitAt(Rest, Size))
    return false;
  Size = skipDigits(Rest, Size);
  TokenKind Kind = TokenKind::Integer;
  if (Words.Floats && Rest.substr(Size).starts_with(".") &&
      hasDigitAt(Rest, Size + 1)) {
    Kind = TokenKind::Float;
    Size = skipExponent(Rest, skipDigits(Rest, Size + 1));
  }
  if (Words.RejectLetterAfterNumber) {
    if (size_t Letters = measureWord(Rest.substr(Size), Words.NameContinues)) {
      Kind = TokenKind::Invalid;
      Size += Letters;
      Diags.report(here(), LetterAfterNumber, Rest.take_front(Size))
          .note("a name starts with a letter; to multiply, write '*'");
    }
  }
  add(Kind, Size);
  return true;
}

size_t Scanner::measureName() const {
  StringRef Rest = rest();
  if (Words.MeasureName)
    return Words.MeasureName(Rest);
  Character First = firstCharacter(Rest);
  if (!isLetter(First.Code) && !Words.NameStarts.contains(Rest.front()))
    return 0;
  return First.Size + measureWord(Rest.substr(First.Size), Words.NameContinues);
}

StringRef Scanner::keywordFor(StringRef Name) const {
  if (llvm::is_contained(Words.Keywords, Name))
    return Name;
  for (StringRef Keyword : Words.CaselessKeywords)
    if (Keyword.equals_insensitive(Name))
      return Keyword;
  return {};
}

bool Scanner::scanName() {
  size_t Size = measureName();
  if (Size == 0)
    return false;
  StringRef Name = rest().take_front(Size);
  if (StringRef Keyword = keywordFor(Name); !Keyword.empty())
    add(TokenKind::Keyword, Size, Keyword);
  else if (llvm::isASCII(Name))
    add(TokenKind::Name, Size);
  else
    add(TokenKind::Name, Size, Sources.save(normalizeName(Name)));
  return true;
}

bool Scanner::scanString() {
  char Quote = rest().front();
  bool IsCharacter = Quote == '\'' && Words.Strings == StringStyle::Verbatim;
  if (!IsCharacter && (Quote != '"' || Words.Strings == StringStyle::None))
    return false;
  StringRef Typed = Plain.typedFrom(Offset);
  StringLiteral Literal = IsCharacter
                              ? readQuotedCharacter(Typed, File, Diags)
                              : readString(Typed, Words.Strings, File, Diags);
  size_t Size = Plain.offsetOf(Literal.End) - Offset;
  if (Literal.Value)
    add(TokenKind::String, Size, Sources.save(std::move(*Literal.Value)));
  else
    add(TokenKind::Invalid, Size);
  return true;
}

void Scanner::scanSymbol() {
  StringRef Rest = rest();
  Alias Longest;
  auto Consider = [&](const Alias &A) {
    if (A.Typed.size() > Longest.Typed.size() && Rest.starts_with(A.Typed))
      Longest = A;
  };
  for (StringRef Symbol : Words.Symbols)
    Consider({Symbol, Symbol});
  llvm::for_each(Words.Aliases, Consider);

  if (Longest.Typed.empty())
    add(TokenKind::Unknown, firstCharacter(Rest).Size);
  else
    add(keywordFor(Longest.Means).empty() ? TokenKind::Symbol
                                          : TokenKind::Keyword,
        Longest.Typed.size(), Longest.Means);
}

std::vector<Token> l1c::scan(const SourceFile &File, const Lexicon &Words,
                             SourceManager &Sources, Diagnostics &Diags) {
  return Scanner(File, Words, Sources, Diags).run();
}

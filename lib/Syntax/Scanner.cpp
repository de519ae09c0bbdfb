//===- Scanner.cpp - One scanner for every language -----------------------===//
//
// At each place the scanner tries a comment, the language's own rule, a number,
// a name, a string and a symbol, in that order. So `--` is a comment before it
// is a minus, and LAMB's `-x` is a name before it is anything else.
//
//===----------------------------------------------------------------------===//

#include "l1c/Syntax/Scanner.h"
#include "PlainText.h"
#include "StringLiteral.h"
#include "l1c/Basic/Unicode.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include <array>

using namespace l1c;
using llvm::StringRef;

L1C_ERROR(UnclosedComment, "this comment has no closing '*/'");
L1C_ERROR(LetterAfterNumber, "'{0}' is neither a number nor a name");

static bool isSubscriptDigit(char32_t Code) {
  return Code >= U'₀' && Code <= U'₉';
}

size_t l1c::measureWord(StringRef Text, StringRef Extra) {
  size_t Size = 0;
  while (Size < Text.size()) {
    if (llvm::isAlnum(Text[Size]) || llvm::is_contained(Extra, Text[Size])) {
      ++Size;
      continue;
    }
    if (llvm::isASCII(Text[Size]))
      break;
    Character Next = firstCharacter(Text.substr(Size));
    if (!isLetter(Next.Code) && !isAccent(Next.Code) &&
        !isSubscriptDigit(Next.Code))
      break;
    Size += Next.Size;
  }
  return Size;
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

/// Skips a point and the digits after it, if there are any at Offset.
static size_t skipFraction(StringRef Text, size_t Offset) {
  bool HasFraction =
      Text.substr(Offset).starts_with(".") && hasDigitAt(Text, Offset + 1);
  return HasFraction ? skipDigits(Text, Offset + 1) : Offset;
}

namespace {
/// Spellings, each with what it means. A token is compared only with those that
/// have its first byte.
class SpellingTable {
public:
  void add(Alias Spelling) {
    ByFirstByte[static_cast<uint8_t>(Spelling.Typed.front())].push_back(
        Spelling);
  }
  llvm::ArrayRef<Alias> candidatesFor(StringRef Text) const {
    return ByFirstByte[static_cast<uint8_t>(Text.front())];
  }

private:
  std::array<std::vector<Alias>, 256> ByFirstByte;
};

class Scanner {
public:
  Scanner(const SourceFile &File, const Lexicon &Words, SourceManager &Sources,
          Diagnostics &Diags)
      : File(File), Words(Words), Sources(Sources), Diags(Diags),
        Plain(File, Words, Sources) {
    for (StringRef Keyword : Words.Keywords)
      Keywords.add({Keyword, Keyword});
    for (StringRef Symbol : Words.Symbols)
      Symbols.add({Symbol, Symbol});
    for (const Alias &A : Words.Aliases) {
      Symbols.add(A);
      if (llvm::is_contained(Words.Keywords, A.Means))
        Keywords.add(A);
    }
  }

  std::vector<Token> run();

private:
  bool skipSpace();
  bool skipComment();
  bool scanSpecial();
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
  SpellingTable Keywords, Symbols;
  size_t Offset = 0;
  bool AtLineStart = true;
  std::vector<Token> Tokens;
};
} // namespace

std::vector<Token> Scanner::run() {
  while (!rest().empty())
    if (!skipSpace() && !skipComment() && !scanSpecial() && !scanNumber() &&
        !scanName() && !scanString())
      scanSymbol();
  SourceLoc End = Tokens.empty() ? File.start() : Tokens.back().End;
  Tokens.push_back({TokenKind::End, true, End, End, ""});
  return std::move(Tokens);
}

void Scanner::add(TokenKind Kind, size_t Size, StringRef Text) {
  SourceLoc Begin = here();
  Offset += Size;
  Tokens.push_back({Kind, AtLineStart, Begin, here(), Text});
  Sources.recordToken(Tokens.back().range());
  AtLineStart = false;
}

bool Scanner::skipSpace() {
  size_t Start = Offset;
  for (; !rest().empty() && llvm::isSpace(rest().front()); ++Offset)
    AtLineStart |= rest().front() == '\n';
  return Offset != Start;
}

bool Scanner::skipComment() {
  StringRef Rest = rest();
  auto StartsRest = [&](StringRef Start) {
    return Start.front() == Rest.front() && Rest.starts_with(Start);
  };
  if (llvm::any_of(Words.LineComments, StartsRest)) {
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

bool Scanner::scanSpecial() {
  if (!Words.ScanSpecial)
    return false;
  std::optional<SpecialToken> Found =
      Words.ScanSpecial({Plain.typedFrom(Offset), rest(),
                         AtLineStart ? nullptr : &Tokens.back(), File, Diags});
  if (!Found)
    return false;
  if (Found->Kind == TokenKind::End)
    Offset = Plain.text().size();
  else
    add(Found->Kind, Plain.offsetOf(Found->End) - Offset,
        Sources.save(std::move(Found->Text)));
  return true;
}

bool Scanner::scanNumber() {
  StringRef Rest = rest();
  size_t Size = Words.NegativeNumbers && Rest.starts_with("-");
  bool StartsWithPoint = Words.ShortFloats && skipFraction(Rest, 0) != 0;
  if (!hasDigitAt(Rest, Size) && !StartsWithPoint)
    return false;
  size_t Digits = skipDigits(Rest, Size);
  Size = Digits;
  if (Words.ShortFloats || Words.Floats)
    Size = skipExponent(Rest, skipFraction(Rest, Size));
  TokenKind Kind = Size == Digits ? TokenKind::Integer : TokenKind::Float;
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
  if (!isLetter(First.Code) &&
      !llvm::is_contained(Words.NameStarts, Rest.front()))
    return 0;
  return First.Size + measureWord(Rest.substr(First.Size), Words.NameContinues);
}

StringRef Scanner::keywordFor(StringRef Name) const {
  for (const Alias &A : Keywords.candidatesFor(Name))
    if (A.Typed == Name)
      return A.Means;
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
  if (llvm::is_contained(Words.IgnoredWords, Name))
    Offset += Size;
  else if (StringRef Keyword = keywordFor(Name); !Keyword.empty())
    add(TokenKind::Keyword, Size, Keyword);
  else if (Name == "it" && !File.meaningOfIt(here()).empty())
    add(TokenKind::Name, Size, File.meaningOfIt(here()));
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
  for (const Alias &A : Symbols.candidatesFor(Rest))
    if (A.Typed.size() > Longest.Typed.size() && Rest.starts_with(A.Typed))
      Longest = A;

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

QuietScan l1c::scanQuietly(const SourceFile &File, const Lexicon &Words) {
  auto Owner = std::make_unique<SourceManager>();
  Diagnostics Unseen(*Owner);
  std::vector<Token> Tokens = scan(File, Words, *Owner, Unseen);
  return {std::move(Owner), std::move(Tokens)};
}

StringRef l1c::firstLineComment(const SourceFile &File, const Lexicon &Words) {
  StringRef Line = File.body().split('\n').first;
  SourceManager Scratch;
  // The comment may be one that goes on past this line.
  const SourceFile &Closed = Scratch.addText("", Line.str() + "*/");
  // It is the last stretch of the line that is in no token, and not blank.
  StringRef Comment;
  size_t Start = 0;
  auto EndGap = [&](size_t End) {
    if (!Line.slice(Start, End).trim().empty())
      Comment = Line.slice(Start, End);
  };
  for (const Token &T : scanQuietly(Closed, Words).Tokens) {
    EndGap(Closed.byteAt(T.Loc) - Closed.text().data());
    Start = Closed.byteAt(T.End) - Closed.text().data();
  }
  EndGap(Line.size());
  return Comment;
}

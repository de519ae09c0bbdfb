//===- ParserBase.cpp - What recursive-descent parsers share --------------===//
//
// The wording of the syntax errors that all the languages have in common.
//
//===----------------------------------------------------------------------===//

#include "l1c/Syntax/ParserBase.h"
#include "l1c/Basic/Typos.h"
#include "l1c/Basic/Unicode.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Unicode.h"

using namespace l1c;
using llvm::StringRef;

L1C_ERROR(ExpectedSyntax, "expected {0}, but found {1}");
L1C_ERROR(UnknownCharacter, "{0} has no meaning in this language");
L1C_ERROR(ReservedWord, "'{0}' is a reserved word, and cannot be a name");
L1C_ERROR(ForeignKeyword, "'{0}' is not a keyword of this language");
L1C_ERROR(ForeignSyntax, "'{0}' is not part of {1}");
L1C_ERROR(UnderscoreName, "a name cannot start with '_'");
L1C_ERROR(UnopenedBracket, "this '{0}' closes nothing");
L1C_ERROR(ChainedComparison, "'{0}' cannot follow '{1}' without parentheses");
L1C_ERROR(NestedTooDeeply,
          "the program is nested more deeply than the limit of {0} levels");
L1C_WARNING(CallBeforeOperator,
            "the call comes first, so this is '({0}) {1} {2}'");

static bool closesBracket(const Token &T) {
  return T.is(")") || T.is("]") || T.is("}") || T.is("⟩");
}

bool ParserBase::atAny(Spellings Choices) const {
  return llvm::any_of(Choices, [&](StringRef Choice) { return at(Choice); });
}

const Token &ParserBase::advance() {
  const Token &Current = peek();
  Next += !atEnd();
  return Current;
}

bool ParserBase::consume(StringRef Spelling) {
  if (!at(Spelling))
    return false;
  advance();
  return true;
}

std::string ParserBase::describe(const Token &T) const {
  if (T.is(TokenKind::End))
    return File.position(T.Loc).File.starts_with("<") ? "the end of the input"
                                                      : "the end of the file";
  if (T.is(TokenKind::String))
    return "a string";
  if (T.is(TokenKind::Character))
    return "a character";
  // A ligature can hold two tokens, which leaves the first no text of its own.
  StringRef Typed = T.Loc == T.End ? T.Text : Sources.text({T.Loc, T.End});
  int Code = static_cast<int>(firstCharacter(Typed).Code);
  if (llvm::sys::unicode::isPrintable(Code) && !isAccent(Code))
    return formatMessage("'{0}'", Typed);
  return "the character U+" + llvm::utohexstr(Code, false, 4);
}

StringRef ParserBase::adviceFor(const Token &T) const {
  if (T.is(TokenKind::Name) || T.is(TokenKind::Keyword))
    return Words.adviceForWord(T.Text);
  if (T.is(TokenKind::End))
    return {};
  StringRef Advice = Words.adviceForSymbol(Sources.text({T.Loc, File.end()}));
  // A habit that is only the start of a proper symbol says nothing about it.
  if (T.is(TokenKind::Symbol) &&
      Advice == Words.adviceForSymbol(T.Text.drop_back()))
    Advice = {};
  return Advice.empty() && !T.is(TokenKind::String) &&
                 !T.is(TokenKind::Character)
             ? Words.adviceForWord(T.Text)
             : Advice;
}

bool ParserBase::becomeLost() {
  bool WasLost = std::exchange(Lost, true);
  return !WasLost && !at(TokenKind::Invalid) &&
         !previous().is(TokenKind::Invalid);
}

Diagnostic &ParserBase::expected(StringRef What) {
  const Token &Found = peek();
  if (Lost)
    return Diags.ignore();
  Diagnostic &Error =
      at(TokenKind::Unknown)
          ? error(Found.Loc, UnknownCharacter, describe(Found))
          : error(Found.Loc, ExpectedSyntax, What, describe(Found));
  if (StringRef Advice = adviceFor(Found); !Advice.empty())
    Error.note("{0}", Advice);
  // What was expected is beside the point when the character is foreign.
  return at(TokenKind::Unknown) ? Diags.ignore() : Error;
}

bool ParserBase::expect(StringRef Spelling, StringRef Context) {
  if (consume(Spelling))
    return true;
  Diagnostic &Error =
      expected(StringRef(formatMessage("'{0}' {1}", Spelling, Context)).trim());
  if (at(TokenKind::Name) && Error.Notes.empty()) {
    SpellingSuggester Suggester(peek().Text);
    Suggester.consider(Spelling);
    Error.suggest(Suggester.best());
  }
  return false;
}

bool ParserBase::expectClosing(StringRef Spelling, const Token &Open) {
  if (consume(Spelling))
    return true;
  expected(formatMessage("'{0}'", Spelling))
      .noteAt(Open.Loc, "to go with this {0}", describe(Open));
  return false;
}

Token ParserBase::expectName(StringRef What) {
  if (at(TokenKind::Name))
    return advance();
  if (at(TokenKind::Keyword) && !peek().StartsLine)
    error(peek().Loc, ReservedWord, peek().Text);
  else
    expected(What);
  return {TokenKind::Name, false, peek().Loc, peek().Loc, ""};
}

void ParserBase::expectEnd() {
  if (closesBracket(peek()))
    error(peek().Loc, UnopenedBracket, peek().Text);
  else if (!atEnd())
    expected("the end of the program");
}

void ParserBase::findBinders(llvm::function_ref<bool(size_t)> MayBind) {
  Binders.emplace();
  for (size_t Ahead = 0; !peek(Ahead).is(TokenKind::End); ++Ahead)
    if (MayBind(Ahead))
      Binders->insert(peek(Ahead).Text);
}

void ParserBase::checkName(const Token &Name) {
  if (!Name.is(TokenKind::Name) || (Binders && Binders->contains(Name.Text)))
    return;
  if (!Suspect && !Words.adviceForKeyword(Name.Text).empty())
    Suspect = Name;
  if (Binders)
    blameSuspect();
}

void ParserBase::blameSuspect() {
  if (Suspect)
    rejectForeign(Suspect->Loc, Suspect->Text)
        .note("{0}", Words.adviceForKeyword(Suspect->Text));
  if (Binders)
    Suspect.reset();
}

Diagnostic &ParserBase::rejectForeign(SourceLoc Loc, StringRef Typed) {
  if (Words.LanguageName.empty())
    return error(Loc, ForeignKeyword, Typed);
  return error(Loc, ForeignSyntax, Typed, Words.LanguageName);
}

SourceSpan ParserBase::spanFrom(SourceLoc First) const {
  return SourceRange{First, std::max(First, previous().End)};
}

SourceSpan ParserBase::spanFrom(const SourceSpan &First) const {
  auto TokenFrom = [&](SourceLoc Loc) -> size_t {
    return llvm::partition_point(Tokens,
                                 [&](const Token &T) { return T.Loc < Loc; }) -
           Tokens.begin();
  };
  SourceSpan Whole(First.Caret, spanFrom(First.Range.Begin).Range);
  size_t Before = TokenFrom(First.Range.Begin);
  size_t After = TokenFrom(First.Range.End);
  while (Before > 0 && After < Next && Tokens[Before - 1].is("(") &&
         Tokens[After].is(")")) {
    --Before;
    ++After;
    Whole.Range.Begin = Tokens[Before].Loc;
  }
  return Whole;
}

Diagnostic &ParserBase::rejectUnderscore() {
  return error(peek().Loc, UnderscoreName);
}

void ParserBase::descend(unsigned Links) {
  Depth += Links;
  Deepest = std::max(Deepest, Depth);
  checkHeight();
}

void ParserBase::checkHeight() {
  if (GaveUp || Deepest <= MaxNesting * LinksPerLevel)
    return;
  error(peek().Loc, NestedTooDeeply, MaxNesting)
      .note("give some of the inner parts names of their own");
  GaveUp = true;
  Next = Tokens.size() - 1;
}

ParserBase::NestingGuard::NestingGuard(ParserBase &Parser, unsigned Levels)
    : Parser(Parser), OuterDepth(Parser.Depth),
      OuterDeepest(std::exchange(Parser.Deepest, 0)) {
  Parser.descend(Levels * LinksPerLevel);
}

ParserBase::NestingGuard::~NestingGuard() {
  Parser.Depth = OuterDepth;
  Parser.Deepest = std::max(Parser.Deepest, OuterDeepest);
}

bool ParserBase::NestingGuard::addLink() {
  ++Parser.Deepest;
  Parser.checkHeight();
  return !Parser.GaveUp;
}

void ParserBase::checkSpacing() {
  auto IsWord = [](const Token &T) {
    return T.is(TokenKind::Name) || T.is(TokenKind::Integer);
  };
  const Token &Left = previous();
  const Token &Right = peek(1);
  if (!atAny({"+", "-"}) || Next < 2 || !IsWord(Left) || !IsWord(Right) ||
      !Left.touches(peek()) || !peek().touches(Right) || Left.StartsLine)
    return;
  // The call is the run of words and brackets that ends in Left.
  size_t First = Next - 1;
  for (int Open = 0; First != 0 && (Open != 0 || !Tokens[First].StartsLine);
       --First) {
    const Token &Before = Tokens[First - 1];
    if (Open == 0 && !IsWord(Before) && !closesBracket(Before))
      break;
    Open += closesBracket(Before) - (Before.is("(") || Before.is("["));
  }
  // Nobody means to subtract from the list in `length l-1`.
  if (First == Next - 1 || Tokens[First].Text.starts_with("len"))
    return;
  StringRef Call = Sources.text({Tokens[First].Loc, Left.End});
  complain(peek().Loc, CallBeforeOperator, Call, peek().Text, Right.Text)
      .note(
          "to pass it all, write '{0}({1})'; otherwise put spaces around '{2}'",
          Sources.text({Tokens[First].Loc, Left.Loc}),
          Sources.text({Left.Loc, Right.End}), peek().Text)
      .replace(SourceRange{Left.Loc, Right.End},
               "(" + Sources.text({Left.Loc, Right.End}) + ")")
      .replace(peek().Loc, " " + peek().Text + " ");
}

const BinaryOperator *
ParserBase::operatorAt(llvm::ArrayRef<BinaryOperator> Table,
                       unsigned MinLevel) const {
  for (const BinaryOperator &Op : Table)
    if (Op.Level >= MinLevel && at(Op.Spelling))
      return &Op;
  return nullptr;
}

void ParserBase::rejectChain(llvm::ArrayRef<BinaryOperator> Table,
                             const BinaryOperator &Last) {
  if (Last.Groups == Associativity::None && operatorAt(Table, Last.Level))
    error(peek().Loc, ChainedComparison, peek().Text, Last.Spelling)
        .note("compare two values at a time");
}

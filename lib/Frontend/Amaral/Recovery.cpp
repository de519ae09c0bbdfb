//===- Recovery.cpp - Explain a syntax error, and go on -------------------===//
//
// The grammar ignores layout, but people do not. So after a mistake, where a
// line starts is the best guide to where the next item does.
//
//===----------------------------------------------------------------------===//

#include "Parser.h"

using namespace l1c;
using namespace l1c::amaral;
using llvm::StringRef;

L1C_ERROR(MissingSemicolon, "a ';' is missing here");
L1C_ERROR(MisplacedKeyword, "'{0}' cannot be part of an expression");

Parser::Parser(const SourceFile &File, const FrontendInput &Input, Tree &Ast)
    : ParserBase(File, lexicon(), Input.Sources, Input.Diags), Ast(Ast) {
  int Open = 0;
  for (size_t I = 0; !peek(I).is(TokenKind::End); ++I)
    Open +=
        static_cast<int>(peek(I).is("{")) - static_cast<int>(peek(I).is("}"));
  LacksBrace = Open > 0;
}

static bool joinsPatterns(const Token &T) {
  return T.is(":") || T.is(",") || T.is("-") || T.is(")") || T.is("]");
}

/// Whether one pattern and `<-` come next.
bool Parser::atAssignment() const {
  int Depth = 0;
  bool AfterPattern = false;
  for (size_t I = 0; Depth >= 0; ++I) {
    const Token &T = peek(I);
    if (startsPattern(T) ? AfterPattern && Depth == 0 : !joinsPatterns(T))
      return T.is("<-") && I != 0;
    Depth += static_cast<int>(T.is("(") || T.is("["));
    Depth -= static_cast<int>(T.is(")") || T.is("]"));
    AfterPattern = !T.is(":");
  }
  return false;
}

/// Whether a line starts here, with the left side of a declaration or an
/// assignment. No expression can go on that way.
bool Parser::atItemOnNewLine() const {
  if (!peek().StartsLine || !startsPattern(peek()))
    return false;
  size_t I = 1;
  while (!peek(I).StartsLine &&
         (startsPattern(peek(I)) || joinsPatterns(peek(I))))
    ++I;
  return !peek(I).StartsLine &&
         (peek(I).is("=") || peek(I).is("<-") || peek(I).is("::"));
}

/// Whether the open braces should all have been closed by now.
bool Parser::atMissingBrace() const {
  return atEnd() || (LacksBrace && atItemOnNewLine() && !atAssignment() &&
                     Sources.text({File.start(), peek().Loc}).ends_with("\n"));
}

void Parser::parseItemsInBraces(llvm::function_ref<void()> Item) {
  if (isLost())
    return;
  const Token &Open = advance();
  while (!isLost() && !at("}") && !atMissingBrace()) {
    size_t Start = position();
    Item();
    if (!isLost())
      continue;
    skipItem(Start, true);
    if (!atMissingBrace())
      resume();
  }
  if (!isLost())
    expectClosing("}", Open);
}

/// Moves past what is left of the damaged item that began at \p Start.
void Parser::skipItem(size_t Start, bool IsInBraces) {
  unsigned Depth = std::exchange(OpenArms, 0);
  // C's `for` has a `;` or two before its block.
  bool IsFor = Suspect && Suspect->Text == "for";
  for (; !atEnd(); advance()) {
    bool HasMoved = position() != Start;
    bool GoesOn = atAny({"else", "where", ";"});
    bool HasEnded =
        ((previous().is(";") && !IsFor) || previous().is("}")) && !GoesOn;
    if (Depth == 0 && IsInBraces && at("}"))
      return;
    if (HasMoved && Depth == 0 && (HasEnded || atItemOnNewLine()))
      return;
    if (HasMoved && atMissingBrace())
      return;
    if (at(TokenKind::Name))
      Ast.Skipped.Names.insert(peek().Text);
    if (at("{"))
      ++Depth;
    else if (at("}") && Depth != 0)
      --Depth;
  }
}

void Parser::expectSemicolon() {
  if (isLost() || consume(";"))
    return;
  bool StartsNext = atEnd() || at("}") || atItemOnNewLine() ||
                    (peek().StartsLine && atAny({"if", "while", "yield"}));
  if (StartsNext && !previous().is(TokenKind::Invalid)) {
    complain(previous().End, MissingSemicolon).insert(previous().End, ";");
    return;
  }
  rejectAfterExpr();
  Diagnostic &Error = expected("';'");
  if (at("<-"))
    Error.note("only a pattern can stand before '<-', and only in a 'do'");
}

/// Expects the bracket or keyword that goes on with what \p Open began.
void Parser::expectCloser(StringRef Spelling, const Token &Open) {
  if (isLost() || consume(Spelling))
    return;
  blameSuspect();
  if (at(",") && Spelling == ")")
    error(peek().Loc, NoTuples)
        .note("a function takes its arguments one after another, as in 'f a "
              "b'; a list is written '[a, b]'");
  if (at("<-"))
    expected(formatMessage("'{0}'", Spelling))
        .note(
            "'<-' assigns; to compare with a negative number, write 'x < -1'");
  rejectAfterExpr();
  expectClosing(Spelling, Open);
}

/// Reports the tokens that cannot follow an expression, but that people put
/// there.
void Parser::rejectAfterExpr() {
  blameSuspect();
  if (at("="))
    error(peek().Loc, BareEquals,
          "write '==' to compare, and '<-' to assign in a 'do'")
        .replace(peek().Loc, "==");
  else if (at("if") && !peek().StartsLine)
    expected("an operator or an argument")
        .note("an 'if' needs parentheses to be an argument, and is written 'if "
              "c then a else b'");
  else if (at("_"))
    rejectAtom();
}

void Parser::rejectUnderscoreName() {
  if (at("_") && peek().touches(peek(1)) &&
      (peek(1).is("_") || measureWord(peek(1).Text) != 0))
    rejectUnderscore().note(
        "start it with a letter, or write '_' alone to ignore a value");
}

void Parser::rejectAtom() {
  rejectUnderscoreName();
  blameSuspect();
  if (at("do"))
    error(peek().Loc, MisplacedKeyword, "do")
        .note("a procedure is the whole body of a clause: 'f x = do { ... }'");
  else if (atAny({"while", "yield"}))
    error(peek().Loc, MisplacedKeyword, peek().Text)
        .note("it starts a statement in the braces of a 'do'");
  else if (at("{"))
    expected("an expression")
        .note("a procedure starts with 'do', as in 'f x = do { ... }'");
  else if (at("_"))
    expected("an expression").note("'_' stands only in a pattern");
  else if (previous().is("++") && atAny({";", "}"}))
    expected("an expression")
        .note("'++' joins two lists; add one with 'x <- x + 1;'");
  else if (previous().is("(") && atAny({"+", "*", "/", ":", "++", "=="}))
    expected("an expression")
        .note(
            "an operator is no function; define one, as in 'f a b = a {0} b;'",
            peek().Text);
  else
    expected("an expression");
}

//===- Mistakes.cpp - Say what a syntax error means -----------------------===//
//
// The parser knows only what it expected. These functions look at the tokens
// around the error for a likelier story, and find where to go on after it.
//
//===----------------------------------------------------------------------===//

#include "Parser.h"

using namespace l1c;
using namespace l1c::turner;
using llvm::StringRef;

L1C_ERROR(OutputToFiles, "'{0}' is not supported");
L1C_ERROR(OffsideLine,
          "{0} is offside, so it cannot go on with the line before");
L1C_ERROR(MisplacedGet, "'GET' cannot stand inside a definition or a query");
L1C_ERROR(OperatorAsValue, "the operator '{0}' is not a value");
L1C_WARNING(PercentIsCharacter, "'% ' is the space character, not an operator");

Diagnostic &Parser::reject(StringRef What) {
  if (isLost())
    return Diags.ignore();
  blameSuspect();
  if (atAny({"WRITE", "TO"}))
    error(peek().Loc, OutputToFiles, peek().Text)
        .note("print the value, and have the shell send it to a file with '>'");
  if (at("GET"))
    error(peek().Loc, MisplacedGet);

  // A foreign symbol such as `==` is two of this language's tokens.
  for (size_t First : {position() - 1, position()}) {
    if (First >= tokens().size() - 1)
      continue;
    const Token &Left = tokens()[First];
    const Token &Right = tokens()[First + 1];
    std::string Both = (Left.Text + Right.Text).str();
    StringRef Advice = Words.adviceForWord(Both);
    if (Left.touches(Right) && Both.size() == 2 && !Advice.empty() &&
        !Left.is(TokenKind::Name) && !Left.is(TokenKind::Character))
      rejectForeign(Left.Loc, Both).note("{0}", Advice);
  }

  Diagnostic &Error = expected(What);
  if (LastEnded && LastEnded->second == position() && !atMessageEnd())
    explainMargin(Error, LastEnded->first);
  return Error;
}

void Parser::rejectOperand() {
  constexpr Alias Functions[] = {
      {"+", "plus"},    {"*", "times"}, {"=", "eq"},
      {"&", "and"},     {"|", "or"},    {":", "cons"},
      {"++", "append"}, {"~", "not"},   {"#", "length"}};
  // In `(+)` the sign is taken for a prefix, so the error comes after it.
  size_t Symbol = at(")") ? position() - 1 : position();
  bool IsSection = Symbol != 0 && Symbol < tokens().size() - 1 &&
                   tokens()[Symbol - 1].is("(") && tokens()[Symbol + 1].is(")");
  for (const Alias &Function : Functions)
    if (IsSection && tokens()[Symbol].is(Function.Typed))
      error(tokens()[Symbol].Loc, OperatorAsValue, Function.Typed)
          .note("write '{0}'", Function.Means)
          .replace(
              SourceRange{tokens()[Symbol - 1].Loc, tokens()[Symbol + 1].End},
              Function.Means);

  bool IsOpenRange = previous().is("..");
  Diagnostic &Error = reject("an expression");
  if (IsOpenRange)
    Error.note("an endless range has three dots: '1...'");
}

void Parser::rejectLeftSide(const Expr &Left, bool IsTopLevel) {
  if (at(TokenKind::Keyword) && !atMessageEnd() && !atAny({"WRITE", "TO"}) &&
      peek(1).is("=") && !isLost())
    expectName();
  Diagnostic &Error = reject("'='");
  if (at("|"))
    Error.note("there are no guards; write 'f x = test -> this; that'");
  else if (atAny({":", ",", "-"}) && Left.Is == Expr::Name)
    Error.note("a formal that has parts needs parentheses, as in 'f (a : x)'");
  else if (IsTopLevel && Error.Notes.empty())
    Error.noteAt(Left.Span.Caret,
                 "this is read as a definition; if it is a query, end the "
                 "definitions before it with '?'");
}

/// Reports the token that stands where \p Closer should.
void Parser::rejectLeftover(StringRef Closer, const Token *Open) {
  if (!Open && atAny({")", "}"}) && !Suspect)
    return expectEnd();
  if (LastEnded && LastEnded->second == position() && !Suspect &&
      (at(TokenKind::Symbol) || at("WHERE")) && !atAny({"?", ")", "}", "--"}))
    explainMargin(error(peek().Loc, OffsideLine, describe(peek())),
                  LastEnded->first)
        .note("indent this line");
  Diagnostic &Error = reject(formatMessage("'{0}'", Closer));
  if (at("<-") && Closer == "}")
    Error.note("a generator binds one name, and follows a ';', as in "
               "{n * n; n <- x}");
  else if (at("->"))
    Error.note("a conditional within a list needs parentheses");
  else if (at("WHERE") && Closer == "}")
    Error.note("within { }, a WHERE needs parentheses");
  else if (at(";") && Closer == "?")
    Error.note("a query ends with '?', and definitions start with 'DEF'");
  else if (Open)
    Error.noteAt(Open->Loc, "to go with this {0}", describe(*Open));
}

/// `n % 2` parses, as n applied to a space and to 2.
void Parser::warnOfPercent() {
  if (at(TokenKind::Character) && Sources.text(peek().range()) == "% " &&
      peek(1).is(TokenKind::Integer) && peek().touches(peek(1)))
    Diags.report(peek().Loc, PercentIsCharacter)
        .note("the remainder is written 'a REM b', and the space 'SP'");
}

void Parser::recover(size_t Start, unsigned Column) {
  // The line that the error is in may only look like a new clause.
  size_t Stuck = position();
  rewind(Start);
  auto AtNextClause = [&] {
    return peek().StartsLine && column() <= Column && atPattern() &&
           position() > Stuck;
  };
  auto AtNextMessage = [&] {
    return atMessageEnd() && (!at("GET") || peek().StartsLine);
  };
  do {
    if (at(TokenKind::Name))
      Ast.Skipped.Names.insert(peek().Text);
    if (at("?") || (at("DEF") && Column != 0))
      break;
    advance();
  } while (!AtNextMessage() && !AtNextClause());
  resume();
}

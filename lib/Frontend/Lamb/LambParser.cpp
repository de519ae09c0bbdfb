//===- LambParser.cpp - Read LAMB and LAMBASIC ----------------------------===//
//
// After a syntax error the parser drops the definition that it is in, and goes
// on with the next.
//
//===----------------------------------------------------------------------===//

#include "Grouping.h"
#include "PatternParser.h"

using namespace l1c;
using namespace l1c::lamb;
using llvm::StringRef;

L1C_ERROR(ParametersBeforeEquals, "a definition has no parameters before '='");
L1C_ERROR(NoElse, "this conditional has no value for when its test is false");
L1C_ERROR(WrongSeparator, "the definitions of a '{0}' are separated by '{1}'");
L1C_WARNING(CommentLikeOperator, "'!' starts a comment, even in '!='");

namespace {
class LambParser : PatternParser {
public:
  LambParser(const FrontendInput &Input, Tree &Ast)
      : PatternParser(*Input.File, lambWords(), Input, Ast) {}

  void parseFile();

private:
  Expr *parseExp();
  Expr *parseRest() {
    return parseLink([&] { return parseForm(); });
  }
  Expr *parseForm();
  Expr *parseFunction();
  Expr *parseLet();
  Group parseGroup();
  Definition parseDefinition(StringRef Keyword, StringRef Separator);
  void recoverAtDefinition();
  Expr *parseConditional(Expr *Test);
  Expr *parseBinary();
  Expr *parseUnary();
  Expr *parseAtom();
  Expr *parseBrackets();

  bool atAtom() const { return atPattern() || atAny({"TT", "FF"}); }
  bool atGroup() const { return atAny({"LET", "DEF"}); }
  static void countTests(NestingGuard &Guard, const Pattern &P);
  void explainStray();
  void warnOfNotEqual();
};
} // namespace

/// Each test of a pattern becomes a conditional, around all that follows it.
void LambParser::countTests(NestingGuard &Guard, const Pattern &P) {
  for (unsigned I = 0; I != P.Size && Guard.addLink(); ++I)
    ;
}

void LambParser::parseFile() {
  bool InPattern = false;
  findBinders([&](size_t Ahead) {
    const Token &T = peek(Ahead);
    if (T.is(".") || T.is("="))
      InPattern = false;
    for (StringRef Word : {"LAM", "FIXLAM", "LET", "DEF", "ALSO", "WITH"})
      InPattern |= T.is(Word);
    return InPattern;
  });

  if (at("LAMB")) {
    const Token &Open = advance();
    if (at(TokenKind::String))
      Ast.Title = parseConstant();
    else
      expected("a title in quotes");
    Ast.Root = parseExp();
    if (!at("END"))
      explainStray();
    expectClosing("END", Open);
  } else {
    Ast.Root = parseExp();
  }
  explainStray();
  expectEnd();
  if (isLost() && Ast.Root->Is == Expr::Let)
    Ast.Root->body() = placeholder();
  else if (isLost())
    Ast.Root = placeholder();
}

/// Reports a token that cannot follow an expression, if it is a known mistake.
void LambParser::explainStray() {
  if (atAny({"LAM", "FIXLAM"}) || asOperator(peek(), 1))
    error(peek().Loc, NeedsParentheses, peek().Text)
        .note("an argument is a name, a constant or in brackets: 'f ({0} ...)'",
              peek().Text);
  else if (at(TokenKind::Symbol) && !adviceFor(peek()).empty())
    expected("an operator");
  else if (atAny({"=", ">"}))
    expected("an operator")
        .note("to compare two values, write '{0}'", at("=") ? "EQ" : "GR")
        .replace(peek().Loc, at("=") ? "EQ" : "GR");
}

void LambParser::warnOfNotEqual() {
  StringRef After = Sources.text({previous().End, File.end()}).ltrim(' ');
  SourceLoc Loc = File.locationOf(After.data());
  if (After.starts_with("!= "))
    complain(Loc, CommentLikeOperator)
        .note("to test whether two values differ, write 'NE'")
        .replace(SourceRange{Loc, Loc.advanced(2)}, "NE");
}

Expr *LambParser::parseExp() {
  NestingGuard Guard(*this);
  return parseForm();
}

Expr *LambParser::parseForm() {
  if (isLost())
    return placeholder();
  SourceLoc Start = peek().Loc;
  if (atAny({"LAM", "FIXLAM"}))
    return finish(parseFunction(), Start);
  if (atGroup())
    return finish(parseLet(), Start);
  Expr *Left = parseBinary();
  if (isLost())
    return Left;
  if (at("->"))
    return finish(parseConditional(Left), Start);
  if (consume(";"))
    return finish(Ast.apply(Left, parseExp()), Start);
  if (!atAny({"CIRC", "STAR"}))
    return Left;
  const Token &Word = advance();
  Expr::Form Is = Word.is("CIRC") ? Expr::Circ : Expr::Star;
  return finish(Ast.make(Is, Word.Loc, {Left, parseExp()}), Start);
}

Expr *LambParser::parseFunction() {
  NestingGuard Guard(*this, 0);
  const Token &Word = peek();
  std::vector<Pattern *> Params;
  do {
    advance();
    Params.push_back(parsePattern());
    if (at(",") ||
        (at(TokenKind::Name) && (peek(1).is(".") || peek(2).is("."))))
      error(peek().Loc, SeveralParameters, "a 'LAM'")
          .note("write 'LAM x. LAM y. body', or 'LAM (x, y). body' for a pair");
    else if (!isLost())
      expect(".", "after the parameter");
  } while (!isLost() && Word.is("LAM") && at("LAM"));
  Expr *Body = parseRest();
  for (const Pattern *Param : Params)
    countTests(Guard, *Param);
  if (Word.is("LAM"))
    return Ast.lambda(Params, Body, Word.Loc);
  Expr *Fix = Ast.make(Expr::Fix, Word.Loc, {Body});
  Fix->Patterns = Params;
  return Fix;
}

Expr *LambParser::parseLet() {
  NestingGuard Guard(*this, 0);
  bool MayBeModule = position() == 0 && at("LET") &&
                     peek(1).is(TokenKind::Name) && peek(2).is("=");
  SourceLoc Loc = peek().Loc;
  std::vector<Group> Groups;
  while (!isLost() && atGroup()) {
    const Token &Open = peek();
    Groups.push_back(parseGroup());
    const std::vector<Definition> &Last = Groups.back().Definitions;
    if (MayBeModule && atEnd() && Groups.size() == 1 && Last.size() == 1) {
      Ast.Module = Last[0].name()->Name;
      return Last[0].Value;
    }
    if (!isLost() && !atGroup())
      expectClosing("IN", Open);
  }
  Expr *Body = parseRest();
  for (const Group &G : Groups)
    for (const Definition &D : G.Definitions)
      if (D.Left->HasTests)
        countTests(Guard, *D.Left);
  return Ast.let(std::move(Groups), Body, Loc);
}

Group LambParser::parseGroup() {
  StringRef Keyword = advance().Text;
  Group G{Keyword == "DEF"};
  StringRef Separator = G.IsRecursive ? "WITH" : "ALSO";
  while (true) {
    G.Definitions.push_back(parseDefinition(Keyword, Separator));
    if (isLost() || !atAny({"ALSO", "WITH"}))
      return G;
    if (!at(Separator)) {
      complain(peek().Loc, WrongSeparator, Keyword, Separator)
          .note("'LET ... ALSO' binds in order, and 'DEF ... WITH' is "
                "recursive")
          .replace(peek().Loc, Separator);
      G.IsRecursive = true;
    }
    advance();
  }
}

Definition LambParser::parseDefinition(StringRef Keyword, StringRef Separator) {
  Definition D{parsePattern(), nullptr};
  if (D.name() && atPattern() && !peek().StartsLine) {
    bool SaysRec = D.name()->Name.equals_insensitive("rec");
    error(peek().Loc, ParametersBeforeEquals)
        .note("write '{0} {1} = LAM x. body'", SaysRec ? "DEF" : Keyword,
              SaysRec ? peek().Text : D.name()->Name);
  } else if (!isLost()) {
    expect("=", "in the definition");
  }
  D.Value = parseExp();

  // What starts a further definition has been taken for an argument.
  if (at("=") && previous().is(TokenKind::Name) && previous().StartsLine) {
    error(previous().Loc, WrongSeparator, Keyword, Separator)
        .insert(previous().Loc, Separator + " ");
    Ast.Skipped.Names.insert(previous().Text);
  } else if (at(",") && peek(2).is("=")) {
    error(peek().Loc, WrongSeparator, Keyword, Separator)
        .replace(peek().Loc, Separator);
  }
  explainStray();
  if (!atEnd() && !atGroup() && !atAny({"ALSO", "WITH", "IN"}))
    expected(formatMessage("'{0}' or 'IN'", Separator));
  if (isLost()) {
    D.Value = placeholder();
    recoverAtDefinition();
  }
  return D;
}

/// Skips to what follows the current definition, past any `LET` inside it.
void LambParser::recoverAtDefinition() {
  for (unsigned Inner = 0; !atEnd(); skip()) {
    const Token &Before = previous();
    bool StartsInner = atGroup() && (Before.is("IN") ||
                                     (Before.is(TokenKind::Symbol) &&
                                      !StringRef(")>?").contains(Before.Text)));
    if (StartsInner)
      ++Inner;
    else if (Inner == 0 && (atGroup() || atAny({"ALSO", "WITH", "IN"})))
      return resume();
    else if (at("IN"))
      --Inner;
  }
}

Expr *LambParser::parseConditional(Expr *Test) {
  SourceLoc Arrow = advance().Loc;
  Expr *Then = parseExp();
  if (!isLost() && !consume(",")) {
    if (atEnd() || atGroup() || atAny({")", "ALSO", "WITH", "IN", "END"}))
      error(Arrow, NoElse).note("write 'test -> yes, no'");
    explainStray();
    expected("',' between the two values of the conditional");
  }
  return Ast.make(Expr::If, Arrow, {Test, Then, parseRest()});
}

Expr *LambParser::parseBinary() {
  static const Operator Is = {"IS", Op::Eq, 2, operatorFor(Op::Eq).Level};
  NestingGuard Guard(*this, 0);
  SourceLoc Start = peek().Loc;
  Expr *Left = parseUnary();
  llvm::SmallVector<ChainLink, 3> Chain = {
      {nullptr, {}, {Start, previous().End}}};
  while (!isLost()) {
    const Operator *Next = at("IS") ? &Is : asOperator(peek(), 2);
    if (!Next)
      break;
    SourceLoc Loc = advance().Loc;
    SourceLoc Begin = peek().Loc;
    if (Next == &Is) {
      Left = Ast.make(Expr::Test, Loc, {Left});
      Left->Patterns = {parsePattern()};
      countTests(Guard, *Left->Patterns[0]);
    } else {
      Left = Ast.operation(Next->Does, Loc, {Left, parseUnary()});
      Guard.addLink();
    }
    finish(Left, Start);
    Chain.push_back({Next, Loc, {Begin, previous().End}});
  }
  if (!isLost())
    checkGrouping(Chain, Sources, Diags);
  return Left;
}

Expr *LambParser::parseUnary() {
  SourceLoc Start = peek().Loc;
  if (const Operator *Monadic = asOperator(peek(), 1)) {
    advance();
    Expr *Operand = parseLink([&] { return parseUnary(); });
    return finish(Ast.operation(Monadic->Does, Start, {Operand}), Start);
  }
  Expr *E = parseAtom();
  while (!isLost() && atAtom())
    E = finish(Ast.apply(E, parseAtom()), Start);
  warnOfNotEqual();
  return E;
}

Expr *LambParser::parseAtom() {
  rejectFraction();
  if (Expr *Constant = parseConstant())
    return Constant;
  if (at(TokenKind::Name))
    return parseName();
  if (atAny({"(", "<"}))
    return parseBrackets();
  if (atAny({"LAM", "FIXLAM"}) || (atGroup() && !peek().StartsLine))
    error(peek().Loc, NeedsParentheses, peek().Text)
        .note("as an operand, write '({0} ...)'", peek().Text);
  else if (asOperator(peek(), 2))
    expected("an expression")
        .note("'{0}' goes between its operands: 'a {0} b'", peek().Text);
  else
    expected("an expression");
  return placeholder();
}

Expr *LambParser::parseBrackets() {
  bool MayCompare = !previous().is(TokenKind::Keyword) &&
                    (!previous().is(TokenKind::Symbol) || previous().is(")"));
  if (at("<") && peek(1).is("="))
    expected("an operator");
  const Token &Open = advance();
  const char *Close = Open.is("(") ? ")" : ">";
  std::vector<Expr *> Items;
  if (!at(Close))
    do
      Items.push_back(parseExp());
    while (!isLost() && consume(","));
  if (!isLost() && !consume(Close)) {
    explainStray();
    Diagnostic &Error = expected(formatMessage("'{0}'", Close));
    if (Open.is("<") && MayCompare && Error.Notes.empty())
      Error.noteAt(Open.Loc,
                   "this '<' starts a sequence; to compare, write 'LS'");
    else if (Error.Notes.empty())
      Error.noteAt(Open.Loc, "to go with this '{0}'", Open.Text);
  }
  if (Items.size() == 1 && Open.is("("))
    return Items.front();
  return finish(Ast.make(Expr::Sequence, Open.Loc, std::move(Items)), Open.Loc);
}

void lamb::parseLamb(const FrontendInput &Input, Tree &Ast) {
  LambParser(Input, Ast).parseFile();
}

//===- ParseExpr.cpp - Parse operators, calls and data --------------------===//

#include "Parser.h"
#include "l1c/Runtime/Kind.h"

using namespace l1c;
using namespace l1c::reynolds;
using llvm::StringRef;

L1C_ERROR(AngleTuple, "a tuple is written '(a, b)' or '⟨a, b⟩', not '<a, b>'");
L1C_ERROR(IndexZero, "{0}s count from 1");
L1C_ERROR(IndexTooLarge, "a tuple or a sum has at most {0} parts");
L1C_ERROR(ListCaseBranches, "'listcase' has two branches, but here it has {0}");

constexpr BinaryOperator LogicOperators[] = {{"or", 0}, {"and", 1}};
constexpr BinaryOperator SumOperators[] = {{"=", 0}, {"/=", 0}, {"<", 0},
                                           {">", 0}, {"<=", 0}, {">=", 0},
                                           {"+", 1}, {"-", 1}};
constexpr BinaryOperator TermOperators[] = {{"*", 0}, {"div", 0}, {"mod", 0}};

Expr *Parser::parseLastExpr() {
  Expr *E = parseExpr();
  if (at(",") && E->Is == Expr::Comparison && E->Text == "<")
    rejectAngleTuple(E->Loc);
  else if (at(","))
    expected("the end of the program")
        .note("a tuple needs parentheses, as in '(a, b)'");
  else if (at("of") || at("in"))
    expected("the end of the program")
        .note(at("of") ? "'of' belongs to a 'listcase' or a 'sumcase'"
                       : "'in' belongs to a 'let' or a 'letrec'");
  expectEnd();
  return isLost() ? invalid() : E;
}

Expr *Parser::parseExpr() {
  NestingGuard Guard(*this);
  ExprList Parts = {parseDisjunction()};
  while (!isLost() && consume("::"))
    Parts.push_back(parseDisjunction());
  return Parts.size() == 1 ? Parts[0] : make(Expr::Cons, Parts[0]->Span, Parts);
}

Expr *Parser::parseDisjunction() {
  return parseOperators(
      LogicOperators, [&] { return parseNegation(); },
      [&](const Token &Op, Expr *Left, Expr *Right) {
        return binary(Expr::Logic, Op, Left, Right);
      });
}

Expr *Parser::parseNegation() {
  if (at("not"))
    return prefix(Expr::Not, &Parser::parseNegation);
  return parseOperators(
      SumOperators, [&] { return parseSigned(); },
      [&](const Token &Op, Expr *Left, Expr *Right) {
        if (Op.is("<") && at(",") && closesAngleTuple())
          rejectAngleTuple(Op.Loc);
        bool IsSum = Op.is("+") || Op.is("-");
        return binary(IsSum ? Expr::Arithmetic : Expr::Comparison, Op, Left,
                      Right);
      });
}

Diagnostic &Parser::rejectAngleTuple(SourceLoc Loc) {
  return error(Loc, AngleTuple);
}

/// Whether a '>' that can be no comparison comes soon, as in `f <a, b>`.
bool Parser::closesAngleTuple() const {
  constexpr size_t Horizon = 100;
  int Depth = 0;
  for (size_t I = 0; I != Horizon && Depth >= 0; ++I) {
    const Token &After = peek(I + 1);
    if (Depth == 0 && peek(I).is(">"))
      return !startsAtom(After) && !startsOpen(After) && !After.is("-") &&
             !After.is("@") && !After.is("rec");
    Depth += bracketChange(peek(I));
  }
  return false;
}

Expr *Parser::parseSigned() {
  if (at("-"))
    return prefix(Expr::Negate, &Parser::parseSigned);
  return parseOperators(
      TermOperators, [&] { return parseFactor(); },
      [&](const Token &Op, Expr *Left, Expr *Right) {
        return binary(Expr::Arithmetic, Op, Left, Right);
      });
}

Expr *Parser::parseFactor() {
  return at("-") ? prefix(Expr::Negate, &Parser::parseFactor)
                 : parseApplication();
}

Expr *Parser::parseApplication() {
  if (isLost())
    return invalid();
  if (startsOpen(peek()))
    return parseOpen();
  ExprList Parts = {parseHead()};
  while (!isLost() && (startsAtom(peek()) || startsOpen(peek()))) {
    if (peek().StartsLine && !WrappedArgument.isValid())
      WrappedArgument = peek().Loc;
    Parts.push_back(parseOperand());
  }
  if (atAny({"@", "rec", "not"}))
    rejectAtom();
  return Parts.size() == 1 ? Parts[0]
                           : make(Expr::Apply, Parts[0]->Span, Parts);
}

Expr *Parser::parseHead() {
  SourceLoc Loc = peek().Loc;
  if (consume("rec"))
    return make(Expr::Rec, Loc, parseOperand());
  if (!consume("@"))
    return parseField();
  unsigned Tag = parseIndex("tag");
  if (!startsAtom(peek()) && !startsOpen(peek()) && !atAny({"@", "-", "<"}))
    expected("the value of the alternative")
        .note("one that carries nothing is written '@{0} ()'", Tag);
  Expr *E = make(Expr::Alternative, Loc, parseOperand());
  E->Index = Tag;
  return E;
}

Expr *Parser::parseOperand() {
  return startsOpen(peek()) ? parseOpen() : parseField();
}

Expr *Parser::parseField() {
  NestingGuard Guard(*this, 0);
  Expr *E = parseAtom();
  while (!isLost() && at(".") && Guard.addLink()) {
    SourceLoc Point = advance().Loc;
    unsigned Index = parseIndex("field");
    E = make(Expr::Field, E->Span, E);
    E->Loc = Point;
    E->Index = Index;
  }
  return E;
}

unsigned Parser::parseIndex(StringRef What) {
  if (!at(TokenKind::Integer)) {
    Diagnostic &Error = expected(formatMessage("the number of a {0}", What));
    if (What == "field")
      Error.note("'.' selects from a tuple, as in 'p.1', and ends the "
                 "parameter of a function, as in '\\x. x'");
    return 1;
  }
  const Token &Number = advance();
  unsigned Index = 0;
  if (Number.Text.getAsInteger(10, Index) || Index > Constructor::Limit)
    error(Number.Loc, IndexTooLarge, Constructor::Limit);
  else if (Index == 0)
    error(Number.Loc, IndexZero, What)
        .note(What == "tag" ? "the first alternative is '@1'"
                            : "the first field of p is 'p.1'; there are no "
                              "numbers with a decimal point");
  return isLost() ? 1 : Index;
}

Expr *Parser::parseOpen() {
  if (at("\\"))
    return parseLambda();
  return at("if") ? parseIf() : parseLet(false);
}

Expr *Parser::parseIf() {
  const Token &If = advance();
  Expr *Condition = parseExpr();
  expectClosing("then", If);
  Expr *Then = parseExpr();
  if (!consume("else"))
    expected("'else'").noteAt(If.Loc,
                              "every 'if' needs both 'then' and 'else'");
  return make(Expr::If, If.Loc, {Condition, Then, parseExpr()});
}

Expr *Parser::parseAtom() {
  const Token &First = peek();
  checkName(First);
  if (isLost() || !startsAtom(First))
    return rejectAtom();
  if (atAny({"(", "⟨"}))
    return parseTuple();
  if (atAny({"sumcase", "listcase"}))
    return parseCase();
  advance();
  if (First.is("["))
    return make(Expr::List, First.Loc,
                consume("]") ? ExprList() : parseList(First, "]"));
  if (First.is("nil"))
    return make(Expr::List, First.Loc);
  if (First.is(TokenKind::Keyword))
    return make(Expr::Boolean, First.Loc, {}, First.Text);
  return make(First.is(TokenKind::Name) ? Expr::Name : Expr::Number, First.Loc,
              {}, First.Text);
}

/// At the operator of `(+)` or `(+ 1)`, the lambda that was meant. Else
/// nothing.
std::string Parser::functionForSection() const {
  if (!previous().is("(") || !atAny({"+", "*", "=", "/=", "<", ">", "<=", ">=",
                                     "::", "and", "or", "div", "mod"}))
    return "";
  if (peek(1).is(")"))
    return formatMessage("\\a. \\b. a {0} b", peek().Text);
  StringRef Free = peek(1).Text == "x" ? "y" : "x";
  if (peek(2).is(")") && !peek(1).is("*"))
    return formatMessage("\\{0}. {0} {1} {2}", Free, peek().Text, peek(1).Text);
  return "";
}

Expr *Parser::rejectAtom() {
  if (at("<") && functionForSection().empty())
    rejectAngleTuple(peek().Loc);
  else if (at(">") && previous().is("<") && startsAtom(peek(1)))
    expected("an expression").note("\"not equal\" is written '/='");
  else if (at(">") && previous().is("<"))
    rejectAngleTuple(previous().Loc);
  else if (atAny({"@", "rec", "not", "-"}))
    error(peek().Loc, NeedsParentheses, peek().Text)
        .note("write '({0}{1} ...)'", peek().Text, at("@") ? peek(1).Text : "");
  else if (std::string Function = functionForSection(); !Function.empty())
    expected("an expression")
        .note("an operator is not a function; write '({0})'", Function);
  else if (at("*") && previous().is("("))
    expected("an expression").note("a comment starts with '--'");
  else if (atAny({"div", "mod"}))
    expected("an expression")
        .note("'{0}' stands between its operands, as in '7 {0} 2'",
              peek().Text);
  else
    expected("an expression");
  return invalid();
}

/// Parses the brackets of a tuple or its pattern, and returns false if they are
/// just parentheses.
bool Parser::parseFields(llvm::function_ref<void()> Field) {
  const Token &Open = advance();
  StringRef Close = Open.is("(") ? ")" : "⟩";
  if (consume(Close))
    return true;
  Field();
  bool IsTuple = consume(",") || Open.is("⟨");
  if (previous().is(",") && !at(Close)) {
    size_t Width = 1;
    do {
      if (++Width > Constructor::Limit)
        error(peek().Loc, IndexTooLarge, Constructor::Limit);
      Field();
    } while (!isLost() && consume(","));
  }
  expectClosing(Close, Open);
  return IsTuple;
}

Expr *Parser::parseTuple() {
  SourceLoc Loc = peek().Loc;
  ExprList Fields;
  bool IsTuple = parseFields([&] { Fields.push_back(parseExpr()); });
  return IsTuple ? make(Expr::Tuple, Loc, Fields) : Fields[0];
}

Parser::ExprList Parser::parseList(const Token &Open, StringRef Close) {
  ExprList Elements;
  do
    Elements.push_back(parseExpr());
  while (!isLost() && consume(","));
  expectClosing(Close, Open);
  return Elements;
}

Expr *Parser::parseCase() {
  const Token &Keyword = advance();
  bool IsList = Keyword.is("listcase");
  StringRef Form = IsList ? "write 'listcase l of (empty, \\h. \\t. ...)'"
                          : "write 'sumcase s of (\\a. ..., \\b. ...)'";
  ExprList Parts = {parseExpr()};
  if (!consume("of"))
    expected("'of'").note(Form);
  else if (!consume("("))
    expected("'(' before the branches").note(Form);
  Parts.append(parseList(previous(), ")"));
  if (IsList && Parts.size() != 3)
    error(Keyword.Loc, ListCaseBranches, Parts.size() - 1).note(Form);
  return make(IsList ? Expr::ListCase : Expr::SumCase, Keyword.Loc, Parts);
}

Tree reynolds::parse(const SourceFile &File, SourceManager &Sources,
                     Diagnostics &Diags) {
  return Parser(File, Sources, Diags).run();
}

//===- ParseExpr.cpp - Parse expressions ----------------------------------===//

#include "Parser.h"

#include "llvm/ADT/StringSwitch.h"

using namespace l1c;
using namespace l1c::amaral;
using llvm::StringRef;

constexpr Associativity Right = Associativity::Right;
constexpr BinaryOperator Operators[] = {
    {"||", 0, Right}, {"&&", 1, Right}, {"==", 2}, {"/=", 2},
    {"<", 2},         {"<=", 2},        {">", 2},  {">=", 2},
    {":", 3, Right},  {"++", 3, Right}, {"+", 4},  {"-", 4},
    {"%", 5},         {"*", 6},         {"/", 6}};

static Expr::Form formOf(StringRef Operator) {
  return llvm::StringSwitch<Expr::Form>(Operator)
      .Cases("||", "&&", Expr::Logic)
      .Cases("==", "/=", Expr::Equality)
      .Cases("<", "<=", ">", ">=", Expr::Ordering)
      .Case(":", Expr::Cons)
      .Case("++", Expr::Append)
      .Default(Expr::Arithmetic);
}

bool Parser::startsAtom(const Token &T) {
  return T.is(TokenKind::Name) || T.is(TokenKind::Integer) ||
         T.is(TokenKind::Float) || T.is("True") || T.is("False") || T.is("(") ||
         T.is("[");
}

Expr *Parser::make(Expr::Form Is, SourceSpan Start,
                   llvm::ArrayRef<Expr *> Parts, StringRef Text) {
  return &Ast.Exprs.emplace_back(Expr{Is, spanFrom(Start), Start.Caret,
                                      llvm::SmallVector<Expr *, 2>(Parts),
                                      Text});
}

Expr *Parser::parseExpr() {
  NestingGuard Guard(*this);
  return parseOperators(
      Operators, [&] { return parseOperand(); },
      [&](const Token &Op, Expr *First, Expr *Second) {
        Expr *E = make(formOf(Op.Text), First->Span, {First, Second}, Op.Text);
        E->Loc = Op.Loc;
        return E;
      });
}

Expr *Parser::parseOperand() {
  const Token &First = peek();
  if (isLost())
    return make(Expr::Invalid, First.Loc);
  if (consume("-")) {
    NestingGuard Guard(*this);
    return make(Expr::Negate, First.Loc, parseOperand(), First.Text);
  }
  return at("if") ? parseArms(First, parseCondition()) : parseApplication();
}

Expr *Parser::parseApplication() {
  llvm::SmallVector<Expr *> Parts = {parseAtom()};
  while (!isLost() && startsAtom(peek()) && !atItemOnNewLine()) {
    bool StartsLine = peek().StartsLine;
    Parts.push_back(parseAtom());
    Parts.back()->StartsLine = StartsLine;
  }
  return Parts.size() == 1 ? Parts[0]
                           : make(Expr::Apply, Parts[0]->Span, Parts);
}

Expr *Parser::parseAtom() {
  const Token &First = peek();
  if (!startsAtom(First)) {
    rejectAtom();
    return make(Expr::Invalid, First.Loc);
  }
  advance();
  if (First.is("(")) {
    if (consume(")"))
      return make(Expr::Unit, First.Loc);
    Expr *Inner = parseExpr();
    expectCloser(")", First);
    return Inner;
  }
  if (First.is("[")) {
    llvm::SmallVector<Expr *> Elements;
    if (!at("]"))
      do
        Elements.push_back(parseExpr());
      while (!isLost() && consume(","));
    expectCloser("]", First);
    return make(Expr::List, First.Loc, Elements);
  }
  checkName(First);
  Expr::Form Is = First.is(TokenKind::Name)      ? Expr::Name
                  : First.is(TokenKind::Integer) ? Expr::Integer
                  : First.is(TokenKind::Float)   ? Expr::Float
                                                 : Expr::Boolean;
  return make(Is, First.Loc, {}, First.Text);
}

/// Parses from `if` to `then`.
Expr *Parser::parseCondition() {
  const Token &If = advance();
  Expr *Condition = parseExpr();
  expectCloser("then", If);
  return Condition;
}

Expr *Parser::parseArms(const Token &If, Expr *Condition) {
  Expr *Then = parseArm();
  if (!isLost() && !consume("else")) {
    if (at("<-"))
      expected("'else'").note(
          "statements need braces, as in 'if c then { x <- 1; } else { }'");
    rejectAfterExpr();
    expected("'else'").noteAt(If.Loc,
                              at(";") && peek(1).is("else")
                                  ? "this 'if' is not finished; remove the ';'"
                                  : "every 'if' needs both 'then' and 'else'");
  }
  return make(Expr::If, If.Loc, {Condition, Then, parseArm()});
}

Expr *Parser::parseArm() {
  const Token &Open = peek();
  if (isLost() || !consume("{"))
    return parseExpr();
  ++OpenArms;
  bool Yields = consume("yield");
  Expr *Value = parseExpr();
  if (Yields)
    consume(";");
  if (!isLost() && consume("}")) {
    --OpenArms;
    return Value;
  }
  expected("'}'").noteAt(Open.Loc,
                         "these braces hold one expression, as in '{ x }' or "
                         "'{ yield x; }'; statements need a 'do'");
  return Value;
}

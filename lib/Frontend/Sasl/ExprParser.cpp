//===- ExprParser.cpp - Parse expressions and bindings --------------------===//
//
// Recursive descent, with loops for the runs that a long program is made of.
// What happens after a mistake is in Recovery.cpp.
//
//===----------------------------------------------------------------------===//

#include "ExprParser.h"

using namespace l1c;
using namespace l1c::sasl;
using llvm::ArrayRef;

L1C_ERROR(ParameterIsNoName, "a parameter must be a plain name");
L1C_ERROR(NoFractions, "there are no fractions in SASL, only integers");

Expr *ExprParser::create(Expr::Form Is, SourceLoc Loc,
                         ArrayRef<Expr *> Operands) {
  Expr &E = Ast.Exprs.emplace_back();
  E.Is = Is;
  E.Loc = Loc;
  bool StartsWithOperand =
      !Operands.empty() && Operands.front()->Span.Caret <= Loc;
  E.Span = StartsWithOperand ? spanFrom(Operands.front()->Span) : spanFrom(Loc);
  E.Parts.assign(Operands.begin(), Operands.end());
  return &E;
}

Expr *ExprParser::extend(Expr *E) {
  E->Span.Range = spanFrom(E->Span.Range.Begin).Range;
  return E;
}

Expr *ExprParser::createOperation(Expr::Form Is, const Token &Symbol,
                                  ArrayRef<Expr *> Operands) {
  Expr *E = create(Is, Symbol.Loc, Operands);
  E->Text = Symbol.Text;
  E->Op = Is == Expr::Binary ? binaryOperator(Symbol.Text)
                             : prefixOperator(Symbol.Text);
  return E;
}

Variable *ExprParser::createVariable(const Token &Name) {
  auto Id = static_cast<unsigned>(Ast.Variables.size());
  return &Ast.Variables.emplace_back(Variable{Name.Text, Name.Loc, Id});
}

Binding *ExprParser::parseBindingHead() {
  Binding &B = Ast.Bindings.emplace_back();
  B.Name = createVariable(expectName("the name to define"));
  B.Name->Definition = &B;
  while (at(TokenKind::Name))
    B.Params.push_back(createVariable(advance()));

  if (atSelector())
    expectName();
  else if (atAtom())
    error(peek().Loc, ParameterIsNoName)
        .note("write '{0} x y = ...', and tell the cases apart with '{1}'",
              B.Name->Name, Syntax.If);
  else if (at(TokenKind::Keyword) && peek(1).is("="))
    expectName();
  expect("=", "after the name and its parameters");
  return &B;
}

Binding *ExprParser::parseBinding() {
  Binding *B = parseBindingHead();
  B->Body = parseExpr();
  B->End = previous().End;
  return B;
}

void ExprParser::parseBindings(Group &G, Expr *(ExprParser::*ParseBody)()) {
  do {
    Binding *B = G.Bindings.emplace_back(parseBindingHead());
    B->Body = (this->*ParseBody)();
  } while (!isLost() && peek(1).is(TokenKind::Name) && consume(";"));
}

/// A second `where` belongs to the last binding of the first, and no `;` after
/// it returns to the first. So a run of them is a loop down the last bindings.
Expr *ExprParser::parseExpr() {
  NestingGuard Guard(*this, 0);
  Expr *Whole = parseCons();
  llvm::SmallVector<Expr *> Locals;
  for (Expr **Last = &Whole; !isLost() && at(Syntax.Where); Guard.addLink()) {
    Group &G = Ast.Groups.emplace_back();
    *Last = create(Expr::Local, advance().Loc, *Last);
    (*Last)->Groups.push_back(&G);
    parseBindings(G, &ExprParser::parseCons);
    Locals.push_back(*Last);
    Last = &G.Bindings.back()->Body;
  }
  for (Expr *Local : Locals)
    extend(Local);
  return Whole;
}

Expr *ExprParser::parseCons() {
  auto ParseDisjunction = [&] {
    return parseOperators(
        Syntax.BinaryOperators, [&] { return parseOperand(); },
        [&](const Token &Symbol, Expr *Left, Expr *Right) {
          return createOperation(Expr::Binary, Symbol, {Left, Right});
        });
  };
  Expr *First = ParseDisjunction();
  if (!at(":"))
    return First;
  Expr *Cons = create(Expr::Cons, peek().Loc, First);
  while (!isLost() && consume(":"))
    Cons->Parts.push_back(ParseDisjunction());
  return extend(Cons);
}

Expr *ExprParser::parseOperand() {
  NestingGuard Guard(*this);
  if (PendingAtom)
    return parseApplication();
  if (isLost())
    return create(Expr::Error, peek().Loc);
  if (at(Syntax.If))
    return parseIf();
  if (llvm::none_of(Syntax.PrefixOperators,
                    [&](llvm::StringRef Op) { return at(Op); }))
    return parseApplication();

  if (!Suspect && atDashComment()) {
    Suspect = previous().is("-") ? previous() : peek();
    Suspect->Text = "--";
  }
  const Token &Symbol = advance();
  return createOperation(Expr::Unary, Symbol, parseOperand());
}

Expr *ExprParser::parseIf() {
  const Token &If = advance();
  Expr *Condition = parseExpr();
  expectKeyword(Syntax.Then, If);
  Expr *Then = parseCons();
  expectKeyword(Syntax.Else, If);
  return create(Expr::If, If.Loc, {Condition, Then, parseCons()});
}

bool ExprParser::atSelector() const {
  return at(TokenKind::Keyword) &&
         llvm::is_contained(Syntax.Selectors, peek().Text);
}

bool ExprParser::atAtom() const {
  return at(TokenKind::Name) || at(TokenKind::Integer) ||
         at(TokenKind::String) || atSelector() ||
         atAny({"(", "[", Syntax.True, Syntax.False, Syntax.Nil, Syntax.Let});
}

Expr *ExprParser::parseApplication() {
  Expr *Head = PendingAtom ? std::exchange(PendingAtom, nullptr) : parseAtom();
  if (Head->Is == Expr::Selector && atAtom()) {
    Head->Is = Expr::Unary;
    Head->Parts.push_back(parseAtom());
    extend(Head);
  }
  if (atAtom()) {
    Head = create(Expr::Apply, Head->Span.Caret, Head);
    while (!isLost() && atAtom())
      Head->Parts.push_back(parseAtom());
    extend(Head);
  }
  rejectAfterApplication();
  return Head;
}

Expr *ExprParser::parseAtom() {
  if (at(TokenKind::Name))
    return parseName();
  if (at(TokenKind::Integer))
    return parseInteger();
  if (at("("))
    return parseParentheses();
  if (at("["))
    return parseList();
  if (at(Syntax.Let))
    return parseLets();
  if (atSelector())
    return createOperation(Expr::Selector, advance(), {});

  SourceLoc Loc = peek().Loc;
  if (consume(Syntax.True))
    return create(Expr::True, Loc);
  if (consume(Syntax.False))
    return create(Expr::False, Loc);
  if (consume(Syntax.Nil))
    return create(Expr::List, Loc);
  if (at(TokenKind::String)) {
    Expr *String = create(Expr::String, Loc);
    String->Text = advance().Text;
    return extend(String);
  }

  blameSuspect();
  adviseOnSection(expected("an expression"));
  return create(Expr::Error, Loc);
}

Expr *ExprParser::parseName() {
  Expr *Name = create(Expr::Name, peek().Loc);
  Name->Text = peek().Text;
  if (Suspect && Suspect->is("--"))
    Name->Hint = "a comment in lazy SASL starts with '||' or '//', not '--'";
  else if (!Syntax.Def.empty() && peek().StartsLine && atBindingHead())
    Name->Hint = "to define it, write 'def' before it, or ';' after the "
                 "previous binding of a 'where'";
  checkName(advance());
  return extend(Name);
}

Expr *ExprParser::parseInteger() {
  if (atFraction()) {
    error(peek().Loc, NoFractions);
    advance();
    advance();
  }
  Expr *Integer = create(Expr::Integer, peek().Loc);
  Integer->Text = advance().Text;
  return extend(Integer);
}

Expr *ExprParser::parseParentheses() {
  const Token &Open = advance();
  Expr *Inner = parseExpr();
  if (at(","))
    error(peek().Loc, NoTuples)
        .note("write a call as 'f x y', and a list as '[x, y]'");
  expectKeyword(")", Open);
  return Inner;
}

Expr *ExprParser::parseList() {
  const Token &Open = advance();
  Expr *List = create(Expr::List, Open.Loc);
  if (consume("]"))
    return extend(List);
  do
    List->Parts.push_back(parseExpr());
  while (!isLost() && consume(","));
  if (peek().Text == "|" && peek(2).is("<") && peek(3).is("-"))
    rejectForeign(peek().Loc, "|")
        .note(Syntax.InfersTypes
                  ? "there are no list comprehensions; define a function that "
                    "builds the list"
                  : "there are no list comprehensions; use 'map' and 'filter'");
  if (at(";"))
    expected("',' between the elements of a list");
  expectKeyword("]", Open);
  return extend(List);
}

/// Reads `LET ... IN LET ... IN e END END` into one node. An inner `LET` may
/// turn out to be just the start of the body around it, as in `END + 1 END`,
/// and then gets a node of its own.
Expr *ExprParser::parseLets() {
  struct OpenLet {
    const Token *Keyword;
    Group *Bindings;
  };
  NestingGuard Guard(*this, 0);
  llvm::SmallVector<OpenLet, 2> Open;
  while (!isLost() && at(Syntax.Let)) {
    OpenLet Let = {&advance(), &Ast.Groups.emplace_back()};
    parseBindings(*Let.Bindings, &ExprParser::parseExpr);
    expectKeyword("IN", *Let.Keyword);
    Open.push_back(Let);
  }
  if (Open.empty())
    return create(Expr::Error, peek().Loc);

  for (;; Guard.addLink()) {
    Expr *Local = create(Expr::Local, peek().Loc, parseExpr());
    do {
      OpenLet Let = Open.pop_back_val();
      expectKeyword("END", *Let.Keyword);
      Local->Groups.push_back(Let.Bindings);
      Local->Loc = Let.Keyword->Loc;
      Local->Span = spanFrom(Local->Loc);
    } while (!Open.empty() && (isLost() || at("END")));
    std::reverse(Local->Groups.begin(), Local->Groups.end());
    if (Open.empty())
      return Local;
    PendingAtom = Local;
  }
}

//===- ParseExpr.cpp - Expressions ----------------------------------------===//
//
//     expr      = cond { "WHERE" defs }
//     cond      = opexp "->" cond ";" cond | opexp { "," opexp } [ "," ]
//     opexp     = atom { atom }, joined by operators
//     atom      = NAME | constant | "(" expr ")" | "READ" FILE
//               | "{" qualifier { ";" qualifier } "}"
//     qualifier = { NAME "<-" } cond
//
// The operators are parsed here and not by ParserBase, since each must be
// tested against the margin, and a prefix operator has a level of its own.
//
//===----------------------------------------------------------------------===//

#include "Parser.h"
#include "l1c/Basic/SourceLoader.h"

#include "llvm/Support/SaveAndRestore.h"

#include <cmath>

using namespace l1c;
using namespace l1c::turner;
using llvm::ArrayRef;
using llvm::StringRef;

L1C_ERROR(NumberTooLarge, "'{0}' is too large for a real number");
L1C_ERROR(NoGenerator, "a ZF expression needs a generator, as in {n; n <- x}");
L1C_ERROR(OperatorAfterRange, "'{0}' cannot follow a range");

namespace {
/// The operators that bind tighter than a range, loosest first.
enum Level : uint8_t {
  Disjunction,
  Conjunction,
  Negation,
  Comparison,
  Sum,
  Sign,
  Product,
  Power,
  Count,
};

struct OperatorRow {
  StringRef Spelling;
  Operator Op;
  Level Binds;
};
} // namespace

constexpr OperatorRow InfixOperators[] = {
    {"|", Operator::Or, Disjunction},
    {"&", Operator::And, Conjunction},
    {"=", Operator::Equal, Comparison},
    {"~=", Operator::NotEqual, Comparison},
    {"<", Operator::Less, Comparison},
    {"<=", Operator::LessOrEqual, Comparison},
    {">", Operator::Greater, Comparison},
    {">=", Operator::GreaterOrEqual, Comparison},
    {"<<", Operator::MuchLess, Comparison},
    {">>", Operator::MuchGreater, Comparison},
    {"+", Operator::Add, Sum},
    {"-", Operator::Subtract, Sum},
    {"*", Operator::Multiply, Product},
    {"/", Operator::Divide, Product},
    {"DIV", Operator::Quotient, Product},
    {"REM", Operator::Remainder, Product},
    {"**", Operator::Power, Power},
    {".", Operator::Compose, Power}};

constexpr OperatorRow PrefixOperators[] = {{"~", Operator::Not, Negation},
                                           {"+", Operator::Plus, Sign},
                                           {"-", Operator::Negate, Sign},
                                           {"#", Operator::Length, Count}};

static const OperatorRow *findOperator(ArrayRef<OperatorRow> Table,
                                       const Token &T) {
  for (const OperatorRow &Row : Table)
    if (T.is(Row.Spelling))
      return &Row;
  return nullptr;
}

Expr *Parser::make(Expr::Form Is, SourceSpan Span, ArrayRef<Expr *> Parts) {
  Expr &Made = Ast.Exprs.emplace_back(Expr{Is, Span, Span.Caret});
  Made.Parts.assign(Parts.begin(), Parts.end());
  return &Made;
}

Expr *Parser::makeLeaf(Expr::Form Is, const Token &T) {
  Expr *Made = make(Is, T.range());
  Made->Text = T.Text;
  return Made;
}

Expr *Parser::makeInfix(Expr::Form Is, const Token &Symbol,
                        ArrayRef<Expr *> Parts) {
  Expr *Made = make(Is, spanFrom(Parts.front()->Span), Parts);
  Made->Loc = Symbol.Loc;
  Made->Text = Symbol.Text;
  return Made;
}

Expr *Parser::parseExpr() {
  NestingGuard Guard(*this, 0);
  Expr *Value = parseConditional();
  while (at("WHERE") && !isLost() && (!isOffside() || pardon())) {
    const Token &Keyword = advance();
    NestingGuard Inner(*this);
    Group *Locals = parseDefinitions(/*IsTopLevel=*/false);
    Value = makeInfix(Expr::Where, Keyword, Value);
    Value->Locals = Locals;
    Guard.addLink();
  }
  return Value;
}

Expr *Parser::parseConditional() {
  Expr *First = parseListOperators();
  if (continuesWith("->") && !isLost())
    return parseArms(First);
  return parseCommas(First, /*IsPattern=*/false);
}

Expr *Parser::parseArms(Expr *Condition) {
  NestingGuard Guard(*this);
  const Token &Arrow = advance();
  openBody(/*ClauseColumn=*/0);
  Expr *Then = parseConditional();
  bool IsSeparated = closeBody();
  if (at(";")) {
    requireOnside();
    advance();
  } else if (!IsSeparated || atMessageEnd() || at("WHERE")) {
    reject("';' and the other arm of the conditional")
        .noteAt(Arrow.Loc, "this needs both arms, as in 'test -> this; that'");
  }
  return makeInfix(Expr::If, Arrow, {Condition, Then, parseConditional()});
}

/// Gives \p First itself unless a comma follows it.
Expr *Parser::parseCommas(Expr *First, bool IsPattern) {
  if (!continuesWith(","))
    return First;
  llvm::SmallVector<Expr *> Elements = {First};
  while (continuesWith(",") && !isLost()) {
    advance();
    if (isOffside() || !(IsPattern ? atPattern() : atOperand()))
      break;
    Elements.push_back(IsPattern ? parseStructure() : parseListOperators());
  }
  return make(Expr::List, spanFrom(First->Span), Elements);
}

/// `:`, `++` and `--` group to the right, so the tree is built from the end.
Expr *Parser::parseListOperators() {
  NestingGuard Guard(*this, 0);
  llvm::SmallVector<Expr *> Operands = {parseRange()};
  llvm::SmallVector<Token> Symbols;
  while (atAny({":", "++", "--"}) && !isOffside() && !isLost()) {
    Symbols.push_back(advance());
    Operands.push_back(parseRange());
  }
  while (!Symbols.empty()) {
    size_t First = Symbols.size() - 1;
    while (First != 0 && Symbols[First].is(":") && Symbols[First - 1].is(":"))
      --First;
    const Token &Symbol = Symbols[First];
    Expr *Made = makeInfix(Symbol.is(":") ? Expr::Cons : Expr::Binary, Symbol,
                           ArrayRef(Operands).drop_front(First));
    if (!Symbol.is(":"))
      Made->Op = Symbol.is("++") ? Operator::Append : Operator::Difference;
    Symbols.truncate(First);
    Operands.truncate(First);
    Operands.push_back(Made);
    Guard.addLink();
  }
  return Operands.front();
}

Expr *Parser::parseRange() {
  Expr *First = parseOperators(Disjunction);
  if (!continuesWith("..") && !continuesWith("..."))
    return First;
  const Token &Dots = advance();
  llvm::SmallVector<Expr *, 2> Bounds = {First};
  if (Dots.is(".."))
    Bounds.push_back(parseOperators(Disjunction));
  Expr *Range = makeInfix(Expr::Range, Dots, Bounds);
  if (!isOffside() &&
      (atAny({"..", "..."}) || findOperator(InfixOperators, peek())))
    error(peek().Loc, OperatorAfterRange, peek().Text)
        .note("put the range in parentheses");
  return Range;
}

Expr *Parser::parseOperators(unsigned MinLevel) {
  NestingGuard Guard(*this, 0);
  Expr *Left = parsePrefixed(MinLevel);
  while (!isOffside() && !isLost()) {
    const OperatorRow *Row = findOperator(InfixOperators, peek());
    if (!Row || Row->Binds < MinLevel)
      break;
    checkSpacing();
    const Token &Symbol = advance();
    bool GroupsRight = Row->Binds == Power;
    NestingGuard Inner(*this, GroupsRight ? 1 : 0);
    Expr *Right = parseOperators(GroupsRight ? Row->Binds : Row->Binds + 1);
    Left = makeInfix(Expr::Binary, Symbol, {Left, Right});
    Left->Op = Row->Op;
    Guard.addLink();
  }
  return Left;
}

/// A prefix operator reaches no further than the operand that it starts would.
Expr *Parser::parsePrefixed(unsigned MinLevel) {
  requireOnside();
  const OperatorRow *Row = findOperator(PrefixOperators, peek());
  if (!Row || isLost())
    return parseApplication();
  NestingGuard Guard(*this);
  const Token &Symbol = advance();
  Expr *Operand = parseOperators(std::max<unsigned>(MinLevel, Row->Binds));
  Expr *Made = make(Expr::Unary, spanFrom(Symbol.Loc), Operand);
  Made->Op = Row->Op;
  Made->Text = Symbol.Text;
  return Made;
}

Expr *Parser::parseApplication() {
  llvm::SmallVector<Expr *> Parts = {parseAtom()};
  while (atAtom() && !isOffside() && !isLost()) {
    warnOfPercent();
    Parts.push_back(parseAtom());
  }
  if (Parts.size() == 1)
    return Parts.front();
  return make(Expr::Apply, spanFrom(Parts.front()->Span), Parts);
}

bool Parser::atConstant() const {
  return at(TokenKind::Integer) || at(TokenKind::Float) ||
         at(TokenKind::Character) || at(TokenKind::String) ||
         atAny({"TRUE", "FALSE", "SP", "NL", "NP", "TAB"});
}

bool Parser::atAtom() const { return atFormal() || atAny({"{", "READ"}); }

bool Parser::atOperand() const {
  return atAtom() || findOperator(PrefixOperators, peek());
}

Expr *Parser::parseAtom() {
  if (isLost() || !atAtom()) {
    rejectOperand();
    return make(Expr::Invalid, peek().Loc);
  }
  if (at("("))
    return parseBracketed(/*IsPattern=*/false);
  if (at("{"))
    return parseComprehension();
  if (at("READ"))
    return parseRead();
  if (atConstant())
    return parseConstant();
  checkName(peek());
  return makeLeaf(Expr::Name, advance());
}

Expr *Parser::parseConstant() {
  assert(atConstant() && "the caller has seen a constant");
  constexpr Alias NamedCharacters[] = {
      {"SP", " "}, {"NL", "\n"}, {"NP", "\f"}, {"TAB", "\t"}};
  Token T = advance();
  if (T.is(TokenKind::Integer))
    return makeLeaf(Expr::Integer, T);
  if (T.is(TokenKind::String))
    return makeLeaf(Expr::String, T);
  if (T.is("TRUE") || T.is("FALSE"))
    return makeLeaf(T.is("TRUE") ? Expr::True : Expr::False, T);
  if (T.is(TokenKind::Float)) {
    if (std::isinf(std::strtod(T.Text.str().c_str(), nullptr)))
      complain(T.Loc, NumberTooLarge, T.Text)
          .note("an integer may be as large as you like: write '10 ** 400'");
    return makeLeaf(Expr::Real, T);
  }
  for (const Alias &Named : NamedCharacters)
    if (T.is(Named.Typed))
      T.Text = Named.Means;
  return makeLeaf(Expr::Character, T);
}

/// Inside brackets, only the bodies that were opened there count.
Expr *Parser::parseBracketed(bool IsPattern) {
  NestingGuard Guard(*this);
  llvm::SaveAndRestore Outer(Bodies, {});
  const Token &Open = advance();
  if (consume(")"))
    return make(Expr::List, spanFrom(Open.Loc));
  Expr *Inner = IsPattern ? parsePattern() : parseExpr();
  if (!consume(")"))
    rejectLeftover(")", &Open);
  return Inner;
}

Expr *Parser::parseComprehension() {
  NestingGuard Guard(*this);
  llvm::SaveAndRestore Outer(Bodies, {});
  const Token &Open = advance();
  llvm::SmallVector<Expr *> Parts;
  do {
    Parts.push_back(parseQualifier());
  } while (!isLost() && consume(";"));
  // Each qualifier is lowered inside those before it.
  size_t Levels = 0;
  for (const Expr *Part : Parts)
    Levels += Part->Is == Expr::Generator ? Part->Parts.size() : 1;
  for (size_t Links = Levels * LinksPerLevel; Links != 0; --Links)
    Guard.addLink();
  if (!consume("}"))
    rejectLeftover("}", &Open);

  if (llvm::none_of(Parts, [](Expr *E) { return E->Is == Expr::Generator; }))
    complain(Open.Loc, NoGenerator).note("a list is written '1,2,3'");
  if (Parts.front()->Is == Expr::Generator) {
    Expr *Element = &Ast.Exprs.emplace_back(*Parts.front()->Parts.front());
    Parts.insert(Parts.begin(), Element);
  }
  return make(Expr::Comprehension, spanFrom(Open.Loc), Parts);
}

Expr *Parser::parseQualifier() {
  llvm::SmallVector<Expr *> Parts;
  Token Arrow;
  while (at(TokenKind::Name) && peek(1).is("<-")) {
    Parts.push_back(makeLeaf(Expr::Name, advance()));
    Arrow = advance();
  }
  Parts.push_back(parseConditional());
  return Parts.size() == 1 ? Parts.front()
                           : makeInfix(Expr::Generator, Arrow, Parts);
}

Expr *Parser::parseRead() {
  const Token &Keyword = advance();
  if (!at(TokenKind::Path)) {
    reject("the name of a file after 'READ', on the same line");
    return make(Expr::Invalid, Keyword.Loc);
  }
  const Token &Path = advance();
  Expr *Made = make(Expr::Read, spanFrom(Keyword.Loc));
  Made->Text =
      Sources.save(confine(Path.Text, Path.Loc, Sources, Diags).value_or(""));
  return Made;
}

//===- Parser.cpp - Parse Reynolds' languages -----------------------------===//
//
// Recursive descent, with a function for each rule of the grammar.
//
// A program is one expression, usually a run of `let`s. After a syntax error in
// one of those outermost bindings, the parser goes on with the next, and leaves
// an Invalid node in place of the damaged right side.
//
//===----------------------------------------------------------------------===//

#include "l1c/Frontend/Reynolds/Analysis.h"
#include "l1c/Runtime/Kind.h"
#include "l1c/Syntax/ParserBase.h"

using namespace l1c;
using namespace l1c::reynolds;
using llvm::StringRef;

L1C_ERROR(AngleTuple, "a tuple is written '(a, b)' or '⟨a, b⟩', not '<a, b>'");
L1C_ERROR(IndexZero, "{0}s count from 1");
L1C_ERROR(IndexTooLarge, "a tuple or a sum has at most {0} parts");
L1C_ERROR(ListCaseBranches, "'listcase' has two branches, but here it has {0}");
L1C_ERROR(NeedsParentheses, "'{0}' needs parentheses here");
L1C_ERROR(LetRecInTwoWords, "'letrec' is one word");
L1C_ERROR(UnderscoreName, "a name cannot start with '_'");

constexpr BinaryOperator LogicOperators[] = {{"or", 0}, {"and", 1}};
constexpr BinaryOperator SumOperators[] = {{"=", 0}, {"/=", 0}, {"<", 0},
                                           {">", 0}, {"<=", 0}, {">=", 0},
                                           {"+", 1}, {"-", 1}};
constexpr BinaryOperator TermOperators[] = {{"*", 0}, {"div", 0}, {"mod", 0}};

static bool startsAtom(const Token &T) {
  return T.is(TokenKind::Name) || T.is(TokenKind::Integer) || T.is("True") ||
         T.is("False") || T.is("nil") || T.is("(") || T.is("[") || T.is("⟨") ||
         T.is("sumcase") || T.is("listcase");
}

static bool startsLet(const Token &T) { return T.is("let") || T.is("letrec"); }

static bool startsOpen(const Token &T) {
  return T.is("\\") || T.is("if") || startsLet(T);
}

static bool startsPattern(const Token &T) {
  return T.is(TokenKind::Name) || T.is("_") || T.is("(") || T.is("⟨");
}

static bool isEquals(const Token &T) { return T.is("=") || T.is("≡"); }

/// How \p T changes the number of open brackets.
static int bracketChange(const Token &T) {
  if (T.is("(") || T.is("[") || T.is("⟨"))
    return 1;
  return T.is(")") || T.is("]") || T.is("⟩") ? -1 : 0;
}

namespace {
class Parser : ParserBase {
public:
  Parser(const SourceFile &File, SourceManager &Sources, Diagnostics &Diags)
      : ParserBase(File, lexicon(), Sources, Diags) {}

  Tree run() {
    Result.Root = startsLet(peek()) ? parseLet(true) : parseLastExpr();
    return std::move(Result);
  }

private:
  using ExprList = llvm::SmallVector<Expr *, 2>;

  Expr *make(Expr::Form Is, SourceLoc Start, llvm::ArrayRef<Expr *> Parts = {},
             StringRef Text = {}) {
    unsigned Id = Result.Exprs.size();
    return &Result.Exprs.emplace_back(
        Expr{Is, Id, Start, Start, ExprList(Parts), Text});
  }

  Pattern *makePattern(Pattern::Form Is, const Token &First) {
    unsigned Id = Result.Patterns.size();
    return &Result.Patterns.emplace_back(
        Pattern{Is, Id, First.Loc, First.Text});
  }

  Expr *invalid() { return make(Expr::Invalid, peek().Loc); }

  Expr *binary(Expr::Form Is, const Token &Op, Expr *Left, Expr *Right) {
    Expr *E = make(Is, Left->Start, {Left, Right}, Op.Text);
    E->Loc = Op.Loc;
    return E;
  }

  /// A prefix operator, and the operand that \p Rule parses.
  Expr *prefix(Expr::Form Is, Expr *(Parser::*Rule)()) {
    NestingGuard Guard(*this);
    SourceLoc Loc = advance().Loc;
    return make(Is, Loc, (this->*Rule)());
  }

  Expr *parseLastExpr();
  Expr *parseExpr();
  Expr *parseDisjunction();
  Expr *parseNegation();
  Expr *parseSigned();
  Expr *parseFactor();
  Expr *parseApplication();
  Expr *parseHead();
  Expr *parseOperand();
  Expr *parseField();
  Expr *parseOpen();
  Expr *parseLambda();
  Expr *parseIf();
  Expr *parseLet(bool IsOutermost);
  Binding parseBinding();
  Expr *parseAtom();
  Expr *parseTuple();
  Expr *parseCase();
  Expr *rejectAtom();
  const Pattern *parsePattern();
  unsigned parseIndex(StringRef What);
  ExprList parseList(const Token &Open, StringRef Close);
  bool parseFields(llvm::function_ref<void()> Field);

  bool closesAngleTuple() const;
  void skipBinding(size_t Start);

  Tree Result;
};
} // namespace

Expr *Parser::parseLastExpr() {
  Expr *E = parseExpr();
  if (at(",") && E->Is == Expr::Comparison && E->Text == "<")
    error(E->Loc, AngleTuple);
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
  return Parts.size() == 1 ? Parts[0]
                           : make(Expr::Cons, Parts[0]->Start, Parts);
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
          error(Op.Loc, AngleTuple);
        bool IsSum = Op.is("+") || Op.is("-");
        return binary(IsSum ? Expr::Arithmetic : Expr::Comparison, Op, Left,
                      Right);
      });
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
  while (!isLost() && (startsAtom(peek()) || startsOpen(peek())))
    Parts.push_back(parseOperand());
  if (atAny({"@", "rec", "not"}))
    rejectAtom();
  return Parts.size() == 1 ? Parts[0]
                           : make(Expr::Apply, Parts[0]->Start, Parts);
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
    E = make(Expr::Field, E->Start, E);
    E->Loc = advance().Loc;
    E->Index = parseIndex("field");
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

Expr *Parser::parseLambda() {
  SourceLoc Loc = advance().Loc;
  const Pattern *Parameter = parsePattern();
  if (startsPattern(peek()) || at(","))
    expected("'.' after the parameter")
        .note("a function has one parameter: write '\\x. \\y. e' for two, or "
              "'\\(x, y). e' for a pair");
  expect(".", "after the parameter");
  Expr *E = make(Expr::Lambda, Loc, parseExpr());
  E->Binder = Parameter;
  return E;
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

Expr *Parser::parseLet(bool IsOutermost) {
  Expr *E = make(Expr::Let, peek().Loc);
  while (!isLost() && startsLet(peek())) {
    const Token &Keyword = advance();
    Group G{Keyword.is("letrec"), Keyword.Loc};
    if (Keyword.is("let") && consume("rec")) {
      complain(Keyword.Loc, LetRecInTwoWords);
      G.IsRecursive = true;
    }
    do {
      size_t Start = position();
      G.Bindings.push_back(parseBinding());
      if (!atAny({",", "in"}))
        expectClosing("in", Keyword);
      if (isLost())
        G.Bindings.back().Right = invalid();
      if (isLost() && IsOutermost)
        skipBinding(Start);
    } while (!isLost() && consume(","));
    consume("in");
    E->Groups.push_back(std::move(G));
  }
  E->Parts = {IsOutermost ? parseLastExpr() : parseExpr()};
  return E;
}

Binding Parser::parseBinding() {
  const Pattern *Left = parsePattern();
  if (isEquals(peek()))
    advance();
  else if (Left->Is == Pattern::Name && startsPattern(peek()))
    expected("'='").note("parameters go on the right, as in '{0} = \\x. ...'",
                         Left->Text);
  else
    expected("'='");
  return {Left, parseExpr()};
}

/// Moves to the ',' or 'in' after the damaged binding that begins at \p Start.
void Parser::skipBinding(size_t Start) {
  size_t Mistake = position();
  rewind(Start);
  int Brackets = 0;
  int Lets = 0;
  for (; !atEnd(); advance()) {
    bool StartsNext = at(",") && Brackets == 0 && peek(1).is(TokenKind::Name) &&
                      isEquals(peek(2));
    if (position() >= Mistake && Lets == 0 && (at("in") || StartsNext))
      return resume();
    if (at(TokenKind::Name))
      Result.DoubtfulNames.insert(peek().Text);
    Brackets += bracketChange(peek());
    Lets += static_cast<int>(startsLet(peek())) - static_cast<int>(at("in"));
  }
}

Expr *Parser::parseAtom() {
  const Token &First = peek();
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

Expr *Parser::rejectAtom() {
  if (at("<"))
    error(peek().Loc, AngleTuple);
  else if (at(">") && previous().is("<"))
    error(previous().Loc, AngleTuple).note("'not equal' is written '/='");
  else if (atAny({"@", "rec", "not", "-"}))
    error(peek().Loc, NeedsParentheses, peek().Text)
        .note("write '({0}{1} ...)'", peek().Text, at("@") ? peek(1).Text : "");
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

const Pattern *Parser::parsePattern() {
  NestingGuard Guard(*this);
  if (at("_") && peek(1).is(TokenKind::Name) && peek().touches(peek(1)))
    error(peek().Loc, UnderscoreName)
        .note("write '{0}', or '_' alone to ignore the value", peek(1).Text);
  else if (at("<"))
    error(peek().Loc, AngleTuple);
  else if (at(TokenKind::Integer) || atAny({"[", "nil", "@", "True", "False"}))
    expected("a pattern")
        .note("a pattern is a name, '_' or a tuple; test values with 'if', "
              "'listcase' and 'sumcase'");

  if (isLost() || at("_"))
    return makePattern(Pattern::Wildcard, isLost() ? peek() : advance());
  if (!atAny({"(", "⟨"}))
    return makePattern(Pattern::Name, expectName("a name or a pattern"));

  Pattern *Tuple = makePattern(Pattern::Tuple, peek());
  bool IsTuple = parseFields([&] {
    Tuple->Fields.push_back(parsePattern());
    if (atAny({"::"}) || peek().Text == ":")
      expected("',' or ')'")
          .note("a pattern cannot take a list apart; write 'listcase l of "
                "(empty, \\h. \\t. ...)'");
  });
  return IsTuple ? Tuple : Tuple->Fields[0];
}

Tree reynolds::parse(const SourceFile &File, SourceManager &Sources,
                     Diagnostics &Diags) {
  return Parser(File, Sources, Diags).run();
}

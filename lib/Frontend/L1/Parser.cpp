//===- Parser.cpp - From L1's text to its terms ---------------------------===//
//
// Recursive descent, with one function for each rule of the grammar:
//
//   exp     = open | "not" exp | BOP operand operand | atom { atom } [ open ]
//   operand = atom | open | "not" operand | BOP operand operand
//   open    = "\" NAME "." exp
//           | "let" NAME "=" exp "in" exp
//           | "letrec" NAME "=" "\" NAME "." exp "in" exp
//           | "if" exp "then" exp "else" exp
//   atom    = NAME | NUMBER | "(" exp ")"
//
// After a mistake the parser finds its way again at the `)` or `in` that ends
// the part it was in, and puts an Error term in the place of that part.
//
//===----------------------------------------------------------------------===//

#include "l1c/Frontend/L1/Parser.h"
#include "Mistakes.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::l1;

namespace {
class Parser : MistakeFinder {
public:
  using MistakeFinder::MistakeFinder;
  Ast run();

private:
  Term *parseExpression();
  Term *parseBefore(Sequel Next);
  Term *parseOperand();
  Term *parseForm(Term *(Parser::*ParseNegated)());
  Term *parseBinary(Operator Op);
  Term *parseOperandOf(const Token &Symbol);
  Term *parseApplication();
  Term *parseAtom();
  Term *parseParenthesized();
  Term *parseLambda();
  Term *parseIf();
  Term *parseDefinitions();
  Term *parseDefinition();

  /// A term for the text from \p Loc to the last token that was consumed.
  Term *create(TermKind Kind, SourceLoc Loc,
               std::initializer_list<Term *> Parts = {}) {
    Term *Result = Tree.create(Kind, Loc, Parts);
    Result->Span = spanFrom(Loc);
    return Result;
  }
  Term *named(TermKind Kind, SourceLoc Loc, const Token &Name,
              std::initializer_list<Term *> Parts = {});
  Term *placeholder() { return create(TermKind::Error, peek().Loc); }

  Ast Tree;
};
} // namespace

Term *Parser::named(TermKind Kind, SourceLoc Loc, const Token &Name,
                    std::initializer_list<Term *> Parts) {
  Term *Result = create(Kind, Loc, Parts);
  Result->Name = Name.Text;
  Result->NameLoc = Name.Loc;
  return Result;
}

Ast Parser::run() {
  Tree.Root = parseExpression();
  expectEnd();
  return std::move(Tree);
}

Term *Parser::parseExpression() {
  if (isLost())
    return placeholder();
  size_t Start = position();
  Term *Result =
      atAtom() ? parseApplication() : parseForm(&Parser::parseExpression);
  if (!isLost())
    checkExpressionEnds(*Result, Start);
  // The definitions before a mistake are still worth checking.
  return isLost() && !Result->isDefinition() ? placeholder() : Result;
}

Term *Parser::parseBefore(Sequel Next) {
  llvm::SaveAndRestore Inside(Awaited, Next);
  return parseExpression();
}

Term *Parser::parseOperand() {
  return atAtom() ? parseAtom() : parseForm(&Parser::parseOperand);
}

/// Parses what starts with a keyword or an operator.
Term *Parser::parseForm(Term *(Parser::*ParseNegated)()) {
  // A form and the parentheses around it are one level.
  NestingGuard Guard(*this, previous().is("(") ? 0 : 1);
  SourceLoc Loc = peek().Loc;
  if (at("\\"))
    return parseLambda();
  if (atDefinition())
    return parseDefinitions();
  if (at("if"))
    return parseIf();
  if (consume("not"))
    return create(TermKind::Not, Loc, {(this->*ParseNegated)()});
  if (std::optional<Operator> Op = operatorAt())
    return parseBinary(*Op);
  expected("an expression");
  return placeholder();
}

Term *Parser::parseBinary(Operator Op) {
  const Token &Symbol = advance();
  Sequel Outer = std::exchange(Awaited, Sequel::Operand);
  Term *Left = parseOperandOf(Symbol);
  Awaited = Outer;
  Term *Result =
      create(TermKind::Binary, Symbol.Loc, {Left, parseOperandOf(Symbol)});
  Result->Op = Op;
  return Result;
}

Term *Parser::parseOperandOf(const Token &Symbol) {
  return checkOperandFollows(Symbol) ? parseOperand() : placeholder();
}

Term *Parser::parseApplication() {
  NestingGuard Guard(*this, 0);
  SourceLoc Loc = peek().Loc;
  Term *Result = parseAtom();
  while (!isLost() && (atAtom() || atOpenForm())) {
    checkArgument();
    bool IsLast = atOpenForm();
    Result = create(TermKind::Apply, Loc, {Result, parseOperand()});
    if (!Guard.addLink() || IsLast)
      break;
  }
  return Result;
}

Term *Parser::parseAtom() {
  if (at("("))
    return parseParenthesized();
  const Token &Atom = advance();
  if (Atom.is(TokenKind::Name))
    return named(TermKind::Variable, Atom.Loc, Atom);
  Term *Number = create(TermKind::Number, Atom.Loc);
  Number->Value = parseBigInt(Atom.Text);
  return Number;
}

Term *Parser::parseParenthesized() {
  NestingGuard Guard(*this);
  const Token &Open = advance();
  checkForeignComment(Open);
  Term *Inside = parseBefore(Sequel::Closer);
  if (!isLost() && expectClosing(")", Open))
    return Inside;
  resumeAfter(")");
  return placeholder();
}

Term *Parser::parseLambda() {
  SourceLoc Loc = advance().Loc;
  Token Parameter = expectName("a parameter's name");
  if (checkOneParameter(Parameter))
    expect(".", "after the parameter");
  return named(TermKind::Lambda, Loc, Parameter, {parseExpression()});
}

Term *Parser::parseIf() {
  const Token &If = advance();
  size_t Start = position();
  Term *Condition = parseBefore(Sequel::Then);
  expectThen(If, Start);
  Start = position();
  Term *Consequent = parseBefore(Sequel::Closer);
  expectElse(If, Start);
  return create(TermKind::If, If.Loc,
                {Condition, Consequent, parseExpression()});
}

/// Parses a whole run of definitions, and the expression that they are for.
Term *Parser::parseDefinitions() {
  llvm::SmallVector<Term *> Run = {parseDefinition()};
  while (!isLost() && atDefinition())
    Run.push_back(parseDefinition());
  Term *Rest = parseExpression();
  for (Term *Definition : llvm::reverse(Run)) {
    Definition->Parts.push_back(Rest);
    Definition->Span = spanFrom(Definition->Loc);
    Rest = Definition;
  }
  return Rest;
}

/// Parses up to and including `in`, which leaves the term without its body.
Term *Parser::parseDefinition() {
  const Token &Keyword = advance();
  OpenDefinition Open(*this, Keyword);
  bool IsRecursive = Keyword.is("letrec");
  Token Name = expectDefinedName(Keyword);
  if (IsRecursive)
    checkLambdaFollows();
  size_t Start = position();
  Term *Bound = parseBefore(Sequel::Closer);
  if (isLost() || !expectIn(Start)) {
    Bound = placeholder();
    resumeAfter("in");
  }
  return named(IsRecursive ? TermKind::LetRec : TermKind::Let, Keyword.Loc,
               Name, {Bound});
}

Ast l1::parse(const SourceFile &File, SourceManager &Sources,
              Diagnostics &Diags) {
  return Parser(File, Sources, Diags).run();
}

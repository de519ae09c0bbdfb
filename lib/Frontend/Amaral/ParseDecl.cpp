//===- ParseDecl.cpp - Parse declarations, types and patterns -------------===//

#include "Parser.h"
#include "l1c/Basic/Unicode.h"

#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::amaral;
using llvm::StringRef;

L1C_ERROR(NoSuchType, "there is no type called '{0}'");
L1C_ERROR(ListOfTwoTypes, "a list has one type of element");

void amaral::parse(const FrontendInput &Input, Tree &Ast) {
  if (Input.File)
    Parser(*Input.File, Input, Ast).parseFile();
  if (Input.Expression)
    Parser(*Input.Expression, Input, Ast).parseEntry();
}

void Parser::parseFile() {
  while (!atEnd()) {
    size_t Start = position();
    if (at("}"))
      expectEnd();
    else
      parseDeclaration(Ast.File);
    if (isLost()) {
      skipItem(Start, false);
      resume();
    }
  }
}

void Parser::parseEntry() {
  Ast.Entry = parseExpr();
  if (!atEnd())
    rejectAfterExpr();
  expectEnd();
  if (isLost())
    Ast.Entry = make(Expr::Invalid, Ast.Entry->Span);
}

void Parser::parseDeclaration(Group &Into) {
  NestingGuard Guard(*this);
  rejectUnderscoreName();
  if (at("-") && peek(1).is("-"))
    expected("a definition").note("a comment starts with '//'");
  if (at(TokenKind::Keyword))
    expected("a definition")
        .note("'{0}' is a reserved word, and statements stand only in a 'do'",
              peek().Text);
  Suspect.reset();
  Token Name = expectName("a definition, such as 'main = 1;'");
  if (isLost())
    return;
  checkName(Name);
  if (consume("::"))
    return parseSignature(Name, Into);

  Clause &C = Ast.Clauses.emplace_back(Clause{Name.Text, Name.Loc});
  Into.Clauses.push_back(&C);
  parseClause(C);
  C.End = previous().End;
  // After `def`, the first parameter is what was meant to be defined.
  if (!C.Body && !adviceFor(Name).empty() && !C.Parameters.empty())
    Ast.Skipped.Names.insert(C.Parameters.front()->Text);
}

void Parser::parseSignature(const Token &Name, Group &Into) {
  const TypeExpr *Type = parseType();
  expectSemicolon();
  if (!isLost())
    Into.Signatures.push_back({Name.Text, Name.Loc, Type});
}

void Parser::parseClause(Clause &C) {
  llvm::SaveAndRestore Damage(IsDamaged, false);
  while (!isLost() && startsPattern(peek()))
    C.Parameters.push_back(parsePattern());
  if (!consume("=")) {
    blameSuspect();
    Diagnostic &Error = expected("'='");
    if (at("-"))
      Error.note("a negative number in a pattern is written '(-1)'");
    else if (at(":") && C.Parameters.empty())
      Error.note("a signature is written '{0} :: Integer;'", C.Name);
    else if (at("<-"))
      Error.note("'<-' assigns only in a 'do'; a definition has '='");
    else if (at("{"))
      Error.note("a procedure is written '{0} x = do { ... }'", C.Name);
    else if (at(";") || atEnd())
      Error.note("a file holds only definitions, and the program is 'main = "
                 "...;'");
    return;
  }

  bool IsProcedure = at("do");
  Expr *Body = IsProcedure ? parseProcedure() : parseExpr();
  bool HasWhere = !isLost() && consume("where");
  if (HasWhere && !at("{"))
    expected("'{'").note("write 'where { name = ...; }'");
  if (HasWhere)
    parseItemsInBraces([&] { parseDeclaration(C.Where); });

  if (!IsProcedure && !HasWhere)
    expectSemicolon();
  else if (!isLost())
    consume(";");
  if (at("where") && previous().is(";"))
    expected("a definition")
        .note("remove the ';' before 'where'")
        .replace(previous().Loc, "");
  if (!isLost() && !IsDamaged)
    C.Body = Body;
}

const TypeExpr *Parser::parseType() {
  NestingGuard Guard(*this);
  const TypeExpr *Left = parseBasicType();
  if (isLost() || !consume("->"))
    return Left;
  const TypeExpr *Right = parseType();
  return &Ast.TypeExprs.emplace_back(
      TypeExpr{TypeExpr::Function, Left->Loc, {}, Left, Right});
}

static StringRef adviceForType(StringRef Name) {
  return llvm::StringSwitch<StringRef>(Name)
      .Case("Int", "write 'Integer'")
      .Cases("Double", "Real", "write 'Float'")
      .Case("Boolean", "write 'Bool'")
      .Case("List", "a list of integers is '[Integer]'")
      .Cases("Num", "Eq", "Ord",
             "there are no type classes; write 'Integer' "
             "or 'Float', and use '==' on any type")
      .Default("the types are Integer, Float, Bool, (), lists and functions; a "
               "type variable starts with a small letter");
}

const TypeExpr *Parser::parseBasicType() {
  const Token &First = peek();
  auto Make = [&](TypeExpr::Form Is, StringRef Text,
                  const TypeExpr *Element = nullptr) {
    return &Ast.TypeExprs.emplace_back(TypeExpr{Is, First.Loc, Text, Element});
  };
  if (consume("Integer"))
    return Make(TypeExpr::Integer, First.Text);
  if (consume("Float"))
    return Make(TypeExpr::Float, First.Text);
  if (consume("Bool"))
    return Make(TypeExpr::Bool, First.Text);
  if (at(TokenKind::Name)) {
    if (isUpperCase(firstCharacter(First.Text).Code))
      error(First.Loc, NoSuchType, First.Text).note(adviceForType(First.Text));
    return Make(TypeExpr::Variable, advance().Text);
  }
  if (consume("[")) {
    const TypeExpr *Element = parseType();
    if (at(","))
      error(peek().Loc, ListOfTwoTypes)
          .note("write '[Integer]' for a list of any number of integers");
    expectClosing("]", First);
    return Make(TypeExpr::List, {}, Element);
  }
  if (!consume("(")) {
    expected("a type");
  } else if (!consume(")")) {
    const TypeExpr *Inner = parseType();
    expectCloser(")", First);
    return Inner;
  }
  return Make(TypeExpr::Unit, "()");
}

bool Parser::startsPattern(const Token &T) {
  return startsAtom(T) || T.is("_");
}

Pattern *Parser::makePattern(Pattern::Form Is, SourceLoc Loc, StringRef Text) {
  return &Ast.Patterns.emplace_back(Pattern{Is, Loc, Text});
}

Pattern *Parser::parsePattern() {
  NestingGuard Guard(*this);
  Pattern *First = parsePatternAtom();
  if (!at(":"))
    return First;
  Pattern *Cons = makePattern(Pattern::Cons, First->Loc, {});
  Cons->Parts = {First};
  while (!isLost() && consume(":") && Guard.addLink())
    Cons->Parts.push_back(parsePatternAtom());
  return Cons;
}

Pattern *Parser::parsePatternAtom() {
  rejectUnderscoreName();
  const Token &First = peek();
  if (!startsPattern(First)) {
    blameSuspect();
    Diagnostic &Error = expected("a pattern");
    if (at("-"))
      Error.note("a negative number in a pattern is written '(-1)'");
    else if (atAny({"Integer", "Float", "Bool"}))
      Error.note("types go in a signature of their own, as in 'f :: Integer -> "
                 "Bool;'");
  }
  if (isLost())
    return makePattern(Pattern::Wildcard, First.Loc, "_");
  if (at("("))
    return parseBracketedPattern();
  if (at("["))
    return parseListPattern();

  Pattern::Form Is = at("_")                  ? Pattern::Wildcard
                     : at(TokenKind::Name)    ? Pattern::Name
                     : at(TokenKind::Integer) ? Pattern::Integer
                     : at(TokenKind::Float)   ? Pattern::Float
                                              : Pattern::Boolean;
  return makePattern(Is, First.Loc, advance().Text);
}

Pattern *Parser::parseBracketedPattern() {
  const Token &Open = advance();
  if (consume(")"))
    return makePattern(Pattern::Unit, Open.Loc, "()");
  bool IsNegative = consume("-");
  if (IsNegative && !at(TokenKind::Integer) && !at(TokenKind::Float))
    expected("a number after '-'");
  Pattern *Inner = IsNegative ? parsePatternAtom() : parsePattern();
  Inner->IsNegative |= IsNegative;
  if (startsPattern(peek()) || atAny({"+", "-"}))
    expected("')'").note("a pattern is a name, '_', a literal, '[a, b]' or "
                         "'x:xs'; there are no other constructors");
  expectCloser(")", Open);
  return Inner;
}

Pattern *Parser::parseListPattern() {
  NestingGuard Guard(*this, 0);
  const Token &Open = advance();
  Pattern *List = makePattern(Pattern::List, Open.Loc, {});
  if (consume("]"))
    return List;
  do
    List->Parts.push_back(parsePattern());
  while (!isLost() && (consume(",") || startsPattern(peek())) &&
         Guard.addLink());
  expectClosing("]", Open);
  return List;
}

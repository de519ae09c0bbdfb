//===- ParseProcedure.cpp - Parse blocks and statements -------------------===//
//
// Three kinds of block differ in when they give a value. That of a `do` gives
// its last statement's. That of a loop needs a `yield`. That of a branch needs
// a `yield` too, unless it is one expression or branch with no `;`.
//
//===----------------------------------------------------------------------===//

#include "Parser.h"

using namespace l1c;
using namespace l1c::amaral;

L1C_ERROR(EarlyYield, "'yield' must be the last statement of its block");

Expr *Parser::parseProcedure() {
  Expr *E = make(Expr::Do, advance().Loc);
  Block &Body = E->Blocks.emplace_back(parseBlock());
  Body.GivesValue = !Body.Statements.empty() && !Body.Statements.back().Target;
  E->Span = spanFrom(E->Loc);
  return E;
}

Block Parser::parseBlock() {
  Block B{peek().Loc};
  if (!at("{"))
    expected("'{'").note("statements stand in braces, as in '{ x <- 1; }'");
  parseItemsInBraces([&] {
    if (B.GivesValue && !at(";")) {
      complain(B.Statements.back().Loc, EarlyYield)
          .note("it gives the block its value, and never leaves early; put "
                "what follows in the 'else' of an 'if'");
      IsDamaged = true;
    }
    B.Statements.push_back(parseStatement());
    B.GivesValue = B.Statements.back().Yields && !isLost();
    IsDamaged |= isLost();
  });
  return B;
}

Statement Parser::parseStatement() {
  NestingGuard Guard(*this);
  Statement S{peek().Loc};
  Suspect.reset();
  if (atAssignment()) {
    S.Target = parsePattern();
    if (!isLost())
      expect("<-");
  } else {
    S.Yields = consume("yield");
  }

  if (isLost())
    S.Value = make(Expr::Invalid, S.Loc);
  else if (at("if"))
    S.Value = parseConditional(false);
  else
    S.Value = at("while") ? parseLoop() : parseExpr();

  if (!previous().is("}") && !at("}"))
    expectSemicolon();
  else if (!isLost())
    consume(";");
  return S;
}

/// A branch if a block follows `then`, and otherwise an expression.
Expr *Parser::parseConditional(bool NeedsBlocks) {
  NestingGuard Guard(*this, 0);
  size_t Start = position();
  const Token &If = peek();
  Expr *Condition = parseCondition();
  if (!at("{") && !NeedsBlocks && !isLost()) {
    // Operators may follow the last arm, so the expression is read afresh.
    rewind(Start);
    return parseExpr();
  }

  Expr *E = make(Expr::Branch, If.Loc, Condition);
  E->Blocks.push_back(parseArmBlock());
  if (!isLost() && !consume("else"))
    expected("'else'").noteAt(
        If.Loc, at(";") && peek(1).is("else")
                    ? "this 'if' is not finished; remove the ';'"
                    : "every 'if' needs an 'else'; write 'else { }' to do "
                      "nothing");
  if (isLost() || !at("if")) {
    E->Blocks.push_back(parseArmBlock());
    E->Span = spanFrom(E->Loc);
    return E;
  }
  NestingGuard Chain(*this);
  SourceLoc Loc = peek().Loc;
  E->Blocks.push_back(
      {Loc, {{.Loc = Loc, .Value = parseConditional(true)}}, true});
  E->Span = spanFrom(E->Loc);
  return E;
}

Block Parser::parseArmBlock() {
  Block B = parseBlock();
  if (isLost() || B.Statements.size() != 1)
    return B;
  size_t End = position();
  rewind(End - 2);
  bool HasSemicolon = at(";");
  rewind(End);
  const Statement &Only = B.Statements.front();
  B.GivesValue |= !HasSemicolon && !Only.Target && Only.Value->Is != Expr::Loop;
  return B;
}

Expr *Parser::parseLoop() {
  SourceLoc Loc = advance().Loc;
  const Token &Open = peek();
  if (!consume("("))
    expected("'(' after 'while'").note("write 'while (condition) { ... }'");
  Expr *E = make(Expr::Loop, Loc, parseExpr());
  expectCloser(")", Open);
  E->Blocks.push_back(parseBlock());
  E->Span = spanFrom(E->Loc);
  return E;
}

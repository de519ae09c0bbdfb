//===- Parser.cpp - What the two parsers share ----------------------------===//

#include "Parser.h"

using namespace l1c;
using namespace l1c::lamb;

L1C_ERROR(FractionInLamb, "numbers have no fractions in this language");

Expr *TreeParser::parseConstant() {
  Expr::Form Is = at(TokenKind::Integer)  ? Expr::Number
                  : at(TokenKind::String) ? Expr::String
                  : at("TT")              ? Expr::True
                  : at("FF")              ? Expr::False
                                          : Expr::Undefined;
  if (Is == Expr::Undefined && !at("?"))
    return nullptr;
  const Token &Constant = advance();
  Expr *E = Ast.make(Is, Constant.Loc);
  if (Is == Expr::Number || Is == Expr::String)
    E->Text = Constant.Text;
  return finish(E, Constant.Loc);
}

void TreeParser::rejectFraction() {
  if (at(TokenKind::Integer) && peek(1).Text == "." &&
      peek(2).is(TokenKind::Integer) && peek().touches(peek(1)) &&
      peek(1).touches(peek(2)))
    error(peek().Loc, FractionInLamb)
        .note("use integers, with 'DIV' and 'REM'");
}

Expr *TreeParser::parseName() {
  checkName(peek());
  if (isLost())
    return placeholder();
  Expr *E = Ast.make(Expr::Name, peek().Loc);
  E->Text = advance().Text;
  return finish(E, E->Loc);
}

void TreeParser::skip() {
  if (const Token &Skipped = advance(); Skipped.is(TokenKind::Name))
    Ast.Skipped.Names.insert(Skipped.Text);
}

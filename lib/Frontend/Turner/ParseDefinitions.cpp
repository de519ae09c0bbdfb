//===- ParseDefinitions.cpp - Clauses and patterns ------------------------===//
//
//     defs    = clause { ";" clause } [ ";" ]
//     clause  = NAME formal { formal } "=" expr | pattern "=" expr
//     pattern = struct { "," struct } [ "," ]
//     struct  = ( formal | "-" NUMBER ) [ ":" struct ]
//     formal  = NAME | constant | "(" pattern ")"
//
// A line break that ends a body stands for the `;` after it.
//
//===----------------------------------------------------------------------===//

#include "Parser.h"

using namespace l1c;
using namespace l1c::turner;

Group *Parser::parseDefinitions(bool IsTopLevel) {
  Group &Made = Ast.Groups.emplace_back();
  bool GoesOn = true;
  while (GoesOn) {
    size_t Start = position();
    if (IsTopLevel)
      Suspect.reset();
    GoesOn = parseClause(Made);
    if (continuesWith(";") && !isLost()) {
      advance();
      GoesOn = true;
    }
    if (IsTopLevel && !atMessageEnd() && !(GoesOn && atPattern()))
      rejectLeftover("?", nullptr);
    if (IsTopLevel && isLost()) {
      recover(Start, Columns[Start]);
      GoesOn = true;
    }
    GoesOn = GoesOn && atPattern() && !isOffside() && !isLost();
  }
  return &Made;
}

/// Whether \p Next is one more clause of the function that \p Last defines.
static bool continues(const Definition &Last, const Expr &Left,
                      const Clause &Next) {
  return Last.arity() != 0 && !Next.Formals.empty() &&
         Last.Left->Text == Left.Text;
}

/// Returns whether layout ended the clause.
bool Parser::parseClause(Group &Into) {
  requireOnside();
  unsigned FirstColumn = column();
  bool IsTopLevel = Bodies.empty() && !previous().is("WHERE");
  Clause Made{peek().Loc, {}};
  if (!atPattern())
    reject("a definition");
  Expr *Left = parsePattern();
  Made.NameLoc = Left->Loc;
  while (Left->Is == Expr::Name && atFormal() && !isLost())
    Made.Formals.push_back(parseFormal());

  requireOnside();
  if (isLost() || !consume("=")) {
    rejectLeftSide(*Left, IsTopLevel);
    return false;
  }
  openBody(FirstColumn);
  Made.Body = parseExpr();
  bool IsEndedByLayout = closeBody();
  if (isLost())
    return false;

  std::vector<Definition *> &All = Into.Definitions;
  if (All.empty() || !continues(*All.back(), *Left, Made))
    All.push_back(&Ast.Definitions.emplace_back(Definition{Left, {}, {}}));
  All.back()->Clauses.push_back(std::move(Made));
  All.back()->End = previous().End;
  return IsEndedByLayout;
}

Expr *Parser::parsePattern() {
  Expr *First = parseStructure();
  if (at(","))
    requireOnside();
  return parseCommas(First, /*IsPattern=*/true);
}

Expr *Parser::parseStructure() {
  llvm::SmallVector<Expr *> Parts;
  Token Colon;
  for (;;) {
    requireOnside();
    bool IsNegative = at("-") && (peek(1).is(TokenKind::Integer) ||
                                  peek(1).is(TokenKind::Float));
    SourceLoc Sign = IsNegative ? advance().Loc : SourceLoc();
    Parts.push_back(parseFormal());
    if (IsNegative) {
      Parts.back()->Text = Sources.save("-" + Parts.back()->Text.str());
      Parts.back()->Span = spanFrom(Sign);
    }
    if (!at(":") || isLost())
      break;
    requireOnside();
    Colon = advance();
  }
  return Parts.size() == 1 ? Parts.front()
                           : makeInfix(Expr::Cons, Colon, Parts);
}

bool Parser::atFormal() const {
  return at(TokenKind::Name) || atConstant() || at("(");
}

Expr *Parser::parseFormal() {
  requireOnside();
  if (isLost() || !atFormal()) {
    reject("a pattern");
    return make(Expr::Invalid, peek().Loc);
  }
  if (at("("))
    return parseBracketed(/*IsPattern=*/true);
  if (atConstant())
    return parseConstant();
  checkName(peek());
  return makeLeaf(Expr::Name, advance());
}

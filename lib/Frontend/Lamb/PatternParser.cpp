//===- PatternParser.cpp - Read LAMB's patterns ---------------------------===//

#include "PatternParser.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::lamb;

L1C_ERROR(SliceOutsideExt, "'{0}[{1}]' can only be a side of an 'EXT' pattern");
L1C_ERROR(BadSideOfExt,
          "each side of an 'EXT' pattern must have a known length");
L1C_ERROR(NegativeSlice, "'{0}' cannot take {1} components");

bool PatternParser::atPattern() const {
  return at(TokenKind::Name) || at(TokenKind::Integer) ||
         at(TokenKind::String) || atAny({"(", "<", "?"});
}

Pattern *PatternParser::parsePattern() {
  Pattern *P = parseChain();
  checkSlices(*P, false);
  return P;
}

void PatternParser::checkSlices(const Pattern &P, bool IsSideOfExt) {
  bool HasLength = P.Is == Pattern::Sequence || P.Is == Pattern::Ext ||
                   (P.Is == Pattern::Constant && P.Value->isNil());
  if (P.Is == Pattern::Slice && !IsSideOfExt)
    complain(P.Loc, SliceOutsideExt, P.Name->Name, P.Value->Text)
        .note("write '{0}[{1}] EXT <>', or just '{0}' for any value",
              P.Name->Name, P.Value->Text);
  else if (P.Is != Pattern::Slice && IsSideOfExt && !HasLength)
    complain(P.Loc, BadSideOfExt)
        .note("write '<a, b>' or 'name[2]'; 'first PRE rest' takes a sequence "
              "of any length");
  for (const Pattern *Part : P.Parts)
    checkSlices(*Part, P.Is == Pattern::Ext);
}

Pattern *PatternParser::parseChain() {
  Pattern *Left = parsePrimary();
  if (isLost() || !atAny({"PRE", "NODE", "EXT"}))
    return Left;
  Pattern::Form Is = at("PRE")    ? Pattern::Pre
                     : at("NODE") ? Pattern::Node
                                  : Pattern::Ext;
  SourceLoc Loc = advance().Loc;
  Pattern *Right = parseLink([&] { return parseChain(); });
  return Ast.pattern({.Is = Is, .Loc = Loc, .Parts = {Left, Right}});
}

Pattern *PatternParser::parsePrimary() {
  SourceLoc Loc = peek().Loc;
  if (consume("?"))
    return Ast.pattern({Pattern::Any, Loc});
  if (Expr *Constant = parseConstant())
    return Ast.pattern({Pattern::Constant, Loc, nullptr, Constant});
  if (at(TokenKind::Name) || at("SPECIAL"))
    return parseNamed();
  if (atAny({"(", "<"}))
    return parseBrackets();
  if (at("VAL"))
    return parseKind(Pattern::Val);
  if (at("NUMBER"))
    return parseKind(Pattern::Number);
  if (at("TRUTH"))
    return parseKind(Pattern::Truth);
  if (at("QUOTE"))
    return parseKind(Pattern::Quote);
  if (consume("LAM")) {
    for (const char *Symbol : {"?", ".", "?"})
      expect(Symbol, "in 'LAM ? . ?', the pattern for a function");
    return Ast.pattern({Pattern::Function, Loc});
  }
  if (at(TokenKind::Keyword) && (peek(1).is("=") || peek(1).is(".")))
    expectName();
  else
    expected("a name or a pattern");
  return Ast.pattern({Pattern::Any, Loc});
}

Variable *PatternParser::parseBinder() {
  Token Name = expectName();
  return Name.Text.empty() ? nullptr : Ast.variable(Name.Text, Name.Loc);
}

Pattern *PatternParser::parseKind(Pattern::Form Is) {
  if (peek(1).is("=") || peek(1).is("."))
    expectName();
  SourceLoc Loc = advance().Loc;
  return Ast.pattern({Is, Loc, consume("?") ? nullptr : parseBinder()});
}

Pattern *PatternParser::parseNamed() {
  SourceLoc Loc = peek().Loc;
  bool IsSpecial = consume("SPECIAL");
  Variable *Name = parseBinder();
  if (Name && !IsSpecial && at("[")) {
    const Token &Open = advance();
    if (!at(TokenKind::Integer)) {
      expected("the number of components");
      return Ast.binder(Name);
    }
    Expr *Count = parseConstant();
    if (Count->Text.starts_with("-") && !Count->Text.ltrim("-0").empty())
      complain(Count->Loc, NegativeSlice, Name->Name, Count->Text)
          .note("write how many components it stands for: '{0}[2]'",
                Name->Name);
    expectClosing("]", Open);
    return Ast.pattern({Pattern::Slice, Loc, Name, Count});
  }
  // Without a type, the colon is more likely Haskell's or Python's.
  if (at(":") &&
      (peek(1).is("NUM") || peek(1).is("QUOTE") || peek(1).is("BOOL"))) {
    advance();
    advance();
  } else if (at(":")) {
    advance();
    expected("'NUM', 'QUOTE' or 'BOOL' after ':'")
        .note("a function is written 'LAM x. body', and a sequence is taken "
              "apart by 'first PRE rest'");
  }
  return Ast.pattern({Pattern::Any, Loc, Name});
}

Pattern *PatternParser::parseBrackets() {
  NestingGuard Guard(*this);
  const Token &Open = advance();
  const char *Close = Open.is("(") ? ")" : ">";
  std::vector<Pattern *> Parts;
  if (!at(Close))
    do
      Parts.push_back(parseChain());
    while (!isLost() && consume(","));
  if (!isLost())
    expectClosing(Close, Open);
  if (Parts.empty())
    return Ast.pattern({Pattern::Constant, Open.Loc, nullptr,
                        Ast.make(Expr::Sequence, Open.Loc)});
  if (Parts.size() == 1 && Open.is("("))
    return Parts.front();
  return Ast.pattern(
      {.Is = Pattern::Sequence, .Loc = Open.Loc, .Parts = std::move(Parts)});
}

//===- ParseBinding.cpp - Parse the forms that bind names -----------------===//
//
// A program is one expression, usually a run of `let`s. After a syntax error in
// one of those outermost bindings, the parser goes on with the next, and leaves
// an Invalid node in place of the damaged right side.
//
//===----------------------------------------------------------------------===//

#include "Parser.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::reynolds;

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

Expr *Parser::parseLet(bool IsOutermost) {
  Expr *E = make(Expr::Let, peek().Loc);
  while (!isLost() && startsLet(peek())) {
    const Token &Keyword = advance();
    Group G{Keyword.is("letrec"), Keyword.Loc};
    if (Keyword.is("let") && consume("rec")) {
      complain(Keyword.Loc, LetRecInTwoWords)
          .replace(spanFrom(Keyword.Loc), "letrec");
      G.IsRecursive = true;
    }
    do {
      size_t Start = position();
      llvm::SaveAndRestore InBinding(WrappedArgument, SourceLoc());
      G.Bindings.push_back(parseBinding());
      if (!atAny({",", "in"}))
        rejectEndOfBinding(Keyword);
      if (isLost())
        G.Bindings.back().Right = invalid();
      if (isLost() && IsOutermost)
        skipBinding(Start);
    } while (!isLost() && consume(","));
    consume("in");
    E->Groups.push_back(std::move(G));
  }
  E->Parts = {IsOutermost ? parseLastExpr() : parseExpr()};
  E->Span = spanFrom(E->Loc);
  return E;
}

bool Parser::mayBind(size_t Ahead) const {
  auto IsOneOf = [](const Token &T, llvm::ArrayRef<llvm::StringRef> Texts) {
    return llvm::is_contained(Texts, T.Text);
  };
  return Ahead > 0 &&
         IsOneOf(peek(Ahead - 1),
                 {"\\", "let", "letrec", "rec", ",", "(", "⟨"}) &&
         IsOneOf(peek(Ahead + 1), {".", "=", "≡", ",", ")", "⟩"});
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

void Parser::rejectEndOfBinding(const Token &Keyword) {
  Diagnostic &Error = expected("'in'").noteAt(
      Keyword.Loc, "to go with this '{0}'", Keyword.Text);
  if (WrappedArgument.isValid())
    Error.noteAt(WrappedArgument, "this is read as an argument; if the binding "
                                  "ends before it, write 'in' or ',' there");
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
      Result.Skipped.Names.insert(peek().Text);
    Brackets += bracketChange(peek());
    Lets += static_cast<int>(startsLet(peek())) - static_cast<int>(at("in"));
  }
}

const Pattern *Parser::parsePattern() {
  NestingGuard Guard(*this);
  if (at("_") && peek(1).is(TokenKind::Name) && peek().touches(peek(1)))
    rejectUnderscore()
        .note("write '{0}', or '_' alone to ignore the value", peek(1).Text)
        .replace(peek().Loc, "");
  else if (at("<"))
    rejectAngleTuple(peek().Loc);
  else if (at(TokenKind::Integer) || atAny({"[", "nil", "@", "True", "False"}))
    expected("a pattern")
        .note("a pattern is a name, '_' or a tuple; test values with 'if', "
              "'listcase' and 'sumcase'");

  if (isLost() || at("_"))
    return makePattern(Pattern::Wildcard, isLost() ? peek() : advance());
  if (!atAny({"(", "⟨"}))
    return makePattern(Pattern::Name, expectName("a name or a pattern"));

  Pattern *Tuple = makePattern(Pattern::Tuple, peek());
  bool IsTuple = parseFields([&] { Tuple->Fields.push_back(parsePattern()); });
  return IsTuple ? Tuple : Tuple->Fields[0];
}

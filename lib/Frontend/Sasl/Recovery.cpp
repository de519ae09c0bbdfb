//===- Recovery.cpp - Explain a syntax error, and go on -------------------===//
//
// The part of the expression parser that looks around a mistake for its cause,
// and then finds the next definition. A definition with a syntax error keeps
// its name and loses its body, so the others can still be checked.
//
//===----------------------------------------------------------------------===//

#include "ExprParser.h"

using namespace l1c;
using namespace l1c::sasl;
using llvm::StringRef;

L1C_ERROR(ArgumentNeedsParentheses,
          "an argument that starts with '{0}' needs parentheses");

bool ExprParser::atBindingHead() const {
  constexpr size_t MostParameters = 16;
  size_t Length = 0;
  while (Length <= MostParameters && peek(Length).is(TokenKind::Name))
    ++Length;
  return peek(Length).is("=");
}

/// In lazy SASL `-- text` subtracts the negation of `text`.
bool ExprParser::atDashComment() const {
  return at("-") && previous().is("-") && previous().touches(peek()) &&
         !peek().touches(peek(1));
}

/// `def x = 1.5` is a definition and a final expression, so `1.5` is a mistake
/// only where its point cannot be the one that ends the definitions.
bool ExprParser::atFraction() const {
  if (!peek(1).is(".") || !peek(2).is(TokenKind::Integer) ||
      !peek().touches(peek(1)) || !peek(1).touches(peek(2)))
    return false;
  size_t Ahead = 3;
  while (!peek(Ahead).is(TokenKind::End) && !peek(Ahead).is(".") &&
         !peek(Ahead).is("def"))
    ++Ahead;
  return !AwaitsDot || !peek(Ahead).is(TokenKind::End);
}

/// Reports the tokens that can never follow an atom, but that people put there.
void ExprParser::rejectAfterApplication() {
  if (at("=") && !at(Syntax.Equal)) {
    blameSuspect();
    error(peek().Loc, BareEquals,
          R"(write '==' for "equals", or '~=' for "differs")")
        .note("if a new binding starts here, end the one before it with ';'");
    return;
  }
  // On a new line, these more likely start the final expression.
  if (peek().StartsLine || !atAny({Syntax.If, "not", "NOT", "HD", "TL"}))
    return;
  blameSuspect();
  Diagnostic &Error = error(peek().Loc, ArgumentNeedsParentheses, peek().Text);
  if (!at(Syntax.If))
    Error.note("'{0}' is an operator; to pass it to a function, define "
               "'f x = {0} x' and pass 'f'",
               peek().Text);
}

/// Expects the bracket or keyword that goes on with what \p Open began.
void ExprParser::expectKeyword(StringRef Spelling, const Token &Open) {
  if (isLost() || consume(Spelling))
    return;
  blameSuspect();
  StringRef Gap = Sources.text({previous().End, File.end()}).ltrim(" \t");
  Diagnostic &Error = expected(formatMessage("'{0}'", Spelling));
  if (Gap.starts_with("||") && Spelling != Syntax.Else)
    Error.note("'||' starts a comment; for \"or\", write '{0}'", Syntax.Or);
  if (Spelling == Syntax.Else)
    Error.noteAt(Open.Loc, "this '{0}' needs a value for both cases",
                 Syntax.If);
  else
    Error.noteAt(Open.Loc, "to go with this {0}", describe(Open));
}

void ExprParser::expectEndOfProgram() {
  if (atEnd())
    return;
  blameSuspect();
  expectEnd();
}

void ExprParser::skipUntil(llvm::function_ref<bool()> AtNextPart) {
  for (; !atEnd() && !AtNextPart(); advance())
    if (at(TokenKind::Name))
      Ast.SkippedNames.insert(peek().Text);
  // An unclosed comment, or the limit on nesting, hides the rest of the file.
  Ast.IsIncomplete |= atEnd() && previous().is(TokenKind::Invalid);
  resume();
  Ast.IsIncomplete |= isLost();
}

void ExprParser::finishDefinition(Binding &Definition,
                                  llvm::function_ref<bool()> AtNextPart) {
  Suspect.reset();
  if (!isLost())
    return;
  // The body may hold the head of a definition that lacks its keyword.
  for (auto E = Ast.Exprs.rbegin();
       E != Ast.Exprs.rend() && E->Loc >= Definition.Name->Loc; ++E)
    if (E->Is == Expr::Name)
      Ast.SkippedNames.insert(E->Text);
  Ast.IsIncomplete |= Definition.Name->Name.empty();
  Definition.Params.clear();
  Definition.Signature = nullptr;
  Definition.Body = create(Expr::Error, Definition.Name->Loc);
  skipUntil(AtNextPart);
}

Expr *ExprParser::finishEntry(Expr *Entry) {
  if (!isLost())
    return Entry;
  skipUntil([] { return false; });
  return create(Expr::Error, Entry->Span.Caret);
}

//===- Recovery.cpp - Explain a syntax error, and go on -------------------===//
//
// The part of the expression parser that looks around a mistake for its cause,
// and then finds the next definition. A definition with a syntax error keeps
// its name and loses its body, so the others can still be checked.
//
//===----------------------------------------------------------------------===//

#include "ExprParser.h"
#include "Slips.h"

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
        .note("if a new binding starts here, end the one before it with ';'")
        .replace(peek().Loc, Syntax.Equal);
    return;
  }
  // On a new line, these more likely start the final expression.
  if (peek().StartsLine || !atAny({Syntax.If, "not", "NOT", "HD", "TL"}))
    return;
  blameSuspect();
  Diagnostic &Error = error(peek().Loc, ArgumentNeedsParentheses, peek().Text);
  if (at(Syntax.If))
    return;
  if (peek(1).is(TokenKind::Name))
    Error.note("write '({0} {1})'", peek().Text, peek(1).Text)
        .replace(SourceRange{peek().Loc, peek(1).End},
                 "(" + peek().Text + " " + peek(1).Text + ")");
  else if (peek(1).is("("))
    Error.note("write '({0} (...))'", peek().Text);
  else
    Error.note("'{0}' is an operator; to pass it to a function, define "
               "'f x = {0} x' and pass 'f'",
               peek().Text);
}

/// Where an operand is missing, adds advice if this is `(+)`, `(> 1)` or `(2
/// *)`.
void ExprParser::adviseOnSection(Diagnostic &Error) {
  bool LacksLeft = previous().is("(") && at(TokenKind::Symbol);
  bool LacksRight = previous().is(TokenKind::Symbol) && at(")");
  StringRef Symbol = LacksLeft ? peek().Text : previous().Text;
  auto IsSymbol = [&](const BinaryOperator &Op) {
    return Op.Spelling == Symbol;
  };
  if ((!LacksLeft && !LacksRight) ||
      (Symbol != ":" && llvm::none_of(Syntax.BinaryOperators, IsSymbol)))
    return;
  bool HasRight = LacksLeft && !peek(1).is(")");
  StringRef Function = preludeFunctionFor(Symbol, HasRight);
  if (Syntax.InfersTypes || Function.empty()) {
    Error.note("an operator is not a function; define one that applies it, as "
               "in 'f a b = a {0} b'",
               Symbol);
    return;
  }
  std::string Operand;
  size_t Here = position();
  if (HasRight)
    Operand = peek(2).is(")") ? peek(1).Text : "(...)";
  else if (LacksRight && Here >= 3 && !tokens()[Here - 2].is("("))
    Operand = tokens()[Here - 3].is("(") ? tokens()[Here - 2].Text : "(...)";
  Error.note("an operator is not a function; write '{0}'",
             Operand.empty() ? Function.str()
                             : formatMessage("({0} {1})", Function, Operand));
  // Only a section with its operand on the right needs nothing moved.
  if (LacksLeft && (!HasRight || peek(2).is(")")))
    Error.replace(peek().Loc, Function);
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
  // The dot of another language's `\x. x` does not end the definitions.
  bool InLambdaHead = false;
  for (; !atEnd() && ((InLambdaHead && at(".")) || !AtNextPart()); advance()) {
    if (at(TokenKind::Name))
      Ast.Skipped.Names.insert(peek().Text);
    else
      InLambdaHead = peek().Text == "\\" || peek().Text == "λ";
  }
  // An unclosed comment, or the limit on nesting, hides the rest of the file.
  Ast.Skipped.IsUnread |= atEnd() && previous().is(TokenKind::Invalid);
  resume();
  Ast.Skipped.IsUnread |= isLost();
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
      Ast.Skipped.Names.insert(E->Text);
  Ast.Skipped.IsUnread |= Definition.Name->Name.empty();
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

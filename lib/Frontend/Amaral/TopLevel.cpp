//===- TopLevel.cpp - Declarations, for the REPL --------------------------===//

#include "l1c/Syntax/TopLevel.h"
#include "Stages.h"

using namespace l1c;

static void skipDeclaration(Outliner &Text, bool IsSignature) {
  auto HasEnded = [&] {
    // A signature needs no `;` at the end of a line, if its type is whole.
    const Token &Last = Text.previous();
    bool EndsType = !Last.is(TokenKind::Symbol) || Last.is(")") || Last.is("]");
    if (IsSignature && EndsType && Text.peek().StartsLine &&
        !Text.atAny({"->", "=>", ";", ")", "]", "::"}))
      return true;
    return Last.is(";") || (Last.is("}") && Text.at(TokenKind::Name));
  };
  for (int Open = 0; !Text.atEnd() && (Open > 0 || !HasEnded()); Text.advance())
    Open += Text.at("{") - Text.at("}");
}

/// No expression holds either of the symbols that this looks for.
static bool hasDeclarationLeft(Outliner &Text) {
  size_t Start = Text.position();
  Text.skipUntil({"=", "::"});
  bool Found = !Text.atEnd();
  Text.rewind(Start);
  return Found;
}

static void split(Outliner &Text) {
  while (hasDeclarationLeft(Text)) {
    bool IsSignature = Text.peek(1).is("::");
    const Token &First = Text.advance();
    skipDeclaration(Text, IsSignature);
    Outline::Definition &Added = Text.addDefinition(First.Text, First);
    Added.Closer = Text.previous().is(";") ? "" : ";";
    Added.IsSignature = IsSignature;
    Text.Result.IsUnfinished = IsSignature && Text.atEnd();
  }
  Text.addExpression(";");
}

constexpr TopLevel amaral::Declarations = {.Split = split,
                                           .ResultOpener = "it =",
                                           .ResultCloser = ";",
                                           .HasClauses = true};

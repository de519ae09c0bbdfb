//===- TopLevel.cpp - Declarations, for the REPL --------------------------===//

#include "l1c/Syntax/TopLevel.h"
#include "Stages.h"

using namespace l1c;

static void skipDeclaration(Outliner &Text) {
  auto HasEnded = [&] {
    return Text.previous().is(";") ||
           (Text.previous().is("}") && Text.at(TokenKind::Name));
  };
  for (int Open = 0; !Text.atEnd() && (Open > 0 || !HasEnded()); Text.advance())
    Open += Text.at("{") - Text.at("}");
}

static void split(Outliner &Text) {
  // No expression holds either of these.
  Text.skipUntil({"=", "::"});
  bool Declares = !Text.atEnd();
  Text.rewind(0);
  while (Declares && !Text.atEnd()) {
    bool IsSignature = Text.peek(1).is("::");
    const Token &First = Text.advance();
    skipDeclaration(Text);
    Outline::Definition &Added = Text.addDefinition(First.Text, First);
    Added.Closer = Text.previous().is(";") ? "" : ";";
    Added.IsSignature = Text.Result.IsUnfinished = IsSignature;
  }
  Text.addExpression(";");
}

constexpr TopLevel amaral::Declarations = {.Split = split, .HasClauses = true};

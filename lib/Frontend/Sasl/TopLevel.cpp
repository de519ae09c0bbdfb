//===- TopLevel.cpp - SASL's definitions, for the REPL --------------------===//

#include "l1c/Syntax/TopLevel.h"
#include "Dialect.h"
#include "Parser.h"

using namespace l1c;
using llvm::StringRef;

static void splitTyped(Outliner &Text) {
  bool HasDef = Text.consume("DEF");
  while (Text.at("FUN")) {
    const Token &First = Text.advance();
    StringRef Name = Text.peek().Text;
    Text.skipUntil({"ENDFUN", "FUN"});
    Text.consume("ENDFUN");
    Text.consume(";");
    Text.addDefinition(Name, First);
  }
  Text.Result.IsUnfinished = HasDef && Text.atEnd();
  if (HasDef && Text.consume("END"))
    Text.consume(".");
  Text.addExpression("?");
}

static void splitLazy(Outliner &Text) {
  while (Text.peek().Text == "use" && Text.peek(1).is(TokenKind::Name)) {
    const Token &First = Text.advance();
    std::string Name = "use " + Text.advance().Text.str();
    Outline::Definition &Import = Text.addDefinition(Name, First);
    Import.IsImport = true;
    Import.Binds.clear();
  }
  while (Text.at("def")) {
    const Token &First = Text.advance();
    StringRef Name = Text.peek().Text;
    Text.skipUntil({"def", "."});
    Text.addDefinition(Name, First);
  }
  Text.consume(".");
  Text.addExpression();
}

constexpr TopLevel sasl::TypedTopLevel = {.Split = splitTyped,
                                          .Opening = "DEF",
                                          .Closing = "END",
                                          .ResultOpener = "FUN it; it =",
                                          .ResultCloser = "ENDFUN"};
constexpr TopLevel sasl::LazyTopLevel = {
    .Split = splitLazy, .ResultOpener = "def it =", .Prelude = preludeText};

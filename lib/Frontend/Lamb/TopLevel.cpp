//===- TopLevel.cpp - Groups and supercombinators, for the REPL -----------===//

#include "l1c/Syntax/TopLevel.h"
#include "Parser.h"

using namespace l1c;

static bool endsOperand(const Token &T) {
  return T.is(TokenKind::Name) || T.is(TokenKind::Integer) ||
         T.is(TokenKind::String) ||
         llvm::is_contained({")", ">", "?", "TT", "FF"}, T.Text);
}

static void splitLamb(Outliner &Text) {
  if (Text.consume("LAMB"))
    Text.advance();
  size_t Start = Text.position();
  // A group that follows an operand shares the `IN` of the group before it.
  Text.addChain("IN", {"ALSO", "WITH", "LET", "DEF"}, [&] {
    return Text.atAny({"LET", "DEF"}) &&
           (Text.position() == Start || !endsOperand(Text.previous()));
  });
  Text.addExpression("END");
}

/// Only the line ends tell where one body ends and the next name starts.
static bool atSupercombinator(const Outliner &Text) {
  size_t Ahead = 1;
  while (Text.peek(Ahead).is(TokenKind::Name) && !Text.peek(Ahead).StartsLine)
    ++Ahead;
  return Text.at("CFUN") ||
         (Text.at(TokenKind::Name) && Text.peek(Ahead).is("="));
}

static void splitSuper(Outliner &Text) {
  auto AtNext = [&] {
    return Text.peek().StartsLine && atSupercombinator(Text);
  };
  Text.consume("PROG");
  while (atSupercombinator(Text)) {
    llvm::StringRef Name = Text.peek(Text.at("CFUN") ? 2 : 0).Text;
    const Token &First = Text.advance();
    Text.skipUntil({"="});
    for (int Open = 0; !Text.atEnd() && (Open > 0 || !AtNext()); Text.advance())
      Open += Text.atAny({"LET", "DEF"}) - Text.at("IN");
    Text.addDefinition(Name, First);
  }
  Text.addExpression();
}

constexpr TopLevel lamb::LambTopLevel = {.Split = splitLamb,
                                         .ResultOpener = "LET it = (",
                                         .ResultCloser = ") IN",
                                         .IsChain = true};
constexpr TopLevel lamb::SuperTopLevel = {.Split = splitSuper,
                                          .ResultOpener = "it ="};

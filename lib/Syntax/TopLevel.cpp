//===- TopLevel.cpp - Tell definitions from expressions -------------------===//

#include "l1c/Syntax/TopLevel.h"

using namespace l1c;
using llvm::StringRef;

Excerpt Outliner::excerpt(SourceLoc Begin, SourceLoc End) const {
  auto [Name, Line, Column] = File.position(Begin);
  return {Name.str(), Line, Sources.text({Begin, End}).str(), Column};
}

void Outliner::skipUntil(Spellings Stops) {
  while (!atEnd() && !atAny(Stops))
    advance();
}

Outline::Definition &Outliner::addDefinition(StringRef Name,
                                             const Token &First) {
  Result.Definitions.push_back(
      {Name.str(), excerpt(First.Loc, previous().End)});
  return Result.Definitions.back();
}

void Outliner::addChain(StringRef Closer, llvm::function_ref<bool()> AtOpener) {
  // The definition on the line before was taken without waiting for this.
  consume(Closer);
  while (AtOpener()) {
    const Token &First = advance();
    unsigned Open = 1;
    for (; Open > 0 && !atEnd(); advance())
      Open = Open + AtOpener() - at(Closer);
    addDefinition("", First).Closer = Open > 0 ? Closer : "";
  }
}

void Outliner::addExpression(StringRef Terminator) {
  SourceLoc Begin = peek().Loc, End;
  while (!atEnd() && !(at(Terminator) && peek(1).is(TokenKind::End)))
    End = advance().End;
  if (End.isValid())
    Result.Expression = excerpt(Begin, End);
}

static void splitLets(Outliner &Text) {
  Text.addChain("in", [&] { return Text.atAny({"let", "letrec"}); });
  Text.addExpression();
}

constexpr TopLevel l1c::ChainOfLets = {.Split = splitLets, .IsChain = true};

Outline l1c::outline(const Excerpt &Text, const Lexicon &Words,
                     const TopLevel &Shape) {
  SourceManager Scratch;
  Diagnostics Ignored(Scratch);
  Outliner Splitter(Scratch.addExcerpts(Text.File, Text), Words, Scratch,
                    Ignored);
  Shape.Split(Splitter);
  return std::move(Splitter.Result);
}

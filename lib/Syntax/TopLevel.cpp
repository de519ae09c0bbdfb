//===- TopLevel.cpp - Tell definitions from expressions -------------------===//

#include "l1c/Syntax/TopLevel.h"

using namespace l1c;
using llvm::StringRef;

Excerpt Outliner::excerptFrom(const Token &First) const {
  SourceRange Range{First.Loc, previous().End};
  return KeepsLayout ? File.excerptInPlace(Range) : File.excerpt(Range);
}

void Outliner::skipUntil(Spellings Stops) {
  while (!atEnd() && !atAny(Stops))
    advance();
}

Outline::Definition &Outliner::addDefinition(StringRef Name,
                                             const Token &First) {
  Result.Definitions.push_back({Name.str(), excerptFrom(First)});
  if (!Name.empty())
    Result.Definitions.back().Binds.push_back({Name.str()});
  return Result.Definitions.back();
}

/// Looks at `f x y =`, which binds f, or at a pattern, which binds all its
/// names.
void Outliner::addNamesOfBinding(std::vector<Outline::Binding> &To) const {
  bool IsFunction =
      at(TokenKind::Name) && (peek(1).is(TokenKind::Name) || peek(1).is("("));
  for (size_t Ahead = 0;
       !peek(Ahead).is("=") && !peek(Ahead).is(TokenKind::End); ++Ahead)
    if (peek(Ahead).is(TokenKind::Name) && (Ahead == 0 || !IsFunction))
      To.push_back({peek(Ahead).Text.str()});
}

void Outliner::addChain(StringRef Closer, Spellings Separators,
                        llvm::function_ref<bool()> AtOpener) {
  // The definition on the line before was taken without waiting for this.
  consume(Closer);
  while (AtOpener()) {
    const Token &First = advance();
    std::vector<Outline::Binding> Binds;
    addNamesOfBinding(Binds);
    int Open = 1;
    int Brackets = 0;
    while (Open > 0 && !atEnd()) {
      Open += AtOpener() - at(Closer);
      Brackets += atAny({"(", "[", "⟨"}) - atAny({")", "]", "⟩"});
      bool Separates = Open == 1 && Brackets == 0 && atAny(Separators);
      advance();
      if (Separates)
        addNamesOfBinding(Binds);
    }
    Outline::Definition &Added = addDefinition("", First);
    Added.Closer = Open > 0 ? Closer : "";
    Added.Binds = std::move(Binds);
  }
}

void Outliner::addExpression(StringRef Terminator) {
  size_t Start = position();
  while (!atEnd() && !(at(Terminator) && peek(1).is(TokenKind::End)))
    advance();
  if (position() != Start)
    Result.Expression = excerptFrom(tokens()[Start]);
}

void Outliner::addRest() {
  const Token &First = peek();
  if (atEnd())
    return;
  skipUntil({});
  Result.Rest = excerptFrom(First);
}

static void splitLets(Outliner &Text) {
  Text.addChain("in", {","}, [&] { return Text.atAny({"let", "letrec"}); });
  Text.addExpression();
}

constexpr TopLevel l1c::ChainOfLets = {.Split = splitLets,
                                       .ResultOpener = "let it = (",
                                       .ResultCloser = ") in",
                                       .IsChain = true};

llvm::StringSet<> l1c::namesIn(const Excerpt &Text, const Lexicon &Words) {
  SourceManager Scratch;
  llvm::StringSet<> Names;
  QuietScan Scanned = scanQuietly(Scratch.addExcerpts(Text.File, Text), Words);
  for (const Token &T : Scanned.Tokens)
    if (T.is(TokenKind::Name))
      Names.insert(T.Text);
  return Names;
}

Outline l1c::outline(const Excerpt &Text, const Lexicon &Words,
                     const TopLevel &Shape) {
  SourceManager Scratch;
  Diagnostics Ignored(Scratch);
  Outliner Splitter(Scratch.addExcerpts(Text.File, Text), Words, Scratch,
                    Ignored, Shape.HasLayout);
  Shape.Split(Splitter);
  return std::move(Splitter.Result);
}

//===- Outline.cpp - Tell definitions from expressions --------------------===//
//
// Splitting needs only the tokens, so it also works on text that does not
// parse yet because the user is still typing it.
//
//===----------------------------------------------------------------------===//

#include "Outline.h"
#include "l1c/Syntax/ParserBase.h"

using namespace l1c;
using namespace l1c::repl;
using llvm::StringRef;

class repl::Outliner : ParserBase {
public:
  Outliner(const SourceFile &File, const Lexicon &Words, SourceManager &Sources,
           Diagnostics &Diags)
      : ParserBase(File, Words, Sources, Diags) {}

  void splitLets();
  void splitLambGroups();
  void splitTypedSasl();
  void splitLazySasl();
  void splitAmaral();
  void splitSuper();

  Outline Result;

private:
  void splitChain(StringRef Closer, llvm::function_ref<bool()> AtOpener);
  bool atSupercombinator() const;
  void skipUntil(Spellings Stops);
  Excerpt excerpt(SourceLoc Begin, SourceLoc End) const;
  Definition &addDefinition(StringRef Name, const Token &First);
  void addExpression(StringRef Terminator = "");
};

Excerpt Outliner::excerpt(SourceLoc Begin, SourceLoc End) const {
  auto [Name, Line, Column] = File.position(Begin);
  return {Name.str(), Line,
          std::string(Column - 1, ' ') + Sources.text({Begin, End}).str()};
}

/// Adds the text from First to the last token that was consumed.
Definition &Outliner::addDefinition(StringRef Name, const Token &First) {
  return Result.Definitions.emplace_back(
      Definition{Name.str(), excerpt(First.Loc, previous().End)});
}

/// Adds the rest of the text, less a final Terminator.
void Outliner::addExpression(StringRef Terminator) {
  SourceLoc Begin = peek().Loc, End;
  while (!atEnd() && !(at(Terminator) && peek(1).is(TokenKind::End)))
    End = advance().End;
  if (End.isValid())
    Result.Expression = excerpt(Begin, End);
}

void Outliner::skipUntil(Spellings Stops) {
  while (!atEnd() && !atAny(Stops))
    advance();
}

void Outliner::splitChain(StringRef Closer,
                          llvm::function_ref<bool()> AtOpener) {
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

void Outliner::splitLets() {
  splitChain("in", [&] { return atAny({"let", "letrec"}); });
  addExpression();
}

void Outliner::splitLambGroups() {
  if (consume("LAMB"))
    advance();
  size_t Start = position();
  // A group that follows an operand shares the `IN` of the group before it.
  splitChain("IN", [&] {
    const Token &Last = previous();
    bool FollowsOperand =
        Last.is(TokenKind::Name) || Last.is(TokenKind::Integer) ||
        Last.is(TokenKind::String) ||
        llvm::is_contained({")", ">", "?", "TT", "FF"}, Last.Text);
    return atAny({"LET", "DEF"}) && (position() == Start || !FollowsOperand);
  });
  addExpression("END");
}

void Outliner::splitTypedSasl() {
  bool HasDef = consume("DEF");
  while (at("FUN")) {
    const Token &First = advance();
    StringRef Name = peek().Text;
    skipUntil({"ENDFUN", "FUN"});
    consume("ENDFUN");
    consume(";");
    addDefinition(Name, First);
  }
  Result.IsUnfinished = HasDef && atEnd();
  if (HasDef && consume("END"))
    consume(".");
  addExpression("?");
}

void Outliner::splitLazySasl() {
  while (peek().Text == "use" && peek(1).is(TokenKind::Name)) {
    const Token &First = advance();
    addDefinition("use " + advance().Text.str(), First).IsImport = true;
  }
  while (at("def")) {
    const Token &First = advance();
    StringRef Name = peek().Text;
    skipUntil({"def", "."});
    addDefinition(Name, First);
  }
  consume(".");
  addExpression();
}

void Outliner::splitAmaral() {
  skipUntil({"=", "::"});
  bool Declares = !atEnd();
  rewind(0);
  while (Declares && !atEnd()) {
    bool IsSignature = peek(1).is("::");
    const Token &First = advance();
    auto AfterDeclaration = [&] {
      return previous().is(";") || (previous().is("}") && at(TokenKind::Name));
    };
    for (int Open = 0; !atEnd() && (Open > 0 || !AfterDeclaration()); advance())
      Open += at("{") - at("}");
    Definition &Added = addDefinition(First.Text, First);
    Added.Closer = previous().is(";") ? "" : ";";
    Added.IsSignature = Result.IsUnfinished = IsSignature;
  }
  addExpression(";");
}

/// Only the line ends tell where one body ends and the next name starts.
bool Outliner::atSupercombinator() const {
  size_t Ahead = 1;
  while (peek(Ahead).is(TokenKind::Name) && !peek(Ahead).StartsLine)
    ++Ahead;
  return at("CFUN") || (at(TokenKind::Name) && peek(Ahead).is("="));
}

void Outliner::splitSuper() {
  consume("PROG");
  while (atSupercombinator()) {
    StringRef Name = at("CFUN") ? peek(2).Text : peek().Text;
    const Token &First = advance();
    skipUntil({"="});
    for (int Open = 0;
         !atEnd() && (Open > 0 || !peek().StartsLine || !atSupercombinator());
         advance())
      Open += atAny({"LET", "DEF"}) - at("IN");
    addDefinition(Name, First);
  }
  addExpression();
}

constexpr Layout Layouts[] = {
    {.LanguageName = "l1", .Split = &Outliner::splitLets, .IsChain = true},
    {"sasl-typed", &Outliner::splitTypedSasl, "DEF", "END"},
    {"sasl-lazy", &Outliner::splitLazySasl},
    {.LanguageName = "reynolds",
     .Split = &Outliner::splitLets,
     .IsChain = true},
    {.LanguageName = "amaral",
     .Split = &Outliner::splitAmaral,
     .HasClauses = true},
    {.LanguageName = "lamb",
     .Split = &Outliner::splitLambGroups,
     .IsChain = true},
    {"super", &Outliner::splitSuper},
};

const Layout *repl::layoutOf(const Language &Lang) {
  for (const Layout &Candidate : Layouts)
    if (Candidate.LanguageName == Lang.Name)
      return &Candidate;
  return nullptr;
}

Outline repl::outline(const Excerpt &Text, const Language &Lang) {
  SourceManager Scratch;
  Diagnostics Ignored(Scratch);
  Outliner Splitter(Scratch.addExcerpts(Text.File, Text), *Lang.Words, Scratch,
                    Ignored);
  (Splitter.*layoutOf(Lang)->Split)();
  return std::move(Splitter.Result);
}

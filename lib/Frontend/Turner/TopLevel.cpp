//===- TopLevel.cpp - Messages, for the REPL ------------------------------===//
//
// A `DEF` is kept whole and with its layout, so that its definitions see one
// another, and a later one hides them as it would in a file. Text with no `DEF`
// and no `?` is a `DEF` too if it reads as one.
//
//===----------------------------------------------------------------------===//

#include "Parser.h"
#include "Stages.h"

using namespace l1c;
using namespace l1c::turner;

static void addNames(const Expr &Pattern, const Excerpt &Text,
                     Outline::Definition &To) {
  if (Pattern.Is == Expr::Name)
    To.Binds.push_back({Pattern.Text.str(), Text});
  for (const Expr *Part : Pattern.Parts)
    addNames(*Part, Text, To);
}

/// Whether some arguments match none of the clauses so far.
static bool canFail(const Clause &Last) {
  llvm::StringSet<> Seen;
  return llvm::any_of(Last.Formals, [&](const Expr *Formal) {
    return Formal->Is != Expr::Name || !Seen.insert(Formal->Text).second;
  });
}

/// Finds what \p Made defines. Returns whether it has no syntax error.
static bool describe(Outline::Definition &Made) {
  SourceManager Scratch;
  Diagnostics Unseen(Scratch);
  FrontendInput Input{Scratch, Unseen};
  Tree Ast;
  Reading Shared{.Input = Input, .Ast = Ast, .FollowsGets = false};
  const SourceFile &File = Scratch.addExcerpts("", Made.Source);
  Parser Reader(File, Shared);
  if (Made.Opener.empty())
    Reader.parseFile();
  else
    Reader.parseAsDefinitions();
  for (const turner::Definition *D : Ast.Defs.front()->Definitions) {
    addNames(*D->Left, File.excerptInPlace({D->Clauses.front().Loc, D->End}),
             Made);
    Made.AwaitsClauseOf = canFail(D->Clauses.back()) ? D->Left->Text : "";
  }
  return !Unseen.hasErrors();
}

static bool splitBareDefinitions(Outliner &Text) {
  if (!Text.at(TokenKind::Name))
    return false;
  const Token &First = Text.peek();
  Text.skipUntil({"?", "DEF"});
  bool IsAll = Text.atEnd();
  Outline::Definition &Made = Text.addDefinition("", First);
  Made.Opener = "DEF";
  Made.Closer = "?";
  if (IsAll && describe(Made))
    return true;
  Text.Result.Definitions.clear();
  Text.rewind(0);
  return false;
}

static void split(Outliner &Text) {
  if (splitBareDefinitions(Text))
    return;
  while (Text.atAny({"DEF", "GET", "?"})) {
    const Token &First = Text.advance();
    if (First.is("GET")) {
      Text.advance();
      Text.addDefinition("", First);
    } else if (First.is("DEF")) {
      Text.skipUntil({"?", "DEF", "GET"});
      Outline::Definition &Made = Text.addDefinition("", First);
      Made.Closer = "?";
      describe(Made);
    }
  }
  if (Text.atEnd())
    return;
  const Token &First = Text.peek();
  Text.skipUntil({"?", "DEF", "GET", "INTERACTIVE"});
  Text.consume("INTERACTIVE");
  Text.Result.Expression = Text.excerptFrom(First);
  Text.consume("?");
  Text.addRest();
}

constexpr TopLevel turner::DefsAndQueries = {.Split = split,
                                             .ResultOpener = "DEF it = (",
                                             .ResultCloser = ") ?",
                                             .HasLayout = true,
                                             .Prelude = preludeText};

//===- ParseFile.cpp - Whole files ----------------------------------------===//
//
//     file = { "GET" FILE | "DEF" defs "?" | expr "?" | expr "INTERACTIVE" }
//
// `GET` stands for the text of another file, which a second parser adds to the
// same tree.
//
//===----------------------------------------------------------------------===//

#include "Parser.h"
#include "Stages.h"
#include "l1c/Basic/SourceLoader.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace l1c;
using namespace l1c::turner;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

L1C_ERROR(GetsItself,
          "'{0}' is already being read, so it would include itself");
L1C_ERROR(GetsTooMuch,
          "the files that this program gets come to more than {0} MB");
L1C_ERROR(NoQuery, "there is no query to evaluate");

llvm::StringRef turner::preludeText() {
  return
#include "prelude.sasl.inc"
      ;
}

Parser::Parser(const SourceFile &File, Reading &Shared)
    : ParserBase(File, lexicon(), Shared.Input.Sources, Shared.Input.Diags),
      Shared(Shared), Ast(Shared.Ast) {
  measureColumns();
}

void Parser::parseFile() {
  while (!atEnd() && !Diags.isFull()) {
    size_t Start = position();
    Suspect.reset();
    if (at("GET"))
      parseGet();
    else if (consume("DEF"))
      Ast.Defs.push_back(parseDefinitions(/*IsTopLevel=*/true));
    else if (!at("?"))
      parseQuery();
    if (isLost())
      recover(Start, /*Column=*/0);
    consume("?");
  }
}

void Parser::parseAsDefinitions() {
  Ast.Defs.push_back(parseDefinitions(/*IsTopLevel=*/true));
  if (!atEnd())
    reject("a definition");
}

void Parser::parseOneQuery() {
  parseQuery();
  consume("?");
  if (!atEnd())
    reject("the end of the query");
}

void Parser::parseQuery() {
  Query Made{parseExpr(), {}, Ast.Defs.size()};
  if (at("INTERACTIVE"))
    Made.Interactive = advance().Loc;
  else if (!atMessageEnd())
    rejectLeftover("?", nullptr);
  if (!isLost())
    Ast.Queries.push_back(Made);
}

bool Parser::mayBeBareDefinitions() const {
  return at(TokenKind::Name) && llvm::none_of(tokens(), [](const Token &T) {
           return T.is("?") || T.is("DEF");
         });
}

/// Whether \p Parse finds no error in \p File. It reads no other file.
static bool fits(const SourceFile &File, void (Parser::*Parse)()) {
  SourceManager Scratch;
  Diagnostics Unseen(Scratch);
  FrontendInput Trial{Scratch, Unseen};
  Tree Discarded;
  Reading Shared{.Input = Trial, .Ast = Discarded, .FollowsGets = false};
  (Parser(Scratch.addText("", File.text()), Shared).*Parse)();
  return !Unseen.hasErrors();
}

bool turner::fitsGrammar(const SourceFile &File) {
  return fits(File, &Parser::parseFile);
}

/// Whether the first line of \p File has the form of a function's clause.
static bool startsLikeClause(const SourceFile &File) {
  QuietScan Scanned = scanQuietly(File, lexicon());
  for (const Token &T : llvm::drop_begin(Scanned.Tokens)) {
    if (T.is("="))
      return true;
    if (T.StartsLine || T.is("WHERE") || T.is("->") || T.is("{"))
      break;
  }
  return false;
}

static void parseSourceFile(const SourceFile &File, Reading &Shared) {
  Parser Reader(File, Shared);
  // Text that is neither gets the errors of what it looks more like.
  bool IsOneDef = Reader.mayBeBareDefinitions() &&
                  (fits(File, &Parser::parseAsDefinitions) ||
                   (startsLikeClause(File) && !fitsGrammar(File)));
  if (IsOneDef)
    Reader.parseAsDefinitions();
  else
    Reader.parseFile();
}

void Parser::parseGet() {
  advance();
  if (!at(TokenKind::Path)) {
    reject("the name of a file after 'GET', on the same line");
    return;
  }
  const Token &Name = advance();
  if (!Shared.FollowsGets)
    return;
  llvm::SmallString<128> Path;
  if (path::is_relative(Name.Text))
    Path = path::parent_path(File.name());
  path::append(Path, Name.Text);
  if (Path == "-")
    Path = "./-";

  // A file that is got twice is read twice, which could double without end.
  constexpr size_t LeastCost = 1024;
  if (Shared.BytesRead > MaxSourceMegabytes << 20) {
    if (!std::exchange(Ast.Skipped.IsUnread, true))
      Diags.report(Name.Loc, GetsTooMuch, MaxSourceMegabytes);
    return;
  }
  const SourceFile *Other = loadSourceFile(Path, Sources, Diags, Name.Loc);
  if (!Other) {
    Ast.Skipped.IsUnread = true;
    return;
  }
  Shared.BytesRead += std::max(Other->text().size(), LeastCost);
  std::optional<fs::UniqueID> Id = identifyFile(Path, Sources);
  if (Id && llvm::is_contained(Shared.OpenFiles, Id)) {
    Diags.report(Name.Loc, GetsItself, Name.Text);
    return;
  }
  Shared.OpenFiles.push_back(Id);
  parseSourceFile(*Other, Shared);
  Shared.OpenFiles.pop_back();
}

void turner::parse(const FrontendInput &Input, Tree &Ast) {
  Reading Shared{Input, Ast};
  Parser(Input.Sources.addText("<prelude>", preludeText()), Shared).parseFile();
  Ast.Prelude = std::exchange(Ast.Defs, {});

  if (!Input.File) {
    Parser(*Input.Expression, Shared).parseFile();
  } else {
    if (auto Id = identifyFile(Input.File->name(), Input.Sources))
      Shared.OpenFiles.push_back(Id);
    parseSourceFile(*Input.File, Shared);
  }
  if (Input.File && Input.Expression) {
    Ast.Queries.clear();
    Parser(*Input.Expression, Shared).parseOneQuery();
  }
  if (Ast.Queries.empty() && Input.NeedsEntry && !Input.Diags.hasErrors()) {
    const SourceFile &Main = Input.File ? *Input.File : *Input.Expression;
    Input.Diags
        .report(Main.start().advanced(Main.text().rtrim().size()), NoQuery)
        .note("end the definitions with '?', and add a query such as 'f 3?'; "
              "or give one with -e");
  }
}

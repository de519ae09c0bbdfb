//===- LazyParser.cpp - Parse lazy SASL's top level -----------------------===//
//
//     program = { "use" NAME } { "def" binding } [ "." ] [ expr ]
//
// A `use` parses the other file on the spot, so its definitions come before
// those of the file that uses it. Each file is read once, however it is named,
// which lets files use each other.
//
//===----------------------------------------------------------------------===//

#include "ExprParser.h"
#include "Parser.h"

#include "l1c/Basic/SourceLoader.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace l1c;
using namespace l1c::sasl;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

L1C_ERROR(NoSuchModule, "cannot use '{0}': there is no file '{1}'");
L1C_ERROR(ModuleIsTyped, "cannot use '{0}': it is typed SASL");
L1C_ERROR(UseOfFileName,
          "'use' takes a bare name, with no quotes and no '.sasl'");
L1C_ERROR(NoLazyEntry, "there is no expression to evaluate");
L1C_ERROR(MissingDot, "expected '.' before the final expression");
L1C_WARNING(PerhapsMissingDot,
            "if this is the final expression, write '.' before it");
L1C_ERROR(DotBetweenDefinitions, "only the last definition ends with '.'");
L1C_ERROR(DefinitionAfterEntry,
          "a definition cannot follow the final expression");

constexpr const char *CommaBetweenBindings =
    "write ';' between the bindings of a 'where'";

llvm::StringRef sasl::preludeText() {
  return
#include "prelude.sasl.inc"
      ;
}

namespace {
using FileSet = llvm::DenseSet<fs::UniqueID>;

class LazyParser : ExprParser {
public:
  LazyParser(const SourceFile &File, const Dialect &Syntax,
             const FrontendInput &Input, Tree &Ast)
      : ExprParser(File, Syntax, Ast, Input.Sources, Input.Diags),
        Input(Input) {}

  /// With no set of the files that have been \p Read, reads no other.
  Expr *parseProgram(FileSet *Read, bool IsEntryFile);
  void parseDefinitions(Group &Into);
  Expr *parseEntry();

private:
  void useModule(const Token &Name, FileSet &Read);
  void expectEndOfDefinition();
  bool atCommaBetweenBindings() const {
    return at(",") && peek(1).is(TokenKind::Name) && !Ast.Groups.empty();
  }
  SourceLoc findSwallowedEntry();
  void reportNoEntry();

  const FrontendInput &Input;
  size_t LastDefinition = 0;
};
} // namespace

Expr *LazyParser::parseProgram(FileSet *Read, bool IsEntryFile) {
  while (at(TokenKind::Name) && peek().Text == "use" &&
         peek(1).is(TokenKind::Name)) {
    advance();
    const Token &Name = advance();
    if (at(".") && Name.touches(peek()) && peek(1).Text == "sasl") {
      Diags.report(peek().Loc, UseOfFileName)
          .note("write 'use {0}'", Name.Text)
          .replace(SourceRange{peek().Loc, peek(1).End}, "");
      advance();
      advance();
    }
    if (Read)
      useModule(Name, *Read);
  }
  if (peek().Text == "use" && peek(1).is(TokenKind::String)) {
    advance();
    Diags.report(peek().Loc, UseOfFileName)
        .note("write 'use {0}'", path::stem(peek().Text))
        .replace(peek().Loc, path::stem(peek().Text));
    Ast.Skipped.IsUnread = true;
    advance();
  }
  // The file that uses the others is the last to get here.
  Ast.NumUsedDefinitions = Ast.Definitions.Bindings.size();
  parseDefinitions(Ast.Definitions);
  if (!atEnd())
    return parseEntry();
  if (IsEntryFile && !Diags.hasErrors())
    reportNoEntry();
  return nullptr;
}

void LazyParser::useModule(const Token &Name, FileSet &Read) {
  llvm::SmallString<128> Path = path::parent_path(File.name());
  path::append(Path, Name.Text + ".sasl");

  std::optional<fs::UniqueID> Id = identifyFile(Path, Sources);
  if (!Id) {
    if (Name.Text == "prelude")
      return;
    Diags.report(Name.Loc, NoSuchModule, Name.Text, Path)
        .note("put '{0}.sasl' in the same folder as this file", Name.Text);
    Ast.Skipped.IsUnread = true;
    return;
  }
  Ast.Uses.emplace(File.name(), Path.str());
  if (!Read.insert(*Id).second)
    return;

  const SourceFile *Module = loadSourceFile(Path, Sources, Diags, Name.Loc);
  if (Module && !looksTyped(*Module)) {
    LazyParser(*Module, Syntax, Input, Ast).parseProgram(&Read, false);
    return;
  }
  if (Module)
    Diags.report(Name.Loc, ModuleIsTyped, Name.Text)
        .note("write its definitions as 'def f x = ...', with no final '?'");
  Ast.Skipped.IsUnread = true;
}

void LazyParser::parseDefinitions(Group &Into) {
  AwaitsDot = at("def");
  while (!isLost() && at("def")) {
    LastDefinition = position();
    advance();
    Binding *B = Into.Bindings.emplace_back(parseBinding());
    expectEndOfDefinition();
    // A point that touches what follows is part of the mistake, as in `xs.hd`.
    finishDefinition(
        *B, [&] { return at("def") || (at(".") && !peek().touches(peek(1))); });
    if (at(".") && peek(1).is("def")) {
      SourceLoc Dot = advance().Loc;
      Diags.report(Dot, DotBetweenDefinitions).replace(Dot, "");
    }
  }
  if (consume("."))
    AwaitsDot = false;
}

void LazyParser::expectEndOfDefinition() {
  if (atEnd() || atAny({"def", "."}))
    return;
  blameSuspect();
  if (atAny({")", "]"}))
    expectEnd();
  bool AtSemicolon = at(";");
  Diagnostic &Error =
      expected("the next 'def', or '.' before the final expression");
  if (AtSemicolon)
    Error.note("';' stands only between the bindings of a 'where'");
  else if (atCommaBetweenBindings())
    Error.note(CommaBetweenBindings);
}

/// Whether \p E is `f x y = ...`, which parses as a comparison.
static bool looksLikeDefinition(const Expr &E) {
  const Expr *Left = &E;
  while (!Left->Parts.empty() && Left->Is != Expr::Apply && Left->Text != "=")
    Left = Left->Parts.front();
  if (Left->Is != Expr::Binary)
    return false;
  const Expr &Head = *Left->Parts.front();
  auto IsName = [](const Expr *Part) { return Part->Is == Expr::Name; };
  return IsName(&Head) ||
         (Head.Is == Expr::Apply && llvm::all_of(Head.Parts, IsName));
}

Expr *LazyParser::parseEntry() {
  Expr *Entry = parseExpr();
  if (atAny({"def", "."}))
    blameSuspect();
  if (at("def"))
    error(peek().Loc, DefinitionAfterEntry)
        .note("all the 'def's come first, then one '.', then the expression");
  else if (at(".") && looksLikeDefinition(*Entry))
    expected("the end of the program")
        .noteAt(Entry->Span.Range.Begin, "a definition starts with 'def'");
  else if (atCommaBetweenBindings())
    expected("the end of the program").note(CommaBetweenBindings);
  else if (at("."))
    expected("the end of the program")
        .note("one '.' ends the definitions; to compose, write 'comp f g'");
  expectEndOfProgram();
  return finishEntry(Entry);
}

/// Without its `.` the final expression reads as more of the last definition.
/// It most likely starts at the first line that is not indented further.
SourceLoc LazyParser::findSwallowedEntry() {
  rewind(LastDefinition);
  unsigned Margin = File.position(advance().Loc).Column;
  for (bool AfterOperand = false; !atEnd(); advance()) {
    if (AfterOperand && peek().StartsLine && (atAtom() || at("-")) &&
        File.position(peek().Loc).Column <= Margin)
      return peek().Loc;
    AfterOperand = atAny({")", "]"}) || (atAtom() && !atAny({"(", "["}));
  }
  return {};
}

void LazyParser::reportNoEntry() {
  SourceLoc End = peek().Loc;
  SourceLoc Swallowed = AwaitsDot ? findSwallowedEntry() : SourceLoc();
  if (Swallowed.isValid())
    Diags.report(Swallowed, Input.NeedsEntry ? MissingDot : PerhapsMissingDot)
        .note("line ends mean nothing, so without it this is part of the last "
              "definition")
        .insert(Swallowed, ". ");
  else if (Input.NeedsEntry)
    Diags.report(End, NoLazyEntry)
        .note("after the definitions write '.' and an expression, or give one "
              "with -e");
}

void sasl::parseLazyFileAlone(const FrontendInput &Input, Tree &Ast) {
  LazyParser(*Input.File, lazyDialect(), Input, Ast)
      .parseProgram(nullptr, false);
}

void sasl::parseLazyProgram(const FrontendInput &Input, Tree &Ast) {
  const SourceFile &Prelude = Input.Sources.addText("<prelude>", preludeText());
  LazyParser(Prelude, preludeDialect(), Input, Ast)
      .parseDefinitions(Ast.Prelude);

  bool HasBoth = Input.File && Input.Expression;
  const SourceFile &Main = Input.File ? *Input.File : *Input.Expression;
  FileSet Read;
  if (auto Id = identifyFile(Main.name(), Input.Sources))
    Read.insert(*Id);
  Ast.Entry =
      LazyParser(Main, lazyDialect(), Input, Ast).parseProgram(&Read, !HasBoth);
  if (HasBoth)
    Ast.Entry =
        LazyParser(*Input.Expression, lazyDialect(), Input, Ast).parseEntry();
}

//===- Turner.cpp - The row for Turner's SASL -----------------------------===//
//
// Three dialects share the extension `.sasl`. A file is Turner's if its first
// line says so, or if it looks like Turner's and fits neither of the others. So
// no file that they accept is ever taken from them.
//
//===----------------------------------------------------------------------===//

#include "l1c/Frontend/Turner/Turner.h"
#include "Stages.h"
#include "l1c/Frontend/Sasl/Sasl.h"

using namespace l1c;
using namespace l1c::turner;

static bool namesDialect(const SourceFile &File) {
  constexpr llvm::StringRef Key = "lang:";
  llvm::StringRef Comment = firstLineComment(File, lexicon());
  size_t Offset = Comment.rfind(Key);
  return Offset != llvm::StringRef::npos &&
         Comment.substr(Offset + Key.size()).ltrim().starts_with("sasl-turner");
}

static bool isTelling(const Token &T) {
  return T.is("?") || T.is("DEF") || T.is("{") || T.is("INTERACTIVE") ||
         T.is(TokenKind::String);
}

static bool looksLikeTurners(const QuietScan &Scanned) {
  auto IsForeign = [](const Token &T) {
    if (T.is(TokenKind::Name))
      return T.Text == "FUN" || T.Text == "END" ||
             T.Text.equals_insensitive("then");
    return T.is(TokenKind::Invalid) || T.is(TokenKind::Unknown);
  };
  const Token &First = Scanned.Tokens.front();
  return llvm::any_of(Scanned.Tokens, isTelling) &&
         llvm::none_of(Scanned.Tokens, IsForeign) && !First.is("--") &&
         !First.is("/");
}

/// Whether all that \p File has of Turner's is `def`, which lazy SASL has too.
static bool mayBeMeantAsLazy(const SourceFile &File, const QuietScan &Scanned) {
  return llvm::all_of(Scanned.Tokens, [&](const Token &T) {
    return !isTelling(T) || (T.is("DEF") && *File.byteAt(T.Loc) == 'd');
  });
}

static bool claims(const SourceFile &File) {
  if (namesDialect(File))
    return true;
  QuietScan Scanned = scanQuietly(File, lexicon());
  if (!looksLikeTurners(Scanned) || sasl::fitsGrammar(File))
    return false;
  // What is wrong in both dialects gets the errors of the likelier one.
  return !mayBeMeantAsLazy(File, Scanned) || fitsGrammar(File);
}

/// A slip in another dialect can make its file look like Turner's.
static void suggestOtherDialect(const SourceFile &File, Diagnostic &Error) {
  QuietScan Scanned = scanQuietly(File, lexicon());
  if (namesDialect(File) || !looksLikeTurners(Scanned))
    return;
  auto IsTyped = [](const Token &T) {
    return T.is(TokenKind::Name) &&
           llvm::is_contained({"IF", "LET", "HD", "TL", "AND", "OR", "NOT"},
                              T.Text);
  };
  bool MayBeTyped = llvm::any_of(Scanned.Tokens, IsTyped);
  if (MayBeTyped || mayBeMeantAsLazy(File, Scanned))
    Error.note("this is read as Turner's SASL; if it is {0} SASL, give "
               "--lang=sasl-{0}",
               MayBeTyped ? "typed" : "lazy");
}

namespace {
class TurnerProgram : public Program {
public:
  explicit TurnerProgram(const FrontendInput &Input) : Sources(Input.Sources) {
    parse(Input, Ast);
    resolve(Ast, Sources, Input.Diags);
    if (Diagnostic *Error = Input.Diags.firstError(); Error && Input.File)
      suggestOtherDialect(*Input.File, *Error);
  }

  void printAst(llvm::raw_ostream &OS) override { turner::printAst(Ast, OS); }
  void lower(core::Module &M) override { turner::lower(Ast, Sources, M); }

private:
  const SourceManager &Sources;
  Tree Ast;
};
} // namespace

static std::unique_ptr<Program> analyze(const FrontendInput &Input) {
  return std::make_unique<TurnerProgram>(Input);
}

const Language &turner::language() {
  static const Language Row = {.Name = "sasl-turner",
                               .Extensions = {".sasl"},
                               .DefaultStrategy = Strategy::Lazy,
                               .Features = {Feature::EntryExpression},
                               .Words = &lexicon(),
                               .Definitions = &DefsAndQueries,
                               .Glossary = glossary(),
                               .Claims = claims,
                               .Analyze = analyze};
  return Row;
}

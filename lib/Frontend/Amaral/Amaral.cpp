//===- Amaral.cpp - Amaral's language -------------------------------------===//
//
// The language's row in the driver's table, and its stages in order.
//
//===----------------------------------------------------------------------===//

#include "l1c/Frontend/Amaral/Amaral.h"
#include "Stages.h"
#include "l1c/Basic/Typos.h"
#include "l1c/Types/TypeErrors.h"

using namespace l1c;
using namespace l1c::amaral;

L1C_ERROR(NoMain, "there is no 'main' to run");

namespace {
class AmaralProgram : public Program {
public:
  explicit AmaralProgram(const FrontendInput &Input) : Diags(Input.Diags) {
    parse(Input, Ast);
    collectDefinitions(Ast, Diags);
    if (!Ast.Entry)
      enterAtMain(Input);
    resolveNames(Ast, Diags);
    inferTypes(Ast, Store, Diags);
    if (Diags.hasErrors())
      return;
    checkCoverage(Ast, Store, Diags);
    findLiveVariables(Ast);
    warnOfSlips(Ast, Store, Diags);
  }

  void printAst(llvm::raw_ostream &OS) override { amaral::printAst(Ast, OS); }

  void printTypes(llvm::raw_ostream &OS) override {
    for (const Definition *D : Ast.File.Definitions) {
      const Variable &V = *D->Name;
      if (!printType(V.Type, V.Loc, V.Name.str() + " :: ", OS))
        return;
    }
  }

  void printEntryType(llvm::raw_ostream &OS) override {
    if (Ast.Entry)
      printType(Ast.Entry->Type, Ast.Entry->Span, "", OS);
  }

  void lower(core::Module &M) override { amaral::lower(Ast, Store, M); }

private:
  void enterAtMain(const FrontendInput &Input) {
    SpellingSuggester Suggester("main");
    for (const Definition *D : Ast.File.Definitions) {
      const Variable &V = *D->Name;
      if (V.Name == "main") {
        Ast.Entry =
            &Ast.Exprs.emplace_back(Expr{Expr::Name, V.Loc, V.Loc, {}, V.Name});
        return;
      }
      Suggester.consider(V.Name);
    }
    if (!Input.NeedsEntry || Diags.hasErrors())
      return;
    Diagnostic &Error = Diags.report(Input.File->start(), NoMain);
    if (!Suggester.best().empty())
      Error.note("should '{0}' be 'main'?", Suggester.best());
    Error.note("define 'main = ...;', or give an expression with -e");
  }

  bool printType(types::Type T, SourceSpan Where, llvm::StringRef Prefix,
                 llvm::raw_ostream &OS) {
    if (!Store.isPrintable(T)) {
      types::reportTooLarge(Diags, Where, "this");
      return false;
    }
    OS << Prefix << types::TypePrinter(Store, TypeSpelling).print(T) << '\n';
    return true;
  }

  Diagnostics &Diags;
  Tree Ast;
  types::TypeStore Store;
};
} // namespace

constexpr GlossaryEntry Glossary[] = {
    {"not :: Bool -> Bool", "The opposite truth value."},
    {"toFloat :: Integer -> Float", "The Float that is nearest to an Integer."},
    {"truncate :: Float -> Integer", "A Float without its fraction."}};

const Language &amaral::language() {
  static const Language Row = {
      .Name = "amaral",
      .Extensions = {".aml"},
      .Features = {Feature::EntryExpression, Feature::EmitTypes},
      .Words = &lexicon(),
      .Definitions = &Declarations,
      .Glossary = Glossary,
      .Analyze = [](const FrontendInput &Input) -> std::unique_ptr<Program> {
        return std::make_unique<AmaralProgram>(Input);
      }};
  return Row;
}

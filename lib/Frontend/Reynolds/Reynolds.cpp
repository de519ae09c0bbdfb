//===- Reynolds.cpp - Reynolds' functional languages ----------------------===//
//
// The language's row in the driver's table, and its stages in order.
//
//===----------------------------------------------------------------------===//

#include "l1c/Frontend/Reynolds/Reynolds.h"
#include "Lower.h"
#include "l1c/Syntax/TopLevel.h"
#include "l1c/Types/TypePrinter.h"

using namespace l1c;
using namespace l1c::reynolds;

Analysis reynolds::analyze(const FrontendInput &Input) {
  Analysis Result{parse(*Input.File, Input.Sources, Input.Diags), std::nullopt,
                  Input.Evaluation};
  resolveNames(Result.Syntax, Input.Evaluation, Input.Diags);
  if (!Input.Untyped)
    Result.Types = inferTypes(Result.Syntax, Input.Diags);
  return Result;
}

namespace {
class ReynoldsProgram : public Program {
public:
  explicit ReynoldsProgram(const FrontendInput &Input)
      : Checked(analyze(Input)) {}

  void printAst(llvm::raw_ostream &OS) override {
    printTree(*Checked.Syntax.Root, OS);
  }

  void printTypes(llvm::raw_ostream &OS) override { printEntryType(OS); }

  void printEntryType(llvm::raw_ostream &OS) override {
    if (const std::optional<Typing> &Types = Checked.Types)
      OS << types::TypePrinter(Types->Store, {})
                .print(Types->OfExpr[Checked.Syntax.Root->Id])
         << '\n';
  }

  void lower(core::Module &M) override { Lowering(Checked, M).run(); }

private:
  Analysis Checked;
};
} // namespace

const Language &reynolds::language() {
  static const Language Row = {
      .Name = "reynolds",
      .Extensions = {".rey"},
      .Features = {Feature::BothStrategies, Feature::Untyped,
                   Feature::EmitTypes, Feature::Derive},
      .Words = &lexicon(),
      .Definitions = &ChainOfLets,
      .Analyze = [](const FrontendInput &Input) -> std::unique_ptr<Program> {
        return std::make_unique<ReynoldsProgram>(Input);
      }};
  return Row;
}

//===- L1.cpp - The front end of Untyped L1 -------------------------------===//
//
// Parses, resolves names, and lowers. L1 has no types to check.
//
//===----------------------------------------------------------------------===//

#include "l1c/Frontend/L1/L1.h"
#include "Lower.h"
#include "Slips.h"
#include "l1c/Frontend/L1/Parser.h"
#include "l1c/Frontend/L1/Printer.h"
#include "l1c/Syntax/TopLevel.h"

using namespace l1c;

namespace {
class L1Program : public Program {
public:
  explicit L1Program(const FrontendInput &Input)
      : Tree(l1::parse(*Input.File, Input.Sources, Input.Diags)),
        Evaluation(Input.Evaluation) {
    l1::resolveNames(Tree, Input.Diags);
    if (!Input.Diags.hasErrors())
      l1::warnOfSlips(Tree, Input.Diags);
  }

  void printAst(llvm::raw_ostream &OS) override {
    l1::printTree(*Tree.Root, OS);
  }
  void lower(core::Module &M) override { l1::lower(Tree, Evaluation, M); }

private:
  l1::Ast Tree;
  Strategy Evaluation;
};
} // namespace

static std::unique_ptr<Program> analyze(const FrontendInput &Input) {
  return std::make_unique<L1Program>(Input);
}

const Language &l1::language() {
  static const Language Row = {
      .Name = "l1",
      .Extensions = {".l1"},
      .DefaultStrategy = Strategy::Strict,
      .Features = {Feature::BothStrategies, Feature::Step},
      .Words = &lexicon(),
      .Definitions = &ChainOfLets,
      .Analyze = analyze};
  return Row;
}

//===- CoreLanguage.cpp - Core's text as a source language ----------------===//
//
// A `.core` file enters the pipeline where the other languages leave their
// front ends.
//
//===----------------------------------------------------------------------===//

#include "Languages.h"
#include "l1c/Core/Parser.h"
#include "l1c/Core/Printer.h"

using namespace l1c;

namespace {
class CoreProgram : public Program {
public:
  explicit CoreProgram(const FrontendInput &Input) {
    core::parse(*Input.File, Parsed, Input.Diags);
  }
  void printAst(llvm::raw_ostream &OS) override { core::print(Parsed, OS); }
  void lower(core::Module &M) override { M = std::move(Parsed); }

private:
  core::Module Parsed;
};
} // namespace

static std::unique_ptr<Program> analyze(const FrontendInput &Input) {
  return std::make_unique<CoreProgram>(Input);
}

const Language &l1c::coreLanguage() {
  static const Language Row = {
      .Name = "core", .Extensions = {".core"}, .Analyze = analyze};
  return Row;
}

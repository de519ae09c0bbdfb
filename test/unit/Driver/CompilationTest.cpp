//===- CompilationTest.cpp - A front end that is at fault -----------------===//

#include "Driver/Compilation.h"

#include <gtest/gtest.h>

using namespace l1c;

namespace {
/// Leaves the main block with no exit.
class FaultyProgram : public Program {
  void printAst(llvm::raw_ostream &) override {}
  void lower(core::Module &) override {}
};
} // namespace

TEST(Compilation, BlamesMalformedCoreOnTheCompiler) {
  Language Faulty = {
      .Name = "faulty",
      .Analyze = [](const FrontendInput &) -> std::unique_ptr<Program> {
        return std::make_unique<FaultyProgram>();
      }};
  Options Opts;
  Opts.Do = Action::Interpret;
  Opts.Backend.VerifyEach = true;
  SourceManager Sources;
  Diagnostics Diags(Sources);
  EXPECT_EQ(compile(Opts, Faulty, {Sources, Diags}), Failure);

  std::string Text;
  llvm::raw_string_ostream OS(Text);
  Diags.flush(OS);
  EXPECT_TRUE(Text.starts_with("l1c: error: internal error: ")) << Text;
}

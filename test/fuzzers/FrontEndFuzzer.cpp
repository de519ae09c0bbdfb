//===- FrontEndFuzzer.cpp - Give a front end any bytes --------------------===//
//
// The flag `--lang=NAME` chooses the front end. Whatever the bytes are, it must
// either report an error, or give a program that prints in all its forms and
// lowers to well-formed Core.
//
//===----------------------------------------------------------------------===//

#include "Driver/Languages.h"
#include "l1c/Basic/SourceLoader.h"
#include "l1c/Core/Verifier.h"
#include "l1c/Explain/Explain.h"
#include "l1c/Syntax/TopLevel.h"

using namespace l1c;
using llvm::StringRef;

static const Language *Fuzzed;

static void printAndLower(Program &Checked, const FrontendInput &Input) {
  Checked.printAst(llvm::nulls());
  if (Fuzzed->has(Feature::EmitTypes) && !Input.Untyped)
    Checked.printTypes(llvm::nulls());
  if (!Input.NeedsEntry)
    return;
  core::Module M;
  Checked.lower(M);
  if (Input.Diags.hasErrors())
    return;
  core::exposeTailCalls(M);
  if (llvm::Error Fault = core::verify(M))
    llvm::report_fatal_error(std::move(Fault));
}

/// Returns whether the program had no error.
static bool analyze(const FrontendInput &Input) {
  std::unique_ptr<Program> Checked = Fuzzed->Analyze(Input);
  if (Input.Diags.hasErrors())
    return false;
  printAndLower(*Checked, Input);
  return true;
}

/// The translations that LAMB prints must read back.
static void translate(const FrontendInput &Input) {
  for (auto [Extension, Print] :
       {std::pair(".lambasic", &Program::printLambasic),
        std::pair(".super", &Program::printSuper)}) {
    std::string Text;
    llvm::raw_string_ostream OS(Text);
    (*Fuzzed->Analyze(Input).*Print)(OS);
    FrontendInput Again = Input;
    Again.File = &Input.Sources.addText(Extension, Text);
    languageOf(*Again.File)->Analyze(Again);
    if (Input.Diags.hasErrors()) {
      Input.Diags.flush(llvm::errs());
      llvm::report_fatal_error("a translation does not read back");
    }
  }
}

static void explainBriefly(const FrontendInput &Input) {
  const explain::Request Briefly = {{}, /*MaxSteps=*/8};
  if (Fuzzed->has(Feature::Step))
    explain::step(Input, Briefly, explain::StepStyle::ColouredRedex,
                  [](StringRef) { return true; });
  if (!Fuzzed->has(Feature::Derive))
    return;
  using explain::Format, explain::Judgement;
  explain::derive(Input, {{}, /*MaxSteps=*/60},
                  Input.Untyped || Input.File->text().size() % 3 == 0
                      ? Judgement::Evaluation
                      : Judgement::Typing,
                  Input.File->text().size() % 5 == 0 ? Format::Latex
                                                     : Format::Text,
                  llvm::nulls());
}

extern "C" int LLVMFuzzerInitialize(int *Argc, char ***Argv) {
  for (StringRef Word : llvm::ArrayRef(*Argv, *Argc))
    for (const Language *Lang : languages())
      if (Word == "--lang=" + Lang->Name.str())
        Fuzzed = Lang;
  if (!Fuzzed)
    llvm::report_fatal_error("name a language with --lang=", false);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char *Bytes, size_t Size) {
  // The size chooses the flags, which leaves each input a plain source file.
  auto Flag = [&](unsigned Bit) { return (Size >> Bit & 1) != 0; };
  SourceManager Sources;
  Diagnostics Diags(Sources, {.Color = Flag(0), .Json = Flag(1)});
  FrontendInput Input{Sources, Diags};
  Input.File = loadSourceBytes("input", {Bytes, Size}, Sources, Diags);
  Input.Evaluation = Fuzzed->has(Feature::BothStrategies)
                         ? Strategy(Flag(0))
                         : Fuzzed->DefaultStrategy;
  Input.Untyped = Fuzzed->has(Feature::Untyped) && Flag(1);
  Input.NeedsEntry = !Flag(2) || !Flag(3);

  if (Input.File && Fuzzed->Claims)
    Fuzzed->Claims(*Input.File);
  if (Input.File && !Input.NeedsEntry)
    outline({"input", 1, Input.File->text().str()}, *Fuzzed->Words,
            *Fuzzed->Definitions);
  if (Input.File && analyze(Input) && Input.NeedsEntry) {
    if (Fuzzed->has(Feature::EmitLambasic))
      translate(Input);
    explainBriefly(Input);
  }
  Diags.flush(llvm::nulls());
  return 0;
}

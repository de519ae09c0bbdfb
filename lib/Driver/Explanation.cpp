//===- Explanation.cpp - --step and --derive ------------------------------===//
//
// Steps go to standard output as they are taken. A file is written whole like
// any other output, but also keeps the steps that led to a stuck term.
//
//===----------------------------------------------------------------------===//

#include "Explanation.h"
#include "Output.h"
#include "l1c/Explain/Explain.h"
#include <unistd.h>

using namespace l1c;
using llvm::StringRef;

static ExitStatus statusOf(explain::Outcome Result) {
  return static_cast<ExitStatus>(Result);
}

static explain::StepStyle styleOfSteps(const Options &Opts, bool InColour) {
  using enum explain::StepStyle;
  if (Opts.Format == OutputFormat::Json)
    return Json;
  return InColour ? ColouredRedex : Plain;
}

static explain::Format formatOfProof(const Options &Opts) {
  if (Opts.Format == OutputFormat::Json)
    return explain::Format::Json;
  return Opts.Format == OutputFormat::Latex ? explain::Format::Latex
                                            : explain::Format::Text;
}

static ExitStatus streamSteps(const Options &Opts, const FrontendInput &Input,
                              const explain::Request &Asked) {
  std::error_code Error;
  bool InColour = Opts.Color.value_or(wantsColor(llvm::outs()));
  explain::Outcome Result = explain::step(
      Input, Asked, styleOfSteps(Opts, InColour), [&](StringRef Line) {
        Error = writeAll(STDOUT_FILENO, Line);
        return !Error;
      });
  return checkWritten("-", Error, Input.Diags) ? statusOf(Result) : Failure;
}

ExitStatus l1c::explainProgram(const Options &Opts,
                               const FrontendInput &Input) {
  StringRef Path = Opts.Output.value_or("-");
  if (!checkIsNoInput(Path, Opts, Input.Sources, Input.Diags))
    return Failure;
  explain::Request Asked{Opts.Arguments, Opts.MaxSteps};
  if (Opts.Do == Action::Step && Path == "-")
    return streamSteps(Opts, Input, Asked);

  std::string Text;
  llvm::raw_string_ostream OS(Text);
  auto Collect = [&](StringRef Line) {
    OS << Line;
    return true;
  };
  using explain::Judgement;
  Judgement What = Opts.DeriveType ? Judgement::Typing : Judgement::Evaluation;
  explain::Outcome Result =
      Opts.Do == Action::Derive
          ? explain::derive(Input, Asked, What, formatOfProof(Opts), OS)
          : explain::step(Input, Asked, styleOfSteps(Opts, /*InColour=*/false),
                          Collect);
  if (!Text.empty() && !writeOutput(Path, Text, false, Input.Diags))
    return Failure;
  return statusOf(Result);
}

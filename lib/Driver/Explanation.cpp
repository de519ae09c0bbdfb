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

static ExitStatus streamSteps(const Options &Opts, const FrontendInput &Input,
                              const explain::Request &Asked) {
  std::error_code Error;
  explain::Outcome Result =
      explain::step(Input, Asked, Opts.Color.value_or(wantsColor(llvm::outs())),
                    [&](StringRef Line) {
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
  using explain::Format, explain::Judgement;
  Judgement What = Opts.DeriveType ? Judgement::Typing : Judgement::Evaluation;
  Format How =
      Opts.Format == OutputFormat::Latex ? Format::Latex : Format::Text;
  explain::Outcome Result =
      Opts.Do == Action::Derive
          ? explain::derive(Input, Asked, What, How, OS)
          : explain::step(Input, Asked, /*HighlightRedex=*/false, Collect);
  if (!Text.empty() && !writeOutput(Path, Text, false, Input.Diags))
    return Failure;
  return statusOf(Result);
}

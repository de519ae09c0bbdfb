//===- Compilation.cpp - One program, from source to result ---------------===//
//
// The stages, in order:
//
//   source -> front end -> Core -> back end -> object -> link
//                            \-> evaluator  \-> JIT
//
//===----------------------------------------------------------------------===//

#include "Compilation.h"
#include "Delivery.h"
#include "Explanation.h"
#include "Linker.h"
#include "Narrowing.h"
#include "Resume.h"
#include "Scope.h"
#include "SecondRun.h"
#include "Selection.h"
#include "l1c/Basic/SourceLoader.h"
#include "l1c/Core/Verifier.h"
#include "l1c/Eval/Eval.h"
#include "llvm/ADT/SmallString.h"

using namespace l1c;
using llvm::StringRef;

L1C_ERROR(InternalError, "internal error: {0}");

namespace {
class Compilation {
public:
  Compilation(const Options &Opts, const Language &Lang,
              const FrontendInput &Input)
      : Opts(Opts), Lang(Lang), Input(Input), Sources(Input.Sources),
        Diags(Input.Diags) {}
  bool run();

private:
  bool printInFrontEnd(Program &Checked);
  void printSuper(Program &Checked);
  bool lower(Program &Checked, core::Module &M, bool ForChain);
  bool execute(Program &Checked);
  bool succeeded(llvm::Error Result);

  const Options &Opts;
  const Language &Lang;
  const FrontendInput &Input;
  SourceManager &Sources;
  Diagnostics &Diags;
  llvm::SmallString<0> Result;
  llvm::raw_svector_ostream OS{Result};
};
} // namespace

bool Compilation::run() {
  std::unique_ptr<Program> Checked = Lang.Analyze(Input);
  if (Diags.hasFailed() || Opts.Do == Action::Check)
    return !Diags.hasFailed();
  if (printInFrontEnd(*Checked))
    return deliver(Result, Opts, Sources, Diags);

  if (Opts.Do == Action::Run || Opts.Do == Action::Interpret)
    return execute(*Checked);

  core::Module M;
  if (!lower(*Checked, M, Opts.Backend.KeepsChain))
    return false;
  if (!succeeded(emitStage(M, Opts.Emit, Opts.Backend, Sources, Diags, OS)))
    return false;
  if (Opts.Do == Action::Build &&
      !linkInPlace(Result,
                   {.Verbose = Opts.Verbose, .Machine = Opts.Backend.Machine},
                   Diags))
    return false;
  return deliver(Result, Opts, Sources, Diags);
}

/// Returns false if the stage that was asked for comes after the front end.
bool Compilation::printInFrontEnd(Program &Checked) {
  if (Opts.Emit == Stage::Ast)
    Checked.printAst(OS);
  else if (Opts.Emit == Stage::Types)
    Checked.printTypes(OS);
  else if (Opts.Emit == Stage::Lambasic)
    Checked.printLambasic(OS);
  else if (Opts.Emit == Stage::Super && Lang.has(Feature::EmitSuper))
    printSuper(Checked);
  else
    return false;
  return true;
}

void Compilation::printSuper(Program &Checked) {
  if (Opts.Backend.Function.empty())
    return Checked.printSuper(OS);
  std::string Whole;
  llvm::raw_string_ostream WholeStream(Whole);
  Checked.printSuper(WholeStream);
  printSelectedSuper(Whole, Opts.Backend.Function, Diags, OS);
}

bool Compilation::lower(Program &Checked, core::Module &M, bool ForChain) {
  M.WantsOrigins = ForChain;
  Checked.lower(M);
  if (Diags.hasFailed())
    return false;
  core::exposeTailCalls(M);
  return !Opts.Backend.VerifyEach || succeeded(core::verify(M));
}

bool Compilation::execute(Program &Checked) {
  std::string Name = programName(Opts);
  std::vector<const char *> Argv = argumentsFor(Name, Opts);
  core::Module M;
  // The evaluator keeps no chain, so it needs a second run even under
  // `--debug`.
  bool KeepsChain = Opts.Backend.KeepsChain && Opts.Do == Action::Run;
  if (!KeepsChain)
    if (auto Again = SecondRun::standBy(Opts.Backend.KeepsChain
                                            ? SecondRun::Patience::Endless
                                            : SecondRun::Patience::Usual)) {
      lower(Checked, M, /*ForChain=*/true);
      Again->run(M, Sources, Diags, Argv);
    }

  if (lower(Checked, M, KeepsChain)) {
    Diags.flush(llvm::errs());
    auto Begin = [] { rt::explainInterrupts(nullptr); };
    if (Opts.Do == Action::Interpret) {
      Begin();
      interpret(M, Sources, Argv);
    }
    succeeded(runInMemory(M, Opts.Backend, Sources, Diags, Argv, Begin));
  }
  SecondRun::dismiss();
  return false;
}

bool Compilation::succeeded(llvm::Error Result) {
  if (!Result)
    return true;
  reportFault(std::move(Result), Diags);
  return false;
}

void l1c::reportFault(llvm::Error Fault, Diagnostics &Diags) {
  Diags.report({}, InternalError, toString(std::move(Fault)));
}

ExitStatus l1c::compile(const Options &Opts, const Language &Lang,
                        FrontendInput Input) {
  Input.Untyped = Opts.Untyped;
  Input.NeedsEntry = Opts.Do == Action::Check
                         ? Lang.has(Feature::RequiredEntry)
                         : Opts.Emit != Stage::Ast && Opts.Emit != Stage::Types;
  if (Input.Expression && !Lang.has(Feature::EntryExpression)) {
    if (!Input.File)
      Input.File = std::exchange(Input.Expression, nullptr);
    else if (!putInScopeOfLets(Lang, Input))
      return Failure;
  }
  if (Opts.Do == Action::Step || Opts.Do == Action::Derive)
    return explainProgram(Opts, Input);
  return Compilation(Opts, Lang, Input).run() ? Success : Failure;
}

ExitStatus l1c::compile(const Options &Opts, SourceManager &Sources,
                        Diagnostics &Diags) {
  if (Opts.Confine && !confineTo(Opts.Input, Opts, Sources, Diags))
    return WrongCall;
  if (Opts.Input && !Opts.Lang && isIntermediateFile(*Opts.Input))
    return resumeBuild(Opts, Sources, Diags);
  FrontendInput Input{Sources, Diags};
  // Standard input is not waited for if the call is wrong anyway.
  if (Opts.Input && (Opts.Input != "-" || Opts.Lang))
    Input.File = loadSourceFile(*Opts.Input, Sources, Diags);
  if (Opts.Expression)
    Input.Expression =
        loadSourceBytes("<expr>", *Opts.Expression, Sources, Diags);
  if (Diags.hasErrors())
    return Failure;

  const Language *Lang = selectLanguage(Opts, Input.File, Diags);
  if (!Lang)
    return WrongCall;
  Input.Evaluation = selectStrategy(
      Opts, *Lang, Input.File ? Input.File : Input.Expression, Diags);
  return Diags.hasErrors() ? WrongCall : compile(Opts, *Lang, Input);
}

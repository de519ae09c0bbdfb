//===- Compilation.cpp - One program, from source to result ---------------===//
//
// The stages, in order:
//
//   source -> front end -> Core -> back end -> object -> link
//                            \-> evaluator  \-> JIT
//
// A result is complete in memory before any of it is written, so a build that
// fails leaves nothing behind.
//
//===----------------------------------------------------------------------===//

#include "Compilation.h"
#include "DependencyFile.h"
#include "Explanation.h"
#include "Linker.h"
#include "Output.h"
#include "Selection.h"
#include "l1c/Basic/SourceLoader.h"
#include "l1c/Core/Verifier.h"
#include "l1c/Eval/Eval.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Path.h"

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
  bool execute(core::Module &M);
  bool deliver();
  bool succeeded(llvm::Error Result);
  std::string programName() const;
  std::string outputPath() const;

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
    return deliver();

  core::Module M;
  Checked->lower(M);
  if (Diags.hasFailed())
    return false;
  core::exposeTailCalls(M);
  if (Opts.Backend.VerifyEach && !succeeded(core::verify(M)))
    return false;

  if (Opts.Do == Action::Run || Opts.Do == Action::Interpret)
    return execute(M);
  if (!succeeded(emitStage(M, Opts.Emit, Opts.Backend, Sources, OS)))
    return false;
  if (Opts.Do == Action::Build && !linkInPlace(Result, Opts.Verbose, Diags))
    return false;
  return deliver();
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
    Checked.printSuper(OS);
  else
    return false;
  return true;
}

bool Compilation::execute(core::Module &M) {
  std::string Name = programName();
  std::vector<const char *> Argv = {Name.c_str()};
  llvm::append_range(Argv, Opts.Arguments);
  Diags.flush(llvm::errs());
  if (Opts.Do == Action::Interpret)
    interpret(M, Sources, Argv);
  return succeeded(runInMemory(M, Opts.Backend, Sources, Argv));
}

bool Compilation::deliver() {
  std::string Path = outputPath();
  if (Diags.hasFailed() || !checkIsNoInput(Path, Opts, Sources, Diags))
    return false;
  if (Opts.WriteDependencies &&
      !writeDependencyFile(Path == "-" ? programName() : Path, Opts, Sources,
                           Diags))
    return false;
  return writeOutput(Path, Result, Opts.Do == Action::Build, Diags);
}

bool Compilation::succeeded(llvm::Error Result) {
  if (!Result)
    return true;
  Diags.report({}, InternalError, toString(std::move(Result)));
  return false;
}

std::string Compilation::programName() const {
  StringRef Stem = llvm::sys::path::stem(Opts.Input.value_or("-"));
  return Stem == "-" || Stem.empty() ? "a.out" : Stem.str();
}

std::string Compilation::outputPath() const {
  if (Opts.Output || !Opts.NameOutputAfterInput)
    return Opts.Output.value_or("-").str();
  if (Opts.Do == Action::Build)
    return programName();
  return programName() + (Opts.Emit == Stage::Assembly ? ".s" : ".o");
}

ExitStatus l1c::compile(const Options &Opts, const Language &Lang,
                        FrontendInput Input) {
  Input.Untyped = Opts.Untyped;
  Input.NeedsEntry = Opts.Do == Action::Check
                         ? Lang.has(Feature::RequiredEntry)
                         : Opts.Emit != Stage::Ast && Opts.Emit != Stage::Types;
  if (!Input.File && !Lang.has(Feature::EntryExpression))
    Input.File = std::exchange(Input.Expression, nullptr);
  if (Opts.Do == Action::Step || Opts.Do == Action::Derive)
    return explainProgram(Opts, Input);
  return Compilation(Opts, Lang, Input).run() ? Success : Failure;
}

ExitStatus l1c::compile(const Options &Opts, SourceManager &Sources,
                        Diagnostics &Diags) {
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

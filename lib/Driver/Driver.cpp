//===- Driver.cpp - The l1c command ---------------------------------------===//
//
// Reads the options, and does what they ask on a stack that is large enough.
//
//===----------------------------------------------------------------------===//

#include "l1c/Driver/Driver.h"
#include "Compilation.h"
#include "Editing.h"
#include "Grader/Grader.h"
#include "Help.h"
#include "Installation.h"
#include "LanguageList.h"
#include "Output.h"
#include "Repl/Repl.h"
#include "Resources.h"
#include <csignal>

using namespace l1c;

static std::string describeItself(const Options &Opts) {
  if (Opts.Do == Action::PrintRuntime)
    return runtimeLibraryPath(*Opts.Backend.Machine) + "\n";
  return Opts.Do == Action::Help ? helpText() : versionText();
}

static ExitStatus dispatch(const Options &Opts, SourceManager &Sources,
                           Diagnostics &Diags) {
  if (Diags.hasErrors())
    return WrongCall;
  if (Opts.Do == Action::PrintLanguages)
    return printLanguages(Opts, Sources, Diags);
  if (Opts.onlyDescribesItself())
    return writeOutput("-", describeItself(Opts), false, Diags) ? Success
                                                                : Failure;
  if (Opts.Verbose)
    llvm::errs() << versionText();
  if (Opts.Do == Action::Repl)
    repl::run(Opts, Diags);
  if (Opts.Do == Action::LanguageServer)
    return serveEditor(Opts, Diags);
  if (Opts.Tests)
    return grader::run(Opts, Sources, Diags);
  return compile(Opts, Sources, Diags);
}

int l1c::runDriver(llvm::ArrayRef<const char *> Argv) {
  // A closed pipe and a file-size limit are then errors of the write.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  // Where this is ignored, no process can learn how its child has ended.
  std::signal(SIGCHLD, SIG_DFL);

  SourceManager Sources;
  Diagnostics Diags(Sources);
  Options Opts = parseOptions(Argv.drop_front(), Diags);

  ExitStatus Status = Failure;
  runOnLargeStack([&] { Status = dispatch(Opts, Sources, Diags); });
  Diags.flush(llvm::errs());
  // Nobody can be told that standard error is broken.
  llvm::errs().clear_error();
  return Status;
}

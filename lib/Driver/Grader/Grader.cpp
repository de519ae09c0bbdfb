//===- Grader.cpp - --test ------------------------------------------------===//
//
// The submission is read and checked once. Each test is then compiled and run
// in a child process, as `-e` would, so that nothing it does can touch the
// next. The child has no input, and writes to files in memory.
//
//===----------------------------------------------------------------------===//

#include "Grader.h"
#include "../Compilation.h"
#include "../MemoryFile.h"
#include "../Output.h"
#include "../Scope.h"
#include "../Selection.h"
#include "Tests.h"
#include "l1c/Basic/SourceLoader.h"

#include "llvm/Support/Errno.h"
#include "llvm/Support/Process.h"

#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace l1c;
using namespace l1c::grader;
using llvm::StringRef;

L1C_ERROR(CannotRunTests, "cannot run the tests: {0}");

/// The limits of a test, unless the words after `--` give others.
constexpr const char *DefaultLimits[] = {"--max-time=10", "--max-output=16M"};

static DiagnosticOptions asPlainText(DiagnosticOptions Messages) {
  Messages.Color = Messages.Json = false;
  return Messages;
}

namespace {
class Grader {
public:
  Grader(const Options &Opts, SourceManager &Sources, Diagnostics &Diags)
      : Opts(Opts), Sources(Sources), Diags(Diags),
        OfSubmission(Sources, asPlainText(Opts.Messages)),
        Input{Sources, OfSubmission} {}
  ExitStatus run();

private:
  bool checkSubmission();
  bool runTest(Test &T);
  [[noreturn]] void becomeTest(const Test &T, int Printed, int Said);

  const Options &Opts;
  SourceManager &Sources;
  /// What is wrong with the call or the tests, as against the submission.
  Diagnostics &Diags;
  Diagnostics OfSubmission;
  FrontendInput Input;
  const Language *Lang = nullptr;
};
} // namespace

/// Returns false if the call is wrong. A fault of the submission is no such
/// thing: it is left in OfSubmission, to be the result of every test.
bool Grader::checkSubmission() {
  if (Opts.Confine && !confineTo(Opts.Input, Opts, Sources, OfSubmission))
    return true;
  Input.File = loadSourceFile(*Opts.Input, Sources, OfSubmission);
  if (!Input.File)
    return true;
  Lang = selectLanguage(Opts, Input.File, Diags);
  if (!Lang)
    return false;
  Input.Untyped = Opts.Untyped;
  Input.Evaluation = selectStrategy(Opts, *Lang, Input.File,
                                    Opts.Evaluation ? Diags : OfSubmission);
  if (Diags.hasErrors())
    return false;
  if (!OfSubmission.hasErrors())
    checkFile(*Lang, Input);
  return true;
}

void Grader::becomeTest(const Test &T, int Printed, int Said) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (dup2(open("/dev/null", O_RDONLY), STDIN_FILENO) < 0 ||
      dup2(Printed, STDOUT_FILENO) < 0 || dup2(Said, STDERR_FILENO) < 0)
    _exit(Failure);
  // A chain of calls takes a second run, which is made only on request.
  setenv("L1C_NO_CHAIN", "1", /*replace=*/1);
  Options Call = Opts;
  Call.Arguments.insert(Call.Arguments.begin(), std::begin(DefaultLimits),
                        std::end(DefaultLimits));
  OfSubmission.setOptions({.IgnoreWarnings = true});
  Input.Expression = &Sources.addExcerpts(T.Expression.File, T.Expression);
  ExitStatus Status = compile(Call, *Lang, Input);
  OfSubmission.flush(llvm::errs());
  _exit(Status);
}

/// Returns false if no test can run.
bool Grader::runTest(Test &T) {
  MemoryFile Printed;
  MemoryFile Said;
  pid_t Child = Printed.isOpen() && Said.isOpen() ? fork() : -1;
  if (Child == 0)
    becomeTest(T, Printed.descriptor(), Said.descriptor());
  int Status = 0;
  if (Child < 0 ||
      llvm::sys::RetryAfterSignal(-1, waitpid, Child, &Status, 0) < 0) {
    Diags.report({}, CannotRunTests,
                 errno == EAGAIN ? "the limit on processes has been reached"
                                 : llvm::sys::StrError());
    return false;
  }

  T.Printed = Printed.read();
  if (StringRef(T.Printed).ends_with("\n"))
    T.Printed.pop_back();
  T.Message = StringRef(Said.read()).rtrim();
  if (WIFSIGNALED(Status)) {
    int Signal = WTERMSIG(Status);
    T.Result = Signal == SIGKILL || Signal == SIGXCPU ? Outcome::Limit
                                                      : Outcome::Error;
    T.Message +=
        formatMessage("{0}ended by a signal: {1}",
                      T.Message.empty() ? "" : "\n", strsignal(Signal));
  } else if (WEXITSTATUS(Status) == WrongCall) {
    Diags.report({}, CannotRunTests, T.Message);
    return false;
  } else if (WEXITSTATUS(Status) == Success) {
    T.Result =
        isAsExpected(T.Printed, T.Expected) ? Outcome::Pass : Outcome::Wrong;
  } else {
    T.Result =
        WEXITSTATUS(Status) == LimitReached ? Outcome::Limit : Outcome::Error;
  }
  return true;
}

ExitStatus Grader::run() {
  // The files in memory must not take the place of a closed standard stream.
  llvm::sys::Process::FixupStandardFileDescriptors();
  const SourceFile *List = loadSourceFile(*Opts.Tests, Sources, Diags);
  if (!List || !checkSubmission())
    return WrongCall;
  std::vector<Test> Tests =
      readTests(*List, Lang ? Lang->Words : nullptr, Diags);
  if (Diags.hasErrors())
    return WrongCall;

  std::string Errors;
  llvm::raw_string_ostream ErrorStream(Errors);
  OfSubmission.flush(ErrorStream);
  for (Test &T : Tests) {
    if (OfSubmission.hasFailed())
      T.Message = StringRef(Errors).rtrim();
    else if (!runTest(T))
      return WrongCall;
  }

  std::string Report;
  llvm::raw_string_ostream OS(Report);
  if (Opts.Format == OutputFormat::Json)
    printAsJson(Tests, OS);
  else
    printForPeople(Tests, OS);
  bool AllPass = llvm::all_of(
      Tests, [](const Test &T) { return T.Result == Outcome::Pass; });
  return writeOutput("-", Report, false, Diags) && AllPass ? Success : Failure;
}

ExitStatus grader::run(const Options &Opts, SourceManager &Sources,
                       Diagnostics &Diags) {
  return Grader(Opts, Sources, Diags).run();
}

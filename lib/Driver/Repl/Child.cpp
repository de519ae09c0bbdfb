//===- Child.cpp - Run an entry where it can do no harm -------------------===//
//
// A terminal sends Ctrl-C to the child as well. An editor that drives the REPL
// signals the REPL alone, so the handler passes the signal on.
//
//===----------------------------------------------------------------------===//

#include "Child.h"
#include "../Output.h"
#include "l1c/Runtime/Shell.h"
#include "llvm/Support/Errno.h"
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace l1c;

static volatile std::sig_atomic_t Interrupted, RunningChild;

static void onInterrupt(int) {
  Interrupted = 1;
  if (RunningChild > 0)
    kill(RunningChild, SIGINT);
}

void repl::catchInterrupts() {
  // Without SA_RESTART, the signal also abandons the line being typed.
  struct sigaction Action = {};
  Action.sa_handler = onInterrupt;
  sigaction(SIGINT, &Action, nullptr);
}

bool repl::takeInterrupt() { return std::exchange(Interrupted, 0); }

void repl::say(llvm::StringRef Text) { writeAll(STDOUT_FILENO, Text); }

bool repl::readerHasLeft() {
  pollfd Output = {STDOUT_FILENO, 0, 0};
  return poll(&Output, 1, 0) > 0;
}

static void becomeChild(bool Quiet) {
  std::signal(SIGINT, SIG_DFL);
  // An endless evaluation must not outlive its REPL.
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  rt::keepLinesWhole();
  if (Quiet)
    dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
}

bool repl::runInChild(bool Quiet, llvm::function_ref<int()> Work) {
  // Ctrl-C waits until both processes are ready for it.
  sigset_t Interrupt, Before;
  sigemptyset(&Interrupt);
  sigaddset(&Interrupt, SIGINT);
  pthread_sigmask(SIG_BLOCK, &Interrupt, &Before);
  pid_t Child = fork();
  RunningChild = Child;
  if (Child == 0)
    becomeChild(Quiet);
  if (Child > 0 && Interrupted)
    kill(Child, SIGINT);
  pthread_sigmask(SIG_SETMASK, &Before, nullptr);
  if (Child == 0)
    _exit(Work());

  int Status = 0;
  if (Child < 0 ||
      llvm::sys::RetryAfterSignal(-1, waitpid, Child, &Status, 0) < 0) {
    llvm::errs() << "l1c: error: cannot run: " << llvm::sys::StrError() << '\n';
    return false;
  }
  RunningChild = 0;
  takeInterrupt();
  if (WIFSIGNALED(Status))
    llvm::errs() << (isatty(STDERR_FILENO) ? "\n" : "")
                 << (WTERMSIG(Status) == SIGINT ? "interrupted"
                                                : strsignal(WTERMSIG(Status)))
                 << '\n';
  return Status == 0;
}

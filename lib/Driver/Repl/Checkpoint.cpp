//===- Checkpoint.cpp - Undo an entry that ends its process ---------------===//
//
// The supervisor adopts a backup whose worker has ended, and tells it how that
// ended through a pipe. If the supervisor itself has gone, the pipe is closed.
//
//===----------------------------------------------------------------------===//

#include "Checkpoint.h"
#include "Terminal.h"

#include "llvm/Support/Errno.h"
#include "llvm/Support/raw_ostream.h"

#include <atomic>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace l1c;
using llvm::sys::RetryAfterSignal;

/// The signals that end a process, and that someone may well send.
constexpr int FatalSignals[] = {SIGHUP,  SIGQUIT, SIGTERM, SIGALRM,
                                SIGUSR1, SIGUSR2, SIGXCPU};

/// Zero if there is none, as under a limit on processes.
static pid_t Supervisor;
/// It lies in memory that all the processes share.
static std::atomic<pid_t> *Worker;
static int Endings[2];

static void handle(int Signal, void (*Handler)(int, siginfo_t *, void *)) {
  struct sigaction Action = {};
  Action.sa_sigaction = Handler;
  Action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  sigaction(Signal, &Action, nullptr);
}

static void dieOf(int Signal) {
  std::signal(Signal, SIG_DFL);
  raise(Signal);
}

static void onFatalSignal(int Signal, siginfo_t *, void *) {
  if (getpid() == Supervisor) {
    close(Endings[1]);
    kill(*Worker, SIGKILL);
  }
  repl::restoreTerminal();
  dieOf(Signal);
}

/// A terminal signals the worker too, but an editor that drives the REPL knows
/// only the supervisor.
static void passOn(int Signal, siginfo_t *Info, void *) {
  if (Info->si_code != SI_KERNEL)
    kill(*Worker, Signal);
}

[[noreturn]] static void runSupervisor() {
  handle(SIGINT, passOn);
  handle(SIGTSTP, passOn);
  int Status = 0;
  for (;;) {
    int Next = 0;
    pid_t Changed = RetryAfterSignal(-1, waitpid, -1, &Next, WUNTRACED);
    if (Changed < 0)
      break;
    if (Changed != *Worker)
      continue;
    if (WIFSTOPPED(Next)) {
      // The shell takes the terminal only now, when the worker has let it go.
      raise(SIGSTOP);
      kill(*Worker, SIGCONT);
    } else {
      Status = Next;
      [[maybe_unused]] ssize_t Sent = write(Endings[1], &Status, sizeof Status);
    }
  }
  repl::restoreTerminal();
  if (WIFSIGNALED(Status))
    dieOf(WTERMSIG(Status));
  _exit(WEXITSTATUS(Status));
}

static void becomeWorker() {
  *Worker = getpid();
  // An endless evaluation must not outlive its REPL.
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  if (getppid() != Supervisor)
    _exit(0);
}

void repl::supervise() {
  rememberTerminal();
  sigset_t Needed;
  sigemptyset(&Needed);
  sigaddset(&Needed, SIGINT);
  sigaddset(&Needed, SIGTERM);
  pthread_sigmask(SIG_UNBLOCK, &Needed, nullptr);
  // Only an evaluation or the editor has a use for Ctrl-C.
  std::signal(SIGINT, SIG_IGN);
  for (int Signal : FatalSignals)
    if (std::signal(Signal, SIG_IGN) != SIG_IGN || Signal == SIGTERM)
      handle(Signal, onFatalSignal);

  void *Shared = mmap(nullptr, sizeof *Worker, PROT_READ | PROT_WRITE,
                      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (Shared == MAP_FAILED || pipe2(Endings, O_CLOEXEC) != 0 ||
      prctl(PR_SET_CHILD_SUBREAPER, 1) != 0)
    return;
  Worker = new (Shared) std::atomic<pid_t>(0);
  pid_t Self = getpid();
  pid_t First = fork();
  if (First < 0)
    return;
  Supervisor = Self;
  if (First > 0) {
    *Worker = First;
    runSupervisor();
  }
  close(Endings[1]);
  becomeWorker();
}

/// Returns whether the worker ended with status 0.
static bool takeOver() {
  int Status = 0;
  if (RetryAfterSignal(-1, read, Endings[0], &Status, sizeof Status) <= 0)
    _exit(0);
  becomeWorker();
  if (WIFSIGNALED(Status))
    llvm::errs() << (isatty(STDERR_FILENO) ? "\n" : "")
                 << (WTERMSIG(Status) == SIGINT ? "interrupted"
                                                : strsignal(WTERMSIG(Status)))
                 << '\n';
  return Status == 0;
}

bool repl::attempt(llvm::function_ref<void()> Work) {
  // A Ctrl-C that comes before the worker is ready for it must wait.
  sigset_t Interrupt, Before;
  sigemptyset(&Interrupt);
  sigaddset(&Interrupt, SIGINT);
  pthread_sigmask(SIG_BLOCK, &Interrupt, &Before);
  std::signal(SIGINT, SIG_DFL);
  pid_t Backup = Supervisor ? fork() : -1;
  if (Backup == 0)
    std::signal(SIGINT, SIG_IGN);
  pthread_sigmask(SIG_SETMASK, &Before, nullptr);
  if (Backup == 0)
    return takeOver();

  static bool HasWarned = false;
  if (Backup < 0 && !std::exchange(HasWarned, true))
    llvm::errs() << "l1c: warning: no more processes may be started, so a "
                    "run-time error will end the session\n";
  Work();
  std::signal(SIGINT, SIG_IGN);
  if (Backup > 0) {
    kill(Backup, SIGKILL);
    RetryAfterSignal(-1, waitpid, Backup, nullptr, 0);
  }
  return true;
}

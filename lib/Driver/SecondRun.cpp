//===- SecondRun.cpp - Run a program again, to explain its failure --------===//
//
// The two processes share a socket. The first sends how it has failed, and the
// second has the socket for its standard error. The first may be in a signal
// handler by then, or out of memory, so its side makes system calls and no
// more.
//
//===----------------------------------------------------------------------===//

#include "SecondRun.h"
#include "Output.h"

#include "l1c/Runtime/Shell.h"

#include "llvm/Support/Errno.h"

#include <csignal>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace l1c;
using llvm::StringRef;
using llvm::sys::RetryAfterSignal;
using rt::Ending;

/// How much processor time the second run has: to be compiled, to fail again,
/// and after Ctrl-C to get into whatever loop the first was in.
constexpr unsigned MillisecondsToCompile = 5000, MillisecondsToFail = 2000,
                   MillisecondsToLoop = 200;
/// A runaway program shows what it is doing well before it has used this much.
constexpr size_t RunawayLimit = size_t{256} << 20;

static pid_t Child;
static int Socket = -1;
static char Answer[1 << 16];
static size_t AnswerSize;

//===----------------------------------------------------------------------===//
// The first process
//===----------------------------------------------------------------------===//

void SecondRun::dismiss() {
  if (Child <= 0)
    return;
  kill(Child, SIGKILL);
  RetryAfterSignal(-1, waitpid, std::exchange(Child, 0), nullptr, 0);
  close(Socket);
}

/// All that the second run reports. It is asked only once.
static StringRef askForReport(const rt::Failure &What) {
  if (Child <= 0)
    return {Answer, AnswerSize};
  // It must not take the container past its memory, with this process in it.
  bool Fits = rt::hasSpareMemory(What.How == Ending::Error
                                     ? RunawayLimit / 4
                                     : 3 * std::min(What.Detail, RunawayLimit) +
                                           RunawayLimit / 4);
  if (Fits && rt::inputCanBeRepeated() &&
      send(Socket, &What, sizeof What, MSG_NOSIGNAL) == sizeof What) {
    ssize_t Count = 0;
    do {
      AnswerSize += Count;
      Count = RetryAfterSignal(-1, read, Socket, Answer + AnswerSize,
                               sizeof Answer - AnswerSize);
    } while (Count > 0);
  }
  SecondRun::dismiss();
  return {Answer, AnswerSize};
}

static void say(std::initializer_list<StringRef> Pieces) {
  for (StringRef Piece : Pieces)
    writeAll(STDERR_FILENO, Piece);
}

constexpr StringRef OverflowWords = ": stack overflow: ";

static std::string_view blame(const rt::Failure &Overflow) {
  StringRef Line = askForReport(Overflow).split('\n').first;
  StringRef Rest = Line.split(OverflowWords).second;
  size_t End = Rest.find(rt::BlameEnd);
  return End == StringRef::npos ? ""
                                : Rest.take_front(End + rt::BlameEnd.size());
}

static bool explainError(const Site &Where, StringRef Line, StringRef Chain) {
  constexpr StringRef ErrorWords = ": run-time error: ";
  if (!Line.contains(ErrorWords))
    return false;
  StringRef Rest = Line;
  if (!Rest.consume_front(Where.Place) || !Rest.consume_front(ErrorWords) ||
      !Rest.consume_front(Where.Context) || !Rest.starts_with(Where.Message))
    say({"note: with no optimiser, this lazy program first fails elsewhere:\n",
         Line, "\n"});
  say({Chain});
  return true;
}

static bool explainLimit(const rt::Failure &What, StringRef Words,
                         StringRef Line, StringRef Chain) {
  if (!Line.contains(Words))
    return false;
  // The first run has said who set the limit.
  if (Chain.starts_with("note: "))
    Chain = Chain.split('\n').second;
  say({Chain});
  if (What.Detail > RunawayLimit)
    say({"note: these calls are from a second run, with a limit of 256M\n"});
  return true;
}

static bool explain(const rt::Failure &What) {
  // Whoever stops a program that is printing knows what it was doing.
  if (What.How == Ending::Interrupt && rt::outputHasStarted())
    return false;
  StringRef Report = askForReport(What);
  auto [Line, Chain] = Report.split('\n');
  switch (What.How) {
  case Ending::Error:
    return explainError(*What.Where, Line, Chain);
  case Ending::StackOverflow:
    return explainLimit(What, OverflowWords, Line, Chain);
  case Ending::OutOfMemory:
    return explainLimit(What, ": out of memory: ", Line, Chain);
  case Ending::Interrupt:
    if (!Line.ends_with(": interrupted"))
      return false;
    say({isatty(STDERR_FILENO) ? "\n" : "",
         "note: run again for a moment, the program gets this far:\n", Chain});
    return true;
  case Ending::Undefined:
    if (!Line.contains("note: the '?'"))
      return false;
    say({Report});
    return true;
  }
  llvm_unreachable("no such ending");
}

//===----------------------------------------------------------------------===//
// The second process
//===----------------------------------------------------------------------===//

/// Keeps \p Descriptor from standing in for a standard stream that is closed.
static int moveUp(int Descriptor) {
  int Moved = fcntl(Descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  close(Descriptor);
  return Moved;
}

/// Gives up the user's streams, and waits. Ends the process if it is not
/// needed.
static rt::Failure waitForFailure(int ToFirst, int Input) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  std::signal(SIGINT, SIG_IGN);
  int Nothing = moveUp(open("/dev/null", O_WRONLY));
  if (Nothing < 0 || dup2(Input, STDIN_FILENO) < 0 ||
      dup2(Nothing, STDOUT_FILENO) < 0 || dup2(ToFirst, STDERR_FILENO) < 0)
    _exit(0);
  rt::Failure First = {};
  if (RetryAfterSignal(-1, read, ToFirst, &First, sizeof First) != sizeof First)
    _exit(0);
  std::signal(SIGINT, SIG_DFL);
  return First;
}

/// Calls \p Handler after so much processor time. Zero is never.
static void setAlarm(unsigned Milliseconds, void (*Handler)(int)) {
  struct sigaction Action = {};
  Action.sa_handler = Handler;
  Action.sa_flags = SA_ONSTACK;
  sigaction(SIGPROF, &Action, nullptr);
  sigaddset(&Action.sa_mask, SIGPROF);
  sigprocmask(SIG_UNBLOCK, &Action.sa_mask, nullptr);
  itimerval Once = {{}, {Milliseconds / 1000, Milliseconds % 1000 * 1000L}};
  setitimer(ITIMER_PROF, &Once, nullptr);
}

void SecondRun::run(core::Module &M, const SourceManager &Sources,
                    Diagnostics &Diags,
                    llvm::ArrayRef<const char *> Argv) const {
  // These would report for themselves, or take too long.
  constexpr StringRef Dropped[] = {"--stats", "--gc-stress", "--stacks",
                                   "--heap-chart"};
  std::vector<const char *> Words;
  llvm::copy_if(Argv, std::back_inserter(Words), [&](StringRef Word) {
    return !llvm::is_contained(Dropped, Word.split('=').first);
  });
  // The chain takes more stack than the first run needed.
  std::string Limit = std::to_string(std::min(First.Detail, RunawayLimit));
  std::string Stack =
      "--max-stack=" + (First.How == Ending::StackOverflow ? Limit : "2G");
  std::string Heap = "--max-heap=" + Limit;
  Words.push_back(Stack.c_str());
  if (First.How == Ending::OutOfMemory)
    Words.push_back(Heap.c_str());

  // It gives no advice of its own, which the first process would repeat.
  setenv("L1C_NO_CHAIN", "1", /*replace=*/1);
  auto GiveUp = [](int) { _exit(0); };
  auto Allowed = [&](unsigned Milliseconds) {
    if (Has == Patience::Endless)
      return 0U;
    return Has == Patience::Little ? Milliseconds / 10 : Milliseconds;
  };
  setAlarm(Allowed(MillisecondsToCompile), GiveUp);
  BackendOptions Opts;
  Opts.OptLevel = 0;
  Opts.KeepsChain = true;
  llvm::consumeError(runInMemory(M, Opts, Sources, Diags, Words, [&] {
    if (First.How == Ending::Interrupt)
      setAlarm(MillisecondsToLoop, [](int) { std::raise(SIGINT); });
    else
      setAlarm(Allowed(MillisecondsToFail), GiveUp);
  }));
  _exit(0);
}

std::optional<SecondRun> SecondRun::standBy(Patience Has) {
  int Ends[2];
  if ((Has != Patience::Endless && !rt::explanationsAreWanted()) ||
      socketpair(AF_UNIX, SOCK_STREAM, 0, Ends) != 0)
    return std::nullopt;
  AnswerSize = 0;
  Socket = moveUp(Ends[0]);
  int ToFirst = moveUp(Ends[1]);
  int Input = moveUp(memfd_create("input", 0));
  Child = fork();
  if (Child == 0) {
    close(Socket);
    return SecondRun(waitForFailure(ToFirst, Input), Has);
  }
  close(ToFirst);
  rt::recordInput(Input);
  rt::setExplainer({blame, explain});
  rt::atFinish(dismiss);
  return std::nullopt;
}

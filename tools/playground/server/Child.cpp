//===- Child.cpp - A process that cannot outlive its owner ----------------===//
//
// The child leads a session of its own, so it has no terminal, and one signal
// reaches all that it starts. The server is a subreaper: orphans become its
// children, and it can wait until the last of them is gone.
//
//===----------------------------------------------------------------------===//

#include "Child.h"

#include "llvm/Support/Errno.h"

#include <array>
#include <chrono>
#include <csignal>
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace l1c::playground;
using llvm::StringRef;
using llvm::sys::RetryAfterSignal;

/// The status of a child that could not become its command, as in a shell.
constexpr int CannotExecute = 127;

namespace {
/// The two ends of a child's descriptors, by their numbers in the child. Its
/// input is a file in memory, and the others are pipes.
class Channels {
public:
  Channels() {
    Inner.fill(-1);
    Outer.fill({-1, POLLIN, 0});
  }
  Channels(const Channels &) = delete;
  ~Channels() {
    closeInnerEnds();
    for (pollfd &End : Outer)
      closeOnce(End.fd);
  }

  bool open(StringRef Input) {
    Inner[STDIN_FILENO] = memfd_create("input", MFD_CLOEXEC);
    if (pwrite(Inner[STDIN_FILENO], Input.data(), Input.size(), 0) !=
        static_cast<ssize_t>(Input.size()))
      return false;
    for (int Number = STDOUT_FILENO; Number <= LastOutput; ++Number) {
      int Ends[2];
      if (pipe2(Ends, O_CLOEXEC) != 0)
        return false;
      Outer[Number].fd = Ends[0];
      Inner[Number] = Ends[1];
    }
    return true;
  }

  /// In the child: gives the inner ends their numbers, and closes all else.
  bool install() {
    // One of the numbers may be in use by another end, so all move away first.
    for (int &End : Inner)
      End = fcntl(End, F_DUPFD, LastOutput + 1);
    for (int Number = 0; Number <= LastOutput; ++Number)
      if (dup2(Inner[Number], Number) < 0)
        return false;
    closefrom(LastOutput + 1);
    return true;
  }

  void closeInnerEnds() {
    for (int &End : Inner)
      closeOnce(End);
  }

  bool areAllClosed() const {
    return std::ranges::all_of(Outer,
                               [](const pollfd &End) { return End.fd < 0; });
  }

  /// Waits for a moment at most, and hands on whatever was written.
  void relay(llvm::function_ref<void(int, StringRef)> OnOutput) {
    constexpr int MomentInMilliseconds = 50;
    if (poll(Outer.data(), Outer.size(),
             areAllClosed() ? 1 : MomentInMilliseconds) <= 0)
      return;
    for (int Number = STDOUT_FILENO; Number <= LastOutput; ++Number) {
      if (Outer[Number].revents == 0)
        continue;
      char Bytes[1 << 16];
      ssize_t Size =
          RetryAfterSignal(-1, read, Outer[Number].fd, &Bytes[0], sizeof Bytes);
      if (Size > 0)
        OnOutput(Number, StringRef(Bytes, Size));
      else
        closeOnce(Outer[Number].fd);
    }
  }

private:
  static void closeOnce(int &Descriptor) {
    if (Descriptor >= 0)
      close(std::exchange(Descriptor, -1));
  }

  std::array<int, LastOutput + 1> Inner;
  std::array<pollfd, LastOutput + 1> Outer;
};
} // namespace

static std::vector<char *>
asArgumentVector(const std::vector<std::string> &Words) {
  std::vector<char *> Pointers;
  for (const std::string &Word : Words)
    Pointers.push_back(const_cast<char *>(Word.c_str()));
  Pointers.push_back(nullptr);
  return Pointers;
}

static bool limit(int Resource, rlim_t Most) {
  rlimit Now = {};
  getrlimit(Resource, &Now);
  rlim_t Lowered = std::min(Most, Now.rlim_max);
  rlimit Both = {Lowered, Lowered};
  return setrlimit(Resource, &Both) == 0;
}

/// Gives the child's process, or -1.
static pid_t start(const Command &Wanted, Channels &Ends) {
  // The server has threads, so the child may not allocate: all is ready first.
  std::vector<char *> Words = asArgumentVector(Wanted.Words);
  std::vector<char *> Environment = asArgumentVector(Wanted.Environment);
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  pid_t Child = fork();
  if (Child != 0)
    return Child;

  sigset_t NoSignals;
  sigemptyset(&NoSignals);
  sigprocmask(SIG_SETMASK, &NoSignals, nullptr);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  // The limit on processor time matters only if the server itself is stuck.
  if (setsid() >= 0 && Ends.install() && chdir(Wanted.Folder.c_str()) == 0 &&
      limit(RLIMIT_AS, rlim_t{Wanted.Megabytes} << 20) &&
      limit(RLIMIT_CPU, Wanted.Seconds + 1) && limit(RLIMIT_CORE, 0))
    execve(Words.front(), Words.data(), Environment.data());
  _exit(CannotExecute);
}

/// Leaves the child to be waited for, so that its number stays its own.
static bool hasEnded(pid_t Child) {
  siginfo_t Report = {};
  waitid(P_PID, Child, &Report, WEXITED | WNOHANG | WNOWAIT);
  return Report.si_pid == Child;
}

/// Kills what is left of \p Child and its group, and says how it ended.
static Ending reap(pid_t Child) {
  // A child that has only just been forked has no group yet.
  kill(Child, SIGKILL);
  kill(-Child, SIGKILL);
  int Status = 0;
  RetryAfterSignal(-1, waitpid, Child, &Status, 0);
  while (RetryAfterSignal(-1, waitpid, -Child, nullptr, 0) > 0)
    continue;
  if (WIFSIGNALED(Status))
    return {Ending::Signalled, WTERMSIG(Status)};
  return {Ending::Exited, WEXITSTATUS(Status)};
}

Ending
l1c::playground::runChild(const Command &Wanted,
                          llvm::function_ref<void(int, StringRef)> OnOutput,
                          llvm::function_ref<bool()> ShouldStop) {
  assert(!Wanted.Words.empty() && "a command names its program");
  Channels Ends;
  pid_t Child = Ends.open(Wanted.Input) ? start(Wanted, Ends) : -1;
  if (Child < 0)
    return {Ending::NotStarted, errno};
  Ends.closeInnerEnds();

  using Clock = std::chrono::steady_clock;
  auto Deadline = Clock::now() + std::chrono::seconds(Wanted.Seconds);
  while (!Ends.areAllClosed() || !hasEnded(Child)) {
    bool IsLate = Clock::now() >= Deadline;
    if (IsLate || ShouldStop()) {
      reap(Child);
      return {IsLate ? Ending::OutOfTime : Ending::Stopped};
    }
    Ends.relay(OnOutput);
  }
  return reap(Child);
}

std::optional<std::string> l1c::playground::outputOf(const Command &Wanted,
                                                     std::string &Errors) {
  std::string Output;
  auto Collect = [&](int Descriptor, StringRef Bytes) {
    (Descriptor == STDOUT_FILENO ? Output : Errors) += Bytes;
  };
  Ending Ended = runChild(Wanted, Collect, [] { return false; });
  if (Ended.How != Ending::Exited || Ended.Number != 0)
    return std::nullopt;
  return Output;
}

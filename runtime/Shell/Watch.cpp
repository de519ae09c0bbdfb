//===- Watch.cpp - What happens while a program computes ------------------===//
//
// The budget of memory is kept by measuring the process. That counts all that
// the kernel would count, whether native code, the evaluator or GMP has asked
// for it, and costs an allocation nothing. The next measurement is due before
// the program could have used up what is left, so they are rare until it is
// near its budget.
//
// The two signals are ones that a debugger passes on without stopping.
//
//===----------------------------------------------------------------------===//

#include "Watch.h"
#include "Output.h"
#include "Report.h"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <ctime>
#include <sys/time.h>
#include <unistd.h>

using namespace l1c;
using namespace l1c::rt;

// Times are in nanoseconds.
constexpr int64_t Second = 1'000'000'000;
constexpr int64_t TickPeriod = Second / 50;
constexpr int64_t LeastPeriod = Second / 5000;
/// How long the report of the time limit may wait for a reader.
constexpr int64_t Grace = Second / 4;
/// Faster than any machine gives fresh pages to one thread.
constexpr size_t BytesPerNanosecond = 16;
/// No program holds more when it starts.
constexpr size_t MostAtStart = size_t{64} << 20;

namespace {
class Timer {
public:
  void start(int Signal, void (*Handler)(int), int Flags) {
    struct sigaction Action = {};
    Action.sa_handler = Handler;
    Action.sa_flags = SA_RESTART | SA_ONSTACK | Flags;
    sigaction(Signal, &Action, nullptr);
    sigaddset(&Action.sa_mask, Signal);
    sigprocmask(SIG_UNBLOCK, &Action.sa_mask, nullptr);
    sigevent Event = {};
    Event.sigev_notify = SIGEV_SIGNAL;
    Event.sigev_signo = Signal;
    Exists = timer_create(CLOCK_MONOTONIC, &Event, &Id) == 0;
  }
  void ringAfter(int64_t Time) const {
    itimerspec Once = {{}, {Time / Second, Time % Second}};
    if (Exists)
      timer_settime(Id, 0, &Once, nullptr);
  }
  void stop() {
    if (Exists)
      timer_delete(Id);
    Exists = false;
  }

  /// False where `ulimit -i` allows no timer.
  bool Exists = false;

private:
  timer_t Id = {};
};
} // namespace

static Timer Pulse;
static Timer Deadline;
static size_t MemoryBudget = SIZE_MAX;
static size_t LastMeasured;
static bool Ticks;

static void schedulePulse() {
  size_t Left = MemoryBudget - std::min(MemoryBudget, LastMeasured);
  int64_t Period =
      std::max(static_cast<int64_t>(Left / BytesPerNanosecond), LeastPeriod);
  Pulse.ringAfter(Ticks ? std::min(Period, TickPeriod) : Period);
}

static void onPulse(int /*Signal*/) {
  int Interrupted = errno;
  LastMeasured = residentBytes();
  if (Pulse.Exists && LastMeasured > MemoryBudget)
    budgetSpent();
  if (Ticks)
    tickOutput();
  schedulePulse();
  errno = Interrupted;
}

/// A reader that takes nothing must not keep the program past its time. So this
/// rings again, first to give up the output and then to give up the report.
static void onDeadline(int /*Signal*/) {
  static int Rings = 0;
  if (++Rings == 3)
    _exit(ExitLimitReached);
  Pulse.stop();
  Deadline.ringAfter(Grace);
  abandonOutput(/*OnlyIfStuck=*/Rings == 1);
  outOfTime();
}

void rt::startWatch(size_t Budget, double Seconds) {
  MemoryBudget = Budget;
  LastMeasured = MostAtStart;
  Pulse.start(SIGURG, onPulse, 0);
  schedulePulse();
  if (Seconds == 0)
    return;
  Deadline.start(SIGVTALRM, onDeadline, SA_NODEFER);
  if (!Deadline.Exists)
    badCall("option", "--max-time", {"this process may not have a timer"});
  constexpr double Century = 3e9;
  Deadline.ringAfter(static_cast<int64_t>(std::min(Seconds, Century) * Second) +
                     1);
}

void rt::startTicks() {
  Ticks = true;
  schedulePulse();
}

void rt::stopWatch() {
  Pulse.stop();
  Deadline.stop();
  Ticks = false;
}

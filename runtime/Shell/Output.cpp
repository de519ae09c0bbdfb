//===- Output.cpp - Standard output, buffered but never held back ---------===//
//
// A lazy list may take any time over its next element, and what came before it
// must be seen meanwhile. A system call for each element would be slow, so a
// timer's signal empties the buffer instead.
//
// The signal may arrive in the middle of put(), or on another thread. So put()
// only ever appends and then publishes the new length, and whoever writes or
// rewinds the buffer holds a lock, for which the signal handler never waits.
//
//===----------------------------------------------------------------------===//

#include "Output.h"

#include "Report.h"
#include "Utf8.h"

#include "l1c/Runtime/Explainer.h"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <poll.h>
#include <pthread.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

using namespace l1c;
using namespace l1c::rt;

constexpr long TickMicroseconds = 20'000;
constexpr pthread_t Nobody = 0;

static char Buffer[1 << 16];
static std::atomic<size_t> Filled;
static size_t Written;
/// How many bytes were put before those in the buffer.
static size_t Rewound;
static std::atomic<pthread_t> LockHolder;
static bool Started;
static bool Broken;
static bool KeepsLinesWhole;

int rt::writeAll(int Descriptor, std::string_view Text) {
  while (!Text.empty()) {
    ssize_t Count = write(Descriptor, Text.data(), Text.size());
    if (Count >= 0) {
      Text.remove_prefix(Count);
    } else if (errno == EAGAIN) {
      pollfd Ready = {Descriptor, POLLOUT, 0};
      poll(&Ready, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

static bool tryLock() {
  pthread_t Expected = Nobody;
  return LockHolder.compare_exchange_strong(Expected, pthread_self());
}

static void lock() {
  // This thread holds it already when a fault has interrupted its writing.
  while (LockHolder != pthread_self() && !tryLock())
    sched_yield();
}

static void writePending() {
  size_t End = Filled;
  int Error = writeAll(STDOUT_FILENO, {Buffer + Written, End - Written});
  Written = End;
  if (Error == 0)
    return;
  Broken = true;
  if (Error == EPIPE || Error == ECONNRESET)
    finish(ExitSuccess);
  outputFailed(Error);
}

static bool readerHasLeft() {
  pollfd State = {STDOUT_FILENO, 0, 0};
  return poll(&State, 1, 0) == 1 && (State.revents & POLLERR) != 0;
}

static void onTick(int /*Signal*/) {
  if (!tryLock())
    return;
  int Interrupted = errno;
  writePending();
  if (readerHasLeft())
    finish(ExitSuccess);
  errno = Interrupted;
  LockHolder = Nobody;
}

static void startTimer() {
  struct sigaction Action = {};
  Action.sa_handler = onTick;
  Action.sa_flags = SA_RESTART | SA_ONSTACK;
  sigaction(SIGALRM, &Action, nullptr);
  sigaddset(&Action.sa_mask, SIGALRM);
  sigprocmask(SIG_UNBLOCK, &Action.sa_mask, nullptr);
  itimerval Period = {{0, TickMicroseconds}, {0, TickMicroseconds}};
  setitimer(ITIMER_REAL, &Period, nullptr);
}

void rt::ignoreOutputSignals() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

static void rewindBuffer() {
  lock();
  writePending();
  Rewound += Filled;
  Written = 0;
  Filled = 0;
  LockHolder = Nobody;
}

void rt::put(std::string_view Text) {
  if (!Started) {
    Started = true;
    startTimer();
  }
  while (!Text.empty()) {
    if (Filled == sizeof Buffer)
      rewindBuffer();
    size_t Start = Filled;
    size_t Count = std::min(Text.size(), sizeof Buffer - Start);
    std::memcpy(Buffer + Start, Text.data(), Count);
    Filled.store(Start + Count, std::memory_order_release);
    Text.remove_prefix(Count);
  }
}

void rt::putCharacter(uint32_t Code) {
  size_t Start = Filled;
  if (Code >= 0x80 || Start == 0 || Start == sizeof Buffer)
    return put(Utf8(Code));
  Buffer[Start] = static_cast<char>(Code);
  Filled.store(Start + 1, std::memory_order_release);
}

void rt::flushOutput() {
  lock();
  writePending();
  LockHolder = Nobody;
}

void rt::keepLinesWhole() { KeepsLinesWhole = true; }

bool rt::lineIsOpen() { return Filled != 0 && Buffer[Filled - 1] != '\n'; }

size_t rt::bytesPut() { return Rewound + Filled; }

void rt::closeOutput() {
  lock();
  if (Broken)
    return;
  writePending();
  if (KeepsLinesWhole && lineIsOpen()) {
    writeAll(STDOUT_FILENO, "\n");
    Filled = Written = 0;
  }
}

static bool errorsFollowOutput() {
  struct stat Output = {};
  struct stat Errors = {};
  return fstat(STDOUT_FILENO, &Output) == 0 &&
         fstat(STDERR_FILENO, &Errors) == 0 && Output.st_dev == Errors.st_dev &&
         Output.st_ino == Errors.st_ino;
}

bool rt::reportWouldJoinOutput() {
  return lineIsOpen() && errorsFollowOutput();
}

bool rt::outputHasStarted() { return Started; }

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
#include "Watch.h"

#include "l1c/Runtime/Explainer.h"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

using namespace l1c;
using namespace l1c::rt;

constexpr pthread_t Nobody = 0;

static char Buffer[1 << 16];
static std::atomic<size_t> Filled;
static size_t Written;
/// How many bytes were put before those in the buffer.
static size_t Rewound;
static size_t MostBytes = SIZE_MAX;
/// How far the buffer may be filled, which is less when MostBytes is near.
static size_t Room = sizeof Buffer;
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

void rt::tickOutput() {
  if (!tryLock())
    return;
  writePending();
  if (readerHasLeft())
    finish(ExitSuccess);
  LockHolder = Nobody;
}

/// The C library drops what a non-blocking descriptor does not take at once.
static void makeErrorsWait() {
  static bool IsDone = false;
  int Flags = fcntl(STDERR_FILENO, F_GETFL);
  if (Flags < 0 || (Flags & O_NONBLOCK) == 0 || std::exchange(IsDone, true))
    return;
  cookie_io_functions_t Functions = {};
  Functions.write = [](void *, const char *Bytes, size_t Size) {
    writeAll(STDERR_FILENO, {Bytes, Size});
    return static_cast<ssize_t>(Size);
  };
  if (FILE *Waiting = fopencookie(nullptr, "w", Functions)) {
    setvbuf(Waiting, nullptr, _IONBF, 0);
    stderr = Waiting;
  }
}

void rt::openOutput() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  makeErrorsWait();
  Filled = Written = Rewound = 0;
  Started = Broken = false;
  LockHolder = Nobody;
  limitOutput(SIZE_MAX);
}

void rt::limitOutput(size_t Bytes) {
  MostBytes = Bytes;
  Room = std::min(sizeof Buffer, MostBytes - Rewound);
}

void rt::abandonOutput(bool OnlyIfStuck) {
  pollfd State = {STDOUT_FILENO, POLLOUT, 0};
  Broken |= !OnlyIfStuck || LockHolder != Nobody || poll(&State, 1, 0) == 0;
}

static void rewindBuffer() {
  if (bytesPut() == MostBytes)
    tooMuchOutput(MostBytes);
  lock();
  writePending();
  Rewound += Filled;
  Written = 0;
  Filled = 0;
  limitOutput(MostBytes);
  LockHolder = Nobody;
}

void rt::put(std::string_view Text) {
  if (!Started) {
    Started = true;
    startTicks();
  }
  while (!Text.empty()) {
    if (Filled == Room)
      rewindBuffer();
    size_t Start = Filled;
    size_t Count = std::min(Text.size(), Room - Start);
    std::memcpy(Buffer + Start, Text.data(), Count);
    Filled.store(Start + Count, std::memory_order_release);
    Text.remove_prefix(Count);
  }
}

void rt::putCharacter(uint32_t Code) {
  size_t Start = Filled;
  if (Code >= 0x80 || Start == 0 || Start == Room)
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

//===- Stacks.cpp - The native stack and the root stack -------------------===//

#include "Stacks.h"
#include "../Shell/Report.h"
#include "Memory.h"

#include "l1c/Runtime/Runtime.h"
#include "l1c/Runtime/Shell.h"

#include <csignal>
#include <ucontext.h>

using namespace l1c;
using namespace l1c::rt;

/// Larger than any frame, so that none can step over it.
constexpr size_t GuardBytes = size_t{4} << 20;
/// For the C library and GMP, however low the limit is.
constexpr size_t SpareBytes = size_t{256} << 10;
/// The least that a call takes of the native stack.
constexpr size_t FrameBytes = 16;

// One mapping holds a guard, the native stack growing down toward it, the root
// stack growing up, and another guard.
static char *Mapping;
static size_t StackBytes;
static size_t Limit;
static struct sigaction OuterFaultAction;

static void onFault(int Signal, siginfo_t *Info, void *) {
  char *Address = static_cast<char *>(Info->si_addr);
  if (Address >= Mapping && Address < Mapping + 2 * (GuardBytes + StackBytes))
    stackOverflow(Limit);
  // Any other fault happens again on return, and takes its usual course.
  sigaction(Signal, &OuterFaultAction, nullptr);
}

static void catchOverflow() {
  alignas(16) static char HandlerStack[size_t{64} << 10];
  stack_t Alternate{};
  Alternate.ss_sp = HandlerStack;
  Alternate.ss_size = sizeof(HandlerStack);
  sigaltstack(&Alternate, nullptr);

  struct sigaction Action{};
  Action.sa_sigaction = onFault;
  Action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  sigaction(SIGSEGV, &Action, &OuterFaultAction);
  // A fault while this signal is blocked kills the process.
  sigaddset(&Action.sa_mask, SIGSEGV);
  sigprocmask(SIG_UNBLOCK, &Action.sa_mask, nullptr);
}

Word *rt::reserveStacks(size_t MaxBytes) {
  Limit = MaxBytes;
  Mapping = reserveAtMost(Limit, [](size_t Bytes) {
    StackBytes = roundToPages(Bytes) + SpareBytes;
    return 2 * (GuardBytes + StackBytes);
  });
  if (!Mapping)
    stackOverflow(MaxBytes);
  char *Middle = Mapping + GuardBytes + StackBytes;
  if (mprotect(Mapping, GuardBytes, PROT_NONE) != 0 ||
      mprotect(Middle + StackBytes, GuardBytes, PROT_NONE) != 0) {
    beginReport("");
    say({"out of memory: the system refuses the guards of the stacks\n"});
    finish(ExitLimitReached);
  }
  // Only a program that recurses deeply pays for a huge page.
  preferHugePages(Mapping + GuardBytes - HugePageBytes, StackBytes);
  preferHugePages(Middle, StackBytes);
  catchOverflow();
  l1c_machine.MaxDepth =
      fromSmall(static_cast<int64_t>(StackBytes / FrameBytes));
  return reinterpret_cast<Word *>(Middle);
}

void rt::runOnNativeStack(void (*Body)()) {
  static ucontext_t Outer, Inner;
  getcontext(&Inner);
  Inner.uc_stack.ss_sp = Mapping + GuardBytes;
  Inner.uc_stack.ss_size = StackBytes;
  Inner.uc_link = &Outer;
  makecontext(&Inner, Body, 0);
  // AddressSanitizer warns of swapcontext(), and has no need to know of this.
  static volatile bool HasRun;
  HasRun = false;
  getcontext(&Outer);
  if (!HasRun) {
    HasRun = true;
    setcontext(&Inner);
  }
}

Result rt::l1c_stack_overflow(Word *, Word *, Word, Word) {
  stackOverflow(Limit);
}

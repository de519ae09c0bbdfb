//===- Stacks.cpp - The native stack and the root stack -------------------===//

#include "Stacks.h"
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

static void onFault(int Signal, siginfo_t *Info, void *) {
  char *Address = static_cast<char *>(Info->si_addr);
  if (Address >= Mapping && Address < Mapping + 2 * (GuardBytes + StackBytes))
    stackOverflow(Limit);
  // A bug in the compiler or the runtime: fault again, for a debugger to see.
  signal(Signal, SIG_DFL);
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
  sigaction(SIGSEGV, &Action, nullptr);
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
  mprotect(Mapping, GuardBytes, PROT_NONE);
  mprotect(Middle + StackBytes, GuardBytes, PROT_NONE);
  // Only a program that recurses deeply pays for a huge page.
  preferHugePages(Mapping + GuardBytes - HugePageBytes, StackBytes);
  preferHugePages(Middle, StackBytes);
  catchOverflow();
  l1c_machine.MaxDepth =
      fromSmall(static_cast<int64_t>(StackBytes / FrameBytes));
  return reinterpret_cast<Word *>(Middle);
}

void rt::runOnNativeStack(void (*Body)()) {
  static ucontext_t Context;
  getcontext(&Context);
  Context.uc_stack.ss_sp = Mapping + GuardBytes;
  Context.uc_stack.ss_size = StackBytes;
  makecontext(&Context, Body, 0);
  setcontext(&Context);
  __builtin_unreachable();
}

Result rt::l1c_stack_overflow(Word *, Word *, Word, Word) {
  stackOverflow(Limit);
}

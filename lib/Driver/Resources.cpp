//===- Resources.cpp - The compiler's own stack and heap ------------------===//
//
// The stack is address space that costs nothing until it is touched. Under
// `ulimit -v` it takes a share of what is allowed, and leaves the rest to the
// heap and to the program that `--run` starts.
//
//===----------------------------------------------------------------------===//

#include "Resources.h"
#include "Options.h"
#include "llvm/Support/ErrorHandling.h"
#include <csignal>
#include <gmp.h>
#include <malloc.h>
#include <new>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>
#include <unistd.h>

using namespace l1c;

constexpr size_t Megabyte = size_t{1} << 20;
constexpr size_t GuardSize = Megabyte;

static char *Guard;
static struct sigaction OuterFaultAction;

[[noreturn]] static void outOfMemory() {
  constexpr llvm::StringRef Message =
      "l1c: error: out of memory while compiling; the program is too large or "
      "too deeply nested for the memory that this process may use\n";
  [[maybe_unused]] ssize_t Written =
      write(STDERR_FILENO, Message.data(), Message.size());
  _exit(Failure);
}

static void onFault(int Signal, siginfo_t *Info, void *) {
  char *Address = static_cast<char *>(Info->si_addr);
  if (Address >= Guard && Address < Guard + GuardSize)
    outOfMemory();
  // Any other fault happens again on return, and takes its usual course.
  sigaction(Signal, &OuterFaultAction, nullptr);
}

static void *runGuarded(void *Work) {
  alignas(16) static char HandlerStack[1 << 16];
  stack_t Stack = {HandlerStack, 0, sizeof HandlerStack};
  stack_t OuterStack;
  sigaltstack(&Stack, &OuterStack);
  struct sigaction Action = {};
  Action.sa_sigaction = onFault;
  Action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  sigaction(SIGSEGV, &Action, &OuterFaultAction);
  sigaddset(&Action.sa_mask, SIGSEGV);
  pthread_sigmask(SIG_UNBLOCK, &Action.sa_mask, nullptr);

  (*static_cast<llvm::function_ref<void()> *>(Work))();
  sigaltstack(&OuterStack, nullptr);
  return nullptr;
}

static size_t stackSize() {
  size_t Size = 1024 * Megabyte;
  for (auto Resource : {RLIMIT_AS, RLIMIT_DATA})
    if (rlimit Limit; getrlimit(Resource, &Limit) == 0)
      Size = std::min<size_t>(Size, Limit.rlim_cur / 8 / Megabyte * Megabyte);
  return Size + GuardSize;
}

/// GMP would abort, both when it is refused and on a number of 16 GB. Only the
/// stepper and derivations can compute one that is anywhere near as long.
static void *reallocateDigits(void *Old, size_t /*OldBytes*/, size_t Bytes) {
  constexpr size_t MostBytes = 1024 * Megabyte;
  void *New = Bytes <= MostBytes ? std::realloc(Old, Bytes) : nullptr;
  if (!New)
    outOfMemory();
  return New;
}

/// For when a limit on processes allows no thread. A thread is the first
/// choice, since sanitizers and debuggers know its stack.
static void runInThisThread(llvm::function_ref<void()> Work, char *Stack,
                            size_t Size) {
  static llvm::function_ref<void()> *Pending;
  Pending = &Work;
  ucontext_t Outer, Inner;
  getcontext(&Inner);
  Inner.uc_stack = {Stack, 0, Size};
  Inner.uc_link = &Outer;
  makecontext(&Inner, [] { runGuarded(std::exchange(Pending, nullptr)); }, 0);
  swapcontext(&Outer, &Inner);
}

void l1c::runOnLargeStack(llvm::function_ref<void()> Work) {
  std::set_new_handler(outOfMemory);
  llvm::install_bad_alloc_error_handler(
      [](void *, const char *, bool) { outOfMemory(); });
  mp_set_memory_functions(
      [](size_t Bytes) { return reallocateDigits(nullptr, 0, Bytes); },
      reallocateDigits, nullptr);
  // A second arena would reserve address space, and only one thread works.
  mallopt(M_ARENA_MAX, 1);

  size_t Size = stackSize();
  void *Stack =
      mmap(nullptr, Size, PROT_READ | PROT_WRITE,
           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
  if (Stack == MAP_FAILED || mprotect(Stack, GuardSize, PROT_NONE) != 0)
    outOfMemory();
  Guard = static_cast<char *>(Stack);

  pthread_attr_t Attributes;
  pthread_attr_init(&Attributes);
  pthread_attr_setstack(&Attributes, Guard + GuardSize, Size - GuardSize);
  pthread_t Thread;
  int Refusal = pthread_create(&Thread, &Attributes, runGuarded, &Work);
  pthread_attr_destroy(&Attributes);
  if (Refusal != 0)
    return runInThisThread(Work, Guard + GuardSize, Size - GuardSize);

  // Signals go to the thread that works, which alone knows when to defer them.
  sigset_t All, Before;
  sigfillset(&All);
  pthread_sigmask(SIG_BLOCK, &All, &Before);
  pthread_join(Thread, nullptr);
  pthread_sigmask(SIG_SETMASK, &Before, nullptr);
}

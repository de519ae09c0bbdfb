//===- Main.cpp - Start and end a compiled program ------------------------===//

#include "../Observers/Chain.h"
#include "../Observers/Profile.h"
#include "NativeHost.h"
#include "Stacks.h"
#include "Trace.h"

#include "l1c/Runtime/Shell.h"

#include <cstdio>

using namespace l1c;
using namespace l1c::rt;

namespace {
/// What l1c_start() hands to the code that runs on the program's own stack.
struct Session {
  const Program &Compiled;
  Options Opts;
  int Argc;
  const char *const *Argv;
  NativeHost Machine;
};
} // namespace

static Session *Running;

static void printStats() {
  HeapStats Stats = TheHeap.stats(Running->Machine.heapPointer());
  fprintf(stderr,
          "bytes allocated: %zu\n"
          "collections: %zu (%zu major)\n"
          "peak heap: %zu bytes\n"
          "time in the collector: %.3f s\n",
          Stats.WordsAllocated * sizeof(Word), Stats.Collections,
          Stats.MajorCollections, Stats.PeakWords * sizeof(Word),
          Stats.Seconds);
}

static void startObservers(const Observation *Code, const Options &Opts,
                           Word *Hp) {
  if (Code && Code->Is == Observation::Profile) {
    startProfile(*Code, Opts, Hp);
    atFinish(reportProfile);
    return;
  }
  refuseProfileOptions(Opts);
  if (Code)
    startChain(*Code, Opts.MaxStack);
}

void rt::l1c_start(const Program *Compiled, int Argc, const char *const *Argv) {
  Options Opts = readOptions(Compiled->Talk, Argc, Argv);
  Word *Sp = reserveStacks(Opts.MaxStack);
  Word *Hp = TheHeap.start(Opts.MaxHeap, Sp, Opts.Stress);
  startIntegers();
  startStrings(*Compiled);
  startSketches(*Compiled->Talk.Spelling);
  if (Compiled->Traced)
    startTrace();
  startObservers(Compiled->Observed, Opts, Hp);

  Session This{*Compiled, Opts, Argc, Argv, {*Compiled, Sp, Hp}};
  Running = &This;
  if (Opts.Stats)
    atFinish(printStats);
  runOnNativeStack([] {
    runShell(Running->Machine, Running->Compiled.Talk, Running->Opts,
             Running->Argc, Running->Argv);
  });
}

Result rt::l1c_fail(Word *Sp, Word *Hp, Word Where, Word) {
  Running->Machine.resume(Sp, Hp, 0);
  fail(*toPointer<const Site>(Where));
}

Result rt::l1c_blame(Word *Sp, Word *Hp, Word Where, Word Culprit) {
  Running->Machine.resume(Sp, Hp, Culprit);
  failOnTop(*toPointer<const Site>(Where));
}

L1C_CODE Result rt::l1c_infinite_loop(Word *Sp, Word *Hp, Word Thunk, Word,
                                      Word, Word, Word, Word, Word, Word) {
  noteInfiniteLoop(Thunk);
  return l1c_fail(Sp, Hp, toWord(thunkInfo(*objectOf(Thunk)).Detail), 0);
}

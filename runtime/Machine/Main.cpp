//===- Main.cpp - Start and end a compiled program ------------------------===//

#include "../Observers/Chain.h"
#include "../Observers/Profile.h"
#include "../Shell/Report.h"
#include "../Trace/Trace.h"
#include "NativeHost.h"
#include "Resident.h"
#include "Stacks.h"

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
  /// Of a REPL's earlier entries.
  HeapStats Before;
  EntryResult Result = EntryResult::Value;
};
} // namespace

static Session *Running;

static void printStats() {
  HeapStats Stats = TheHeap.stats(Running->Machine.heapPointer());
  const HeapStats &Before = Running->Before;
  fprintf(stderr,
          "bytes allocated: %zu\n"
          "collections: %zu (%zu major)\n"
          "peak heap: %zu bytes\n"
          "time in the collector: %.3f s\n",
          (Stats.WordsAllocated - Before.WordsAllocated) * sizeof(Word),
          Stats.Collections - Before.Collections,
          Stats.MajorCollections - Before.MajorCollections,
          Stats.PeakWords * sizeof(Word), Stats.Seconds - Before.Seconds);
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

/// What a REPL's entry gives when it only defines: nothing is printed.
static void runQuietly() {
  setMachine(Running->Machine, Running->Opts.MaxHeap);
  Running->Machine.pushProgram();
  if (Running->Machine.kind() == Kind::Undefined)
    Running->Result = EntryResult::Undefined;
}

static void runAndPrint() {
  runShell(Running->Machine, Running->Compiled.Talk, Running->Opts,
           Running->Argc, Running->Argv);
}

void rt::l1c_start(const Program *Compiled, int Argc, const char *const *Argv) {
  const EntryOptions *Entry = currentEntry();
  Program Adapted = *Compiled;
  Interface &Talk = Adapted.Talk;
  if (Entry) {
    Talk.Terms = Entry->Terms;
    Talk.TermBinders = Entry->TermBinders;
    Talk.TermText = Entry->TermText;
    keepLinesWhole();
  }
  Options Opts = readOptions(Talk, Argc, Argv);

  // In a REPL, an earlier entry has set the machine up.
  static Word *Base, *Hp;
  if (!Base) {
    Base = reserveStacks(Opts.MaxStack);
    Hp = TheHeap.start(Opts.MaxHeap, Base, Opts.Stress);
  }
  Word *Sp = Entry ? placeSlots(Base, Opts.MaxHeap) : dropSlots(Base);
  startIntegers();
  startStrings(*Compiled);
  startSketches(*Talk.Spelling);
  if (Compiled->Traced)
    startTrace(*Compiled->Traced);
  bool IsQuiet = Entry && Entry->IsQuiet;
  if (!IsQuiet)
    startObservers(Compiled->Observed, Opts, Hp);

  Session This{Adapted, Opts, Argc, Argv, {Adapted, Sp, Hp}, TheHeap.stats(Hp)};
  Running = &This;
  if (Opts.Stats && !IsQuiet)
    atFinish(printStats);
  runOnNativeStack(IsQuiet ? runQuietly : runAndPrint);
  if (!Entry)
    finish(0);
  endRun();
  Hp = This.Machine.heapPointer();
  leaveEntry(This.Result);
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

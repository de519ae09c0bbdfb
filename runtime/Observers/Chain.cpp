//===- Chain.cpp - Keep the chain of calls --------------------------------===//
//
// A tail call takes no stack, yet a student wants to see it. So it is pushed
// like any other. Once a run of tail calls is too long, the oldest but one is
// forgotten and only counted, so a loop still runs in bounded space.
//
// The chain must not keep anything alive, or `--debug` would make a program
// leak. Its values are weak references, which are cleared when the collector
// frees their objects. The calls at both ends are the ones that get shown, so
// their values are put into words before each collection.
//
//===----------------------------------------------------------------------===//

#include "Chain.h"

#include "../Machine/Heap.h"
#include "../Machine/Memory.h"

#include "l1c/Runtime/Shell.h"

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <utility>

using namespace l1c;
using namespace l1c::rt;

/// How many calls of one run of tail calls are kept.
constexpr size_t LongestRun = 8;
/// How many calls at each end of the chain get snapshots.
constexpr size_t SnapshotsAtEachEnd = 24;

static Call *Calls;
static size_t Capacity;
static size_t Limit;
/// So many of the outermost calls point to no young object.
static size_t NumSettled;
/// The spaces as they were when the collection in hand began.
static constinit Generations Before;
static volatile std::sig_atomic_t IsCollecting, InterruptIsWaiting;

std::span<Call> rt::chain() { return {Calls, l1c_machine.Context}; }

static bool madeTailCall(const Call &Caller) {
  return Caller.At && Caller.At->Is == Probe::TailCall;
}

/// If the chain ends in too long a run of tail calls, forgets the second.
static void shortenRun() {
  Call *End = Calls + l1c_machine.Context;
  Call *First = End - std::min<size_t>(LongestRun, l1c_machine.Context);
  if (End - First != LongestRun || !std::all_of(First, End, madeTailCall))
    return;
  Call &Second = First[1];
  bool IsAlike = First->NumForgotten == 0 || First->Forgotten == Second.Code;
  First->Forgotten = IsAlike ? Second.Code : nullptr;
  ++First->NumForgotten;
  // The second goes to the end, where its snapshot will be freed.
  std::rotate(&Second, &Second + 1, End);
  --l1c_machine.Context;
  NumSettled = std::min<size_t>(NumSettled, First - Calls);
}

/// Whether \p Code is only one more step of what the innermost call is doing.
static bool continuesCall(const Probe &Code) {
  if (Code.Is == Probe::Part)
    return true;
  return Code.Within->InLibrary && !chain().empty() &&
         chain().back().inLibrary() && madeTailCall(chain().back());
}

static const Probe *originOfCall() {
  const Probe *At = currentProbe();
  if (At && !At->Within->InLibrary)
    return At;
  return chain().empty() ? nullptr : chain().back().Origin;
}

Result rt::l1c_chain_enter(Word *Sp, Word *Hp, Word Start, Word Inherited) {
  const auto &Code = *toPointer<const Probe>(Start);
  if (!chain().empty())
    chain().back().At = currentProbe();
  if (continuesCall(Code))
    return {Hp, l1c_machine.Context};
  const Probe *Origin = Code.Is == Probe::Thunk
                            ? toPointer<const Probe>(Inherited)
                            : originOfCall();
  shortenRun();
  if (l1c_machine.Context == Capacity)
    stackOverflow(Limit);

  NumSettled = std::min<size_t>(NumSettled, l1c_machine.Context);
  Call &New = Calls[l1c_machine.Context];
  free(New.Snapshot);
  New = {&Code, nullptr, Origin, 0, nullptr, nullptr, {}};
  std::copy_n(Sp, New.numValues(), New.Values);
  // Ctrl-C must not find a call that is only half written.
  std::atomic_signal_fence(std::memory_order_release);
  l1c_machine.At = Start;
  ++l1c_machine.Context;
  return {Hp, l1c_machine.Context};
}

/// The caller would do this itself. But if it gave too many arguments, the
/// runtime makes another call first.
Result rt::l1c_chain_leave(Word *, Word *Hp, Word Depth, Word) {
  l1c_machine.Context = Depth - 1;
  l1c_machine.At = chain().empty() ? 0 : toWord(chain().back().At);
  return {Hp, 0};
}

Result rt::l1c_chain_inherit(Word *, Word *Hp, Word, Word) {
  return {Hp, toWord(chain().back().Origin)};
}

static bool holdsObject(const Call &Running, size_t Index) {
  Word Value = Running.Values[Index];
  return !Running.isFloat(Index) && isPointer(Value) && Value != Call::Freed;
}

static bool hasLostValue(const Call &Running) {
  for (size_t I = 0; I != Running.numValues(); ++I)
    if (!Running.isFloat(I) && Running.Values[I] == Call::Freed)
      return true;
  return false;
}

void rt::sketchValues(const Call &Running, Text &Out) {
  if (Running.Snapshot && hasLostValue(Running))
    return Out.add(Running.Snapshot);
  const char *Names = Running.Code->Variables;
  for (size_t I = Running.isThunk() ? 1 : 0; I < Running.numValues(); ++I) {
    if (Running.isThunk()) {
      size_t Length = std::strcspn(Names, " ");
      Out.add({I == 1 ? ", with " : ", ", {Names, Length}, " = "});
      Names += Length + 1;
    } else {
      Out.add(" ");
    }
    if (Running.isFloat(I))
      sketchFloat(Running.Values[I], Out, !Running.isThunk());
    else if (Running.Values[I] == Call::Freed)
      Out.add("_");
    else
      sketch(Running.Values[I], Out, {.IsArgument = !Running.isThunk()});
  }
  if (Running.Code->Count > Running.numValues())
    Out.add(" ...");
}

static void takeSnapshot(Call &Running) {
  if (hasLostValue(Running))
    return;
  Text Values;
  sketchValues(Running, Values);
  free(Running.Snapshot);
  Running.Snapshot = strdup(Values.data());
}

static bool beforeCollection(const Generations &Spaces, bool Major) {
  IsCollecting = 1;
  Before = Spaces;
  size_t Depth = chain().size();
  NumSettled = Major ? 0 : std::min(NumSettled, Depth);
  for (size_t Index = NumSettled; Index != Depth; ++Index) {
    Call &Running = Calls[Index];
    // The collector keeps the value of a thunk, and not the thunk.
    for (size_t I = 0; I != Running.numValues(); ++I)
      if (holdsObject(Running, I))
        Running.Values[I] = valueIfEvaluated(Running.Values[I]);
    if (Index < SnapshotsAtEachEnd || Depth - Index <= SnapshotsAtEachEnd)
      takeSnapshot(Running);
  }
  return Major;
}

static void afterCollection(const Generations &Spaces, bool Major) {
  for (size_t Index = NumSettled; Index != chain().size(); ++Index) {
    Call &Running = Calls[Index];
    bool IsSettled = Index == NumSettled;
    for (size_t I = 0; I != Running.numValues(); ++I) {
      if (!holdsObject(Running, I))
        continue;
      Word Moved = followWeak(Running.Values[I], Before, Major);
      Running.Values[I] = Moved == 0 ? Call::Freed : Moved;
      IsSettled &= !Spaces.Survivors.holds(Moved);
    }
    NumSettled += IsSettled;
  }
  IsCollecting = 0;
  if (InterruptIsWaiting)
    std::raise(SIGINT);
}

void rt::startChain(const Observation &Code, size_t MaxBytes) {
  // However low the limit is, there is room for a few calls.
  constexpr size_t SpareCalls = 2048;
  Limit = MaxBytes;
  char *Room = reserveAtMost(MaxBytes, [](size_t Bytes) {
    Capacity = Bytes / sizeof(Call) + SpareCalls;
    return Capacity * sizeof(Call);
  });
  if (!Room)
    stackOverflow(Limit);
  preferHugePages(Room, Capacity * sizeof(Call));
  Calls = reinterpret_cast<Call *>(Room);
  TheHeap.observe({beforeCollection, afterCollection});
  startChainReport(Code);
  explainInterrupts([] {
    InterruptIsWaiting = IsCollecting;
    return IsCollecting != 0;
  });
}

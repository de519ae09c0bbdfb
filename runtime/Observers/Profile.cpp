//===- Profile.cpp - Count calls, time and allocation ---------------------===//
//
// Calls, bytes and thunks are counted exactly. Time is sampled: a timer's
// signal gives the processor time since the last sample to the probe and the
// context that the code has last stored.
//
// A thunk runs in the context in which it was built, and not in that of whoever
// needs it. So the cost of a lazy list falls on the call that made the list, as
// with GHC's cost-centre stacks.
//
//===----------------------------------------------------------------------===//

#include "Profile.h"
#include "Table.h"

#include "l1c/Runtime/Explainer.h"
#include "l1c/Runtime/Runtime.h"

#include <csignal>
#include <ctime>

using namespace l1c;
using namespace l1c::rt;

constexpr long NanosecondsBetweenSamples = 250'000;
/// These bound the memory of the tree of calls, and of its samples. Past them a
/// cost still falls on its definition, but in its caller's context.
constexpr size_t MostEdges = size_t{1} << 20, MostSamples = size_t{1} << 16;

static constinit CallContext Root{nullptr, nullptr, ""};
/// Gives an address of its own to each pair of a callee and a purpose.
static constinit Table<const char> Uses;
/// The context that a caller's context and such a use lead to.
static constinit Table<const CallContext> Edges;
static std::span<Costs> Definitions;

static Sample *Samples;
static size_t NumSamples;
static uint64_t Started, LastSample, InCollector, InProbes, Elsewhere;
static volatile std::sig_atomic_t IsCollecting, IsProbing, IsStopped;

/// How far the nursery has been accounted for, and the words up to there.
static Word *Accounted;
static size_t WordsAccounted;

namespace {
/// While one exists, time is the profile's own and not the program's.
struct Probing {
  Probing() { IsProbing = 1; }
  ~Probing() { IsProbing = 0; }
};
} // namespace

static Costs &costsOf(const Definition &Of) {
  Definitions[Of.Index].Of = &Of;
  return Definitions[Of.Index];
}

static const Probe *currentProbe() {
  return toPointer<const Probe>(l1c_machine.At);
}

static const CallContext *currentContext() {
  return l1c_machine.Context == 0
             ? &Root
             : toPointer<const CallContext>(l1c_machine.Context);
}

//===----------------------------------------------------------------------===//
// The tree of calls
//===----------------------------------------------------------------------===//

static const CallContext *makeContext(const CallContext *Caller,
                                      const Definition &Callee,
                                      const char *Purpose) {
  for (const CallContext *Outer = Caller; Outer; Outer = Outer->Caller)
    if (Outer->Of == &Callee)
      return Outer;
  auto *New = allocateZeroed<CallContext>();
  *New = {&Callee, Caller, *Purpose != '\0' ? Purpose : Caller->Purpose};
  return New;
}

/// The context of \p Callee, when \p Caller calls it for \p Purpose.
static const CallContext *descend(const CallContext *Caller,
                                  const Definition &Callee,
                                  const char *Purpose) {
  if (Caller->Of == &Callee || Edges.size() >= MostEdges)
    return Caller;
  // Equal texts have one address, so that can stand for the purpose.
  const void *Use = &Callee;
  if (*Purpose != '\0')
    Use = Uses.get(&Callee, Purpose, [] { return allocateZeroed<char>(); });
  return Edges.get(Caller, Use,
                   [&] { return makeContext(Caller, Callee, Purpose); });
}

/// The context of the text at \p At, which may have been inlined.
static const CallContext *contextAt(const Probe *At) {
  if (!At)
    return currentContext();
  return descend(currentContext(), *At->Within, At->Within->OnlyUse);
}

//===----------------------------------------------------------------------===//
// Allocation
//===----------------------------------------------------------------------===//

static const char *purposeAt(const Probe &At) {
  return *At.Name != '\0' && At.Is != Probe::Thunk ? At.Name
                                                   : contextAt(&At)->Purpose;
}

/// The runtime allocates big integers, strings and partial applications with no
/// probe of their own. This charges those up to \p Hp to the last step.
static void settle(Word *Hp, size_t WordsAfter = 0) {
  Word *End = Hp - WordsAfter;
  // An object that is too large for the nursery shows only in the total.
  size_t Total = TheHeap.wordsAllocated(Hp);
  size_t Words = Total - WordsAfter - WordsAccounted;
  const Probe *At = currentProbe();
  if (Words != 0 && At) {
    costsOf(*At->Within).Words += Words;
    for (Word *Object = Accounted; Object < End; Object += wordsOf(*Object))
      track(toWord(Object) | (isRawHeader(*Object) ? BoxedTag : FunctionTag),
            wordsOf(*Object), *At, purposeAt(*At));
  }
  Accounted = Hp;
  WordsAccounted = Total;
}

Result rt::l1c_profile_new(Word *, Word *Hp, Word Allocation, Word) {
  Probing Unmeasured;
  const auto &At = *toPointer<const Probe>(Allocation);
  settle(Hp, At.Count);
  bool IsThunk = At.Bits == ThunkTag;
  // An ordinary thunk has no inherited word, but is never less than two.
  size_t Words = IsThunk && At.Count > MinObjectWords ? At.Count - 1 : At.Count;
  costsOf(*At.Within).Words += Words;
  costsOf(*At.Within).ThunksBuilt += IsThunk;
  track(toWord(Hp - At.Count) | At.Bits, At.Count, At, purposeAt(At));
  return {Hp, 0};
}

//===----------------------------------------------------------------------===//
// Calls
//===----------------------------------------------------------------------===//

Result rt::l1c_profile_enter(Word *, Word *Hp, Word Start, Word Inherited) {
  Probing Unmeasured;
  settle(Hp);
  const auto &Code = *toPointer<const Probe>(Start);
  const CallContext *Context = currentContext();
  if (Code.Is == Probe::Thunk) {
    ++costsOf(*Code.Within).ThunksForced;
    Context =
        descend(toPointer<const CallContext>(Inherited), *Code.Within, "");
  } else if (Code.Is != Probe::Part) {
    const Probe *At = currentProbe();
    bool IsNamed = At && At->Is != Probe::Thunk;
    Context = descend(contextAt(At), *Code.Within, IsNamed ? At->Name : "");
  }
  l1c_machine.At = Start;
  l1c_machine.Context = toWord(Context);
  return {Hp, l1c_machine.Context};
}

Result rt::l1c_profile_leave(Word *, Word *Hp, Word, Word) {
  Probing Unmeasured;
  settle(Hp);
  return {Hp, 0};
}

Result rt::l1c_profile_inherit(Word *, Word *Hp, Word Allocation, Word) {
  Probing Unmeasured;
  return {Hp, toWord(contextAt(toPointer<const Probe>(Allocation)))};
}

Result rt::l1c_profile_count(Word *, Word *Hp, Word Called, Word) {
  ++costsOf(*toPointer<const Definition>(Called)).Calls;
  return {Hp, 0};
}

//===----------------------------------------------------------------------===//
// Time
//===----------------------------------------------------------------------===//

static uint64_t processorTime() {
  timespec Time{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &Time);
  return Time.tv_sec * uint64_t{1'000'000'000} + Time.tv_nsec;
}

/// It must not allocate, as it runs in a signal handler.
static void addSample(const CallContext *Context, const Definition *Within,
                      uint64_t Nanoseconds) {
  for (size_t Index = hashOf(Context, Within);; ++Index) {
    Sample &Next = Samples[Index % (2 * MostSamples)];
    if (!Next.Context) {
      if (NumSamples == MostSamples)
        return;
      ++NumSamples;
      Next = {Context, Within, 0};
    }
    if (Next.Context == Context && Next.Within == Within) {
      Next.Nanoseconds += Nanoseconds;
      return;
    }
  }
}

static void takeSample(int /*Signal*/) {
  if (IsStopped)
    return;
  uint64_t Now = processorTime();
  uint64_t Spent = Now - std::exchange(LastSample, Now);
  const Probe *At = currentProbe();
  if (IsCollecting) {
    InCollector += Spent;
  } else if (IsProbing) {
    InProbes += Spent;
  } else if (At) {
    costsOf(*At->Within).Nanoseconds += Spent;
    addSample(currentContext(), At->Within, Spent);
  } else {
    Elsewhere += Spent;
  }
}

/// The timer follows the wall clock, because those of processor time tick only
/// every few milliseconds.
static void startSampling() {
  Started = processorTime();
  LastSample = Started;
  struct sigaction Action = {};
  Action.sa_handler = takeSample;
  Action.sa_flags = SA_RESTART | SA_ONSTACK;
  sigaction(SIGPROF, &Action, nullptr);
  sigaddset(&Action.sa_mask, SIGPROF);
  sigprocmask(SIG_UNBLOCK, &Action.sa_mask, nullptr);

  sigevent Event = {};
  Event.sigev_notify = SIGEV_SIGNAL;
  Event.sigev_signo = SIGPROF;
  timer_t Timer = {};
  itimerspec Period = {{0, NanosecondsBetweenSamples},
                       {0, NanosecondsBetweenSamples}};
  if (timer_create(CLOCK_MONOTONIC, &Event, &Timer) == 0)
    timer_settime(Timer, 0, &Period, nullptr);
}

static bool beforeCollection(const Generations &Spaces, bool Major) {
  settle(Spaces.Nursery.Top);
  IsCollecting = 1;
  return beginCensus(Spaces, Major);
}

static void afterCollection(const Generations &Spaces, bool Major) {
  Accounted = Spaces.Nursery.Start;
  endCensus(Spaces, Major, processorTime() - Started);
  IsCollecting = 0;
}

void rt::startProfile(const Observation &Code, const Options &Opts, Word *Hp) {
  Definitions = {allocateZeroed<Costs>(Code.NumDefinitions),
                 Code.NumDefinitions};
  Samples = allocateZeroed<Sample>(2 * MostSamples);
  Accounted = Hp;
  TheHeap.observe({beforeCollection, afterCollection});
  startProfileReport(Code, Opts);
  explainInterrupts(nullptr);
  startSampling();
}

Measurements rt::finishProfile() {
  IsStopped = 1;
  return {Definitions,
          {Samples, 2 * MostSamples},
          InCollector,
          InProbes,
          Elsewhere};
}

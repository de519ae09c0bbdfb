//===- Heap.cpp - The generations, and when to collect them ---------------===//

#include "Heap.h"
#include "Memory.h"

#include "l1c/Runtime/Runtime.h"
#include "l1c/Runtime/Shell.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <span>

using namespace l1c;
using namespace l1c::rt;

constinit Heap rt::TheHeap;
constinit Machine rt::l1c_machine{};

constexpr size_t Kilobyte = 1024 / sizeof(Word);
constexpr size_t Megabyte = 1024 * Kilobyte;
/// A nursery that little survives stays within a core's own cache.
constexpr size_t SmallNursery = 512 * Kilobyte;
/// One that much survives grows, to give its objects time to die: to the size
/// of the live data, within these bounds.
constexpr size_t MediumNursery = 8 * Megabyte;
constexpr size_t LargeNursery = 32 * Megabyte;
constexpr size_t LeastMajorThreshold = 4 * Megabyte;

static double now() {
  timespec Time{};
  clock_gettime(CLOCK_MONOTONIC, &Time);
  return static_cast<double>(Time.tv_sec) +
         static_cast<double>(Time.tv_nsec) * 1e-9;
}

void RememberedSet::add(Word *Slot) {
  if (Size == Capacity) {
    Capacity = std::max<size_t>(2 * Capacity, 1024);
    void *Grown = realloc(static_cast<void *>(Slots), Capacity * sizeof(Slot));
    if (!Grown)
      TheHeap.exhausted();
    Slots = static_cast<Word **>(Grown);
  }
  Slots[Size++] = Slot;
}

void Heap::exhausted() const { outOfMemory(MaxBytes); }

Word *Heap::start(size_t Limit, Word *Base, bool Stressed) {
  StackBase = Base;
  Stress = Stressed;
  size_t YoungRoom = 0;
  size_t OldRoom = 0;
  // The limit covers both copies of the old space. Each has room to spare for
  // all the young objects, so the collector never has to test for its end.
  auto BytesFor = [&](size_t Bytes) {
    size_t Words = Bytes / sizeof(Word);
    MaxNursery = Words / 16;
    MaxOld = Words / 5 * 2;
    YoungRoom = roundToPages((MaxNursery + HeapSlack) * sizeof(Word));
    OldRoom = roundToPages(MaxOld * sizeof(Word)) + 2 * YoungRoom;
    return 2 * OldRoom + 3 * YoungRoom;
  };
  MaxBytes = Limit;
  char *Next = reserveAtMost(MaxBytes, BytesFor);
  if (!Next)
    outOfMemory(Limit);

  auto Carve = [&](Space &S, size_t Bytes) {
    S.Start = S.Top = reinterpret_cast<Word *>(Next);
    preferHugePages(Next, Bytes);
    Next += Bytes;
    S.End = reinterpret_cast<Word *>(Next);
  };
  Carve(Spaces.Old, OldRoom);
  Carve(Spaces.SpareOld, OldRoom);
  Carve(Spaces.Survivors, YoungRoom);
  Carve(Spaces.Nursery, YoungRoom);
  Carve(Spaces.SpareSurvivors, YoungRoom);
  l1c_machine.YoungStart = Spaces.Survivors.Start;

  MajorThreshold = std::min(LeastMajorThreshold, MaxOld);
  NurserySize = std::min(SmallNursery, MaxNursery);
  return openNursery(0);
}

Word *Heap::openNursery(size_t Words) {
  if (Words > MaxNursery)
    exhausted();
  Word *Start = Spaces.Nursery.Start;
  l1c_machine.HeapLimit =
      Stress ? Start - 1 : Start + std::max(NurserySize, Words);
  return Start;
}

void Heap::account(Word *Hp) {
  Stats.WordsAllocated += Hp - Spaces.Nursery.Top;
  Spaces.Nursery.Top = Hp;
  size_t InUse =
      Spaces.Old.used() + Spaces.Survivors.used() + Spaces.Nursery.used();
  Stats.PeakWords = std::max(Stats.PeakWords, InUse);
}

HeapStats Heap::stats(Word *Hp) {
  if (Hp > Spaces.Nursery.Top)
    account(Hp);
  return Stats;
}

// [Nepotism] A minor collection takes every old object to be alive. When a cell
// of a stream dies old, its updated thunk still points to the next cell, and so
// on to all that was made since, which is all copied for nothing. A major
// collection copies only what is alive. So it is chosen whenever the last minor
// one copied more than that, which makes it the cheaper of the two.
bool Heap::isMajorCheaper() const {
  // What copies little is cheap either way.
  return MinorCost > std::max(LastLive, SmallNursery / 16);
}

bool Heap::needsMajor(size_t ComingWords) const {
  constexpr size_t StressPeriod = 8;
  return Spaces.Old.used() > MajorThreshold || isMajorCheaper() ||
         Spaces.Old.used() + Spaces.Survivors.used() + ComingWords > MaxOld ||
         (Stress && Stats.Collections % StressPeriod == StressPeriod - 1);
}

Word *Heap::collect(Word *Sp, Word *Hp, size_t Words) {
  collectNow(Sp, Hp, needsMajor(Hp - Spaces.Nursery.Start));
  return openNursery(Words);
}

void Heap::collectNow(Word *Sp, Word *Hp, bool Major) {
  double Started = now();
  account(Hp);
  size_t OldBefore = Spaces.Old.used();
  size_t NurseryWords = Spaces.Nursery.used();
  // When much survives, most of it is there to stay: the rest is made old at
  // once.
  Spaces.SpareSurvivors.End = Spaces.SpareSurvivors.Start + NurserySize / 4;

  Roots Stack{StackBase, Sp};
  for (const HeapObserver &Observer : std::span(Observers, NumObservers))
    if (Observer.Before)
      Major = Observer.Before(Spaces, Major);
  evacuate(Spaces, Stack, Major);
  for (const HeapObserver &Observer : std::span(Observers, NumObservers))
    Observer.After(Spaces, Major);

  ++Stats.Collections;
  l1c_machine.Collections = Stats.Collections;
  size_t Live = Spaces.Old.used() + Spaces.Survivors.used();
  if (Major) {
    Stats.PeakWords =
        std::max(Stats.PeakWords, OldBefore + NurseryWords + Live);
    if (isMajorCheaper())
      resizeNursery(Live, Sp - StackBase);
    finishMajor(OldBefore);
  } else {
    MinorCost = Live - OldBefore;
    resizeNursery(MinorCost, Sp - StackBase);
  }
  if (Stress)
    checkUnderStress(Stack, NurseryWords);
  Stats.Seconds += now() - Started;
}

/// The space that was just emptied has \p Words of memory in use. Pages that
/// are given back must be cleared by the kernel before they can be had again.
/// So it keeps as many as the next major collection will need, and the old
/// space takes as many as it will grow by.
void Heap::recycleSpare(size_t Words) {
  const size_t Kept = std::max(Spaces.Old.used(), LeastMajorThreshold);
  if (Words <= Kept)
    return;
  Word *Unneeded = Spaces.SpareOld.Start + Kept;
  const size_t Growth = std::min(MajorThreshold, MaxOld) - Spaces.Old.used();
  movePages(Unneeded, Spaces.Old.Top,
            std::min(Words - Kept, Growth) * sizeof(Word));
  release(Unneeded, Spaces.SpareOld.End);
}

void Heap::finishMajor(size_t OldBefore) {
  ++Stats.MajorCollections;
  size_t Live = Spaces.Old.used();
  // Any closer to the limit, and the program would do little but collect.
  if (Live > MaxOld - MaxNursery)
    exhausted();
  // A heap in which little has died is still being built, and can wait longer.
  const bool IsGrowing = Live > LargeNursery && Live > OldBefore / 4 * 3;
  MajorThreshold =
      std::max(IsGrowing ? Live * 4 : Live * 5 / 2, LeastMajorThreshold);
  recycleSpare(OldBefore);
  LastLive = Live + Spaces.Survivors.used();
  // The program may move on, so a minor collection is tried again in the end.
  MinorCost -= MinorCost / 16;
}

void Heap::resizeNursery(size_t Copied, size_t StackWords) {
  // Copying a word costs many times what allocating it did, so even a fiftieth
  // that survives is worth a larger nursery.
  if (Copied > NurserySize / 48)
    NurserySize *= 2;
  else if (Copied < NurserySize / 512)
    NurserySize /= 2;
  NurserySize = std::clamp(NurserySize, SmallNursery,
                           std::clamp(LastLive, MediumNursery, LargeNursery));
  // Every collection scans the whole stack, so they must be rare when it is
  // deep.
  NurserySize = std::min(std::max(NurserySize, 2 * StackWords), MaxNursery);
}

void Heap::checkUnderStress(Roots Stack, size_t NurseryWords) {
  // A value that missed the collection now points to nonsense.
  constexpr Word Poison = 0x0BAD'0BAD'0BAD'0BAB;
  std::fill_n(Spaces.Nursery.Start, NurseryWords, Poison);
  if (const char *Fault = checkHeap(Spaces, Stack)) {
    fprintf(stderr, "internal error: the heap is corrupt: %s\n", Fault);
    constexpr int InternalError = 70;
    finish(InternalError);
  }
}

Word *Heap::allocateRaw(Word *Sp, Word *&Hp, size_t Words,
                        std::initializer_list<Word *> Live) {
  bool Large = Words > std::min(MaxNursery, LargeNursery) / 4;
  if (!Large || needsMajor(Words)) {
    Word *Top = Sp;
    for (Word *Value : Live)
      *Top++ = *Value;
    collectNow(Top, Hp, needsMajor(Words + (Hp - Spaces.Nursery.Start)));
    if (!Large)
      NurserySize = std::max(NurserySize, 4 * Words);
    Hp = openNursery(0);
    for (Word *Value : Live)
      *Value = *Sp++;
  }
  if (!Large)
    return Hp;
  if (Spaces.Old.used() + Words > MaxOld)
    exhausted();
  Stats.WordsAllocated += Words;
  Word *Object = Spaces.Old.Top;
  Spaces.Old.Top += Words;
  // The object may turn out smaller, and what it leaves must be fit to scan.
  std::fill_n(Object, Words, 0);
  return Object;
}

Result rt::l1c_collect(Word *Sp, Word *Hp, Word Words, Word) {
  return {TheHeap.collect(Sp, Hp, Words), 0};
}

Result rt::l1c_remember(Word *, Word *Hp, Word Object, Word Offset) {
  Word *Slot = toPointer<Word>(Object + Offset);
  if (!isSmall(*Slot))
    TheHeap.remember(Slot);
  return {Hp, 0};
}

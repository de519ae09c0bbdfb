//===- Census.cpp - What is alive in the heap, and where it came from -----===//
//
// An object has no room to say who made it. So a table beside the heap holds
// weak references to objects, each with its band. After a major collection,
// what is left in the table is a census of the heap.
//
// While the heap is small, the table has every object. When the table is full,
// half of it is dropped at random, and each object that stays counts for two.
//
//===----------------------------------------------------------------------===//

#include "Profile.h"
#include "Table.h"

#include <algorithm>
#include <cstring>

using namespace l1c;
using namespace l1c::rt;

namespace {
struct Tracked {
  Word Object;
  Band *Of;
  uint64_t Words;
};
} // namespace

constexpr size_t MostTracked = size_t{1} << 18;
constexpr size_t MostCensuses = 256;

static Tracked *Objects;
static size_t NumTracked;
/// So many of the first objects are old.
static size_t NumOld;
/// One object in so many is tracked. A power of two.
static uint64_t Sparseness = 1;
static constinit Table<Band> Bands;

static constinit Generations Before;
static uint64_t WordsSinceCensus, WordsAtCensus;
static Census *History;
static size_t NumCensuses;
/// The history has one census in so many.
static size_t Stride = 1, NumTaken;
static constinit Census Peak{};

/// Marsaglia's xorshift. It has a fixed seed, so that a profile can be
/// repeated.
static uint64_t randomBits() {
  static uint64_t State = 88'172'645'463'325'252;
  State ^= State << 13;
  State ^= State >> 7;
  State ^= State << 17;
  return State >> 16;
}

/// Keeps those of the objects from \p First on for which \p Keep holds.
template <typename Fn> static void filter(size_t First, Fn Keep) {
  size_t Kept = First;
  for (Tracked &Next : std::span(Objects + First, Objects + NumTracked))
    if (Keep(Next))
      Objects[Kept++] = Next;
  NumTracked = Kept;
  NumOld = std::min(NumOld, First);
}

void rt::track(Word Object, size_t Words, const Probe &From,
               const char *Purpose) {
  if (!Objects)
    Objects = allocateZeroed<Tracked>(MostTracked);
  if (NumTracked == MostTracked) {
    Sparseness *= 2;
    filter(0, [](Tracked &Next) {
      Next.Words *= 2;
      return randomBits() % 2 == 0;
    });
  }
  if ((randomBits() & (Sparseness - 1)) != 0)
    return;
  Band *Of = Bands.get(From.Place, Purpose, [&] {
    auto *New = allocateZeroed<Band>();
    New->From = &From;
    New->Purpose = Purpose;
    return New;
  });
  Objects[NumTracked++] = {Object, Of, Words * Sparseness};
}

bool rt::beginCensus(const Generations &Spaces, bool Major) {
  Before = Spaces;
  WordsSinceCensus += Spaces.Nursery.used();
  // A census is due when the heap may have grown by a fifth. So the peak is not
  // missed by more, and the copying adds up to a few times that of the last
  // one.
  size_t Kept = Spaces.Old.used() + Spaces.Survivors.used();
  Major |= Kept >= WordsAtCensus + WordsAtCensus / 5 ||
           WordsSinceCensus >= 4 * WordsAtCensus;
  // The collector forwards an evaluated thunk to its value, which is not it.
  filter(Major ? 0 : NumOld, [](const Tracked &Next) {
    return valueIfEvaluated(Next.Object) == Next.Object;
  });
  return Major;
}

static Census count(uint64_t Words, uint64_t Nanoseconds) {
  for (const auto &Entry : Bands.entries())
    if (Entry.Value)
      Entry.Value->Words = 0;
  uint64_t Estimate = 0;
  for (const Tracked &Next : std::span(Objects, NumTracked)) {
    Next.Of->Words += Next.Words;
    Estimate += Next.Words;
  }

  Census New{Nanoseconds, Words, {}};
  for (const auto &Entry : Bands.entries()) {
    Band *Next = Entry.Value;
    if (!Next || Next->Words == 0)
      continue;
    // An estimate from a sample may come to a little more than the whole.
    if (Estimate > Words)
      Next->Words = static_cast<uint64_t>(static_cast<double>(Next->Words) *
                                          static_cast<double>(Words) /
                                          static_cast<double>(Estimate));
    Census::Share Sinking = {Next, Next->Words};
    for (Census::Share &Place : New.Largest)
      if (Sinking.Words > Place.Words)
        std::swap(Sinking, Place);
  }
  return New;
}

static void remember(const Census &New) {
  if (!History)
    History = allocateZeroed<Census>(MostCensuses);
  bool IsPeak = New.Words > Peak.Words;
  if (IsPeak)
    Peak = New;
  if (NumTaken++ % Stride != 0) {
    // Of those that share a place in the history, the largest stays.
    if (New.Words >= History[NumCensuses - 1].Words)
      History[NumCensuses - 1] = New;
    return;
  }
  if (NumCensuses == MostCensuses) {
    NumCensuses /= 2;
    Stride *= 2;
    for (size_t I = 0; I != NumCensuses; ++I)
      History[I] =
          History[2 * I + (History[2 * I + 1].Words >= History[2 * I].Words)];
  }
  History[NumCensuses++] = New;
}

void rt::endCensus(const Generations &Spaces, bool Major,
                   uint64_t Nanoseconds) {
  filter(Major ? 0 : NumOld, [&](Tracked &Next) {
    Word Moved = followWeak(Next.Object, Before, Major);
    bool IsSameObject = tagOf(Moved) == tagOf(Next.Object);
    Next.Object = Moved;
    return IsSameObject;
  });
  while (NumOld != NumTracked && Spaces.Old.holds(Objects[NumOld].Object))
    ++NumOld;
  if (!Major)
    return;
  WordsSinceCensus = 0;
  WordsAtCensus = Spaces.Old.used() + Spaces.Survivors.used();
  remember(count(WordsAtCensus, Nanoseconds));
  // Each object carries its own weight, so a heap that has shrunk can be
  // sampled more closely again.
  if (Sparseness > 1 && NumTracked < MostTracked / 16)
    Sparseness /= 2;
}

std::span<const Census> rt::censuses() { return {History, NumCensuses}; }
const Census &rt::peakCensus() { return Peak; }

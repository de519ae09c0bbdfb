//===- Resident.cpp - Values that outlast one program ---------------------===//

#include "Resident.h"

#include <algorithm>
#include <csetjmp>

using namespace l1c;
using namespace l1c::rt;

/// A constant that no program has, since a closure is always an object.
constexpr Word Empty = immediateOf({Family::Closure});
/// The slots are emptied when more than this share of the heap's limit is live.
/// About a third of it can be.
constexpr size_t EvictionShare = 8;

static Word *Slots;
static size_t NumSlots;
static size_t EvictionWords;
static const EntryOptions *Entry;
static std::jmp_buf Return;

const EntryOptions *rt::currentEntry() { return Entry; }

static void evictIfFull(const Generations &Spaces, bool Major) {
  if (Major && Spaces.Old.used() > EvictionWords)
    std::fill_n(Slots, NumSlots, Empty);
}

Word *rt::placeSlots(Word *Base, size_t MaxHeap) {
  if (!Slots)
    TheHeap.observe({nullptr, evictIfFull});
  Slots = Base;
  EvictionWords = MaxHeap / sizeof(Word) / EvictionShare;
  for (; NumSlots < Entry->NumSlots; ++NumSlots)
    Slots[NumSlots] = Empty;
  return Slots + NumSlots;
}

Word *rt::dropSlots(Word *Base) {
  NumSlots = 0;
  return Base;
}

EntryResult rt::runEntry(const EntryOptions &Opts, void (*Start)(void *),
                         void *Context) {
  static EntryResult Result;
  Entry = &Opts;
  Result = EntryResult::NotStarted;
  // NOLINTNEXTLINE(modernize-avoid-setjmp-longjmp): `main` does not return.
  switch (setjmp(Return)) {
  case 0:
    Start(Context);
    break;
  case static_cast<int>(EntryResult::Undefined):
    Result = EntryResult::Undefined;
    break;
  default:
    Result = EntryResult::Value;
  }
  Entry = nullptr;
  return Result;
}

void rt::leaveEntry(EntryResult Result) {
  // NOLINTNEXTLINE(modernize-avoid-setjmp-longjmp)
  std::longjmp(Return, static_cast<int>(Result));
}

bool rt::isSlotFilled(size_t Slot) {
  return Slot < NumSlots && Slots[Slot] != Empty;
}

void rt::emptySlot(size_t Slot) {
  if (Slot < NumSlots)
    Slots[Slot] = Empty;
}

Result rt::l1c_keep(Word *, Word *Hp, Word Slot, Word Value) {
  if (static_cast<size_t>(toSmall(Slot)) < NumSlots)
    Slots[toSmall(Slot)] = Value;
  return {Hp, 0};
}

Result rt::l1c_recall(Word *, Word *Hp, Word Slot, Word) {
  bool Exists = static_cast<size_t>(toSmall(Slot)) < NumSlots;
  return {Hp, Exists ? Slots[toSmall(Slot)] : 0};
}

//===- ObjectNames.cpp - Tell objects apart in a trace --------------------===//
//
// The names are in a hash table by address, which each collection rebuilds.
//
//===----------------------------------------------------------------------===//

#include "ObjectNames.h"

#include "../Observers/Table.h"

#include <cassert>

using namespace l1c;
using namespace l1c::rt;

/// A free entry has the Value 0.
static constinit std::span<NamedObject> Entries;
static size_t NumEntriesUsed;
static size_t NumThunks, NumOthers;

static NamedObject &find(Word Object) {
  size_t Index = Object / sizeof(Word) % Entries.size();
  while (Entries[Index].Value != 0 && Entries[Index].Value != Object)
    Index = (Index + 1) % Entries.size();
  return Entries[Index];
}

/// \p Move gives an object's new address, or 0 to forget it.
template <typename Fn> static void rebuild(Fn Move) {
  std::span<NamedObject> Old = Entries;
  size_t Capacity = 4 * NumEntriesUsed + 64;
  Entries = {allocateZeroed<NamedObject>(Capacity), Capacity};
  NumEntriesUsed = 0;
  for (NamedObject Kept : Old) {
    Kept.Value = Kept.Value == 0 ? 0 : Move(Kept.Value);
    if (Kept.Value != 0) {
      find(Kept.Value) = Kept;
      ++NumEntriesUsed;
    }
  }
  free(Old.data());
}

NamedObject &rt::nameOf(Word Object) {
  assert(isPointer(Object) && "only an object has a name");
  if (2 * NumEntriesUsed >= Entries.size())
    rebuild([](Word Same) { return Same; });
  NamedObject &Found = find(Object);
  if (Found.Value == 0) {
    size_t &Count = tagOf(Object) == ThunkTag ? NumThunks : NumOthers;
    ++Count;
    Found = {Object, Count, 0, 0};
    ++NumEntriesUsed;
  }
  return Found;
}

void rt::followNamedObjects(const Generations &Before, bool Major) {
  rebuild([&](Word Object) {
    Word Moved = followWeak(Object, Before, Major);
    // A thunk that was replaced by its value is no more.
    return tagOf(Moved) == tagOf(Object) ? Moved : 0;
  });
}

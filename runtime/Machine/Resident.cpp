//===- Resident.cpp - Values that outlast one program ---------------------===//

#include "Values.h"

using namespace l1c;
using namespace l1c::rt;

/// The slots of `keep` and `recall`, which are the bottom of the root stack.
static Word *Slots;
static size_t NumSlots;

Result rt::l1c_keep(Word *, Word *Hp, Word Slot, Word Value) {
  if (static_cast<size_t>(toSmall(Slot)) < NumSlots)
    Slots[toSmall(Slot)] = Value;
  return {Hp, 0};
}

Result rt::l1c_recall(Word *, Word *Hp, Word Slot, Word) {
  bool Exists = static_cast<size_t>(toSmall(Slot)) < NumSlots;
  return {Hp, Exists ? Slots[toSmall(Slot)] : 0};
}

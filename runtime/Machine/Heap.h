//===- Heap.h - The generations, and when to collect them -----------------===//
//
// One reservation of address space holds, from low addresses to high:
//
//     | old | old | survivors | nursery | survivors |
//
// Objects are born in the nursery. Those that outlive one collection wait among
// the survivors, so that the end of a lazy stream is not made old only because
// it was there at the time. Those that outlive two become old. A major
// collection copies the old objects to the other old space.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_MACHINE_HEAP_H
#define L1C_RUNTIME_MACHINE_HEAP_H

#include "Object.h"

#include <initializer_list>

namespace l1c::rt {

struct Space {
  Word *Start = nullptr;
  Word *Top = nullptr;
  /// How far it may be filled.
  Word *End = nullptr;

  size_t used() const { return Top - Start; }
  bool holds(Word Address) const {
    return Address - toWord(Start) < used() * sizeof(Word);
  }
};

/// The words of old objects that may point to young ones.
struct RememberedSet {
  Word **Slots = nullptr;
  size_t Size = 0;
  size_t Capacity = 0;

  void add(Word *Slot);
};

struct Generations {
  Space Old, SpareOld;
  Space Survivors, SpareSurvivors;
  Space Nursery;
  RememberedSet Remembered;
};

struct Roots {
  Word *Begin;
  Word *End;
};

/// Copies what is live out of the nursery and the survivors, and if \p Major
/// the old space too. Leaves the spares empty.
void evacuate(Generations &Spaces, Roots Stack, bool Major);

/// Just after evacuate(): what a pointer to a space that it emptied has become,
/// or 0 if the object was not copied.
Word forwardingOf(Word Value);

/// The same for a weak reference to any object. \p Before is the spaces as they
/// were before the collection.
inline Word followWeak(Word Value, const Generations &Before, bool Major) {
  bool WasEmptied = Before.Nursery.holds(Value) ||
                    Before.Survivors.holds(Value) ||
                    (Major && Before.Old.holds(Value));
  return WasEmptied ? forwardingOf(Value) : Value;
}

/// Null if every value points to a whole object, and every old word that points
/// to a young one is remembered. Otherwise, what is wrong.
const char *checkHeap(const Generations &Spaces, Roots Stack);

struct HeapStats {
  size_t WordsAllocated = 0;
  size_t Collections = 0;
  size_t MajorCollections = 0;
  size_t PeakWords = 0;
  double Seconds = 0;
};

/// What is told of each collection.
struct HeapObserver {
  /// May be null. Gives whether the collection is to be a major one.
  bool (*Before)(const Generations &, bool Major);
  void (*After)(const Generations &, bool Major);
};

class Heap {
public:
  /// Returns the first heap pointer. The roots will start at \p StackBase.
  Word *start(size_t MaxBytes, Word *StackBase, bool Stress);

  /// Collects, and returns a heap pointer with room for \p Words and the slack.
  Word *collect(Word *Sp, Word *Hp, size_t Words);

  /// Room for an object that holds no values. May collect, and so change \p Hp
  /// and the \p Live values.
  Word *allocateRaw(Word *Sp, Word *&Hp, size_t Words,
                    std::initializer_list<Word *> Live);

  void remember(Word *Slot) { Spaces.Remembered.add(Slot); }
  [[noreturn]] void exhausted() const;

  /// \p Hp is the last heap pointer that is known.
  HeapStats stats(Word *Hp);

  size_t wordsAllocated(const Word *Hp) const {
    return Stats.WordsAllocated + (Hp - Spaces.Nursery.Top);
  }

  void observe(HeapObserver New) { Observers[NumObservers++] = New; }

private:
  void account(Word *Hp);
  bool isMajorCheaper() const;
  bool needsMajor(size_t ComingWords) const;
  void collectNow(Word *Sp, Word *Hp, bool Major);
  void recycleSpare(size_t Words);
  void finishMajor(size_t OldBefore);
  void resizeNursery(size_t Copied, size_t StackWords);
  Word *openNursery(size_t Words);
  void checkUnderStress(Roots Stack, size_t NurseryWords);

  Generations Spaces;
  Word *StackBase = nullptr;
  size_t MaxBytes = 0;
  bool Stress = false;
  // These five count words.
  size_t NurserySize = 0;
  size_t MaxNursery = 0;
  size_t MajorThreshold = 0;
  size_t MaxOld = 0;
  /// What the last major collection left.
  size_t LastLive = 0;
  /// How many words a minor collection is expected to copy.
  size_t MinorCost = 0;
  HeapStats Stats;
  /// There is room for the trace, for the chain of calls or the profile, and
  /// for a REPL's slots.
  HeapObserver Observers[3] = {};
  size_t NumObservers = 0;
};

extern Heap TheHeap;

} // namespace l1c::rt

#endif // L1C_RUNTIME_MACHINE_HEAP_H

//===- Evacuate.cpp - The copying collector -------------------------------===//
//
// Cheney's algorithm, with two places to copy to. The objects that the roots
// point to are copied first. Then the copies are scanned in order, and what
// they point to is copied behind them, until the scan catches up. It never
// recurses, and never looks at garbage. Only the cells of a list are copied
// ahead of the scan, so that they stay together.
//
// What an old object points to is made old at once: it will live as long as
// that object seems to. On the way, a thunk that has a value is replaced by
// that value, and a selector thunk whose cell is there by the field that it
// selects.
//
//===----------------------------------------------------------------------===//

#include "Heap.h"

#include <algorithm>
#include <cstring>
#include <span>
#include <utility>

using namespace l1c;
using namespace l1c::rt;

namespace {

/// A first word that no object and no value has. The second word of the object
/// then says where it went.
constexpr Word Forwarded = ~Word{0} << 3 | FunctionTag;

/// The info table of a selector thunk whose field has been found. Its second
/// word is then that field, which may be another thunk.
constexpr ThunkInfo SelectedInfo = {.Enter = nullptr,
                                    .Words = MinObjectWords,
                                    .NumSelections = 1,
                                    .Detail = nullptr};
Word selectedMark() { return toWord(&SelectedInfo) + ThunkTag; }

/// The selectors that wait for another one to be resolved, the innermost last.
constinit RememberedSet Waiting;

template <bool Major> class Evacuation {
public:
  explicit Evacuation(Generations &G)
      : G(G), OldTop(Major ? G.SpareOld.Top : G.Old.Top),
        YoungTop(G.SpareSurvivors.Top), YoungEnd(G.SpareSurvivors.End),
        FromYoung(spanning(G.Nursery, G.Survivors)), FromOld(G.Old),
        Nursery(G.Nursery) {}

  void run(Roots Stack) {
    Word *OldScan = OldTop;
    Word *YoungScan = YoungTop;
    size_t NumRemembered = std::exchange(G.Remembered.Size, 0);
    // Each slot adds back at most itself, so the set can be its own output.
    for (size_t I = 0; !Major && I != NumRemembered; ++I)
      scanOld(G.Remembered.Slots[I]);
    for (Word *Slot = Stack.Begin; Slot != Stack.End; ++Slot)
      scanYoung(Slot);
    while (OldScan != OldTop || YoungScan != YoungTop) {
      while (OldScan != OldTop) {
        prefetchAhead(OldScan, OldTop);
        OldScan = scanOld(OldScan);
      }
      while (YoungScan != YoungTop)
        YoungScan = scanYoung(YoungScan);
    }
    flip();
  }

private:
  static Space spanning(const Space &A, const Space &B) {
    return {std::min(A.Start, B.Start), std::max(A.Top, B.Top)};
  }

  bool isCondemned(Word Address) const {
    return FromYoung.holds(Address) || (Major && FromOld.holds(Address));
  }

  static Word *after(Word *Slot, Word Content) {
    return Slot + 1 + (isRawHeader(Content) ? rawWordsOf(Content) : 0);
  }

  /// In a large heap, most of the time goes in waiting for memory. So this asks
  /// for the object that a later word points to. One that is no pointer does no
  /// harm.
  static void prefetchAhead(const Word *Slot, const Word *Top) {
    constexpr ptrdiff_t Distance = 48;
    if (Top - Slot > Distance)
      __builtin_prefetch(objectOf(Slot[Distance]), /*for writing*/ 1);
  }

  // These two return the next word to scan: see [Flat scanning].
  [[gnu::always_inline]] Word *scanYoung(Word *Slot) {
    Word Value = *Slot;
    if (isSmall(Value))
      return Slot + 1;
    if (!isCondemned(Value))
      return after(Slot, Value);
    *Slot = move(Value, /*MayStayYoung=*/true);
    return Slot + 1;
  }

  [[gnu::always_inline]] Word *scanOld(Word *Slot) {
    Word Value = *Slot;
    if (isSmall(Value))
      return Slot + 1;
    if (!isCondemned(Value))
      return after(Slot, Value);
    Value = *Slot = move(Value, /*MayStayYoung=*/false);
    if (Space{G.SpareSurvivors.Start, YoungTop}.holds(Value) && !isSmall(Value))
        [[unlikely]]
      G.Remembered.add(Slot);
    return Slot + 1;
  }

  /// The new form of a value that points to a condemned object.
  [[gnu::always_inline]] Word move(Word Value, bool MayStayYoung) {
    Word *Object = objectOf(Value);
    Word First = Object[0];
    if (tagOf(Value) == ThunkTag && First != Forwarded) {
      if (tagOf(First) == ThunkTag) {
        if (thunkInfo(First).NumSelections != 0) [[unlikely]]
          return moveSelector(Value, MayStayYoung);
        return copyThunk(Value, MayStayYoung);
      }
      Value = First;
      if (isSmall(Value) || !isCondemned(Value))
        return Value;
      Object = objectOf(Value);
      First = Object[0];
    }
    if (First == Forwarded)
      return Object[1];
    if (tagOf(Value) == ConsTag)
      return copySpine(Value, MayStayYoung);
    return copy(Value, wordsOf(First), MayStayYoung);
  }

  /// Copies a list cell, and the cells that follow it right behind. Left to the
  /// scan, the cells of many lists would be dealt out in turn, and a walk down
  /// one of them would miss the cache at every step.
  [[gnu::always_inline]] Word copySpine(Word Cell, bool MayStayYoung) {
    Word *Last = allocate(Cell, 2, MayStayYoung);
    const Word Moved = toWord(Last) | ConsTag;
    for (Word *From = objectOf(Cell);;) {
      Last[0] = std::exchange(From[0], Forwarded);
      const Word Tail = std::exchange(From[1], toWord(Last) | ConsTag);
      From = toPointer<Word>(Tail - ConsTag);
      if (tagOf(Tail) != ConsTag || !isCondemned(Tail) ||
          From[0] == Forwarded) {
        Last[1] = Tail;
        return Moved;
      }
      // What an old cell points to is made old too.
      Word *Next = allocate(Tail, 2, Last + 2 == YoungTop);
      Last[1] = toWord(Next) | ConsTag;
      Last = Next;
    }
  }

  /// Room for a copy of the object that \p Value points to.
  [[gnu::always_inline]] Word *allocate(Word Value, size_t Words,
                                        bool MayStayYoung) {
    if (MayStayYoung && Nursery.holds(Value) && YoungTop + Words <= YoungEnd)
      return std::exchange(YoungTop, YoungTop + Words);
    return std::exchange(OldTop, OldTop + Words);
  }

  [[gnu::always_inline]] Word copy(Word Value, size_t Words,
                                   bool MayStayYoung) {
    Word *From = objectOf(Value);
    Word *To = allocate(Value, Words, MayStayYoung);
    copyWords(To, From, Words);
    From[0] = Forwarded;
    return From[1] = toWord(To) | tagOf(Value);
  }

  /// Objects are short, so a call of memcpy would cost more than the copying.
  /// The last two words may overlap those before them.
  [[gnu::always_inline]] static void copyWords(Word *To, const Word *From,
                                               size_t Words) {
    constexpr size_t Pair = 2 * sizeof(Word);
    memcpy(To, From, Pair);
#pragma clang loop unroll(disable) vectorize(disable)
    for (size_t Done = 2; Done + 2 < Words; Done += 2)
      memcpy(To + Done, From + Done, Pair);
    memcpy(To + Words - 2, From + Words - 2, Pair);
  }

  [[gnu::always_inline]] Word copyThunk(Word Thunk, bool MayStayYoung) {
    Word *Object = objectOf(Thunk);
    size_t Words = thunkInfo(Object[0]).Words;
    // A black hole keeps nothing alive.
    if (Words < MinObjectWords) {
      Object[1] = 0;
      Words = MinObjectWords;
    }
    return copy(Thunk, Words, MayStayYoung);
  }

  bool isCondemnedThunk(Word Value) const {
    return tagOf(Value) == ThunkTag && isCondemned(Value);
  }

  bool isSelected(Word Value) const {
    return isCondemnedThunk(Value) && *objectOf(Value) == selectedMark();
  }

  bool isUnresolvedSelector(Word Value) const {
    if (!isCondemnedThunk(Value) || isSelected(Value))
      return false;
    Word First = *objectOf(Value);
    return tagOf(First) == ThunkTag && thunkInfo(First).NumSelections != 0;
  }

  /// What \p Value stands for, if it is a selector whose field has been found.
  /// The links on the way are pointed there too, so none is followed twice.
  Word skipSelected(Word Value) const {
    Word End = Value;
    while (isSelected(End))
      End = objectOf(End)[1];
    while (Value != End)
      Value = std::exchange(objectOf(Value)[1], End);
    return End;
  }

  /// Where the object that \p Value points to can be read now.
  static Word current(Word Value) {
    bool HasMoved = isPointer(Value) && *objectOf(Value) == Forwarded;
    return HasMoved ? objectOf(Value)[1] : Value;
  }

  /// The value that forcing \p Value would give, if that takes no computing.
  /// Otherwise, the thunk that would have to run.
  Word peek(Word Value) const {
    Value = current(skipSelected(Value));
    if (tagOf(Value) == ThunkTag && tagOf(*objectOf(Value)) != ThunkTag)
      return current(*objectOf(Value));
    return Value;
  }

  static bool hasField(Word Value, const Selection &S) {
    Constructor Wanted = constructorOf(S.Header);
    if (kindOf(Value) != Wanted.kind() || Wanted.Of == Family::Closure)
      return false;
    Constructor Found = constructorOfValue(Value);
    return Wanted.Of == Family::Tuple ? Found.Arity >= Wanted.Arity
                                      : Found == Wanted;
  }

  /// How far the path of a selector can be followed.
  struct Progress {
    /// The field, or else the value or thunk at which the path stops.
    Word Value;
    bool IsComplete;
  };

  Progress follow(const ThunkInfo &Info, Word Root) const {
    const auto *Path = static_cast<const Selection *>(Info.Detail);
    Word Value = Root;
    for (const Selection &S : std::span(Path, Info.NumSelections)) {
      Value = peek(Value);
      if (!isPointer(Value) || !hasField(Value, S))
        return {Value, false};
      Value = objectOf(Value)[firstFieldOf(constructorOf(S.Header)) + S.Index];
    }
    return {skipSelected(Value), true};
  }

  /// While it waits, a selector is its own black hole. So one that needs itself
  /// is seen as a thunk that would have to run.
  static void startWaiting(Word Thunk) {
    *objectOf(Thunk) += sizeof(ThunkInfo);
    Waiting.add(objectOf(Thunk));
  }

  /// Marks \p Thunk as selected, or else copies it as it is. What it selects
  /// from may be a selector too, in a chain as long as a list. Those are
  /// resolved first, with a stack in place of recursion.
  void resolve(Word Thunk, bool MayStayYoung) {
    startWaiting(Thunk);
    while (Waiting.Size != 0) {
      Word *Object = Waiting.Slots[Waiting.Size - 1];
      const Word Self = toWord(Object) | ThunkTag;
      const Word First = Object[0] - sizeof(ThunkInfo);
      const Progress Reached = follow(thunkInfo(First), Object[1]);
      if (!Reached.IsComplete && isUnresolvedSelector(Reached.Value)) {
        startWaiting(Reached.Value);
        continue;
      }
      --Waiting.Size;
      if (Reached.IsComplete && Reached.Value != Self) {
        Object[0] = selectedMark();
        Object[1] = Reached.Value;
      } else {
        Object[0] = First;
        copyThunk(Self, MayStayYoung);
      }
    }
  }

  /// The field that a selector gives is often a selector itself. This follows
  /// such a chain to its end, and moves just that.
  [[gnu::noinline]] Word moveSelector(Word Thunk, bool MayStayYoung) {
    Word End = skipSelected(Thunk);
    while (isUnresolvedSelector(End)) {
      resolve(End, MayStayYoung);
      End = skipSelected(End);
    }
    const bool Moves = !isSmall(End) && isCondemned(End);
    const Word Moved = Moves ? move(End, MayStayYoung) : End;
    objectOf(Thunk)[0] = Forwarded;
    objectOf(Thunk)[1] = Moved;
    return Moved;
  }

  void flip() {
    if (Major) {
      std::swap(G.Old, G.SpareOld);
      G.SpareOld.Top = G.SpareOld.Start;
    }
    G.Old.Top = OldTop;
    std::swap(G.Survivors, G.SpareSurvivors);
    G.Survivors.Top = YoungTop;
    G.SpareSurvivors.Top = G.SpareSurvivors.Start;
    G.Nursery.Top = G.Nursery.Start;
  }

  Generations &G;
  Word *OldTop;
  Word *YoungTop;
  Word *const YoungEnd;
  const Space FromYoung, FromOld, Nursery;
};

} // namespace

void rt::evacuate(Generations &Spaces, Roots Stack, bool Major) {
  if (Major)
    Evacuation<true>(Spaces).run(Stack);
  else
    Evacuation<false>(Spaces).run(Stack);
}

Word rt::forwardingOf(Word Value) {
  return objectOf(Value)[0] == Forwarded ? objectOf(Value)[1] : 0;
}

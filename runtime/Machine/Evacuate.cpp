//===- Evacuate.cpp - The copying collector -------------------------------===//
//
// Cheney's algorithm, with two places to copy to. The objects that the roots
// point to are copied first. Then the copies are scanned in order, and what
// they point to is copied behind them, until the scan catches up. It never
// recurses, and never looks at garbage.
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
#include <utility>

using namespace l1c;
using namespace l1c::rt;

namespace {

// First words that no object and no value has. The second word of the object
// then says where it went.
constexpr Word Forwarded = ~Word{0} << 3 | FunctionTag;
/// A selector in the chain that is being followed, and not yet forwarded.
constexpr Word Selected = Forwarded - 8;
/// What select() gives when the field is not there yet.
constexpr Word NotYet = Forwarded;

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
      while (OldScan != OldTop)
        OldScan = scanOld(OldScan);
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
    return copy(Value, tagOf(Value) == ConsTag ? 2 : wordsOf(First),
                MayStayYoung);
  }

  [[gnu::always_inline]] Word copy(Word Value, size_t Words,
                                   bool MayStayYoung) {
    Word *From = objectOf(Value);
    Word *To = nullptr;
    if (MayStayYoung && Nursery.holds(Value) && YoungTop + Words <= YoungEnd)
      To = std::exchange(YoungTop, YoungTop + Words);
    else
      To = std::exchange(OldTop, OldTop + Words);
    copyWords(To, From, Words);
    From[0] = Forwarded;
    return From[1] = toWord(To) | tagOf(Value);
  }

  /// Most objects have two to four words, which two overlapping moves cover.
  [[gnu::always_inline]] static void copyWords(Word *To, const Word *From,
                                               size_t Words) {
    constexpr size_t Pair = 2 * sizeof(Word);
    if (Words > 4) [[unlikely]] {
      memcpy(To, From, Words * sizeof(Word));
      return;
    }
    memcpy(To, From, Pair);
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

  /// Where the object that \p Value points to can be read now.
  static Word current(Word Value) {
    bool Moved = isPointer(Value) && *objectOf(Value) == Forwarded;
    return Moved ? objectOf(Value)[1] : Value;
  }

  /// The value that forcing \p Value would give, if that takes no computing.
  static Word peek(Word Value, unsigned Depth) {
    for (Value = current(Value); tagOf(Value) == ThunkTag;) {
      Word First = *objectOf(Value);
      if (First == Selected || Depth-- == 0)
        return NotYet;
      Value = tagOf(First) == ThunkTag ? select(Value, Depth / 2) : First;
      if (Value == NotYet)
        return NotYet;
      Value = current(Value);
    }
    return Value;
  }

  /// The field that an unevaluated thunk would force, if it is a selector.
  static Word select(Word Thunk, unsigned Depth) {
    const ThunkInfo &Info = thunkInfo(*objectOf(Thunk));
    if (Info.NumSelections == 0)
      return NotYet;
    const auto *Path = static_cast<const Selection *>(Info.Detail);
    Word Value = objectOf(Thunk)[1];
    for (const Selection *S = Path; S != Path + Info.NumSelections; ++S) {
      Value = peek(Value, Depth);
      if (!isPointer(Value) || !hasField(Value, *S))
        return NotYet;
      Value =
          objectOf(Value)[firstFieldOf(constructorOf(S->Header)) + S->Index];
    }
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

  bool isCondemnedThunk(Word Value) const {
    return tagOf(Value) == ThunkTag && isCondemned(Value);
  }

  /// A selected field is often a selector itself, in a chain as long as a list.
  /// This follows the chain to its end, then forwards all its links there.
  [[gnu::noinline]] Word moveSelector(Word Thunk, bool MayStayYoung) {
    constexpr unsigned PeekDepth = 16;
    Word End = Thunk;
    while (isCondemnedThunk(End) && tagOf(*objectOf(End)) == ThunkTag) {
      Word Field = select(End, PeekDepth);
      bool IsCycle = Field == End ||
                     (isCondemnedThunk(Field) && *objectOf(Field) == Selected);
      if (Field == NotYet || IsCycle) {
        copyThunk(End, MayStayYoung);
        break;
      }
      objectOf(End)[0] = Selected;
      End = objectOf(End)[1] = Field;
    }
    bool Moves = !isSmall(End) && isCondemned(End);
    Word Moved = Moves ? move(End, MayStayYoung) : End;
    while (Thunk != End) {
      objectOf(Thunk)[0] = Forwarded;
      Thunk = std::exchange(objectOf(Thunk)[1], Moved);
    }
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

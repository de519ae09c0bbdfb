//===- CheckHeap.cpp - Find corruption just after a collection ------------===//
//
// A root that the code generator failed to save, or a store that missed the
// barrier, leaves a pointer to where an object used to be. Under `--gc-stress`
// this finds it at the next collection, and not much later as a wrong result.
//
//===----------------------------------------------------------------------===//

#include "Heap.h"

#include <algorithm>

using namespace l1c;
using namespace l1c::rt;

namespace {
class CheckHeap {
public:
  explicit CheckHeap(const Generations &G)
      : G(G), Whole{std::min(G.Old.Start, G.SpareOld.Start),
                    std::max(G.Survivors.Start, G.SpareSurvivors.Start) +
                        (G.Nursery.End - G.Nursery.Start)} {}

  const char *checkRun(Word *Slot, const Word *End) const {
    for (; Slot < End; ++Slot) {
      if (isRawHeader(*Slot))
        Slot += rawWordsOf(*Slot);
      else if (const char *Fault = checkSlot(Slot))
        return Fault;
    }
    return Slot == End ? nullptr : "an object runs past the end of its space";
  }

private:
  const char *checkSlot(Word *Slot) const {
    Word Value = *Slot;
    if (isSmall(Value) || !Whole.holds(Value))
      return nullptr;
    if (!G.Old.holds(Value) && !G.Survivors.holds(Value))
      return "a pointer to an object that is gone";
    if (!fitsTag(Value))
      return "a pointer whose tag does not fit its object";
    if (G.Old.holds(toWord(Slot)) && G.Survivors.holds(Value) &&
        !isRemembered(Slot))
      return "a pointer from old to young that is not remembered";
    return nullptr;
  }

  static bool fitsTag(Word Value) {
    Word First = *objectOf(Value);
    if (tagOf(Value) == BoxedTag)
      return isRawHeader(First) || tagOf(First) == ConstructorMark;
    if (tagOf(Value) == FunctionTag)
      return tagOf(First) == 0 || tagOf(First) == ConstructorMark;
    // The other two start with a value, or with what looks like one.
    return isSmall(First) || isPointer(First) || tagOf(First) == BoxedTag;
  }

  bool isRemembered(Word *Slot) const {
    Word **End = G.Remembered.Slots + G.Remembered.Size;
    return std::find(G.Remembered.Slots, End, Slot) != End;
  }

  const Generations &G;
  const Space Whole;
};
} // namespace

const char *rt::checkHeap(const Generations &Spaces, Roots Stack) {
  CheckHeap Checker(Spaces);
  for (Space S : {Space{Stack.Begin, Stack.End}, Spaces.Survivors, Spaces.Old})
    if (const char *Fault = Checker.checkRun(S.Start, S.Top))
      return Fault;
  return nullptr;
}

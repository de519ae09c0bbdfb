//===- Dispatch.cpp - Test what a value is --------------------------------===//
//
// Patterns become tests of the word itself where they can, since those touch no
// memory. Neighbouring constants share one switch, and so do neighbouring
// constructors that have headers:
//
//     case x { Nil -> A                  if-equal %x Nil -> A, next
//              Cons -> B         =>    next:
//              _ -> C }                  %tag = mask %x 7
//                                        if-equal %tag 3 -> B, C
//
//===----------------------------------------------------------------------===//

#include "Dispatch.h"

#include "l1c/GMachine/TagTest.h"
#include "l1c/Pipeline/Limits.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallSet.h"

using namespace l1c;
using namespace l1c::gm;
using llvm::ArrayRef;

/// The operands of an IfEqual that holds if \p Value is of the kind \p Wanted.
static std::array<Operand, 2> compareTag(Emitter &E, Operand Value, Kind Wanted,
                                         KindSet Possible) {
  // Code that is there to be read always tests the whole tag.
  const TagTest Test =
      testFor(Wanted, E.function().UsesHelpers ? KindSet::any() : Possible);
  return {E.compute(Op::Mask, RegInfo::Bits, Value,
                    static_cast<int64_t>(Test.Mask)),
          Operand::word(Test.Bits)};
}

namespace {
class Dispatch {
public:
  Dispatch(Emitter &E, Operand Value, KindSet Possible)
      : E(E), Value(Value), Possible(Possible) {}

  void run(std::vector<Arm> Arms) {
    assert(!Arms.empty() && "one arm accepts the value");
    // Where no arms overlap, the dearest tests can go last and rely on those
    // before them.
    const bool Closed = areDisjoint(Arms);
    if (Closed)
      llvm::stable_sort(Arms, [](const Arm &A, const Arm &B) {
        return methodOf(A) < methodOf(B);
      });

    ArrayRef<Arm> Rest = Arms;
    while (Rest.size() > 1) {
      Method How = methodOf(Rest.front());
      ArrayRef<Arm> Run = Rest.drop_back().take_while(
          [&](const Arm &A) { return methodOf(A) == How; });
      Rest = Rest.drop_front(Run.size());
      testRun(How, Run,
              Closed && methodOf(Rest.back()) == How ? Rest : ArrayRef<Arm>());
    }
    E.jump(Rest.front().Target);
  }

private:
  enum Method : uint8_t { ByWord, ByAddress, ByKind, ByHeader, ByClosure };

  /// Whether each arm has a constructor, or kinds that no other arm has.
  static bool areDisjoint(ArrayRef<Arm> Arms) {
    KindSet OfConstructors;
    KindSet OfOthers;
    for (const Arm &A : Arms) {
      if (A.Test.literal() || A.Test.kinds().overlaps(OfOthers))
        return false;
      (A.Test.constructor() ? OfConstructors : OfOthers) |= A.Test.kinds();
    }
    return !OfConstructors.empty() && !OfConstructors.overlaps(OfOthers);
  }

  static Method methodOf(const Arm &A) {
    if (const Constructor *Con = A.Test.constructor()) {
      if (rt::isImmediate(*Con))
        return ByWord;
      if (Con->Of == Family::Cons)
        return ByKind;
      return Con->Of == Family::Closure ? ByClosure : ByHeader;
    }
    if (!A.Test.literal())
      return ByKind;
    return A.Literal.Is == Operand::Immediate ? ByWord : ByAddress;
  }

  /// \p Only is the last arm if nothing but \p Run and that arm is left.
  void testRun(Method How, ArrayRef<Arm> Run, ArrayRef<Arm> Only) {
    if (How == ByWord) {
      switchOn(Value, Run, [](const Arm &A) {
        const Constructor *Con = A.Test.constructor();
        return Con ? rt::immediateOf(*Con) : A.Literal.Bits;
      });
    } else if (How == ByHeader || How == ByClosure) {
      testHeaders(Run, Only);
    } else {
      for (const Arm &A : Run)
        if (How == ByAddress)
          E.divert(Op::IfEqual, {Value, A.Literal}, A.Target);
        else
          testKinds(A.Test.kinds(), A.Target);
    }
  }

  void switchOn(Operand Key, ArrayRef<Arm> Run,
                llvm::function_ref<Word(const Arm &)> KeyOf) {
    if (Run.size() == 1)
      return E.divert(Op::IfEqual, {Key, constantFor(Key, KeyOf(Run.front()))},
                      Run.front().Target);
    Instr Switch{Op::Switch, {}, {Key}};
    llvm::SmallSet<Word, 8> Seen;
    for (const Arm &A : Run)
      if (Seen.insert(KeyOf(A)).second) {
        Switch.Uses.push_back(constantFor(Key, KeyOf(A)));
        Switch.Targets.push_back(A.Target);
      }
    BlockId Next = E.newBlock();
    Switch.Targets.push_back(Next);
    E.emit(std::move(Switch));
    E.enter(Next);
  }

  static bool tagsDiffer(ArrayRef<Arm> Run, const Arm &Last) {
    llvm::SmallDenseSet<uint32_t> Tags = {Last.Test.constructor()->Tag};
    return llvm::all_of(Run, [&](const Arm &A) {
      return Tags.insert(A.Test.constructor()->Tag).second;
    });
  }

  void testHeaders(ArrayRef<Arm> Run, ArrayRef<Arm> Only) {
    Word Tag = rt::pointerTagOf(*Run.front().Test.constructor());
    BlockId Next = E.newBlock();
    if (Only.empty() && Tag == rt::BoxedTag)
      E.require(Op::IfObject, Value, Next);
    else if (Only.empty())
      E.require(Op::IfEqual, compareTag(E, Value, Kind::Function, Possible),
                Next);

    // Tags are dense where headers are not, which lets LLVM use a jump table.
    Operand Key = header(Tag);
    unsigned Shift = 0;
    if (!Only.empty() && Run.size() >= limits::LeastArmsForTable &&
        tagsDiffer(Run, Only.front())) {
      Shift = rt::TagShift;
      Key = E.compute(Op::Shift, RegInfo::Bits, Key, Shift);
    }
    switchOn(Key, Run, [&](const Arm &A) {
      return rt::headerOf(*A.Test.constructor()) >> Shift;
    });
    E.jump(Next);
    E.enter(Next);
  }

  static unsigned count(KindSet Kinds) {
    unsigned Count = 0;
    for (unsigned K = 0; K != NumKinds; ++K)
      Count += Kinds.overlaps(static_cast<Kind>(K));
    return Count;
  }

  void testKinds(KindSet Wanted, BlockId Target) {
    Wanted &= Possible;
    Tested = Possible;
    Possible = Possible - Wanted;
    // It may be quicker to test for the kinds that are not wanted. But a test
    // for an integer also tells the arithmetic after it that it is small, which
    // is worth the two tests that would otherwise be made there.
    constexpr unsigned WorthOfIntegerTest = 2;
    const bool Teaches = Wanted.overlaps(Kind::Small) && !Possible.empty();
    const bool Inverts =
        count(Possible) + (Teaches ? WorthOfIntegerTest : 0) < count(Wanted);
    if (!Inverts) {
      divertKinds(Wanted, Target);
      return;
    }
    BlockId Next = E.newBlock();
    divertKinds(Possible, Next);
    E.jump(Target);
    E.enter(Next);
  }

  void divertKinds(KindSet Kinds, BlockId To) {
    if (KindSet::integer().within(Kinds)) {
      E.divert(Op::IfInteger, Value, To);
      Kinds = Kinds - KindSet::integer();
    }
    for (unsigned K = 0; K != NumKinds; ++K)
      if (Kinds.overlaps(static_cast<Kind>(K)))
        divertKind(static_cast<Kind>(K), To);
  }

  void divertKind(Kind K, BlockId To) {
    auto IfIs = [&](Operand Key, Word Bits) {
      E.divert(Op::IfEqual, {Key, constantFor(Key, Bits)}, To);
    };
    auto IfConstantOf = [&](Family Of) {
      constexpr Word Mask = rt::SignBit | rt::ClassMask;
      IfIs(mask(Value, Mask), rt::immediateOf({Of}) & Mask);
    };
    auto IfObjectOf = [&](Word Header) {
      BlockId Next = E.newBlock();
      E.require(Op::IfObject, Value, Next);
      E.test(Op::IfEqual,
             {mask(header(rt::BoxedTag), rt::ClassMask),
              Operand::word(Header & rt::ClassMask)},
             To, Next);
      E.enter(Next);
    };
    switch (K) {
    case Kind::Small:
      return E.divert(Op::IfSmall, Value, To);
    case Kind::Big:
      return E.divert(Op::IfBig, Value, To);
    case Kind::Thunk:
    case Kind::Cons:
    case Kind::Function:
      return E.divert(Op::IfEqual, compareTag(E, Value, K, Tested), To);
    case Kind::Nil:
      return IfIs(Value, rt::immediateOf(Constructor::nil()));
    case Kind::Undefined:
      return IfConstantOf(Family::Undefined);
    case Kind::Bool:
      IfIs(Value, rt::immediateOf(Constructor::boolean(true)));
      return IfIs(Value, rt::immediateOf(Constructor::boolean(false)));
    case Kind::Char:
      return IfConstantOf(Family::Char);
    case Kind::Float:
      return IfObjectOf(rt::rawHeader(rt::Raw::Float, 0));
    case Kind::String:
      return IfObjectOf(rt::rawHeader(rt::Raw::String, 0));
    case Kind::Node:
      return IfObjectOf(rt::headerOf(Constructor::node()));
    case Kind::Tuple:
      IfConstantOf(Family::Tuple);
      return IfObjectOf(rt::headerOf({Family::Tuple}));
    case Kind::Alternative:
      IfConstantOf(Family::FlatAlternative);
      IfObjectOf(rt::headerOf({Family::FlatAlternative}));
      return IfObjectOf(rt::headerOf({Family::Alternative}));
    }
  }

  /// \p Bits, to be compared with the value itself or with a part of it.
  Operand constantFor(Operand Key, Word Bits) const {
    return Key.Index == Value.Index ? Operand::value(Bits)
                                    : Operand::word(Bits);
  }
  Operand mask(Operand Of, Word Bits) {
    return E.compute(Op::Mask, RegInfo::Bits, Of, static_cast<int64_t>(Bits));
  }
  Operand header(Word Tag) {
    return E.compute(Op::Load, RegInfo::Bits, Value, offsetOf(0, Tag));
  }

  Emitter &E;
  Operand Value;
  KindSet Possible;
  /// What was possible before the test of kinds that is under way.
  KindSet Tested;
};
} // namespace

void gm::dispatch(Emitter &E, Operand Value, KindSet Possible,
                  ArrayRef<Arm> Arms) {
  Dispatch(E, Value, Possible).run(Arms.vec());
}

void gm::requireThunk(Emitter &E, Operand Value, KindSet Possible,
                      BlockId Otherwise) {
  E.require(Op::IfEqual, compareTag(E, Value, Kind::Thunk, Possible),
            Otherwise);
}

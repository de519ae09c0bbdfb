//===- Layout.h - Values and objects in memory ----------------------------===//
//
// The one statement of the machine's data layout, which the code generator and
// the runtime both include. A value is a word, told apart by its low bits:
//
//     ...nnn0   the small integer nnn
//     ...p001   a thunk      [ThunkInfo | 1, or its value] [captured]...
//     ...p011   a list cell  [head] [tail]
//     ...p101   a function   [FunctionInfo] [captured]...
//     ...p111   the rest     [header] [field or raw word]...
//    1...c111   a constant, such as nil: no address is negative
//
// [Flat scanning] No header or address of an info table can be mistaken for a
// pointer into the heap. So the collector scans copied objects as one run of
// words, and a list cell needs no header. Every object in the heap has at least
// two words, which is room for a forwarding address.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_LAYOUT_H
#define L1C_RUNTIME_LAYOUT_H

#include "l1c/Runtime/Interface.h"

#include <cstddef>

namespace l1c::rt {

using Word = uint64_t;

constexpr Word TagMask = 7;
constexpr Word ThunkTag = 1;
constexpr Word ConsTag = 3;
constexpr Word FunctionTag = 5;
constexpr Word BoxedTag = 7;
constexpr Word SignBit = Word{1} << 63;
constexpr unsigned MinObjectWords = 2;

constexpr Word tagOf(Word Value) { return Value & TagMask; }
constexpr bool isSmall(Word Value) { return (Value & 1) == 0; }
constexpr Word fromSmall(int64_t N) { return static_cast<Word>(N) << 1; }
constexpr int64_t toSmall(Word Value) {
  return static_cast<int64_t>(Value) >> 1;
}

// A constructor's header is [tag] [20 bits of arity] [4 of family] 010.
constexpr Word ConstructorMark = 2;
constexpr unsigned FamilyShift = 3;
constexpr unsigned ArityShift = 7;
constexpr unsigned TagShift = 27;
/// The low bits of a header, which settle the kind of its object.
constexpr Word ClassMask = (1U << ArityShift) - 1;

constexpr Word headerOf(Constructor Con) {
  return Word{Con.Tag} << TagShift | Word{Con.Arity} << ArityShift |
         static_cast<Word>(Con.Of) << FamilyShift | ConstructorMark;
}
constexpr Constructor constructorOf(Word Header) {
  return {static_cast<Family>((Header & ClassMask) >> FamilyShift),
          static_cast<uint32_t>(Header >> TagShift),
          static_cast<uint32_t>(Header >> ArityShift) & Constructor::Limit};
}

/// A closure that is data keeps the tag of a function, and so needs an object
/// even when it has no fields.
constexpr bool isImmediate(Constructor Con) {
  return Con.Arity == 0 && Con.Of != Family::Closure;
}
constexpr Word immediateOf(Constructor Con) {
  return ~(headerOf(Con) & ~TagMask);
}
constexpr Word pointerTagOf(Constructor Con) {
  if (Con.Of == Family::Cons)
    return ConsTag;
  return Con.Of == Family::Closure ? FunctionTag : BoxedTag;
}
/// Which word of the object holds its first field.
constexpr unsigned firstFieldOf(Constructor Con) {
  return Con.Of == Family::Cons ? 0 : 1;
}

/// Objects that hold no values. Their header is
/// 1 [words that follow] [is negative] [4 bits of class] 011.
enum class Raw : uint8_t {
  Big, ///< GMP's limbs, least significant first, of a value that is not small.
  Float,  ///< The bits of a double.
  String, ///< The number of bytes, the number of characters, then UTF-8.
};
constexpr Word RawMark = 3;
constexpr Word NegativeBit = 1U << ArityShift;
constexpr unsigned RawSizeShift = 8;

constexpr Word rawHeader(Raw Class, Word Words, bool Negative = false) {
  return SignBit | Words << RawSizeShift | (Negative ? NegativeBit : 0) |
         static_cast<Word>(Class) << FamilyShift | RawMark;
}
constexpr bool isRawHeader(Word W) {
  return (W & (SignBit | TagMask)) == (SignBit | RawMark);
}
constexpr Raw rawClassOf(Word Header) {
  return static_cast<Raw>((Header & ClassMask) >> FamilyShift);
}
constexpr Word rawWordsOf(Word Header) {
  return (Header & ~SignBit) >> RawSizeShift;
}
constexpr Word stringWords(Word Bytes) { return 2 + (Bytes + 7) / 8; }

/// [Calling convention] All code has this one prototype, so any call can be a
/// tail call, and saves no registers. Sp is the first free slot of the root
/// stack, and Hp the first free word of the nursery. Arguments after the
/// eighth, and results after the second, lie at the callee's Sp.
///
/// A closure's code takes the closure first. A call of an unknown function also
/// passes its Site last, or null if misuse gives `?`.
struct Result {
  Word *Hp;
  Word Value;
};
#define L1C_CODE __attribute__((preserve_none))
using Code = Result(L1C_CODE *)(Word *Sp, Word *Hp, Word, Word, Word, Word,
                                Word, Word, Word, Word);
constexpr unsigned RegisterArgs = 8;
constexpr unsigned RegisterResults = 2;
/// The most parameters of a function value, and arguments of one unknown call.
constexpr unsigned MaxArity = RegisterArgs - 2;

struct FunctionInfo {
  /// What to call with 1, 2, ... arguments: the function's own code at its
  /// arity, and the runtime's `l1c_apply_ARITY_COUNT` elsewhere.
  Code Apply[MaxArity];
  uint32_t Words;
  /// See [Printable functions].
  uint32_t Term;
  uint32_t NumTermValues;
  /// A bit for each parameter that nothing mentions. A partial application must
  /// not keep such an argument alive.
  uint32_t Ignored;
  /// Each is a static value, or termSlot() of a word of the closure. Slot 0
  /// stands for the closure itself.
  const Word *TermValues;
};
/// In place of Ignored, for a partial application: see the function it holds.
constexpr uint32_t AsHeldFunction = UINT32_MAX;
constexpr Word termSlot(Word Index) { return Index << FamilyShift | ThunkTag; }

/// One field on the way that a selector thunk takes: see [Selectors].
struct Selection {
  /// Of a tuple, the arity here is a least width.
  Word Header;
  Word Index;
};

/// These come in pairs. A thunk that is entered moves on to the second, its
/// black hole, which holds nothing and reports an infinite loop.
struct ThunkInfo {
  Code Enter;
  uint32_t Words;
  uint32_t NumSelections;
  /// The Selections, or for a black hole its Site.
  const void *Detail;
};

/// The registers of the machine that live in memory.
struct Machine {
  /// While Hp is at most this, HeapSlack words can be allocated unchecked.
  Word *HeapLimit;
  /// A store into an object below this must be remembered.
  Word *YoungStart;
  /// The small integer that the depth of a `fill` may not pass.
  Word MaxDepth;
  /// How many collections there have been, for a debugger.
  Word Collections;
  /// Where observed code is: see Probes.h.
  Word At;
  Word Context;
};
constexpr unsigned HeapSlack = 512;

struct Observation;
struct Tracing;

struct Program {
  Interface Talk;
  Code Main;
  /// The program's string literals, sorted. A string that equals one of them is
  /// that very object, so comparing with a literal is comparing words.
  const Word *Strings;
  uint64_t NumStrings;
  /// Null unless it was compiled with `--trace`.
  const Tracing *Traced;
  /// Null unless it was compiled with `--debug` or `--profile`.
  const Observation *Observed;
};

} // namespace l1c::rt

#endif // L1C_RUNTIME_LAYOUT_H

//===- Apply.cpp - Calls with too few or too many arguments ---------------===//
//
// An unknown call of n arguments goes through the nth entry of the function's
// info table. Where n is the function's arity, that is its own code. The other
// entries are here, one for each arity and count.
//
// Too few arguments make a partial application, [info] [function] [arguments],
// which is a function like any other. Too many call the function, then apply
// its result to the rest.
//
//===----------------------------------------------------------------------===//

#include "Heap.h"

#include "l1c/Runtime/Runtime.h"

#include <array>
#include <utility>

using namespace l1c;
using namespace l1c::rt;

#define PARAMETERS                                                             \
  Word *Sp, Word *Hp, Word Self, Word A0, Word A1, Word A2, Word A3, Word A4,  \
      Word A5, Word Where
#define ARGUMENTS(Function)                                                    \
  Function, Args[0], Args[1], Args[2], Args[3], Args[4], Args[5], Where

namespace {

using Arguments = std::array<Word, MaxArity>;

template <unsigned Arity, unsigned Count> L1C_CODE Result apply(PARAMETERS);

/// A partial application that holds some arguments and misses some.
template <unsigned Held, unsigned Missing> struct Partial {
  static L1C_CODE Result enter(PARAMETERS) {
    const Arguments Given = {A0, A1, A2, A3, A4, A5};
    Arguments Args = Given;
    const Word *Object = closureOf(Self);
    for (unsigned I = 0; I != Held + Missing; ++I)
      Args[I] = I < Held ? Object[2 + I] : Given[I - Held];
    Code Target = functionInfo(Object[1]).Apply[Held + Missing - 1];
    [[clang::musttail]] return Target(Sp, Hp, ARGUMENTS(Object[1]));
  }

  template <unsigned Count> static constexpr Code entry() {
    if constexpr (Count == Missing)
      return enter;
    else
      return apply<Missing, Count>;
  }

  static constexpr Word Slots[] = {termSlot(1), termSlot(2), termSlot(3),
                                   termSlot(4), termSlot(5), termSlot(6)};
  static constexpr FunctionInfo Info = {
      {entry<1>(), entry<2>(), entry<3>(), entry<4>(), entry<5>(), entry<6>()},
      2 + Held,
      PartialTerm,
      1 + Held,
      AsHeldFunction,
      Slots};
};

uint32_t ignoredBy(Word Function) {
  unsigned Given = 0;
  while (functionInfo(Function).Ignored == AsHeldFunction) {
    Given += functionInfo(Function).Words - 2;
    Function = objectOf(Function)[1];
  }
  return functionInfo(Function).Ignored >> Given;
}

/// Writes a partial application at \p Object.
template <unsigned Arity, unsigned Count>
[[gnu::always_inline]] inline void
writePartial(Word *Object, Word Self, const Arguments &Args, uint32_t Ignored) {
  Object[0] = toWord(&Partial<Count, Arity - Count>::Info);
  Object[1] = Self;
  for (unsigned I = 0; I != Count; ++I)
    Object[2 + I] = Ignored >> I & 1 ? 0 : Args[I];
}

template <unsigned Arity, unsigned Count>
[[gnu::always_inline]] inline Result suspend(Word *Sp, Word *Hp, Word Self,
                                             const Arguments &Args) {
  constexpr unsigned Words = 2 + Count;
  if (Hp <= l1c_machine.HeapLimit && functionInfo(Self).Ignored == 0)
      [[likely]] {
    writePartial<Arity, Count>(Hp, Self, Args, 0);
  } else {
    // It waits on the root stack, in case a collection must come first.
    writePartial<Arity, Count>(Sp, Self, Args, ignoredBy(Self));
    if (Hp > l1c_machine.HeapLimit)
      Hp = TheHeap.collect(Sp + Words, Hp, 0);
    for (unsigned I = 0; I != Words; ++I)
      Hp[I] = Sp[I];
  }
  return {Hp + Words, toWord(Hp) + FunctionTag};
}

template <unsigned Arity, unsigned Count> L1C_CODE Result apply(PARAMETERS) {
  Arguments Args = {A0, A1, A2, A3, A4, A5};
  if constexpr (Count < Arity) {
    return suspend<Arity, Count>(Sp, Hp, Self, Args);
  } else {
    constexpr unsigned Extra = Count - Arity;
    for (unsigned I = 0; I != Extra; ++I)
      Sp[I] = Args[Arity + I];
    Result Next =
        functionInfo(Self).Apply[Arity - 1](Sp + Extra, Hp, ARGUMENTS(Self));
    if (tagOf(Next.Value) != FunctionTag) [[unlikely]] {
      if (Where == 0)
        return {Next.Hp, immediateOf(Constructor::undefined())};
      return l1c_blame(Sp, Next.Hp, Where, Next.Value);
    }
    for (unsigned I = 0; I != MaxArity; ++I)
      Args[I] = I < Extra ? Sp[I] : 0;
    Code Target = functionInfo(Next.Value).Apply[Extra - 1];
    [[clang::musttail]] return Target(Sp, Next.Hp, ARGUMENTS(Next.Value));
  }
}

} // namespace

#define APPLY(Arity, Count)                                                    \
  L1C_CODE Result rt::l1c_apply_##Arity##_##Count(PARAMETERS) {                \
    [[clang::musttail]] return apply<Arity, Count>(Sp, Hp, Self, A0, A1, A2,   \
                                                   A3, A4, A5, Where);         \
  }
#include "l1c/Runtime/Routines.def"

//===- Integers.cpp - How long an integer can be --------------------------===//
//
// This is a range analysis, which bounds the bits of each integer's magnitude:
//
//     r = mod x 1000        -- 16 bits, whatever x is
//     p = mul r r           -- 47 bits, so it cannot overflow a word
//     q = mul x x           -- no bound
//
// The bounds are the rungs of a short ladder, so a loop soon reaches the top or
// stays where it is. A bound of at most SmallBits spares the overflow check.
// Any bound at all makes arithmetic take constant time: see [Cheapness].
//
// [Counters] In `from (n + 1)`, n grows for ever, but by one at a time. Going
// from 60 bits to 61 in steps of less than 8 takes 2^57 additions, one after
// the other, which is years on any machine. So some rungs have a spare bit, and
// adding an integer that is over 57 bits shorter does not leave them.
//
//===----------------------------------------------------------------------===//

#include "l1c/Analysis/Flow.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;

namespace {
struct Rung {
  unsigned Bits;
  /// Integers of this many bits can be added for ever: see [Counters].
  unsigned Absorbs = 0;
};
} // namespace

static constexpr Rung Ladder[] = {
    {3},        {16},      {31}, {47}, {61, 3}, {SmallBits}, {128, SmallBits},
    {256, 128}, {512, 256}};

static bool absorbs(unsigned Longer, unsigned Shorter) {
  return llvm::any_of(
      Ladder, [&](Rung R) { return R.Bits == Longer && Shorter <= R.Absorbs; });
}

/// The lowest rung that has room for a new integer of \p Bits, if any has.
static std::optional<unsigned> rungFor(uint64_t Bits) {
  for (Rung R : Ladder)
    if (Bits + (R.Absorbs ? 1 : 0) <= R.Bits)
      return R.Bits;
  return std::nullopt;
}

/// The rung of the result of \p S, given those of its operands.
static std::optional<unsigned> boundResult(const Prim &S, uint64_t Left,
                                           uint64_t Right) {
  const uint64_t Longer = std::max(Left, Right);
  switch (S.Op) {
  case PrimOp::Add:
  case PrimOp::Sub:
    return absorbs(Longer, std::min(Left, Right)) ? Longer
                                                  : rungFor(Longer + 1);
  case PrimOp::Mul:
    return rungFor(Left + Right);
  case PrimOp::Rem:
  case PrimOp::Mod:
    return Right;
  case PrimOp::Quot:
  case PrimOp::Div: {
    // Rounding down, or negating the least small integer, can add a bit.
    const BigInt *Divisor = S.Operands[1].integer();
    return Divisor && *Divisor > 0 ? Left : rungFor(Left + 1);
  }
  default:
    return std::nullopt;
  }
}

const FlowValue *Flow::integersOf(unsigned Bits) {
  const FlowValue *&V = OfLengths[Bits];
  if (!V)
    V = Graph.createValue(
        {.Is = Bits <= SmallBits ? Kind::Small : Kind::Big, .Bits = Bits});
  return V;
}

const FlowValue *Flow::valueOf(const BigInt &Number) {
  size_t Bits = mpz_sizeinbase(Number.get_mpz_t(), 2);
  if (Number >= MinSmall && Number <= MaxSmall)
    Bits = std::min<size_t>(Bits, SmallBits);
  return integersOf(rungFor(Bits).value_or(Unbounded));
}

/// Adds all the integers of up to \p Bits, which is a rung or Unbounded.
void Flow::addIntegers(FlowNode *To, unsigned Bits) {
  Graph.add(To, integersOf(std::min(Bits, SmallBits)));
  Graph.add(To, integersOf(Bits));
}

void Flow::visitArithmetic(const Prim *S) {
  assert(S->Operands.size() == 2 && "arithmetic on integers is binary");
  FlowNode *Left = nodeAt(S->Operands[0]);
  FlowNode *Right = nodeAt(S->Operands[1]);
  auto Update = [this, S, Left, Right](const FlowValue *) {
    if (Left->bits() == 0 || Right->bits() == 0)
      return;
    std::optional<unsigned> Bits = boundResult(*S, Left->bits(), Right->bits());
    addIntegers(nodeOf(S->result()), Bits.value_or(Unbounded));
  };
  whenReached([this, Left, Right, Update] {
    Graph.watch(Left, Update);
    Graph.watch(Right, Update);
  });
}

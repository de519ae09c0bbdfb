//===- Prims.cpp - What is known of each primitive ------------------------===//

#include "l1c/Core/Prims.h"

using namespace l1c;
using namespace l1c::core;

namespace {
struct PrimRow {
  llvm::StringRef Spelling;
  KindSet Operands[2];
  KindSet Result;
  PrimEffect Effect;
  PrimCost Cost;
};
} // namespace

static const PrimRow &rowOf(PrimOp Op) {
  // The table names single kinds, and these sets of them.
  using enum Kind;
  constexpr KindSet None;
  constexpr KindSet Integer = KindSet::integer();
  constexpr KindSet Numeral = Integer | Undefined;
  constexpr KindSet CharOrNil = {Char, Nil};
  constexpr KindSet List = KindSet::list();
  constexpr KindSet Any = KindSet::any();
  static constexpr PrimRow Table[] = {
#define PRIM(Name, Spelling, First, Second, Result, Effect, Cost, Routine)     \
  {Spelling, {First, Second}, Result, PrimEffect::Effect, PrimCost::Cost},
#include "l1c/Core/Prims.def"
  };
  return Table[static_cast<unsigned>(Op)];
}

llvm::ArrayRef<PrimOp> core::allPrims() {
  static constexpr PrimOp All[] = {
#define PRIM(Name, ...) PrimOp::Name,
#include "l1c/Core/Prims.def"
  };
  return All;
}

llvm::StringRef core::spelling(PrimOp Op) { return rowOf(Op).Spelling; }

unsigned core::numOperands(PrimOp Op) {
  return rowOf(Op).Operands[1].empty() ? 1 : 2;
}

KindSet core::operandKinds(PrimOp Op, unsigned Index) {
  assert(Index < numOperands(Op) && "the primitive has no such operand");
  return rowOf(Op).Operands[Index];
}

KindSet core::resultKinds(PrimOp Op) { return rowOf(Op).Result; }
PrimEffect core::effectOf(PrimOp Op) { return rowOf(Op).Effect; }
PrimCost core::costOf(PrimOp Op) { return rowOf(Op).Cost; }

//===- Prims.h - What is known of each primitive --------------------------===//
//
// These functions read the columns of Prims.def. Code asks them, and never
// compares one PrimOp's position with another's.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_CORE_PRIMS_H
#define L1C_CORE_PRIMS_H

#include "l1c/Runtime/Kind.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

namespace l1c::core {

enum class PrimOp : uint8_t {
#define PRIM(Name, ...) Name,
#include "l1c/Core/Prims.def"
};

/// What a primitive does besides giving its result.
enum class PrimEffect : uint8_t {
  Pure,
  FailsOnZero, ///< It fails when its second operand is zero.
  MayFail,     ///< It can fail for a reason of its own, which its row gives.
  /// It takes from the program's input, and may fail. So it must run just as
  /// often as the program says, and in that order.
  ReadsInput,
  /// It must run just as often as the program says, but in any order.
  Counts,
};

/// What the time of a primitive, and the size of its result, grow with.
enum class PrimCost : uint8_t {
  Fixed,   ///< Nothing.
  Shorter, ///< The digits of the shorter of its two integers.
  Digits,  ///< The digits of all its integers.
  Length,  ///< The length of a string, or of some other input.
};

llvm::ArrayRef<PrimOp> allPrims();

llvm::StringRef spelling(PrimOp Op);
unsigned numOperands(PrimOp Op);
KindSet operandKinds(PrimOp Op, unsigned Index = 0);
KindSet resultKinds(PrimOp Op);
PrimEffect effectOf(PrimOp Op);
PrimCost costOf(PrimOp Op);

/// Whether \p Op computes with integers, and so is a few instructions when they
/// are small.
inline bool isArithmetic(PrimOp Op) {
  return costOf(Op) == PrimCost::Digits || costOf(Op) == PrimCost::Shorter;
}
inline bool isComparison(PrimOp Op) { return resultKinds(Op) == Kind::Bool; }
inline bool isDivision(PrimOp Op) {
  return effectOf(Op) == PrimEffect::FailsOnZero;
}
inline bool takesFloats(PrimOp Op) { return operandKinds(Op) == Kind::Float; }

} // namespace l1c::core

#endif // L1C_CORE_PRIMS_H

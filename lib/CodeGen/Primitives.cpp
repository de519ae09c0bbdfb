//===- Primitives.cpp - Arithmetic on tagged words and doubles ------------===//
//
// A small integer n is the word 2n. Sums, differences, remainders and
// comparisons work on the words as they are, and a sum overflows the word
// exactly when it leaves the small range. A divisor is even, and so never the
// -1 on which the processor would trap.
//
//===----------------------------------------------------------------------===//

#include "ModuleEmitter.h"

using namespace l1c;
using namespace l1c::codegen;
using core::PrimOp;
using llvm::CmpInst;
using llvm::Value;

namespace {
class Primitives {
public:
  Primitives(llvm::IRBuilderBase &B, bool Checked) : B(B), Checked(Checked) {}

  PrimResult onWords(PrimOp Op, Value *X, Value *Y) {
    switch (Op) {
    case PrimOp::Add:
      return add(X, Y);
    case PrimOp::Sub:
      return Checked ? checked(llvm::Intrinsic::ssub_with_overflow, X, Y)
                     : PrimResult{B.CreateNSWSub(X, Y)};
    case PrimOp::Mul:
      return multiply(X, Y);
    case PrimOp::Quot:
      return tag(B.CreateSDiv(X, Y, "untagged"));
    case PrimOp::Rem:
      return {B.CreateSRem(X, Y)};
    case PrimOp::Div:
      return floorQuotient(X, Y);
    case PrimOp::Mod:
      return {floorRemainder(X, Y)};
    default:
      return {boolean(B.CreateICmp(predicateOf(Op), X, Y, "holds"))};
    }
  }

  Value *onFloats(PrimOp Op, Value *X, Value *Y) {
    switch (Op) {
    case PrimOp::FAdd:
      return B.CreateFAdd(X, Y);
    case PrimOp::FSub:
      return B.CreateFSub(X, Y);
    case PrimOp::FMul:
      return B.CreateFMul(X, Y);
    case PrimOp::FDiv:
      return B.CreateFDiv(X, Y);
    case PrimOp::FNeg:
      return B.CreateFNeg(X);
    default:
      return boolean(B.CreateFCmp(predicateOf(Op), X, Y, "holds"));
    }
  }

  Value *toFloat(Value *X) { return B.CreateSIToFP(untag(X), B.getDoubleTy()); }

  /// A character is the complement of its header, which has the code on top.
  Value *code(Value *Character) {
    return B.CreateShl(B.CreateLShr(B.CreateNot(Character), rt::TagShift), 1);
  }

  Value *decode(Value *Code) {
    return B.CreateXor(B.CreateShl(untag(Code), rt::TagShift),
                       rt::immediateOf(Constructor::character(0)));
  }

  PrimResult truncate(Value *X) {
    Value *Limit =
        llvm::ConstantFP::get(X->getType(), -static_cast<double>(MinSmall));
    return {B.CreateShl(B.CreateFPToSI(X, B.getInt64Ty()), 1),
            B.CreateFCmpOGE(B.CreateUnaryIntrinsic(llvm::Intrinsic::fabs, X),
                            Limit)};
  }

private:
  static CmpInst::Predicate predicateOf(PrimOp Op) {
    switch (Op) {
    case PrimOp::Eq:
    case PrimOp::Same:
      return CmpInst::ICMP_EQ;
    case PrimOp::Ne:
      return CmpInst::ICMP_NE;
    case PrimOp::Lt:
      return CmpInst::ICMP_SLT;
    case PrimOp::Le:
      return CmpInst::ICMP_SLE;
    case PrimOp::Gt:
      return CmpInst::ICMP_SGT;
    case PrimOp::Ge:
      return CmpInst::ICMP_SGE;
    case PrimOp::FEq:
      return CmpInst::FCMP_OEQ;
    case PrimOp::FNe:
      return CmpInst::FCMP_UNE;
    case PrimOp::FLt:
      return CmpInst::FCMP_OLT;
    case PrimOp::FLe:
      return CmpInst::FCMP_OLE;
    case PrimOp::FGt:
      return CmpInst::FCMP_OGT;
    case PrimOp::FGe:
      return CmpInst::FCMP_OGE;
    default:
      llvm_unreachable("this primitive has no code in line");
    }
  }

  Value *boolean(Value *Condition) {
    return B.CreateSelect(
        Condition, B.getInt64(rt::immediateOf(Constructor::boolean(true))),
        B.getInt64(rt::immediateOf(Constructor::boolean(false))));
  }

  PrimResult checked(llvm::Intrinsic::ID Operation, Value *X, Value *Y) {
    Value *Pair = B.CreateBinaryIntrinsic(Operation, X, Y, nullptr, "checked");
    return {B.CreateExtractValue(Pair, 0, "exact"),
            B.CreateExtractValue(Pair, 1, "overflows")};
  }

  PrimResult add(Value *X, Value *Y) {
    return Checked ? checked(llvm::Intrinsic::sadd_with_overflow, X, Y)
                   : PrimResult{B.CreateNSWAdd(X, Y)};
  }

  /// One factor must lose its tag. In `a * b * c` the right one is ready first,
  /// so its shift need not wait for the product before.
  PrimResult multiply(Value *X, Value *Y) {
    if (llvm::isa<llvm::Constant>(X))
      std::swap(X, Y);
    if (!Checked)
      return {B.CreateNSWMul(X, untag(Y))};
    Y = untag(Y);
    auto *Known = llvm::dyn_cast<llvm::ConstantInt>(Y);
    if (Known && Known->equalsInt(2))
      return add(X, X);
    if (Known && (Known->equalsInt(3) || Known->equalsInt(5))) {
      // One addition with a shift gives this product, sooner than the
      // multiplier would. Nothing has to wait for the test of overflow.
      Value *Pair = B.CreateBinaryIntrinsic(llvm::Intrinsic::smul_with_overflow,
                                            X, Known, nullptr, "checked");
      return {B.CreateMul(X, Known),
              B.CreateExtractValue(Pair, 1, "overflows")};
    }
    return checked(llvm::Intrinsic::smul_with_overflow, X, Y);
  }

  Value *untag(Value *X) {
    return B.CreateAShr(X, 1, "untagged", /*isExact=*/true);
  }
  PrimResult tag(Value *N) { return add(N, N); }

  /// Whether a quotient that was rounded toward zero was rounded up.
  Value *wasRoundedUp(Value *Rest, Value *Divisor) {
    auto *Known = llvm::dyn_cast<llvm::ConstantInt>(Divisor);
    if (Known && !Known->isNegative())
      return B.CreateIsNeg(Rest, "rounded.up");
    return B.CreateAnd(
        B.CreateIsNotNull(Rest, "is.inexact"),
        B.CreateIsNeg(B.CreateXor(Rest, Divisor, "signs"), "signs.differ"),
        "rounded.up");
  }

  static const llvm::APInt *powerOfTwo(Value *V) {
    auto *Known = llvm::dyn_cast<llvm::ConstantInt>(V);
    return Known && !Known->isNegative() && Known->getValue().isPowerOf2()
               ? &Known->getValue()
               : nullptr;
  }

  PrimResult floorQuotient(Value *X, Value *Y) {
    if (const llvm::APInt *Power = powerOfTwo(Y))
      return tag(B.CreateAShr(X, Power->logBase2()));
    Value *Excess = wasRoundedUp(B.CreateSRem(X, Y, "rest"), Y);
    return tag(
        B.CreateSub(B.CreateSDiv(X, Y), B.CreateZExt(Excess, X->getType())));
  }

  Value *floorRemainder(Value *X, Value *Y) {
    if (const llvm::APInt *Power = powerOfTwo(Y))
      return B.CreateAnd(X, *Power - 1);
    Value *Rest = B.CreateSRem(X, Y, "rest");
    return B.CreateSelect(wasRoundedUp(Rest, Y), B.CreateAdd(Rest, Y), Rest);
  }

  llvm::IRBuilderBase &B;
  bool Checked;
};
} // namespace

PrimResult codegen::emitPrim(llvm::IRBuilderBase &B, PrimOp Op,
                             llvm::ArrayRef<Value *> Operands, bool Checked) {
  Primitives Emit(B, Checked);
  if (Op == PrimOp::Code)
    return {Emit.code(Operands[0])};
  if (Op == PrimOp::Decode)
    return {Emit.decode(Operands[0])};
  if (Op == PrimOp::ToFloat)
    return {Emit.toFloat(Operands[0])};
  if (!core::takesFloats(Op))
    return Emit.onWords(Op, Operands[0], Operands[1]);
  Value *X = B.CreateBitCast(Operands.front(), B.getDoubleTy());
  if (Op == PrimOp::Truncate)
    return Emit.truncate(X);
  return {
      Emit.onFloats(Op, X, B.CreateBitCast(Operands.back(), B.getDoubleTy()))};
}

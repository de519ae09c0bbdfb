//===- Reciprocals.cpp - Divide by a constant with a product --------------===//
//
// Multiplying by a scaled reciprocal is several times quicker than dividing:
//
//     x / 10      =>      (x * ceil(2^66 / 10) >> 66) + (1 if x is negative)
//
// LLVM's careful way to select instructions does this itself. Its quick way,
// which large programs get, does not. So for those it is done here first.
//
//===----------------------------------------------------------------------===//

#include "Division.h"

#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Support/DivisionByConstantInfo.h"

using namespace l1c;
using llvm::Value;

/// \p Dividend over \p Divisor, rounded toward zero.
static Value *quotientOf(llvm::IRBuilder<> &B, Value *Dividend,
                         const llvm::APInt &Divisor) {
  assert(Divisor.sgt(1) && "the reciprocal is a positive fraction");
  const auto Reciprocal = llvm::SignedDivisionByConstantInfo::get(Divisor);
  const unsigned Width = Divisor.getBitWidth();
  Value *Product = B.CreateMul(B.CreateSExt(Dividend, B.getIntNTy(2 * Width)),
                               B.getInt(Reciprocal.Magic.sext(2 * Width)));
  Value *High =
      B.CreateTrunc(B.CreateLShr(Product, Width), Dividend->getType());
  // A reciprocal that reaches the sign bit was taken to be 2^Width too low.
  if (Reciprocal.Magic.isNegative())
    High = B.CreateAdd(High, Dividend);
  return B.CreateAdd(B.CreateAShr(High, Reciprocal.ShiftAmount),
                     B.CreateLShr(Dividend, Width - 1));
}

static void expand(llvm::Instruction &I) {
  const bool IsRemainder = I.getOpcode() == llvm::Instruction::SRem;
  if (!IsRemainder && I.getOpcode() != llvm::Instruction::SDiv)
    return;
  Value *Dividend = I.getOperand(0);
  auto *Divisor = llvm::dyn_cast<llvm::ConstantInt>(I.getOperand(1));
  if (!Divisor || !Divisor->getValue().sgt(1))
    return;
  llvm::IRBuilder<> B(&I);
  Value *Result = quotientOf(B, Dividend, Divisor->getValue());
  if (IsRemainder)
    Result = B.CreateSub(Dividend, B.CreateMul(Result, Divisor));
  I.replaceAllUsesWith(Result);
  I.eraseFromParent();
}

void codegen::useReciprocals(llvm::Module &M) {
  for (llvm::Function &F : M)
    for (llvm::Instruction &I : make_early_inc_range(instructions(F)))
      expand(I);
}

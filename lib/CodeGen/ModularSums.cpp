//===- ModularSums.cpp - Add modulo a constant without dividing -----------===//
//
// In `(a + b) mod m`, both a and b are as a rule remainders by m themselves.
// The sum is then below 2m, and one subtraction gives its remainder:
//
//     r = s rem m      =>      if 0 <= s < 2m then r = the less of s and s - m
//                              else r = s rem m
//
// The two are compared as unsigned, so `s - m` loses where it is negative. The
// test mostly goes one way, and then costs next to nothing.
//
//===----------------------------------------------------------------------===//

#include "Division.h"

#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/PatternMatch.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace l1c;
using llvm::Instruction;
using llvm::Value;

/// Whether \p I is the remainder of a sum by a positive constant. One by a
/// power of two is quick already.
static bool isModularSum(Instruction &I) {
  using namespace llvm::PatternMatch;
  const auto Unchecked = m_Add(m_Value(), m_Value());
  const auto Checked =
      m_ExtractValue<0>(m_Intrinsic<llvm::Intrinsic::sadd_with_overflow>());
  const llvm::APInt *Modulus = nullptr;
  return match(&I, m_SRem(m_CombineOr(Unchecked, Checked), m_APInt(Modulus))) &&
         Modulus->isStrictlyPositive() && !Modulus->isPowerOf2() &&
         Modulus->shl(1).isStrictlyPositive();
}

static void shorten(Instruction &Remainder) {
  Value *Sum = Remainder.getOperand(0);
  Value *Modulus = Remainder.getOperand(1);
  llvm::IRBuilder<> B(&Remainder);
  Value *IsNear = B.CreateICmpULT(Sum, B.CreateAdd(Modulus, Modulus));
  Instruction *IfNear = nullptr;
  Instruction *IfFar = nullptr;
  llvm::SplitBlockAndInsertIfThenElse(IsNear, &Remainder, &IfNear, &IfFar);

  B.SetInsertPoint(&Remainder);
  llvm::PHINode *Either = B.CreatePHI(Sum->getType(), 2);
  B.SetInsertPoint(IfNear);
  Either->addIncoming(B.CreateBinaryIntrinsic(llvm::Intrinsic::umin, Sum,
                                              B.CreateSub(Sum, Modulus)),
                      IfNear->getParent());
  B.SetInsertPoint(IfFar);
  Either->addIncoming(B.CreateSRem(Sum, Modulus), IfFar->getParent());
  Remainder.replaceAllUsesWith(Either);
  Remainder.eraseFromParent();
}

void codegen::shortenModularSums(llvm::Module &M) {
  std::vector<Instruction *> Remainders;
  for (llvm::Function &F : M)
    for (Instruction &I : instructions(F))
      if (isModularSum(I))
        Remainders.push_back(&I);
  for (Instruction *Remainder : Remainders)
    shorten(*Remainder);
}

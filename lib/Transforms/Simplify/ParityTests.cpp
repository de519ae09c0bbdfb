//===- ParityTests.cpp - Compute both arms of a test for even -------------===//
//
// This is speculation, as part of `if-convert`. A processor cannot guess
// whether a number is even. Where both arms of such a test are a little
// arithmetic, both are computed before it, and the test only chooses a value:
//
//     case even {                        a = add ones 1
//       True -> { jump j ones }    =>    case even {
//       False -> {                         True -> { jump j ones }
//         a = add ones 1                   False -> { jump j a } }
//         jump j a } }
//
//===----------------------------------------------------------------------===//

#include "Simplify/IfConvert.h"

#include "l1c/Core/Create.h"
#include "l1c/Pipeline/Limits.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

/// The remainder by 2 that \p S compares with a constant, or null.
static const Prim *parityTestedBy(Module &M, const Case &S, Facts &Known) {
  const auto *Test = Known.defOf<Prim>(S.Operands[0]);
  if (Test && (Test->Op == PrimOp::Eq || Test->Op == PrimOp::Ne) &&
      Test->Operands[1].integer())
    Test = Known.defOf<Prim>(Test->Operands[0]);
  const bool IsParity = Test &&
                        (Test->Op == PrimOp::Rem || Test->Op == PrimOp::Mod) &&
                        Test->Operands[1] == M.integer(2);
  return IsParity ? Test : nullptr;
}

/// Whether \p Arm is a few steps of arithmetic, of which none costs more than
/// finding the parity of \p Number did. That one may be long.
static bool isLittleArithmetic(const Block &Arm, Atom Number) {
  llvm::SmallVector<Atom> AsLong = {Number};
  auto IsSmall = [](Atom A) { return A.kinds() == Kind::Small; };
  auto IsNoLonger = [&](Atom A) {
    return IsSmall(A) || llvm::is_contained(AsLong, A);
  };
  for (const Stmt *S : Arm.Stmts) {
    const auto *Step = dyn_cast<Prim>(S);
    if (!Step || !isArithmetic(Step->Op) || Step->canFail() ||
        llvm::none_of(Step->Operands, IsSmall) ||
        !llvm::all_of(Step->Operands, IsNoLonger))
      return false;
    AsLong.push_back(Step->result());
  }
  return Arm.Stmts.size() <= limits::MostChoices;
}

bool transforms::computeBothArmsOfParity(Module &M, Block &B, Facts &Known) {
  auto *Test = cast<Case>(B.Exit);
  assert(Test->Blocks.size() == 2 && "a number is even or odd");
  const Prim *Parity = parityTestedBy(M, *Test, Known);
  const auto *First = dyn_cast<Jump>(Test->Blocks[0].Exit);
  const auto *Second = dyn_cast<Jump>(Test->Blocks[1].Exit);
  if (!Parity || !First || !Second || First->Target != Second->Target)
    return false;
  for (const Block &Arm : Test->Blocks)
    if (!isLittleArithmetic(Arm, Parity->Operands[0]))
      return false;

  bool Changed = false;
  for (Block &Arm : Test->Blocks) {
    Changed |= !Arm.Stmts.empty();
    llvm::append_range(B.Stmts, std::exchange(Arm.Stmts, {}));
  }
  // Only the test of a boolean becomes a `select`.
  const Literal *Remainder = Test->Patterns[0].literal();
  if (Remainder && Remainder->integer()) {
    B.Stmts.push_back(createPrim(M, M.createVar(), PrimOp::Eq,
                                 {Test->Operands[0], Remainder}, Test->Loc));
    Test->Operands[0] = B.Stmts.back()->result();
    Test->Patterns = {Constructor::boolean(true), Constructor::boolean(false)};
    Changed = true;
  }
  return Changed;
}

//===- ThreeWayTests.cpp - Test for the key that is wanted first ----------===//
//
// A search of a tree goes left, goes right, or stops. The first two differ only
// in a field, but `if-convert` can merge them only if they are the arms of one
// test. So the tests change places:
//
//     if k < key then A                  if k = key then C
//     else if k > key then B     =>      else if k < key then A
//     else C                             else B
//
//===----------------------------------------------------------------------===//

#include "Simplify/IfConvert.h"
#include "Utils/Rewrite.h"

#include "l1c/Core/Create.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

/// Whether \p Test holds when \p Subject, one of its operands, is the less.
static bool holdsForLess(const Prim &Test, Atom Subject) {
  if (Test.Op == PrimOp::Eq || Test.Op == PrimOp::Ne)
    return Test.Op == PrimOp::Ne;
  const bool AsksLess = Test.Op == PrimOp::Lt || Test.Op == PrimOp::Le;
  return AsksLess == (Test.Operands[0] == Subject);
}

static bool holdsForEqual(const Prim &Test) {
  return llvm::is_contained({PrimOp::Eq, PrimOp::Le, PrimOp::Ge}, Test.Op);
}

/// The arm that the test of a boolean takes for \p Truth.
static Block &armFor(Stmt *Test, bool Truth) {
  return cast<Case>(Test)->armFor(Constructor::boolean(Truth));
}

/// The comparison of the same two integers as \p First, if \p B does nothing
/// but make it and branch on it. Otherwise null.
static Prim *secondComparison(const Block &B, const Prim &First) {
  auto *Second = B.Stmts.size() == 1 ? dyn_cast<Prim>(B.Stmts[0]) : nullptr;
  const bool Fits =
      Second && isArithmetic(Second->Op) && isComparison(Second->Op) &&
      isa<Case>(B.Exit) && B.Exit->Operands[0] == Second->result() &&
      B.Exit->Blocks.size() == 2 &&
      std::ranges::is_permutation(Second->Operands, First.Operands);
  return Fits ? Second : nullptr;
}

Block *transforms::testEqualityFirst(Module &M, Block &B, const Prim &First,
                                     Likeness AreAlike) {
  Stmt *Outer = B.Exit;
  assert(isa<Case>(Outer) && Outer->Operands[0] == First.result() &&
         Outer->Blocks.size() == 2 && "the block branches on that test");
  // This arm is taken for equal operands, and for one of the two orders.
  Block &Undecided = armFor(Outer, holdsForEqual(First));
  const Block &Decided = armFor(Outer, !holdsForEqual(First));
  Prim *Second = secondComparison(Undecided, First);
  if (!Second)
    return nullptr;
  // In the undecided arm, this operand is less than the other or equal to it.
  const bool LeftIsLess =
      holdsForLess(First, First.Operands[0]) == holdsForEqual(First);
  const Atom Lesser = First.Operands[LeftIsLess ? 0 : 1];
  const bool IfEqual = holdsForEqual(*Second);
  Block Equal = armFor(Undecided.Exit, IfEqual);
  Block Unequal = armFor(Undecided.Exit, !IfEqual);
  if (holdsForLess(*Second, Lesser) == IfEqual || !AreAlike(Decided, Unequal))
    return nullptr;

  substitute(Equal, {{Second->result(), M.boolean(IfEqual)}});
  substitute(Unequal, {{Second->result(), M.boolean(!IfEqual)}});
  Undecided = std::move(Unequal);
  Second->Op = PrimOp::Eq;
  B.Stmts.push_back(Second);
  B.Exit = createCase(M, Second->result(),
                      {Constructor::boolean(true), Constructor::boolean(false)},
                      {std::move(Equal), Block{{}, Outer}});
  return &B.Exit->Blocks.back();
}

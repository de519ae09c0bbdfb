//===- VerifierTest.cpp - Faults that text cannot spell -------------------===//
//
// The others are in test/core/errors.test.
//
//===----------------------------------------------------------------------===//

#include "l1c/Core/Verifier.h"
#include "l1c/Core/Builder.h"

#include <gtest/gtest.h>

using namespace l1c;
using namespace l1c::core;

namespace {
class Verifier : public testing::Test {
protected:
  Atom sum(Atom A) { return B.prim(PrimOp::Add, {A, A}); }
  std::string fault() { return llvm::toString(verify(M)); }

  Module M;
  Builder B{M};
  Atom One = M.integer(1);
};
} // namespace

TEST_F(Verifier, AcceptsALongBlock) {
  Atom Last = One;
  for (int I = 0; I != 100'000; ++I)
    Last = sum(Last);
  B.finish(Last);
  EXPECT_EQ(fault(), "");
}

TEST_F(Verifier, RejectsAVariableBoundTwice) {
  B.finish(B.name(sum(One), "x"));
  M.Main.Stmts.push_back(M.shallowCopy(*M.Main.Stmts.front()));
  EXPECT_EQ(fault(), "'x' is bound twice, in: x = add 1 1");
}

TEST_F(Verifier, RejectsAUseBeforeTheBinding) {
  B.finish(sum(sum(One)));
  std::swap(M.Main.Stmts[0], M.Main.Stmts[1]);
  EXPECT_EQ(fault(), "operand 1 is not in scope, in: %1 = add %2 %2");
}

TEST_F(Verifier, RejectsAUseAfterTheScope) {
  Atom Inner;
  B.delay(nullptr, {}, [&] { return Inner = sum(One); });
  B.finish(Inner);
  EXPECT_EQ(fault(), "operand 1 is not in scope, in: return %2");
}

TEST_F(Verifier, RejectsAJumpToAJoinThatHasEnded) {
  Label *Ended = nullptr;
  B.join({}, [&](Label *Done) { B.jump(Ended = Done); });
  B.jump(Ended);
  EXPECT_EQ(fault(), "the label is not in scope, in: jump j");
}

TEST_F(Verifier, RejectsALabelBoundTwice) {
  B.join({}, [&](Label *Done) { B.jump(Done); });
  B.finish(One);
  M.Main.Stmts.push_back(M.shallowCopy(*M.Main.Stmts.front()));
  EXPECT_EQ(fault(), "the label is bound twice, in: join j { jump j }");
}

TEST_F(Verifier, RejectsAMissingOrMisplacedExit) {
  EXPECT_EQ(fault(), "a block has no exit");
  B.finish(One);
  M.Main.Stmts.push_back(M.create<Return>({}, One));
  EXPECT_EQ(fault(), "a block's exit is its last statement, in: return 1");
}

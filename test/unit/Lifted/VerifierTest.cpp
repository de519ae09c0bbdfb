//===- VerifierTest.cpp - Faults in supercombinators and G-code -----------===//

#include "l1c/Core/Create.h"
#include "l1c/GMachine/GCode.h"
#include "l1c/Super/Super.h"

#include <gtest/gtest.h>

using namespace l1c;

namespace {
class SuperVerifier : public testing::Test {
protected:
  SuperVerifier() {
    Callee.Params = {M.createVar("x")};
    Callee.Body = core::returnBlock(M, core::Atom(Callee.Params.front()));
  }

  /// Has the program end with a call of these operands.
  std::string faultOfCall(llvm::ArrayRef<core::Atom> Operands) {
    core::Var *Result = M.createVar("r");
    Main.Body = core::returnBlock(M, core::Atom(Result));
    Main.Body.Stmts = {M.create<core::Call>(Result, Operands)};
    return llvm::toString(super::verify(P));
  }

  core::Module M;
  super::Program P{M};
  super::Combinator &Main = P.create("main", {});
  super::Combinator &Callee = P.create("f", {});
  core::Atom One = M.integer(1);
};

class GCodeVerifier : public testing::Test {
protected:
  /// A function of a value, which calls the runtime and then returns that.
  GCodeVerifier() {
    F.Name = "f";
    F.Params = {Held};
    F.addBlock();
    F.Blocks[0].Instrs = {
        {.Does = gm::Op::Call, .Uses = {gm::Operand()}},
        {.Does = gm::Op::Return, .Uses = {gm::Operand::reg(Held)}}};
  }
  std::string fault(bool HasFrames) {
    return llvm::toString(gm::verify(P, HasFrames));
  }

  gm::Program P;
  gm::Function &F = P.Functions.emplace_back();
  gm::Reg Held = F.addReg(gm::RegInfo::Value);
};

bool mentions(const std::string &Fault, const char *Text) {
  return Fault.find(Text) != std::string::npos;
}
} // namespace

TEST_F(SuperVerifier, ACallPassesJustWhatIsTaken) {
  EXPECT_EQ(faultOfCall({Callee.Name, One}), "");
  EXPECT_PRED2(mentions, faultOfCall({Callee.Name, One, One}),
               "wrong number of arguments");
}

TEST_F(SuperVerifier, ASupercombinatorHasNoFreeVariable) {
  EXPECT_PRED2(mentions, faultOfCall({Callee.Name, Callee.Params.front()}),
               "not in scope");
}

TEST_F(GCodeVerifier, ABlockEndsInATerminator) {
  EXPECT_EQ(fault(/*HasFrames=*/false), "");
  F.Blocks[0].Instrs.pop_back();
  EXPECT_PRED2(mentions, fault(/*HasFrames=*/false), "terminator");
}

TEST_F(GCodeVerifier, AValueThatLivesAcrossACallIsInTheFrame) {
  EXPECT_PRED2(mentions, fault(/*HasFrames=*/true), "may hold no value");

  std::vector<gm::Instr> &Code = F.Blocks[0].Instrs;
  Code.front().Roots = {.Size = 1, .Saves = {{0, Held}}, .Clears = {}};
  Code.insert(std::next(Code.begin()),
              {.Does = gm::Op::Restore, .Defs = {Held}});
  EXPECT_EQ(fault(/*HasFrames=*/true), "");
}

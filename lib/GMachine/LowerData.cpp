//===- LowerData.cpp - Primitives and objects in G-code -------------------===//

#include "Dispatch.h"
#include "Lowering.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::gm;
using llvm::ArrayRef;

Operand Lowering::primitive(PrimOp Which, RegInfo::Form Holds,
                            const Operands &Uses) {
  Reg Result = F.addReg(Holds);
  E.emit({Op::Prim, {Result}, Uses}).Prim = Which;
  return Operand::reg(Result);
}

void Lowering::peek(const Prim *S, BlockId IfReady, BlockId IfWaiting) {
  const Operand Value = Regs.value(S->Operands[0]);
  const Reg Seen = Regs.define(S->result());
  auto RequireThunk = [&](Operand Word) {
    requireThunk(E, Word, S->result()->Kinds, IfReady);
  };
  E.emit({Op::Move, {Seen}, {Value}});
  RequireThunk(Value);
  // This word is the thunk's value, or else its info table with the same tag.
  E.emit({Op::Load, {Seen}, {Value}, offsetOf(0, rt::ThunkTag)});
  RequireThunk(Operand::reg(Seen));
  E.emit({Op::Move, {Seen}, {Value}});
  E.jump(IfWaiting);
}

void Lowering::lowerPeek(const Prim *S) {
  const BlockId After = E.newBlock();
  peek(S, After, After);
  E.enter(After);
}

const Prim *Lowering::peekTestedBy(const Block &B) const {
  const auto *Test = dyn_cast<Case>(B.Exit);
  const auto *Last = B.Stmts.empty() ? nullptr : dyn_cast<Prim>(B.Stmts.back());
  const bool Fits =
      Shared.Opts.isOptimized() && Test && Last && Last->Op == PrimOp::Peek &&
      Test->Operands[0] == Last->result() && Test->Blocks.size() == 2 &&
      Test->Patterns[0] == Pattern(Kind::Thunk);
  return Fits ? Last : nullptr;
}

void Lowering::lowerTestedPeek(const Prim *Peek, const Case *Test) {
  const BlockId IfWaiting = E.newBlock();
  const BlockId IfReady = E.newBlock();
  peek(Peek, IfReady, IfWaiting);
  E.enter(IfWaiting);
  lowerBlock(Test->Blocks[0]);
  E.enter(IfReady);
  lowerBlock(Test->Blocks[1]);
}

/// Whether \p Which has no code in line, not even for small operands.
static bool isAlwaysCalled(PrimOp Which) {
  return routineOf(Which) && !isArithmetic(Which) && Which != PrimOp::Truncate;
}

void Lowering::lowerPrim(const Prim *S) {
  if (S->Op == PrimOp::Peek)
    return lowerPeek(S);
  if (S->Op == PrimOp::Deepen)
    return lowerDeepen(S);
  if (S->Op == PrimOp::Count || S->Op == PrimOp::Origin)
    return lowerObservation(S);
  Operands Uses;
  for (Atom A : S->Operands)
    Uses.push_back(Regs.get(A, takesFloats(S->Op)));

  if (S->Op == PrimOp::Truncate) {
    // x - x is zero unless x is infinite or not a number.
    Operand Gap = primitive(PrimOp::FSub, RegInfo::Float, {Uses[0], Uses[0]});
    require(primitive(PrimOp::FEq, RegInfo::Bits, {Gap, Operand::word(0)}),
            aside([&] { fail(S->Loc, message::NotFinite); }));
  } else if (isDivision(S->Op) && S->canFail()) {
    E.divert(Op::IfEqual, {Uses[1], Operand::value(rt::fromSmall(0))},
             aside([&] { fail(S->Loc, message::DivisionByZero); }));
  }

  Reg Result = Regs.define(S->result(), resultKinds(S->Op) == Kind::Float);
  if (S->Op == PrimOp::StrEq) {
    Reg Order = F.addReg(RegInfo::Small);
    routine(Routine::StrCompare, Order, Uses);
    E.emit({Op::Prim, {Result}, {Operand::reg(Order), Operand::word(0)}}).Prim =
        PrimOp::Eq;
  } else if (isAlwaysCalled(S->Op))
    routine(*routineOf(S->Op), Result, Uses);
  else
    E.emit({Op::Prim, {Result}, Uses}).Prim = S->Op;
}

void Lowering::require(Operand Condition, BlockId Otherwise) {
  Operand True = Operand::value(rt::immediateOf(Constructor::boolean(true)));
  E.require(Op::IfEqual, {Condition, True}, Otherwise);
}

int64_t Lowering::fieldOffset(Constructor Con, unsigned Index) {
  return offsetOf(rt::firstFieldOf(Con) + Index, rt::pointerTagOf(Con));
}

void Lowering::lowerField(const Field *S) {
  Operand Object = Regs.value(S->Operands[0]);
  E.emit({Op::Load,
          {Regs.define(S->result())},
          {Object},
          fieldOffset(S->Con, S->Index)});
}

void Lowering::lowerFill(const Fill *S) {
  Operand Value = Regs.value(S->Operands[1]);
  Operand Object = Regs.value(S->Operands[0]);
  E.emit({Op::Store, {}, {Object, Value}, fieldOffset(S->Con, S->Index)});
  E.emit({Op::Barrier, {}, {Object}, fieldOffset(S->Con, S->Index)});
}

void Lowering::lowerDeepen(const Prim *S) {
  Operand Depth = Regs.value(S->Operands[0]);
  E.require(Op::IfShallow, Depth, aside([&] {
              routine(Routine::StackOverflow, {}, {});
              E.emit({Op::Unreachable});
            }));
  E.emit({Op::Prim,
          {Regs.define(S->result())},
          {Depth, Operand::value(rt::fromSmall(1))}});
}

ArrayRef<Atom> Lowering::contentsOf(const Stmt *S) {
  return ArrayRef(S->Operands).drop_front(isa<Close>(S) ? 1 : 0);
}

Instr Lowering::beginObject(const Stmt *S) {
  Instr New{Op::New, {Regs.define(S->result())}};
  if (const auto *Built = dyn_cast<Construct>(S)) {
    New.Number = static_cast<int64_t>(rt::pointerTagOf(Built->Con));
    if (rt::firstFieldOf(Built->Con) != 0)
      New.Uses.push_back(Operand::word(rt::headerOf(Built->Con)));
  } else {
    New.Number = static_cast<int64_t>(tagOf(Shared.Source.targetOf(*S)));
    New.Uses.push_back(Data.infoOf(Shared.Source.targetOf(*S)));
  }
  return New;
}

void Lowering::allocate(ArrayRef<Stmt *> Objects, bool AreCyclic) {
  std::vector<Instr> News;
  for (const Stmt *S : Objects)
    News.push_back(beginObject(S));
  int64_t Words = 0;
  for (auto [S, New] : llvm::zip(Objects, News)) {
    for (Atom A : contentsOf(S))
      New.Uses.push_back(Regs.value(A));
    if (Shared.Probes && New.Number == rt::ThunkTag)
      New.Uses.push_back(inheritedWord(S));
    if (New.Uses.size() < rt::MinObjectWords)
      New.Uses.push_back(Operand::word(0));
    Words += static_cast<int64_t>(New.Uses.size());
  }
  E.emit({Op::Reserve, {}, {}, Words});

  int64_t Offset = 0;
  for (Instr &New : News) {
    if (AreCyclic)
      E.emit({Op::Ahead, std::exchange(New.Defs, {}), {}, Offset + New.Number});
    Offset += offsetOf(New.Uses.size(), 0);
  }
  for (auto [S, New] : llvm::zip(Objects, News)) {
    E.emit(New);
    if (Shared.Probes)
      noteAllocation(S, New);
  }
}

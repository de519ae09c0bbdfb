//===- LowerProbes.cpp - What observed code does besides its work ---------===//
//
// Under `--debug` and `--profile`, a function tells the runtime where it is.
// See Runtime/Probes.h.
//
//     code @f(%x)
//       %context = routine chain_enter @probe.1.5 0x0 %x
//       mark At @probe.1.12
//       %r = call @g %x
//       mark Context %context
//       mark At @probe.1.12
//       routine chain_leave %context
//       return %r
//
//===----------------------------------------------------------------------===//

#include "Lowering.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::gm;
using llvm::StringRef;
using rt::Probe;
using super::Combinator;

/// What the source calls a variable that a thunk has captured. Empty if it is
/// not worth showing.
static StringRef shownNameOf(const Var *V) {
  StringRef Name = V->Name.split(".evaluated").first;
  bool IsMadeUp = Name.find_first_of(".%") != StringRef::npos;
  return IsMadeUp || V->Kinds == Kind::Function ? "" : Name;
}

Operand Lowering::probe(Probe::Form Is, SourceLoc Loc, uint32_t Count,
                        uint32_t Bits) {
  Probe Numbers = {};
  Numbers.Is = Is;
  Numbers.Count = Count;
  Numbers.Bits = Bits;
  return Shared.Probes->probe(Numbers, Loc, C);
}

void Lowering::enterObserved() {
  std::vector<Var *> Shown;
  std::string Names;
  Operand Inherited = Operand::word(0);
  if (C.Is == Combinator::Thunk) {
    Inherited = E.compute(Op::Load, RegInfo::Bits, Regs.value(C.Self),
                          offsetOf(1 + C.Captures.size(), rt::ThunkTag));
    Shown.push_back(C.Self);
    for (Var *Captured : C.Captures)
      if (StringRef Name = shownNameOf(Captured); !Name.empty()) {
        Shown.push_back(Captured);
        Names += Name.str() + " ";
      }
  } else {
    Shown.assign(C.Params.begin() + C.NumLifted, C.Params.end());
  }
  if (!Shared.Probes->keepsChain() || C.IsPart)
    Shown.clear();

  Probe Start = {};
  Start.Is = Shared.Probes->formOf(C);
  Start.Count = Shown.size();
  Operands Uses = {Operand(), Inherited};
  for (auto [Index, V] :
       llvm::enumerate(llvm::ArrayRef(Shown).take_front(Probe::MostValues))) {
    Uses.push_back(Regs.find(V));
    if (Uses.back().isReg() && Regs.isUnboxed(Uses.back().Index))
      Start.Bits |= 1U << Index;
  }
  Uses.front() = Shared.Probes->probe(Start, C.Loc, C, Names);
  OwnContext = Operand::reg(F.addReg(RegInfo::Bits, "%context"));
  routine(Shared.Probes->keepsChain() ? Routine::ChainEnter
                                      : Routine::ProfileEnter,
          OwnContext.Index, Uses);
}

void Lowering::leaveObserved() {
  // A thunk is never given too many arguments, and a part is no call.
  if (!Shared.Probes->keepsChain())
    routine(Routine::ProfileLeave, {}, OwnContext);
  else if (C.Is != Combinator::Thunk && !C.IsPart)
    routine(Routine::ChainLeave, {}, OwnContext);
}

void Lowering::markStep(const Stmt *S, bool IsTail) {
  bool RunsCode = isa<Apply, Call, Force>(S);
  if (!RunsCode && !isa<Prim, core::Check, Fail>(S))
    return;
  if (const auto *Primitive = dyn_cast<Prim>(S))
    if (Primitive->Op == PrimOp::Count)
      return;
  // Between calls, a profile only needs to know whose text is running.
  uint32_t Within = Shared.Probes->definitionAt(S->Loc, C).Index;
  if (!RunsCode && !Shared.Probes->keepsChain() && Within == MarkedDefinition)
    return;
  MarkedDefinition = Within;
  bool LeavesCall =
      IsTail && !(isa<Call>(S) && Shared.Source.targetOf(*S).IsPart);
  E.emit({Op::Mark,
          {},
          {probe(LeavesCall ? Probe::TailCall : Probe::Step, S->Loc)},
          offsetof(rt::Machine, At)});
}

void Lowering::resumeAfter(const Stmt *S) {
  E.emit({Op::Mark, {}, {OwnContext}, offsetof(rt::Machine, Context)});
  markStep(S, /*IsTail=*/false);
}

Operand Lowering::inheritedWord(const Stmt *Thunk) {
  Reg Word = F.addReg(RegInfo::Bits, "%inherited");
  routine(Shared.Probes->keepsChain() ? Routine::ChainInherit
                                      : Routine::ProfileInherit,
          Word, probe(Probe::Step, Thunk->Loc));
  return Operand::reg(Word);
}

void Lowering::noteAllocation(const Stmt *S, const Instr &New) {
  if (!Shared.Probes->keepsChain())
    routine(Routine::ProfileNew, {},
            probe(Probe::Allocation, S->Loc, New.Uses.size(), New.Number));
}

void Lowering::lowerObservation(const Prim *S) {
  Operand First = Regs.value(S->Operands[0]);
  Reg Result = Regs.define(S->result());
  bool KeepsChain = Shared.Probes && Shared.Probes->keepsChain();
  if (S->Op == PrimOp::Origin && KeepsChain)
    return routine(Routine::ChainOrigin, Result,
                   {First, Regs.value(S->Operands[1])});
  if (S->Op == PrimOp::Count && Shared.Probes && !KeepsChain)
    routine(Routine::ProfileCount, {}, Shared.Probes->definitionAt(S->Loc, C));
  E.emit({Op::Move, {Result}, {First}});
}

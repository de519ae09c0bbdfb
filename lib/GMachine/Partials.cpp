//===- Partials.cpp - Code for partial applications -----------------------===//

#include "Partials.h"

#include "Emitter.h"

#include "l1c/Analysis/Blocks.h"
#include "l1c/Pipeline/Limits.h"

using namespace l1c;
using namespace l1c::gm;

bool gm::appliesToOneArgument(const super::Program &Source) {
  bool Found = false;
  for (const super::Combinator &C : Source.Combinators)
    core::forEachStmt(C.Body, [&](const core::Stmt *S) {
      const auto *Call = dyn_cast<core::Apply>(S);
      Found |= Call && Call->args().size() == 1;
    });
  return Found;
}

bool gm::gainsFromOwnPartials(const super::Combinator &C) {
  return C.Params.size() > 1 && !C.IsOneOff &&
         !analysis::isUnreachable(C.Body) &&
         !analysis::isLargerThan(C.Body, limits::LargestWithOwnPartials);
}

/// Gives \p F one more parameter.
static Operand receive(Function &F, llvm::StringRef Name) {
  F.Params.push_back(F.addReg(RegInfo::Value, Name));
  return Operand::reg(F.Params.back());
}

void gm::emitPartial(Function &F, Operand Info) {
  Emitter E(F);
  E.enter(F.addBlock());
  E.Loc = F.Loc;
  const Operand Callee = receive(F, "function");
  const Operand Held = receive(F, "held");
  const Reg Partial = F.addReg(RegInfo::Value, "partial");
  E.emit({Op::Reserve, {}, {}, 3});
  E.emit({Op::New, {Partial}, {Info, Callee, Held}, rt::FunctionTag});
  E.emit({Op::Return, {}, {Operand::reg(Partial)}});
}

void gm::emitResume(Function &F, Operand Code, size_t NumMissing) {
  Emitter E(F);
  E.enter(F.addBlock());
  E.Loc = F.Loc;
  const Operand Partial = receive(F, "partial");
  Instr Call{.Does = Op::TailCall, .Uses = {Code}, .Inlined = true};
  for (Word Index : {1, 2})
    Call.Uses.push_back(E.compute(Op::Load, RegInfo::Value, Partial,
                                  offsetOf(Index, rt::FunctionTag)));
  for (size_t I = 0; I != NumMissing; ++I)
    Call.Uses.push_back(receive(F, "argument"));
  E.emit(std::move(Call));
}

//===- Floats.cpp - Where floats travel unboxed ---------------------------===//

#include "Floats.h"

#include "l1c/Core/Walk.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::gm;
using super::Combinator;

FloatResults::FloatResults(const super::Program &P) {
  llvm::DenseMap<const Combinator *, std::vector<const Combinator *>> Callers;
  std::vector<const Combinator *> Changed;
  for (const Combinator &C : P.Combinators) {
    bool IsMain = &C == &P.Combinators.front();
    uint32_t Mask = C.Is == Combinator::Direct && !IsMain ? ~0U : 0;
    uint32_t Returned = 0;
    auto VisitExit = [&](const Block &B) {
      if (!llvm::isa_and_present<Return>(B.Exit))
        return;
      uint32_t Floats = 0;
      for (auto [Index, A] : llvm::enumerate(B.Exit->Operands))
        Floats |= Index < MaskBits && isFloat(A) ? 1U << Index : 0;
      Returned |= Floats;
      Mask &= Floats;
      if (Stmt *Tail = tailCall(B); Tail && isa<Call>(Tail))
        Callers[&P.targetOf(*Tail)].push_back(&C);
      else if (Tail)
        Mask = 0;
    };
    VisitExit(C.Body);
    forEachStmt(C.Body, [&](Stmt *S) { llvm::for_each(S->Blocks, VisitExit); });
    Masks[&C] = Mask & Returned;
    Changed.push_back(&C);
  }

  // A function returns unboxed only what those that it tail calls do.
  while (!Changed.empty()) {
    const Combinator *Callee = Changed.back();
    Changed.pop_back();
    for (const Combinator *Caller : Callers[Callee])
      if ((Masks[Caller] & ~Masks[Callee]) != 0) {
        Masks[Caller] &= Masks[Callee];
        Changed.push_back(Caller);
      }
  }
}

//===- Producers.cpp - Inline a stream's producer into its thunk ----------===//
//
// A stream's producer builds a thunk that calls the producer again:
//
//     function from (n)   { rest = close from.thunk n; ... }
//     thunk from.thunk [n] { m = add n 1; r = call from m; return r }
//
// Core cannot inline that call, as the copy would hold the thunk once more.
// Here the thunk has a name, so it can be done, and each element costs one call
// less. This pass marks the call, and LLVM does the copying.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"

#include "l1c/Pipeline/Limits.h"

using namespace l1c;
using namespace l1c::gm;

/// Whether \p Producer allocates an object whose code is function \p Code.
static bool buildsObjectOf(const Function &Producer, size_t Code,
                           const Program &P) {
  bool Found = false;
  auto Compare = [&](const Operand &Use) {
    Found |= Use.Is == Operand::Code && Use.Index == Code;
  };
  for (const BasicBlock &B : Producer.Blocks)
    for (const Instr &I : B.Instrs)
      if (I.Does == Op::New && I.Uses[0].Is == Operand::Data)
        P.Data[I.Uses[0].Index].Holds.forEachOperand(Compare);
  return Found;
}

void gm::inlineProducers(Program &P) {
  std::vector<size_t> Sizes;
  for (const Function &F : P.Functions)
    Sizes.push_back(F.size());
  size_t Added = 0;
  for (auto [Caller, F] : llvm::enumerate(P.Functions))
    for (BasicBlock &B : F.Blocks)
      for (Instr &I : B.Instrs) {
        if (I.Does != Op::Call && I.Does != Op::TailCall)
          continue;
        size_t Callee = I.Uses[0].Index;
        if (I.Inlined)
          continue;
        I.Inlined =
            Added < limits::ProducerBudget && Callee != Caller &&
            !F.UsesHelpers && !P.Functions[Callee].UsesHelpers &&
            Sizes[Caller] + Sizes[Callee] <= limits::LargestThunkWithProducer &&
            buildsObjectOf(P.Functions[Callee], Caller, P);
        Added += I.Inlined ? Sizes[Callee] : 0;
      }
}

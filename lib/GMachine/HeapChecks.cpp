//===- HeapChecks.cpp - One limit check for many allocations --------------===//
//
// The nursery goes on for HeapSlack words past its limit, so one check that the
// heap pointer is within the limit pays for that many words, on every path from
// it up to the next call or the next round of a loop. A routine that allocates
// leaves the pointer within the limit, so arithmetic does not end the run.
//
//     reserve 2; %a = new ...            reserve 2; %a = new ...
//     reserve 3; %b = new ...    =>      %b = new ...
//
// This is known as heap check merging, or allocation folding.
//
//===----------------------------------------------------------------------===//

#include "Graph.h"
#include "Passes.h"

using namespace l1c;
using namespace l1c::gm;

void gm::mergeHeapChecks(Function &F) {
  constexpr int64_t Slack = rt::HeapSlack;
  std::vector<bool> IsHead = findLoopHeads(F);
  std::vector<int64_t> FreeAtStart(F.Blocks.size(), Slack);
  for (auto [Id, B] : llvm::enumerate(F.Blocks)) {
    int64_t Free = Id == 0 || IsHead[Id] ? 0 : FreeAtStart[Id];
    std::vector<Instr> Kept;
    for (Instr &I : B.Instrs) {
      if (I.isCall() || I.Does == Op::Eval)
        Free = 0;
      bool Covered = I.Does == Op::Reserve && I.Number <= Free;
      if (I.Does == Op::Reserve)
        Free = std::max<int64_t>((Covered ? Free : Slack) - I.Number, 0);
      if (!Covered)
        Kept.push_back(std::move(I));
    }
    B.Instrs = std::move(Kept);
    for (BlockId Target : B.successors())
      FreeAtStart[Target] = std::min(FreeAtStart[Target], Free);
  }
}

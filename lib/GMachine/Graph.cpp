//===- Graph.cpp - The control flow of a function -------------------------===//

#include "Graph.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::gm;

static std::vector<BlockId> reversePostorder(const Function &F) {
  std::vector<BlockId> Order;
  std::vector<bool> Seen(F.Blocks.size());
  // Each entry is a block, and how many looks at its successors are left.
  std::vector<std::pair<BlockId, size_t>> Path;
  auto Visit = [&](BlockId B) {
    if (!Seen[B])
      Path.emplace_back(B, 2 * F.Blocks[B].successors().size());
    Seen[B] = true;
  };
  Visit(0);
  while (!Path.empty()) {
    auto &[B, Left] = Path.back();
    if (Left == 0) {
      Order.push_back(B);
      Path.pop_back();
      continue;
    }
    // Two sweeps: hot blocks are visited first, so that a loop is entered
    // through its own head and not by way of its slow copy.
    llvm::ArrayRef<BlockId> Next = F.Blocks[B].successors();
    --Left;
    BlockId To = Next[Left % Next.size()];
    if (Left < Next.size() || !F.Blocks[To].Cold)
      Visit(To);
  }
  std::reverse(Order.begin(), Order.end());
  return Order;
}

void gm::sortBlocks(Function &F) {
  std::vector<BlockId> NewId(F.Blocks.size());
  std::vector<BasicBlock> Blocks;
  for (BlockId B : reversePostorder(F)) {
    NewId[B] = Blocks.size();
    Blocks.push_back(std::move(F.Blocks[B]));
  }
  for (BasicBlock &B : Blocks)
    for (BlockId &Target : B.Instrs.back().Targets)
      Target = NewId[Target];
  F.Blocks = std::move(Blocks);
}

/// Sends each edge to an empty block on to where that block goes. The head of a
/// loop stays, or the loop might become one with another inside it.
static void skipEmptyBlocks(Function &F) {
  const std::vector<bool> IsHead = findLoopHeads(F);
  for (BlockId From = F.Blocks.size(); From-- != 0;)
    for (BlockId &Target : F.Blocks[From].Instrs.back().Targets) {
      const BasicBlock &Next = F.Blocks[Target];
      if (Target > From && Next.Instrs.front().Does == Op::Goto &&
          !IsHead[Target])
        Target = Next.successors().front();
    }
}

static void mergeChains(Function &F) {
  std::vector<unsigned> NumPreds(F.Blocks.size());
  for (const BasicBlock &B : F.Blocks)
    for (BlockId Target : B.successors())
      ++NumPreds[Target];
  for (BasicBlock &B : F.Blocks)
    while (B.Instrs.back().Does == Op::Goto &&
           NumPreds[B.successors().front()] == 1) {
      BasicBlock &Next = F.Blocks[B.successors().front()];
      B.Instrs.pop_back();
      llvm::move(Next.Instrs, std::back_inserter(B.Instrs));
      Next.Instrs = {{Op::Unreachable}};
    }
}

void gm::tidy(Function &F) {
  sortBlocks(F);
  skipEmptyBlocks(F);
  sortBlocks(F);
  mergeChains(F);
  sortBlocks(F);
}

std::vector<bool> gm::findLoopHeads(const Function &F) {
  std::vector<bool> IsHead(F.Blocks.size());
  for (auto [From, B] : llvm::enumerate(F.Blocks))
    for (BlockId Target : B.successors())
      if (Target <= From)
        IsHead[Target] = true;
  return IsHead;
}

static void addToSummary(const BasicBlock &B, LoopSummary &Loop) {
  for (const Instr &I : B.Instrs) {
    Loop.Calls |= I.isCall();
    Loop.Evaluates |= I.Does == Op::Eval;
    Loop.Collects |= I.mayCollect();
    for (const Operand &Use : I.Uses)
      if (Use.isReg())
        Loop.Used.set(Use.Index);
  }
}

llvm::DenseMap<BlockId, LoopSummary> gm::summarizeLoops(const Function &F) {
  std::vector<llvm::SmallVector<BlockId, 2>> HotPreds(F.Blocks.size());
  for (auto [From, B] : llvm::enumerate(F.Blocks))
    if (!B.Cold)
      for (BlockId Target : B.successors())
        HotPreds[Target].push_back(From);

  // The last loop in which each block was seen. Zero stands for none, since the
  // entry heads no loop.
  std::vector<BlockId> SeenIn(F.Blocks.size());
  llvm::DenseMap<BlockId, LoopSummary> Loops;
  for (BlockId Head = 1; Head != F.Blocks.size(); ++Head) {
    // A loop is the blocks from which the edges that close it can be reached.
    llvm::SmallVector<BlockId, 2> Work = HotPreds[Head];
    while (!Work.empty()) {
      const BlockId Inside = Work.pop_back_val();
      if (Inside < Head || SeenIn[Inside] == Head)
        continue;
      SeenIn[Inside] = Head;
      addToSummary(F.Blocks[Inside], Loops[Head]);
      llvm::append_range(Work, HotPreds[Inside]);
    }
  }
  return Loops;
}

std::vector<RegSet>
gm::solveBackward(const Function &F,
                  llvm::function_ref<void(const Instr &, RegSet &)> Step) {
  std::vector<RegSet> AtStart(F.Blocks.size());
  std::vector<bool> IsHead = findLoopHeads(F);
  bool Again = true;
  while (Again) {
    Again = false;
    for (BlockId B = F.Blocks.size(); B-- != 0;) {
      RegSet Set;
      for (BlockId Target : F.Blocks[B].successors())
        Set |= AtStart[Target];
      for (const Instr &I : llvm::reverse(F.Blocks[B].Instrs))
        Step(I, Set);
      Again |= IsHead[B] && Set != AtStart[B];
      AtStart[B] = std::move(Set);
    }
  }
  return AtStart;
}

//===- Graph.h - The control flow of a function ---------------------------===//

#ifndef L1C_LIB_GMACHINE_GRAPH_H
#define L1C_LIB_GMACHINE_GRAPH_H

#include "l1c/GMachine/GCode.h"

#include "llvm/ADT/SparseBitVector.h"

namespace l1c::gm {

using RegSet = llvm::SparseBitVector<>;

/// Drops what nothing reaches, and numbers the rest in reverse postorder. So
/// only an edge that closes a loop goes to a block whose number is not greater.
void sortBlocks(Function &F);

/// The same, and also merges blocks that always run in turn.
void tidy(Function &F);

/// For each block, whether an edge that closes a loop goes to it.
std::vector<bool> findLoopHeads(const Function &F);

/// What the hot blocks of a loop do.
struct LoopSummary {
  bool Calls = false;
  bool Evaluates = false;
  bool Collects = false;
  RegSet Used;
};

/// The summary of each loop, by its head. \p F must be sorted.
llvm::DenseMap<BlockId, LoopSummary> summarizeLoops(const Function &F);

/// Solves a backward problem whose sets only grow, and gives the set at the
/// start of each block. \p Step takes a set back over one instruction.
std::vector<RegSet>
solveBackward(const Function &F,
              llvm::function_ref<void(const Instr &, RegSet &)> Step);

} // namespace l1c::gm

#endif // L1C_LIB_GMACHINE_GRAPH_H

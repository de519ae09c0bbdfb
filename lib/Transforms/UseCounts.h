//===- UseCounts.h - Find what is used just once --------------------------===//
//
// What is used once can be moved to its use, and so need not be copied.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_USECOUNTS_H
#define L1C_USECOUNTS_H

#include "l1c/Core/Walk.h"

#include "llvm/ADT/DenseMap.h"

namespace l1c::transforms {

class UseCounts {
public:
  /// Counts the uses in \p B, which is new to the program.
  void add(const core::Block &B) { visit(B); }
  /// Counts the jumps to \p S, which is new around code that was counted.
  void addJumps(const core::Join &S);

  /// The statement with the only use of \p V, if that is its first operand and
  /// it is a T.
  template <typename T> T *soleUser(const core::Var *V) {
    const Uses &U = Vars[V];
    return U.Count == 1 && U.IsFirstOperand ? dyn_cast<T>(U.Last) : nullptr;
  }
  unsigned count(const core::Var *V) { return Vars[V].Count; }
  /// Whether no lambda or loop lies between the binding of \p V and its use.
  bool runsAtMostOnce(const core::Var *V) { return !Vars[V].Repeated; }
  /// Whether nothing is called or forced between the two, and no `delay` lies
  /// between them.
  bool isUsedPromptly(const core::Var *V) { return !Vars[V].Late; }
  /// A jump out of a loop counts as two.
  unsigned jumpsTo(const core::Label *L) const { return Jumps.lookup(L).Count; }

private:
  struct Place {
    /// How many lambdas and loops are around it.
    unsigned Depth = 0;
    /// Changes wherever any amount of work may be done.
    unsigned Epoch = 0;
  };
  struct Uses {
    Place Bound;
    unsigned Count = 0;
    core::Stmt *Last = nullptr;
    bool IsFirstOperand = false;
    bool Repeated = false;
    bool Late = false;
  };

  void visit(const core::Block &B);
  void visit(core::Stmt *S);
  void countJumpsTo(const core::Label *L, const core::Block &B, bool InLoop);

  core::VarMap<Uses> Vars;
  llvm::DenseMap<const core::Label *, Uses> Jumps;
  Place Here;
  unsigned NumEpochs = 0;
};

} // namespace l1c::transforms

#endif // L1C_USECOUNTS_H

//===- Occurrences.h - How often, and how soon, a use runs ----------------===//
//
// This is occurrence analysis, as in GHC's simplifier. What is used once can be
// moved to its use, and so need not be copied. Unlike Uses, it can be extended
// with the code that inlining makes.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_ANALYSIS_OCCURRENCES_H
#define L1C_ANALYSIS_OCCURRENCES_H

#include "l1c/Core/Walk.h"

#include "llvm/ADT/DenseMap.h"

namespace l1c::analysis {

class Occurrences {
public:
  /// Counts the uses in \p B, which is new to the program.
  void add(const core::Block &B) { visit(B); }
  /// Counts the jumps to \p S, a new join around code that is counted already.
  void addJumps(const core::Join &S);

  unsigned count(const core::Var *V) const { return Vars.lookup(V).Count; }
  /// The statement with the only use of \p V, if it is a T and that use is its
  /// first operand.
  template <typename T> T *soleUser(const core::Var *V) const {
    const Summary &Use = Vars.lookup(V);
    return Use.Count == 1 && Use.IsFirstOperand ? dyn_cast<T>(Use.LastUser)
                                                : nullptr;
  }
  /// Whether no lambda or loop lies between the binding of \p V and its use.
  bool runsAtMostOnce(const core::Var *V) const {
    return !Vars.lookup(V).MayRepeat;
  }
  /// Whether no call, force or delay lies between the two.
  bool isUsedBeforeAnyWork(const core::Var *V) const {
    return !Vars.lookup(V).FollowsWork;
  }
  /// A jump out of a loop counts as two.
  unsigned jumpsTo(const core::Label *L) const { return Jumps.lookup(L).Count; }

private:
  struct Place {
    /// How many lambdas and loops are around it.
    unsigned Depth = 0;
    /// Two places are in the same stretch if no work is done between them.
    unsigned Stretch = 0;
  };
  struct Summary {
    Place Binding;
    unsigned Count = 0;
    core::Stmt *LastUser = nullptr;
    bool IsFirstOperand = false;
    bool MayRepeat = false;
    bool FollowsWork = false;
  };

  void visit(const core::Block &B);
  void visit(core::Stmt *S);
  void countOperands(core::Stmt *S);
  void startStretch();
  void countJumpsTo(const core::Label *L, const core::Block &B, bool InLoop);

  core::VarMap<Summary> Vars;
  llvm::DenseMap<const core::Label *, Summary> Jumps;
  Place Here;
  unsigned NumStretches = 0;
};

} // namespace l1c::analysis

#endif // L1C_ANALYSIS_OCCURRENCES_H

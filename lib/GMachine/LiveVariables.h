//===- LiveVariables.h - What a supercombinator still needs ---------------===//
//
// A trace in JSON shows each frame by the variables that its code will still
// use. Of the heap, the frame keeps alive just what those lead to.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_GMACHINE_LIVEVARIABLES_H
#define L1C_LIB_GMACHINE_LIVEVARIABLES_H

#include "l1c/Core/Core.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

namespace l1c::gm {

class LiveVariables {
public:
  using Set = llvm::DenseSet<core::Var *>;

  /// Knows of no variable.
  LiveVariables() = default;
  explicit LiveVariables(const core::Block &Body);

  const Set &onEntry() const { return OnEntry; }
  /// Those that are live once \p S is done, except its own results. After a
  /// jump, they are those that are live at its label, except what that binds.
  Set after(const core::Stmt *S) const { return After.lookup(S); }

private:
  Set visit(const core::Block &B);
  void visit(core::Stmt *S, Set &Live);

  Set OnEntry;
  llvm::DenseMap<const core::Stmt *, Set> After;
  llvm::DenseMap<const core::Label *, Set> AtLabel;
  bool LoopNeedsMore = false;
};

} // namespace l1c::gm

#endif // L1C_LIB_GMACHINE_LIVEVARIABLES_H

//===- OneOffCode.h - Which code runs at most once ------------------------===//
//
// A table of ten thousand rows is ten thousand statements, each of which runs
// once. The speed of such code does not matter, and the time to compile it
// does. This finds the lambdas and thunks that are entered at most once: those
// of the program's own block, of what only that calls, and so on.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_ANALYSIS_ONEOFFCODE_H
#define L1C_ANALYSIS_ONEOFFCODE_H

#include "l1c/Analysis/Uses.h"

#include "llvm/ADT/DenseSet.h"

namespace l1c::analysis {

class OneOffCode {
public:
  OneOffCode(const core::Block &Program, const Uses &Chains);

  /// Whether the lambda or delay \p S is entered at most once. A loop inside it
  /// may still run many times.
  bool runsOnce(const core::Stmt *S) const { return Entered.contains(S); }
  /// Whether there is so much such code that it should be compiled in haste.
  bool isBulky() const;

private:
  void visit(const core::Block &B);
  void visit(const core::Stmt *S);
  bool isCalledOnce(const core::Lambda &L) const;

  const Uses &Chains;
  const core::Stmt *ProgramExit;
  /// The statements that run at most once.
  llvm::DenseSet<const core::Stmt *> Run;
  llvm::DenseSet<const core::Stmt *> Entered;
};

} // namespace l1c::analysis

#endif // L1C_ANALYSIS_ONEOFFCODE_H

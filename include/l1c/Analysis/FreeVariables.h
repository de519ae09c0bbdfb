//===- FreeVariables.h - What each closure would capture ------------------===//
//
// The free variables of a lambda or a delay are those that it mentions and that
// are bound outside it. Its own name is one of them if it is recursive.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_ANALYSIS_FREEVARIABLES_H
#define L1C_ANALYSIS_FREEVARIABLES_H

#include "l1c/Core/Walk.h"

#include "llvm/ADT/SetVector.h"

namespace l1c::analysis {

class FreeVariables {
public:
  explicit FreeVariables(const core::Block &Program) { visit(Program); }

  /// Those of a lambda or a delay, in the order of their first uses. For any
  /// other statement, the variables among its operands.
  llvm::SmallVector<core::Var *> of(const core::Stmt *S) const;

private:
  void visit(const core::Block &B);
  void visit(core::Stmt *S);
  void use(core::Var *V);

  core::VarMap<llvm::SmallSetVector<core::Var *, 4>> Free;
  /// How many lambdas and delays enclose the binding of each variable.
  core::VarMap<unsigned> Depth;
  /// The names of those that enclose the statement that is being visited.
  std::vector<core::Var *> Enclosing;
};

} // namespace l1c::analysis

#endif // L1C_ANALYSIS_FREEVARIABLES_H

//===- Uses.h - Where each variable is bound and used ---------------------===//
//
// These are the program's def-use chains, as they were when they were found. A
// pass may go on asking about the old statements while it makes new ones.
//
// Statements are also numbered in the order in which they are printed. So
// whether all the uses of a variable lie in one block is two comparisons.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_ANALYSIS_USES_H
#define L1C_ANALYSIS_USES_H

#include "l1c/Analysis/KnownCalls.h"
#include "l1c/Core/Walk.h"

#include "llvm/ADT/DenseMap.h"

namespace l1c::analysis {

/// The numbers of some statements, from the first to the last, both included.
struct Span {
  unsigned First = ~0U;
  unsigned Last = 0;

  unsigned size() const { return First <= Last ? Last - First + 1 : 0; }
  void include(Span Other) {
    First = std::min(First, Other.First);
    Last = std::max(Last, Other.Last);
  }
  bool contains(Span Other) const {
    return First <= Other.First && Other.Last <= Last;
  }
};

/// The lambda of \p S, if that is a `rec` of one lambda.
core::Lambda *selfRecursiveLambda(const core::Stmt *S);

class Uses {
public:
  explicit Uses(const core::Block &Program) { visit(Program); }

  /// The statement that has \p A as a result, if it is a T.
  template <typename T> T *defOf(core::Atom A) const {
    return A.var() ? llvm::dyn_cast_if_present<T>(Vars.lookup(A.var()).Def)
                   : nullptr;
  }
  /// The statements that have \p V as an operand, once for each time.
  llvm::ArrayRef<core::Stmt *> usersOf(const core::Var *V) const {
    return Vars.lookup(V).Users;
  }
  bool isUnused(const core::Var *V) const { return usersOf(V).empty(); }
  /// Whether every use of \p V is in a statement that is a T.
  template <typename T> bool isOnlyUsedBy(const core::Var *V) const {
    return llvm::all_of(usersOf(V), llvm::IsaPred<T>);
  }
  /// Whether \p A is an object that is built for its one use.
  bool isFresh(core::Atom A) const {
    return defOf<core::Construct>(A) && usersOf(A.var()).size() == 1;
  }

  /// The lambda of which \p S is an exact call, or null. S may be null too.
  core::Lambda *exactCalleeOf(const core::Stmt *S) const;
  /// The same for a saturated call.
  core::Lambda *saturatedCalleeOf(const core::Stmt *S) const;
  /// Whether \p L is needed as a value, and not only for saturated calls.
  bool isUsedAsValue(const core::Lambda &L) const;
  /// Whether every use of \p L is an exact call.
  bool isOnlyCalledExactly(const core::Lambda &L) const;

  /// Outer ones come first.
  llvm::ArrayRef<core::Lambda *> lambdas() const { return Lambdas; }
  /// The lambdas that mention themselves and are in no larger cycle.
  llvm::ArrayRef<core::Lambda *> selfRecursiveLambdas() const {
    return SelfRecursive;
  }

  /// The span of \p S and of all that is inside it.
  Span spanOf(const core::Stmt *S) const { return Spans.lookup(S); }
  Span spanOf(const core::Block &B) const;
  /// This leaves out the uses of a `rec`'s members by one another.
  Span spanOfUses(const core::Var *V) const { return Vars.lookup(V).Where; }

private:
  struct Entry {
    core::Stmt *Def = nullptr;
    llvm::SmallVector<core::Stmt *, 2> Users;
    Span Where;
  };

  void visit(const core::Block &B);
  void visit(core::Stmt *S);

  core::VarMap<Entry> Vars;
  llvm::DenseMap<const core::Stmt *, Span> Spans;
  std::vector<core::Lambda *> Lambdas;
  std::vector<core::Lambda *> SelfRecursive;
  unsigned NumStmts = 0;
};

} // namespace l1c::analysis

#endif // L1C_ANALYSIS_USES_H

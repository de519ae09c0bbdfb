//===- Census.h - How each variable is bound and used ---------------------===//

#ifndef L1C_LIB_TRANSFORMS_CENSUS_H
#define L1C_LIB_TRANSFORMS_CENSUS_H

#include "l1c/Core/Module.h"
#include "l1c/Core/Walk.h"

namespace l1c::transforms {

struct Occurrences {
  /// The statement that has it as a result.
  core::Stmt *Def = nullptr;
  /// The statements that have it as an operand, once for each time.
  llvm::SmallVector<core::Stmt *, 2> Users;
};

/// The lambda of \p S, if that is a `rec` of one lambda.
inline core::Lambda *selfRecursive(const core::Stmt *S) {
  return isa<core::Rec>(S) && S->body().Stmts.size() == 1
             ? dyn_cast<core::Lambda>(S->body().Stmts.front())
             : nullptr;
}

/// A picture of a program as it was when the census was taken.
class Census {
public:
  explicit Census(const core::Block &Program);

  const Occurrences &operator[](const core::Var *V) { return Table[V]; }

  /// The statement that binds \p A, if it is a T.
  template <typename T> T *defOf(core::Atom A) {
    return A.var() ? llvm::dyn_cast_if_present<T>(Table[A.var()].Def) : nullptr;
  }

  /// The lambda that \p S applies to just the arguments it takes, if any.
  core::Lambda *calleeOf(const core::Stmt *S);
  /// Whether every use of \p L is such a call.
  bool isOnlyCalled(const core::Lambda *L);

  /// Whether nothing is done with \p V but to take its fields.
  bool isOnlyRead(const core::Var *V);
  /// Whether \p A is an object that is built for its one use.
  bool isFresh(core::Atom A) {
    return defOf<core::Construct>(A) && Table[A.var()].Users.size() == 1;
  }

  /// The lambdas that mention themselves and are in no larger cycle.
  std::vector<core::Lambda *> SelfRecursive;
  /// Outer ones first.
  std::vector<core::Lambda *> Lambdas;

private:
  core::VarMap<Occurrences> Table;
};

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_CENSUS_H

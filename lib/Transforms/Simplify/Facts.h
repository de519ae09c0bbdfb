//===- Facts.h - What is known at one point of a program ------------------===//
//
// The simplifier learns these on its way down a block. Variables never change,
// so a fact holds in everything that its point dominates, lambdas included.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_TRANSFORMS_SIMPLIFY_FACTS_H
#define L1C_LIB_TRANSFORMS_SIMPLIFY_FACTS_H

#include "l1c/Core/Module.h"
#include "l1c/Core/Walk.h"

#include "llvm/ADT/ScopedHashTable.h"

#include <set>
#include <tuple>

namespace l1c::transforms {

class Facts {
  struct Knowledge {
    KindSet Kinds = KindSet::any();
    std::optional<Constructor> Shape;
    /// A better name for it: the value of a thunk, or a constant.
    core::Atom Same;
  };
  /// A primitive and its operands, the index of a field and its object, or the
  /// fingerprint of a join.
  using Computation = std::tuple<unsigned, const void *, const void *>;

public:
  /// What is learnt while one of these lives is forgotten with it.
  class Scope {
  public:
    explicit Scope(Facts &F) : OfVars(F.Vars), OfResults(F.Results) {}

  private:
    llvm::ScopedHashTableScope<const core::Var *, Knowledge> OfVars;
    llvm::ScopedHashTableScope<Computation, core::Var *> OfResults;
  };

  /// Says that \p V is bound no more, and that \p With stands for it.
  void replace(const core::Var *V, core::Atom With);
  /// The best name for \p A here.
  core::Atom resolve(core::Atom A);

  void define(core::Stmt *S) { Defs[S->result()] = S; }
  template <typename T> T *defOf(core::Atom A) {
    return A.var() ? llvm::dyn_cast_if_present<T>(Defs[A.var()]) : nullptr;
  }

  KindSet kindsOf(core::Atom A) const;
  /// The constructor of \p A, if it is known to be evaluated and to have one.
  std::optional<Constructor> shapeOf(core::Atom A) const;
  /// Learns that \p A is of these kinds, and has that shape if one is given.
  void narrow(core::Atom A, KindSet Kinds,
              std::optional<Constructor> Shape = std::nullopt);
  /// Learns that \p Better is the same value as \p A, and is to be preferred.
  void equate(core::Atom A, core::Atom Better);

  /// The result of an earlier `field`, primitive or join that did just what \p
  /// S does. If there is none, \p S is remembered.
  core::Var *findOrRemember(core::Stmt *S);
  /// The result of an earlier primitive on these operands, or null.
  core::Var *find(core::PrimOp Op, core::Atom First, core::Atom Second) const {
    return Results.lookup(
        {static_cast<unsigned>(Op), First.identity(), Second.identity()});
  }

private:
  Computation computationOf(core::Stmt *S);

  std::set<std::vector<uint64_t>> Joins;
  core::VarMap<core::Atom> Replacements;
  core::VarMap<core::Stmt *> Defs;
  llvm::ScopedHashTable<const core::Var *, Knowledge> Vars;
  llvm::ScopedHashTable<Computation, core::Var *> Results;
};

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_SIMPLIFY_FACTS_H

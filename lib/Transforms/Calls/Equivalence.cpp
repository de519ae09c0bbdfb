//===- Equivalence.cpp - Find lambdas that differ only in their names -----===//

#include "Equivalence.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;
using llvm::ArrayRef;

namespace {
class Equivalence {
public:
  bool pair(ArrayRef<Var *> As, ArrayRef<Var *> Bs, bool AreBound) {
    return llvm::equal(As, Bs, [&](Var *A, Var *B) {
      Partner[A] = B;
      Taken.insert({B, A});
      if (AreBound)
        Bound.emplace_back(A, B);
      return true;
    });
  }

  bool alike(const Block &A, const Block &B) {
    auto Alike = [&](const Stmt *S, const Stmt *T) { return alike(*S, *T); };
    return llvm::equal(A.Stmts, B.Stmts, Alike) && alike(*A.Exit, *B.Exit);
  }

  void widen() {
    for (auto [A, B] : Bound) {
      A->Kinds |= B->Kinds;
      if (A->Shape != B->Shape)
        A->Shape.reset();
    }
  }

private:
  bool alike(Atom A, Atom B) const {
    if (auto Found = Partner.find(A.var()); Found != Partner.end())
      return Found->second == B.var();
    return A == B && !Taken.contains(B.var());
  }

  /// Compares what \p A and \p B have beside the lists that all statements
  /// have.
  bool sameDetail(const Stmt &A, const Stmt &B) {
    switch (A.Is) {
    case StmtKind::Prim:
      return cast<Prim>(A).Op == cast<Prim>(B).Op;
    case StmtKind::Construct:
      return cast<Construct>(A).Con == cast<Construct>(B).Con;
    case StmtKind::Field:
      return cast<Field>(A).Con == cast<Field>(B).Con &&
             cast<Field>(A).Index == cast<Field>(B).Index;
    case StmtKind::Check:
      return cast<Check>(A).Allowed == cast<Check>(B).Allowed &&
             cast<Check>(A).Message == cast<Check>(B).Message;
    case StmtKind::Case:
      return cast<Case>(A).Patterns == cast<Case>(B).Patterns;
    case StmtKind::Fail:
      return cast<Fail>(A).Message == cast<Fail>(B).Message;
    case StmtKind::Join:
      Labels[cast<Join>(A).Name] = cast<Join>(B).Name;
      return true;
    case StmtKind::Jump:
      return Labels.lookup(cast<Jump>(A).Target) == cast<Jump>(B).Target;
    default:
      return isa<Force, Return, Unreachable>(A);
    }
  }

  bool alike(const Stmt &A, const Stmt &B) {
    auto Alike = [&](const auto &X, const auto &Y) { return alike(X, Y); };
    return A.Is == B.Is && A.Loc == B.Loc && sameDetail(A, B) &&
           llvm::equal(A.Operands, B.Operands, Alike) &&
           llvm::equal(A.Blocks, B.Blocks, Alike) &&
           pair(A.Results, B.Results, /*AreBound=*/true);
  }

  llvm::DenseMap<const Var *, Var *> Partner, Taken;
  llvm::DenseMap<const Label *, const Label *> Labels;
  llvm::SmallVector<std::pair<Var *, Var *>> Bound;
};
} // namespace

bool transforms::mergeIfAlike(const Lambda &Kept, ArrayRef<Var *> Its,
                              const Lambda &Other, ArrayRef<Var *> Theirs) {
  Equivalence Test;
  if (Kept.Loc != Other.Loc || Kept.NumResults != Other.NumResults ||
      !Test.pair(Its, Theirs, /*AreBound=*/false) ||
      !Test.pair(Kept.Results, Other.Results, /*AreBound=*/false) ||
      !Test.pair(Kept.Params, Other.Params, /*AreBound=*/true) ||
      !Test.alike(Kept.body(), Other.body()))
    return false;
  Test.widen();
  return true;
}

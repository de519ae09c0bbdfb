//===- Effects.cpp - What a statement may do ------------------------------===//

#include "l1c/Analysis/Effects.h"

#include "l1c/Pipeline/Limits.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;

static Effects effectsOfPrim(const Prim &S) {
  if (S.Op == PrimOp::Deepen || S.Op == PrimOp::Count)
    return Effects::Overflows;
  if (effectOf(S.Op) == PrimEffect::ReadsInput)
    return Effects::Mutates | Effects::Fails;
  return S.canFail() ? Effects::Fails : Effects::None;
}

namespace {
/// Adds up the effects of one statement and of the blocks that it runs.
class EffectSearch {
public:
  Effects visit(const Stmt *S) {
    switch (S->Is) {
    case StmtKind::Construct:
    case StmtKind::Field:
    case StmtKind::Lambda:
    case StmtKind::Delay:
    case StmtKind::Rec:
    case StmtKind::Close:
      return Effects::None;
    case StmtKind::Prim:
      return effectsOfPrim(*cast<Prim>(S));
    case StmtKind::Check:
    case StmtKind::Fail:
    case StmtKind::Unreachable:
      return Effects::Fails;
    case StmtKind::Force:
      return Effects::Forces;
    case StmtKind::Apply:
    case StmtKind::Call:
      return Effects::Calls;
    case StmtKind::Fill:
      return Effects::Mutates;
    case StmtKind::Return:
      return Effects::Leaves;
    case StmtKind::Jump:
      return OwnLabels.contains(cast<Jump>(S)->Target) ? Effects::None
                                                       : Effects::Leaves;
    case StmtKind::Loop:
      OwnLabels.insert(cast<Loop>(S)->Name);
      return Effects::Calls | visitBlocks(S);
    case StmtKind::Join:
      OwnLabels.insert(cast<Join>(S)->Name);
      return visitBlocks(S);
    case StmtKind::Case:
      return visitBlocks(S);
    }
    llvm_unreachable("no such statement");
  }

private:
  Effects visitBlocks(const Stmt *S) {
    if (Depth == limits::DeepestEffects)
      return ~Effects::None;
    ++Depth;
    Effects Found = Effects::None;
    for (const Block &Inner : S->Blocks) {
      for (const Stmt *Each : Inner.Stmts)
        Found |= visit(Each);
      Found |= visit(Inner.Exit);
    }
    --Depth;
    return Found;
  }

  llvm::SmallPtrSet<const Label *, 4> OwnLabels;
  unsigned Depth = 0;
};
} // namespace

Effects analysis::effectsOf(const Stmt *S) { return EffectSearch().visit(S); }

bool analysis::readsFields(const Stmt *S) {
  if (const auto *P = dyn_cast<Prim>(S))
    return operandKinds(P->Op).overlaps(Kind::Cons);
  return !onlyAllocates(S);
}

bool analysis::canBeCheap(const Stmt *S) {
  if (const auto *P = dyn_cast<Prim>(S))
    return costOf(P->Op) != PrimCost::Length && P->Op != PrimOp::Peek &&
           !P->canFail();
  return onlyAllocates(S) || isa<Field, Join, Return, Jump, Case>(S);
}

bool analysis::isCheap(const Stmt *S, llvm::function_ref<bool(Atom)> IsShort) {
  const auto *P = dyn_cast<Prim>(S);
  if (!canBeCheap(S) || !P)
    return canBeCheap(S);
  if (costOf(P->Op) == PrimCost::Shorter)
    return llvm::any_of(P->Operands, IsShort);
  return costOf(P->Op) == PrimCost::Fixed || llvm::all_of(P->Operands, IsShort);
}

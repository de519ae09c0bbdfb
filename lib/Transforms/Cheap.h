//===- Cheap.h - What may be run before it is asked for -------------------===//
//
// Work that is quick and cannot fail costs less than a thunk of it, and nobody
// can tell that it was done. Big integers need care: `x + x` in a loop would
// grow a number that the program may never look at.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_CHEAP_H
#define L1C_CHEAP_H

#include "l1c/Core/Core.h"

#include "llvm/ADT/STLExtras.h"

namespace l1c::transforms {

/// The most statements that are run in place of building a thunk.
constexpr unsigned MostCheapStatements = 12;

/// How many of the operands of \p S must be small integers for it to be cheap.
inline unsigned smallOperandsNeeded(const core::Prim &S) {
  if (S.Op == core::PrimOp::Mul)
    return 2;
  return S.Op == core::PrimOp::Add || S.Op == core::PrimOp::Sub ? 1 : 0;
}

/// Whether \p S is cheap whatever its blocks hold, given such operands.
inline bool canBeCheap(const core::Stmt *S) {
  using namespace core;
  if (const auto *P = dyn_cast<Prim>(S))
    return costOf(P->Op) != PrimCost::Length && P->Op != PrimOp::Peek &&
           !P->canFail();
  return isa<Construct, Field, Lambda, Delay, Rec, Join, Return, Jump, Case>(S);
}

template <typename Fn> bool isCheap(const core::Stmt *S, Fn &&KindsOf) {
  const auto *P = dyn_cast<core::Prim>(S);
  auto IsSmall = [&](core::Atom A) { return KindsOf(A).within(Kind::Small); };
  return canBeCheap(S) && (!P || llvm::count_if(P->Operands, IsSmall) >=
                                     smallOperandsNeeded(*P));
}

} // namespace l1c::transforms

#endif // L1C_CHEAP_H

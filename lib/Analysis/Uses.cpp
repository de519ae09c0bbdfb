//===- Uses.cpp - Where each variable is bound and used -------------------===//

#include "l1c/Analysis/Uses.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;

Lambda *analysis::selfRecursiveLambda(const Stmt *S) {
  const auto *Group = dyn_cast<Rec>(S);
  if (!Group || Group->members().size() != 1)
    return nullptr;
  return dyn_cast<Lambda>(Group->members().front());
}

void Uses::visit(const Block &B) {
  for (Stmt *S : B.Stmts)
    visit(S);
  if (B.Exit)
    visit(B.Exit);
}

void Uses::visit(Stmt *S) {
  ++NumStmts;
  const unsigned Number = NumStmts;
  for (const Var *V : S->Results)
    Vars[V].Def = S;
  for (Atom A : S->Operands)
    if (const Var *V = A.var()) {
      Vars[V].Users.push_back(S);
      Vars[V].Where.include({Number, Number});
    }
  if (auto *L = dyn_cast<Lambda>(S))
    Lambdas.push_back(L);
  if (Lambda *L = selfRecursiveLambda(S))
    SelfRecursive.push_back(L);

  for (const Block &Inner : S->Blocks)
    visit(Inner);
  Spans[S] = {Number, NumStmts};
  if (const auto *Group = dyn_cast<Rec>(S))
    for (const Stmt *Member : Group->members())
      Vars[Member->result()].Where = {};
}

Lambda *Uses::saturatedCalleeOf(const Stmt *S) const {
  const auto *Call = dyn_cast_if_present<Apply>(S);
  Lambda *L = Call ? defOf<Lambda>(Call->callee()) : nullptr;
  return L && saturates(*Call, *L) ? L : nullptr;
}

Lambda *Uses::exactCalleeOf(const Stmt *S) const {
  Lambda *L = saturatedCalleeOf(S);
  return L && isExactCallOf(S, *L) ? L : nullptr;
}

bool Uses::isUsedAsValue(const Lambda &L) const {
  return llvm::any_of(usersOf(L.result()),
                      [&](const Stmt *S) { return usesAsValue(S, L); });
}

bool Uses::isOnlyCalledExactly(const Lambda &L) const {
  return llvm::all_of(usersOf(L.result()), [&](const Stmt *S) {
    return isExactCallOf(S, L) && !usesAsValue(S, L);
  });
}

Span Uses::spanOf(const Block &B) const {
  Span Whole = spanOf(B.Exit);
  if (!B.Stmts.empty())
    Whole.include(spanOf(B.Stmts.front()));
  return Whole;
}

//===- UseCounts.cpp - Find what is used just once ------------------------===//

#include "UseCounts.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

void UseCounts::visit(const Block &B) {
  for (Stmt *S : B.Stmts)
    visit(S);
  if (B.Exit)
    visit(B.Exit);
}

void UseCounts::visit(Stmt *S) {
  for (auto [Index, A] : llvm::enumerate(S->Operands)) {
    if (!A.var())
      continue;
    Uses &U = Vars[A.var()];
    ++U.Count;
    U.Last = S;
    U.IsFirstOperand = Index == 0;
    U.Repeated |= U.Bound.Depth != Here.Depth;
    U.Late |= U.Bound.Epoch != Here.Epoch;
  }
  if (const auto *J = dyn_cast<Join>(S))
    Jumps[J->Name].Bound = Here;
  if (const auto *J = dyn_cast<Jump>(S)) {
    Uses &U = Jumps[J->Target];
    U.Count += U.Bound.Depth == Here.Depth ? 1 : 2;
  }

  Place Before = Here;
  bool Works = isa<Apply, Force>(S);
  for (const Block &Inner : S->Blocks) {
    if (isa<Lambda, Loop>(S))
      ++Here.Depth;
    if (S->isCode())
      Here.Epoch = ++NumEpochs;
    visit(Inner);
    Works |= !S->isCode() && Here.Epoch != Before.Epoch;
    Here = Before;
  }
  if (Works)
    Here.Epoch = ++NumEpochs;
  for (const Var *V : S->Results)
    Vars[V].Bound = Here;
}

void UseCounts::addJumps(const Join &S) {
  countJumpsTo(S.Name, S.body(), /*InLoop=*/false);
}

void UseCounts::countJumpsTo(const Label *L, const Block &B, bool InLoop) {
  for (const Stmt *S : B.Stmts)
    if (isa<Join>(S))
      countJumpsTo(L, S->body(), InLoop);
  for (const Block &Inner : B.Exit->Blocks)
    countJumpsTo(L, Inner, InLoop || isa<Loop>(B.Exit));
  if (isa<Jump>(B.Exit) && cast<Jump>(B.Exit)->Target == L)
    Jumps[L].Count += InLoop ? 2 : 1;
}

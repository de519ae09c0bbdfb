//===- Occurrences.cpp - How often, and how soon, a use runs --------------===//

#include "l1c/Analysis/Occurrences.h"

#include "l1c/Analysis/Effects.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;

void Occurrences::visit(const Block &B) {
  for (Stmt *S : B.Stmts)
    visit(S);
  if (B.Exit)
    visit(B.Exit);
}

void Occurrences::countOperands(Stmt *S) {
  for (auto [Index, A] : llvm::enumerate(S->Operands)) {
    if (!A.var())
      continue;
    Summary &Use = Vars[A.var()];
    ++Use.Count;
    Use.LastUser = S;
    Use.IsFirstOperand = Index == 0;
    Use.MayRepeat |= Use.Binding.Depth != Here.Depth;
    Use.FollowsWork |= Use.Binding.Stretch != Here.Stretch;
  }
}

void Occurrences::startStretch() {
  ++NumStretches;
  Here.Stretch = NumStretches;
}

void Occurrences::visit(Stmt *S) {
  countOperands(S);
  if (const auto *Point = dyn_cast<Join>(S))
    Jumps[Point->Name].Binding = Here;
  if (const auto *J = dyn_cast<Jump>(S)) {
    Summary &Use = Jumps[J->Target];
    Use.Count += Use.Binding.Depth == Here.Depth ? 1 : 2;
  }

  const Place Before = Here;
  bool DoesWork = runsOtherCode(S);
  for (const Block &Inner : S->Blocks) {
    if (isa<Lambda, Loop>(S))
      ++Here.Depth;
    if (S->isLambdaOrDelay())
      startStretch();
    visit(Inner);
    DoesWork |= !S->isLambdaOrDelay() && Here.Stretch != Before.Stretch;
    Here = Before;
  }
  if (DoesWork)
    startStretch();
  for (const Var *V : S->Results)
    Vars[V].Binding = Here;
}

void Occurrences::addJumps(const Join &S) {
  countJumpsTo(S.Name, S.body(), /*InLoop=*/false);
}

void Occurrences::countJumpsTo(const Label *L, const Block &B, bool InLoop) {
  for (const Stmt *S : B.Stmts)
    if (isa<Join>(S))
      countJumpsTo(L, S->body(), InLoop);
  for (const Block &Inner : B.Exit->Blocks)
    countJumpsTo(L, Inner, InLoop || isa<Loop>(B.Exit));
  const auto *J = dyn_cast<Jump>(B.Exit);
  if (J && J->Target == L)
    Jumps[L].Count += InLoop ? 2 : 1;
}

//===- LiveVariables.cpp - What a supercombinator still needs -------------===//
//
// Liveness analysis, backward over each block. What the head of a loop needs is
// known only after its body, so the walk is repeated until that stops growing.
//
//===----------------------------------------------------------------------===//

#include "LiveVariables.h"

#include "l1c/Core/Walk.h"

#include "llvm/ADT/SetOperations.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::gm;

LiveVariables::LiveVariables(const Block &Body) {
  do {
    LoopNeedsMore = false;
    OnEntry = visit(Body);
  } while (LoopNeedsMore);
}

LiveVariables::Set LiveVariables::visit(const Block &B) {
  Set Live;
  visit(B.Exit, Live);
  for (Stmt *S : llvm::reverse(B.Stmts))
    visit(S, Live);
  return Live;
}

static void eraseResults(Stmt *S, LiveVariables::Set &Live) {
  for (const Stmt *Binding : bindings(S))
    for (Var *V : Binding->Results)
      Live.erase(V);
}

/// Turns \p Live from what is live after \p S to what is live before it.
void LiveVariables::visit(Stmt *S, Set &Live) {
  if (const auto *Leap = dyn_cast<Jump>(S))
    Live = AtLabel.lookup(Leap->Target);
  eraseResults(S, Live);
  After[S] = Live;

  if (const auto *Point = dyn_cast<Join>(S)) {
    AtLabel[Point->Name] = Live;
    Live = visit(S->body());
  } else if (const auto *Repeated = dyn_cast<Loop>(S)) {
    Live = visit(S->body());
    for (Var *V : S->Params)
      Live.erase(V);
    LoopNeedsMore |= llvm::set_union(AtLabel[Repeated->Name], Live);
  } else if (isa<Case>(S)) {
    for (const Block &Arm : S->Blocks)
      llvm::set_union(Live, visit(Arm));
  }

  for (const Stmt *Binding : bindings(S))
    for (Atom A : Binding->Operands)
      if (A.var())
        Live.insert(A.var());
  // The members of a `rec` mention one another.
  eraseResults(S, Live);
}

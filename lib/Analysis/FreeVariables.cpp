//===- FreeVariables.cpp - What each closure would capture ----------------===//

#include "l1c/Analysis/FreeVariables.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;

llvm::SmallVector<Var *> FreeVariables::of(const Stmt *S) const {
  if (S->isLambdaOrDelay())
    return llvm::to_vector(Free.lookup(S->result()));
  llvm::SmallVector<Var *> Mentioned;
  for (Atom A : S->Operands)
    if (A.var())
      Mentioned.push_back(A.var());
  return Mentioned;
}

void FreeVariables::visit(const Block &B) {
  for (Stmt *S : B.Stmts)
    visit(S);
  if (B.Exit)
    visit(B.Exit);
}

void FreeVariables::visit(Stmt *S) {
  for (const Stmt *Binding : bindings(S))
    for (const Var *V : Binding->Results)
      Depth[V] = Enclosing.size();
  if (S->isLambdaOrDelay())
    Enclosing.push_back(S->result());
  for (const Var *V : S->Params)
    Depth[V] = Enclosing.size();
  for (Atom A : S->Operands)
    if (A.var())
      use(A.var());
  for (const Block &Inner : S->Blocks)
    visit(Inner);
  if (S->isLambdaOrDelay())
    Enclosing.pop_back();
}

/// Makes \p V free in all that lies between its binding and this use.
void FreeVariables::use(Var *V) {
  for (size_t I = Enclosing.size(); I > Depth[V]; --I) {
    bool IsNew = Free[Enclosing[I - 1]].insert(V);
    if (!IsNew)
      break; // An earlier use has told the outer ones.
  }
}

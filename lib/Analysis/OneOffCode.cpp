//===- OneOffCode.cpp - Which code runs at most once ----------------------===//
//
// The walk goes backward, so that it has seen a lambda's call before the
// lambda.
//
//===----------------------------------------------------------------------===//

#include "l1c/Analysis/OneOffCode.h"

#include "l1c/Pipeline/Limits.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;

OneOffCode::OneOffCode(const Block &Program, const Uses &Chains)
    : Chains(Chains), ProgramExit(Program.Exit) {
  visit(Program);
}

bool OneOffCode::isBulky() const {
  return Run.size() > limits::MostSpeedyOneOffStmts;
}

bool OneOffCode::isCalledOnce(const Lambda &L) const {
  llvm::ArrayRef<Stmt *> Users = Chains.usersOf(L.result());
  if (Users.size() != 1 || !Run.contains(Users.front()))
    return false;
  // The runtime applies the program's value to its arguments.
  return Users.front() == ProgramExit || isSaturatedCallOf(Users.front(), L);
}

void OneOffCode::visit(const Block &B) {
  if (B.Exit)
    visit(B.Exit);
  for (const Stmt *S : llvm::reverse(B.Stmts))
    visit(S);
}

void OneOffCode::visit(const Stmt *S) {
  Run.insert(S);
  const auto *L = dyn_cast<Lambda>(S);
  if (isa<Loop>(S) || (L && !isCalledOnce(*L)))
    return;
  if (S->isLambdaOrDelay())
    Entered.insert(S);
  for (const Block &Inner : S->Blocks)
    visit(Inner);
}

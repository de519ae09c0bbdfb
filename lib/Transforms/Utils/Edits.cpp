//===- Edits.cpp - Changes that are planned first, and then made ----------===//

#include "Utils/Edits.h"

#include "l1c/Core/Create.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

bool Edits::apply(Block &Program) {
  if (Planned.empty())
    return false;
  visit(Program);
  return true;
}

void Edits::place(Stmt *S, std::vector<Stmt *> &Out) {
  Plan Here;
  if (auto Found = Planned.find(S); Found != Planned.end())
    Here = std::exchange(Found->second, {});
  for (Stmt *New : Here.Before)
    place(New, Out);
  if (!Here.Removed) {
    for (Block &Inner : S->Blocks)
      visit(Inner);
    Out.push_back(S);
  }
  for (Stmt *New : Here.After)
    place(New, Out);
}

void Edits::visit(Block &B) {
  std::vector<Stmt *> Out;
  Out.reserve(B.Stmts.size() + 1);
  for (Stmt *S : B.Stmts)
    place(S, Out);
  if (B.Exit) {
    place(B.Exit, Out);
    B.Exit = Out.back();
    Out.pop_back();
  }
  B.Stmts = std::move(Out);
}

llvm::SmallVector<Atom> transforms::readFields(Module &M, Edits &Plan,
                                               const Stmt *Place, Atom Object,
                                               Constructor Con) {
  llvm::SmallVector<Var *> Fields = createVars(M, Con.Arity);
  for (auto [Index, V] : llvm::enumerate(Fields))
    Plan.insertBefore(Place, createField(M, V, Object, Con, Index));
  return atomsOf(Fields);
}

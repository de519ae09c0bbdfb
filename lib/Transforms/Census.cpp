//===- Census.cpp - How each variable is bound and used -------------------===//

#include "Census.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

Census::Census(const Block &Program) {
  forEachStmt(Program, [&](Stmt *S) {
    for (Var *V : S->Results)
      Table[V].Def = S;
    for (Atom A : S->Operands)
      if (A.var())
        Table[A.var()].Users.push_back(S);
    if (auto *L = dyn_cast<Lambda>(S))
      Lambdas.push_back(L);
    if (Lambda *L = selfRecursive(S))
      SelfRecursive.push_back(L);
  });
}

Lambda *Census::calleeOf(const Stmt *S) {
  const auto *Call = dyn_cast_if_present<Apply>(S);
  Lambda *L = Call ? defOf<Lambda>(Call->callee()) : nullptr;
  return L && L->Params.size() == Call->args().size() ? L : nullptr;
}

bool Census::isOnlyRead(const Var *V) {
  return llvm::all_of(Table[V].Users, llvm::IsaPred<Field>);
}

bool Census::isOnlyCalled(const Lambda *L) {
  return llvm::all_of(Table[L->result()].Users, [&](const Stmt *S) {
    return calleeOf(S) == L &&
           !llvm::is_contained(cast<Apply>(S)->args(), Atom(L->result()));
  });
}

//===- SplitWorkers.cpp - Part a function's calls from its other uses -----===//
//
// Passes can change how a function is called only if they know all its calls.
// One that is called by name and also used as a value is split in two: a worker
// for those calls, and a wrapper that is the value and calls the worker.
//
//===----------------------------------------------------------------------===//

#include "Census.h"
#include "Edits.h"
#include "Passes.h"
#include "Rewrite.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

bool transforms::splitWorkers(Module &M) {
  Census Vars(M.Main);
  Edits Plan;
  for (Lambda *L : Vars.Lambdas) {
    Var *Name = L->result();
    auto IsCall = [&](const Stmt *S) {
      return isa<Apply>(S) && S->Operands[0] == Name &&
             S->Operands.size() > L->Params.size();
    };
    const auto &Users = Vars[Name].Users;
    bool Escapes = llvm::any_of(Users, [&](const Stmt *S) {
      return llvm::count(S->Operands, Name) > (IsCall(S) ? 1 : 0);
    });
    if (!Escapes || llvm::none_of(Users, IsCall))
      continue;

    Var *WorkerName = M.copyVar(Name);
    for (Stmt *S : Users)
      if (IsCall(S))
        S->Operands[0] = WorkerName;
    auto Params = copyVars(M, L->Params);
    Lambda *Wrapper = createLambda(
        M, Name, Params, tailCallOf(M, WorkerName, atomsOf(Params)), L->Loc);
    Wrapper->Term = std::exchange(L->Term, NoTerm);
    Wrapper->Operands = std::exchange(L->Operands, {});
    L->Results = {WorkerName};
    Plan.insertAfter(L, Wrapper);
  }
  return Plan.apply(M.Main);
}

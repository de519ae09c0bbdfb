//===- SplitWorkers.cpp - Part a function's calls from its value ----------===//
//
// This is the worker/wrapper split. A pass can change how a function is called
// only if it knows all the calls. So one that is both called by name and used
// as a value becomes a worker for the calls, and a wrapper for the value:
//
//     f = lambda(x) { A }                f' = lambda(x) { A }
//     r = apply f 1              =>      f = lambda(x) { apply f' x }
//     s = apply map f l                  r = apply f' 1
//                                        s = apply map f l
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Edits.h"
#include "Utils/Rewrite.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

/// Makes \p L the worker, and returns the wrapper, which takes over its name.
static Lambda *split(PassContext &Context, Lambda &L) {
  Module &M = Context.M;
  Var *Name = L.result();
  Var *WorkerName = M.copyVar(Name);
  for (Stmt *S : Context.uses().usersOf(Name))
    if (isSaturatedCallOf(S, L))
      S->Operands.front() = WorkerName;

  llvm::SmallVector<Var *> Params = copyVars(M, L.Params);
  llvm::SmallVector<Atom> Args;
  for (auto [Inner, Outer] : llvm::zip_equal(L.Params, Params))
    Args.push_back(unlessIgnored(Context, Inner, Outer));
  Block Body = tailCallBlock(M, WorkerName, Args);
  Lambda *Wrapper = createLambda(M, Name, Params, Body, L.Loc);
  Wrapper->Term = std::exchange(L.Term, NoTerm);
  Wrapper->Operands = std::exchange(L.Operands, {});
  L.Results = {WorkerName};
  return Wrapper;
}

bool transforms::splitWorkers(PassContext &Context) {
  const Uses &Chains = Context.uses();
  Edits Plan;
  for (Lambda *L : Chains.lambdas()) {
    bool IsCalled = llvm::any_of(Chains.usersOf(L->result()), [&](Stmt *S) {
      return isSaturatedCallOf(S, *L);
    });
    if (IsCalled && Chains.isUsedAsValue(*L))
      Plan.insertAfter(L, split(Context, *L));
  }
  return Plan.apply(Context.M.Main);
}

//===- ApplyFlow.cpp - Act on what the flow analysis found ----------------===//
//
// Records what each variable can hold, from which the simplifier drops tests
// and `force`s, and the code generator unboxes. Also removes the code that
// nothing reaches, runs cheap thunks at once, and has a function that is never
// printed forget its source term, and so the values that only that term held.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Rewrite.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class ApplyFlow {
public:
  ApplyFlow(Module &M, Flow &Found) : M(M), Found(Found) {}

  bool run() {
    forEachStmt(M.Main, [&](Stmt *S) { annotate(S); });
    forEachBlock(M.Main, Reach::Everything, [&](Block &B) { rewrite(B); });
    return Changed;
  }

private:
  void annotate(Stmt *S) {
    for (Var *V : llvm::concat<Var *>(S->Results, S->Params)) {
      const FlowNode &Values = Found.valuesOf(V);
      if (Values.Values.empty())
        continue;
      Changed |= V->Kinds != Values.kinds();
      V->Kinds = Values.kinds();
      if (!V->Shape)
        V->Shape = Values.shape();
    }
    if (isa<Lambda, Case>(S))
      for (auto [Index, Inner] : llvm::enumerate(S->Blocks))
        if (!Found.reaches(S, Index) && !isUnreachable(Inner)) {
          Inner = unreachableBlock(M);
          Changed = true;
        }
    if (auto *L = dyn_cast<Lambda>(S); L && !Found.escapes(L)) {
      Changed |= L->Term != NoTerm;
      L->Term = NoTerm;
      L->Operands.clear();
    }
    if (auto *P = dyn_cast<Prim>(S); P && P->Op == PrimOp::StrEq)
      if (llvm::any_of(P->Operands,
                       [&](Atom A) { return Found.isLiteralString(A); }))
        P->Op = PrimOp::Same;
    if (auto *Call = dyn_cast<Apply>(S))
      if (Call->args().size() == 1 || callsExactly(Call))
        if (Found.subjectOf(S).kinds() == Kind::Function)
          Call->OnMisuse = Misuse::Impossible;
  }

  bool callsExactly(const Apply *Call) {
    return llvm::all_of(Found.subjectOf(Call).Values, [&](const FlowValue *V) {
      return !llvm::isa_and_present<Lambda>(V->Site) ||
             V->Site->Params.size() - V->Held >= Call->args().size();
    });
  }

  void rewrite(Block &B) {
    Changed |=
        0 != std::erase_if(B.Stmts, [&](const Stmt *S) {
          const auto *Test = dyn_cast<Check>(S);
          return Test && Found.subjectOf(S).kinds().within(Test->Allowed);
        });
    for (Stmt *&S : B.Stmts) {
      auto *Thunk = dyn_cast<Delay>(S);
      if (!Thunk || !Found.isCheap(Thunk))
        continue;
      dropFinalForces(Thunk->body());
      S = runInPlace(M, Thunk->Results, std::move(Thunk->body()));
      Changed = true;
    }
  }

  Module &M;
  Flow &Found;
  bool Changed = false;
};
} // namespace

bool transforms::applyFlow(PassContext &Context) {
  Module &M = Context.M;
  Flow *Found = Context.flow();
  return Found && ApplyFlow(M, *Found).run();
}

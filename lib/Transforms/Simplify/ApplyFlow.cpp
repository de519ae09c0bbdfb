//===- ApplyFlow.cpp - Act on what the flow analysis found ----------------===//
//
// This is the pass `flow`. It records on each variable the kinds that it can
// hold, from which the simplifier drops tests and `force`s, and the code
// generator unboxes. It also makes the changes that need no more than that:
//
//     f = lambda(x) {                    f = lambda(x: small) {
//       check x integer "..."              t = add x 1
//       t = delay { add x 1 }      =>      ...
//       ... }                            }
//     g = lambda(y) { ... }              g = lambda(y) { unreachable }
//     r = apply f 3                      r = apply f 3
//
// A function that is never printed forgets its source term, and so lets go of
// the values that only that term held.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Rewrite.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class ApplyFlow {
public:
  explicit ApplyFlow(PassContext &Context)
      : M(Context.M), Values(Context.flow()) {}

  bool run() {
    forEachStmt(M.Main, [&](Stmt *S) { annotate(S); });
    forEachBlock(M.Main, Reach::Everything, [&](Block &B) { rewrite(B); });
    return Changed;
  }

private:
  void annotate(Stmt *S) {
    for (Var *V : llvm::concat<Var *>(S->Results, S->Params))
      recordKinds(V);
    if (isa<Lambda, Case>(S))
      dropUnreachedBlocks(S);
    if (auto *L = dyn_cast<Lambda>(S); L && !Values.escapes(L)) {
      Changed |= L->Term != NoTerm;
      L->Term = NoTerm;
      L->Operands.clear();
    }
    // A string that equals a literal is that very object.
    auto IsLiteral = [&](Atom A) { return Values.isLiteralString(A); };
    if (auto *P = dyn_cast<Prim>(S))
      if (P->Op == PrimOp::StrEq && llvm::any_of(P->Operands, IsLiteral))
        P->Op = PrimOp::Same;
    if (auto *Call = dyn_cast<Apply>(S); Call && appliesOnlyFunctions(*Call))
      Call->OnMisuse = Misuse::Impossible;
  }

  void recordKinds(Var *V) {
    const FlowNode &Node = Values.valuesOf(V);
    if (Node.Values.empty())
      return;
    Changed |= V->Kinds != Node.kinds();
    V->Kinds = Node.kinds();
    if (!V->Shape)
      V->Shape = Node.shape();
  }

  void dropUnreachedBlocks(Stmt *S) {
    for (auto [Index, Inner] : llvm::enumerate(S->Blocks))
      if (!Values.reaches(S, Index) && !isUnreachable(Inner)) {
        Inner = unreachableBlock(M);
        Changed = true;
      }
  }

  /// Whether every callee is a function, and leaves no arguments for its
  /// result.
  bool appliesOnlyFunctions(const Apply &Call) const {
    const FlowNode &Callees = Values.subjectOf(&Call);
    return Callees.kinds() == Kind::Function &&
           llvm::all_of(Callees.Values, [&](const FlowValue *V) {
             return !V->Code || V->numMissing() >= Call.args().size();
           });
  }

  bool alwaysPasses(const Stmt *S) const {
    const auto *Test = dyn_cast<Check>(S);
    return Test && Values.subjectOf(S).kinds().within(Test->Allowed);
  }

  void rewrite(Block &B) {
    const size_t NumDropped =
        std::erase_if(B.Stmts, [&](const Stmt *S) { return alwaysPasses(S); });
    Changed |= NumDropped != 0;
    for (Stmt *&S : B.Stmts) {
      auto *Thunk = dyn_cast<Delay>(S);
      if (!Thunk || !Values.isCheap(Thunk))
        continue;
      dropFinalForces(Thunk->body());
      S = runInPlace(M, Thunk->Results, std::move(Thunk->body()));
      Changed = true;
    }
  }

  Module &M;
  Flow &Values;
  bool Changed = false;
};
} // namespace

bool transforms::applyFlow(PassContext &Context) {
  return ApplyFlow(Context).run();
}

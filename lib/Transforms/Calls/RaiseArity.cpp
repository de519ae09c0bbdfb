//===- RaiseArity.cpp - Pass at once what is always passed next -----------===//
//
// This is arity raising, or eta expansion. A function that returns a function,
// which every caller applies at once, takes that argument itself:
//
//     f = lambda(x) {                    f = lambda(x, y) {
//       g = lambda(y) { ... }              g = lambda(y) { ... }
//       return g                 =>        r = apply g y
//     }                                    return r
//     r = apply f a b                    }
//
// The simplifier then inlines g, and has no closure to build. A tail call
// passes the argument on, so it counts as applying the result if the function
// that makes it is raised as well.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Rewrite.h"

#include "l1c/Analysis/TailCallGraph.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

static bool returnsOnlyFunctions(Lambda &L) {
  bool Only = true;
  forEachReturn(L.body(), [&](const Block &B) {
    Only &= B.Exit->Operands[0].kinds() == Kind::Function;
  });
  return Only;
}

namespace {
class RaiseArity {
public:
  explicit RaiseArity(PassContext &Context)
      : M(Context.M), Chains(Context.uses()), TailCalls(Chains) {}

  bool run() {
    LambdaSet Raised;
    for (Lambda *L : Chains.lambdas())
      if (canRaise(*L))
        Raised.insert(L);
    TailCalls.closeUnderCallers(Raised);
    for (Lambda *L : Raised)
      raise(*L);
    return !Raised.empty();
  }

private:
  bool canRaise(Lambda &L) {
    if (L.NumResults != 1 || L.Params.size() >= rt::RegisterArgs ||
        Chains.isUsedAsValue(L))
      return false;
    bool MayFail = false;
    for (const Stmt *Call : Chains.usersOf(L.result())) {
      if (isExactCallOf(Call, L) && !TailCalls.isExactTailCall(Call))
        return false;
      MayFail |= cast<Apply>(Call)->OnMisuse == Misuse::Fails;
    }
    // If the result were no function, the error would have to name the place of
    // the call, and the function has many.
    return !MayFail || returnsOnlyFunctions(L);
  }

  void raise(Lambda &L) {
    Misuse OnMisuse =
        returnsOnlyFunctions(L) ? Misuse::Impossible : Misuse::GivesUndefined;
    Var *Extra = M.createVar();
    L.Params.push_back(Extra);
    forEachReturn(L.body(), [&](Block &B) { applyResult(B, Extra, OnMisuse); });
  }

  /// Has \p B apply what it returned to \p Extra.
  void applyResult(Block &B, Var *Extra, Misuse OnMisuse) {
    Block Ending = tailCallBlock(M, B.Exit->Operands[0], Atom(Extra));
    auto *Call = cast<Apply>(tailCall(Ending));
    Call->OnMisuse = OnMisuse;
    // A tail call must stay one, so it takes the argument itself.
    if (const auto *Tail = llvm::cast_if_present<Apply>(tailCall(B))) {
      prependCall(*Tail, Call);
      Call->Loc = Tail->Loc;
      if (Tail->OnMisuse != Misuse::Impossible)
        Call->OnMisuse = Tail->OnMisuse;
      B.Stmts.pop_back();
    }
    append(B, Ending);
  }

  Module &M;
  const Uses &Chains;
  TailCallGraph TailCalls;
};
} // namespace

bool transforms::raiseArity(PassContext &Context) {
  return RaiseArity(Context).run();
}

//===- RaiseArity.cpp - Pass at once what is always passed next -----------===//
//
// A function that returns a function, which every caller applies at once, takes
// that argument itself. Each `return g` becomes a tail call of g, and where g
// is a lambda the simplifier then has no closure to build.
//
// A tail call passes the argument on, so it counts as applying the result if
// the function that makes it is raised as well.
//
//===----------------------------------------------------------------------===//

#include "Census.h"
#include "Passes.h"
#include "Rewrite.h"
#include "TailCallGraph.h"

#include "l1c/Runtime/Layout.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class RaiseArity {
public:
  explicit RaiseArity(Module &M) : M(M), Vars(M.Main), Tails(Vars) {}

  bool run() {
    LambdaSet Raised;
    for (Lambda *L : Vars.Lambdas)
      if (canRaise(L))
        Raised.insert(L);
    Tails.keepIfAllCallersAreKept(Raised);
    for (Lambda *L : Raised)
      raise(L);
    return !Raised.empty();
  }

private:
  static bool returnsOnlyFunctions(Lambda *L) {
    bool Only = true;
    forEachReturn(L->body(), [&](const Block &B) {
      Only &= B.Exit->Operands[0].kinds() == Kind::Function;
    });
    return Only;
  }

  bool canRaise(Lambda *L) {
    if (L->NumResults != 1 || L->Params.size() >= rt::RegisterArgs)
      return false;
    bool MayFail = false;
    for (const Stmt *User : Vars[L->result()].Users) {
      const auto *Call = dyn_cast<Apply>(User);
      if (!Call || llvm::is_contained(Call->args(), Atom(L->result())) ||
          (Call->args().size() <= L->Params.size() && !Tails.isKnown(Call)))
        return false;
      MayFail |= Call->OnMisuse == Misuse::Fails;
    }
    // The error would have to name the place of each call.
    return !MayFail || returnsOnlyFunctions(L);
  }

  void raise(Lambda *L) {
    Misuse OnMisuse =
        returnsOnlyFunctions(L) ? Misuse::Impossible : Misuse::GivesUndefined;
    Var *Extra = L->Params.emplace_back(M.createVar());
    forEachReturn(L->body(), [&](Block &B) {
      Block Raised = tailCallOf(M, B.Exit->Operands[0], Atom(Extra));
      auto *Call = cast<Apply>(Raised.Stmts.front());
      Call->OnMisuse = OnMisuse;
      if (const auto *Tail = llvm::cast_if_present<Apply>(tailCall(B))) {
        prependCall(*Tail, Call);
        Call->Loc = Tail->Loc;
        if (Tail->OnMisuse != Misuse::Impossible)
          Call->OnMisuse = Tail->OnMisuse;
        B.Stmts.pop_back();
      }
      append(B, Raised);
    });
  }

  Module &M;
  Census Vars;
  TailCallGraph Tails;
};
} // namespace

bool transforms::raiseArity(Module &M) { return RaiseArity(M).run(); }

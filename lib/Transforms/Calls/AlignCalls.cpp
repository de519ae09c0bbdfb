//===- AlignCalls.cpp - Give each call the arguments its callees take -----===//
//
// `f a b` means the same as `(f a) b`, but only one of them matches the
// functions that f can be. Where those all take the same number of arguments,
// this splits a call that passes more, and joins calls that pass fewer or
// makes lambdas of them. Every call is then exact, and can be defunctionalized.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Edits.h"
#include "Utils/Rewrite.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class AlignCalls {
public:
  AlignCalls(Module &M, Flow &Found) : M(M), Found(Found), Vars(M.Main) {}

  bool run() {
    forEachStmt(M.Main, [&](Stmt *S) {
      auto *Call = dyn_cast<Apply>(S);
      if (!Call)
        return;
      size_t Arity = Joined.contains(Call) ? 0 : commonArity(Call);
      if (Arity != 0 && Arity < Call->args().size())
        split(Call, Arity);
      else if (Arity > Call->args().size())
        putOff(Call, Arity);
    });
    return Plan.apply(M.Main);
  }

private:
  /// Zero if there is none.
  size_t commonArity(const Apply *Call) {
    size_t Common = 0;
    for (const FlowValue *V : Found.subjectOf(Call).Values) {
      if (!llvm::isa_and_present<Lambda>(V->Site))
        continue;
      size_t Missing = V->Site->Params.size() - V->Held;
      if (Common != 0 && Common != Missing)
        return 0;
      Common = Missing;
    }
    return Common;
  }

  void split(Apply *Call, size_t Arity) {
    Apply *First = createCall(M, M.createVar(), Call->callee(),
                              Call->args().take_front(Arity));
    First->Loc = Call->Loc;
    First->OnMisuse = Call->OnMisuse;
    First->Generation = Call->Generation;
    dropArguments(Call, Arity, First->result());
    Plan.insertBefore(Call, First);
  }

  /// \p Partial only builds a partial application, and so can be put off.
  void putOff(Apply *Partial, size_t Arity) {
    if (Found.subjectOf(Partial).kinds() != Kind::Function)
      return;
    auto Users = Vars.usersOf(Partial->result());
    auto Completes = [&](const Stmt *S) {
      return isa<Apply>(S) && !llvm::is_contained(cast<Apply>(S)->args(),
                                                  Atom(Partial->result()));
    };
    if (!llvm::all_of(Users, Completes))
      return makeLambda(Partial, Arity);
    for (Stmt *User : Users) {
      prependCall(*Partial, cast<Apply>(User));
      Joined.insert(User);
    }
    Plan.remove(Partial);
  }

  void makeLambda(Apply *Partial, size_t Arity) {
    if (llvm::any_of(Found.subjectOf(Partial).Values, [&](const FlowValue *V) {
          return !llvm::isa_and_present<Lambda>(V->Site) ||
                 Found.escapes(cast<Lambda>(V->Site));
        }))
      return;
    auto Missing = createVars(M, Arity - Partial->args().size());
    llvm::SmallVector<Atom> Args(Partial->args());
    llvm::append_range(Args, Missing);
    Plan.replace(Partial,
                 createLambda(M, Partial->result(), Missing,
                              tailCallBlock(M, Partial->callee(), Args),
                              Partial->Loc));
  }

  Module &M;
  Flow &Found;
  Uses Vars;
  Edits Plan;
  /// The calls of which what was found is no longer true.
  llvm::DenseSet<const Stmt *> Joined;
};
} // namespace

bool transforms::alignCalls(PassContext &Context) {
  Module &M = Context.M;
  Flow *Found = Context.flow();
  return Found && AlignCalls(M, *Found).run();
}

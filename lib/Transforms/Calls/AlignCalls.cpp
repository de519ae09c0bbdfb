//===- AlignCalls.cpp - Give each call the arguments its callees take -----===//
//
// This is uncurrying of unknown calls. `f a b` means the same as `(f a) b`, but
// only one of them matches the functions that f can be. Where those all take
// the same number of arguments, each call is given just that many:
//
//     r = apply f a b            =>      g = apply f a     -- if they take one
//                                        r = apply g b
//
//     g = apply f a              =>      r = apply f a b   -- if they take two
//     r = apply g b
//
// A partial application that is used in other ways becomes a lambda. Every call
// is then exact, and can be defunctionalized.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Edits.h"
#include "Utils/Rewrite.h"

#include "l1c/Analysis/Occurrences.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class AlignCalls {
public:
  explicit AlignCalls(PassContext &Context)
      : M(Context.M), Values(Context.flow()), Chains(Context.uses()) {
    Counts.add(M.Main);
  }

  bool run() {
    forEachStmt(M.Main, [&](Stmt *S) {
      auto *Call = dyn_cast<Apply>(S);
      if (!Call || Extended.contains(Call))
        return;
      std::optional<size_t> Arity = commonArity(Call);
      if (Arity && *Arity < Call->args().size())
        split(Call, *Arity);
      else if (Arity && *Arity > Call->args().size())
        postpone(Call, *Arity);
    });
    return Plan.apply(M.Main);
  }

private:
  llvm::ArrayRef<const FlowValue *> calleesOf(const Apply *Call) const {
    return Values.subjectOf(Call).Values.getArrayRef();
  }

  /// How many arguments every function that reaches \p Call takes.
  std::optional<size_t> commonArity(const Apply *Call) const {
    llvm::SmallVector<size_t> Arities;
    for (const FlowValue *V : calleesOf(Call))
      if (V->Code)
        Arities.push_back(V->numMissing());
    if (Arities.empty() || !llvm::all_equal(Arities))
      return std::nullopt;
    return Arities.front();
  }

  void split(Apply *Call, size_t Arity) {
    Apply *First = createCall(M, M.createVar(), Call->callee(),
                              Call->args().take_front(Arity), Call->Loc);
    First->OnMisuse = Call->OnMisuse;
    First->Generation = Call->Generation;
    dropArguments(Call, Arity, First->result());
    Plan.insertBefore(Call, First);
  }

  /// Whether the partial application may let go of something large that it is
  /// given, which a later call would hold: see [Ignored arguments].
  bool mayIgnoreLargeArgument(const Apply *Partial) {
    for (auto [Index, Arg] : llvm::enumerate(Partial->args())) {
      auto Ignores = [&](const FlowValue *V) {
        return !V->lambda() ||
               Chains.isUnused(V->lambda()->Params[V->Held + Index]);
      };
      const FlowNode &Given = Values.valuesOf(Arg);
      bool IsSmall =
          Values.isScalar(Given) && !Given.kinds().overlaps(Kind::Thunk);
      if (!IsSmall && llvm::any_of(calleesOf(Partial), Ignores))
        return true;
    }
    return false;
  }

  /// \p Partial only builds a partial application, and so can be done later.
  void postpone(Apply *Partial, size_t Arity) {
    if (Values.subjectOf(Partial).kinds() != Kind::Function)
      return;
    Var *Result = Partial->result();
    auto OnlyApplies = [&](const Stmt *S) {
      const auto *Call = dyn_cast<Apply>(S);
      return Call && !llvm::is_contained(Call->args(), Atom(Result));
    };
    const bool IsOnlyApplied =
        llvm::all_of(Chains.usersOf(Result), OnlyApplies);
    const bool IsAppliedAtOnce = IsOnlyApplied &&
                                 Counts.runsAtMostOnce(Result) &&
                                 Counts.isUsedBeforeAnyWork(Result);
    if (!IsAppliedAtOnce && mayIgnoreLargeArgument(Partial))
      return;
    if (!IsOnlyApplied)
      return makeLambda(Partial, Arity);
    for (Stmt *User : Chains.usersOf(Result)) {
      prependCall(*Partial, cast<Apply>(User));
      Extended.insert(User);
    }
    Plan.remove(Partial);
  }

  void makeLambda(Apply *Partial, size_t Arity) {
    // The new lambda would not print as the partial application does.
    auto MayBePrinted = [&](const FlowValue *V) {
      return !V->lambda() || Values.escapes(V->lambda());
    };
    if (llvm::any_of(calleesOf(Partial), MayBePrinted))
      return;
    auto Missing = createVars(M, Arity - Partial->args().size());
    llvm::SmallVector<Atom> Args(Partial->args());
    llvm::append_range(Args, Missing);
    Block Body = tailCallBlock(M, Partial->callee(), Args);
    Plan.replace(Partial, createLambda(M, Partial->result(), Missing,
                                       std::move(Body), Partial->Loc));
  }

  Module &M;
  Flow &Values;
  const Uses &Chains;
  Occurrences Counts;
  Edits Plan;
  /// The calls that have been given more arguments, so that what the flow
  /// analysis found of them is no longer true.
  llvm::DenseSet<const Stmt *> Extended;
};
} // namespace

bool transforms::alignCalls(PassContext &Context) {
  return AlignCalls(Context).run();
}

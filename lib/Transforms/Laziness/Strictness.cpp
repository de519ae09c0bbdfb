//===- Strictness.cpp - Force at once what is sure to be needed -----------===//
//
// This is strictness analysis, done backward over each block. If f is sure to
// force its argument, the caller may force it first:
//
//     t = delay { ... }                  t = delay { ... }
//     r = apply f t              =>      v = force t
//                                        r = apply f t
//
// `simplify` then runs the body in place and passes v, so no thunk is built. A
// thunk that the rest of its block is sure to force gets a `force` too.
//
// The summary of a function is the Demand of its body. A recursive function
// starts from "needs everything", and is walked again until that settles.
//
// The forces keep the order in which the program would have done them. One that
// would overtake other work goes in only if Reordering.h has no objection.
//
// [Chains of selectors] `at (n - 1) (tl l)` would build a selector of a
// selector for each element, before it forced any. So a selection from a
// parameter, which is passed on as that parameter and is sure to be needed, is
// always forced at once. That is one of the space rules, so this much of the
// pass runs at every level, under the name `break-selector-chains`.
//
//===----------------------------------------------------------------------===//

#include "Laziness/Demand.h"
#include "Passes.h"
#include "Utils/Edits.h"

#include "l1c/Core/Misuse.h"
#include "l1c/Core/Selectors.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;
using llvm::ArrayRef;

namespace {
/// A call or a jump, with the variables that its arguments are bound to.
struct Transfer {
  const Stmt *Site;
  ArrayRef<Var *> Params;
  ArrayRef<Atom> Args;
};

class Strictness {
public:
  /// With no \p Order, it only breaks chains of selectors.
  Strictness(PassContext &Context, Reordering *Order)
      : Context(Context), M(Context.M), Chains(Context.uses()), Order(Order) {}

  bool run() {
    demandOf(M.Main);
    Edits Plan;
    forEachStmt(M.Main, [&](Stmt *S) {
      for (Var *Thunk : Early.lookup(S)) {
        Force *Sooner = createForce(M, M.copyVar(Thunk), Thunk, S->Loc);
        if (isa<Delay>(S))
          Plan.insertAfter(S, Sooner);
        else
          Plan.insertBefore(S, Sooner);
      }
    });
    return Plan.apply(M.Main);
  }

private:
  //===--------------------------------------------------------------------===//
  // What may be forced early
  //===--------------------------------------------------------------------===//

  Gap costOfRunning(Atom A, const Stmt *Place) const {
    return Order ? Order->costOfRunning(A, Place) : Gap::Work;
  }

  /// See [Chains of selectors].
  bool extendsChain(Var *Arg, const Var *Param) const {
    const auto *Thunk = Chains.defOf<Delay>(Arg);
    std::optional<Selector> Path =
        Thunk ? matchSelector(Thunk->body()) : std::nullopt;
    return Path && Path->Root == Param;
  }

  /// Returns whether there is no \p Objection, and remarks on one.
  bool allows(Var *Thunk, const char *Objection) {
    if (const auto *Code = Chains.defOf<Delay>(Thunk); Code && Objection)
      Context.Notes.decline(Chance::AvoidThunk, Code->Loc,
                            llvm::Twine("it is needed, but ") + Objection);
    return !Objection;
  }

  /// Whether forcing the argument for \p N may extend a stream that another
  /// argument holds, and that the code entered might have let go of by then.
  bool extendsOtherArgument(const Transfer &To, const Demand &Inside,
                            const Need &N, Var *Arg, ArrayRef<Var *> Forced) {
    const bool IsFirstOfAll =
        &N == Inside.Needs.begin() && N.Before == Gap::None;
    for (auto [Param, Other] : llvm::zip(To.Params, To.Args)) {
      const Need *OtherNeed = Inside.find(Param);
      bool IsNeededLater = OtherNeed && OtherNeed > &N;
      bool IsHeldAnyway =
          IsNeededLater || (IsFirstOfAll && !Chains.isUnused(Param));
      if (Param != N.Thunk && !IsHeldAnyway &&
          Order->mayExtendStreamOf(Arg, N.Thunk, Other,
                                   llvm::is_contained(Forced, Other.var())))
        return true;
    }
    return false;
  }

  /// The flow analysis sees only one entry of a REPL, so there it cannot vouch
  /// for a force that overtakes other work.
  bool isBeyondAnalysis(Gap Between) const {
    return M.IsOpen && Between >= Gap::Work;
  }

  /// Whether to force \p Arg for \p N, though \p Between would have come first.
  bool shouldForce(const Transfer &To, const Demand &Inside, const Need &N,
                   Var *Arg, Gap Between, ArrayRef<Var *> Forced) {
    if (extendsChain(Arg, N.Thunk))
      return true;
    if (!Order)
      return false;
    // One value of an accumulator is no worse than the chain that leads to it.
    if (Order->accumulates(Arg, N.Thunk))
      Between = std::min(Between, Gap::Work);
    else if (isBeyondAnalysis(Between))
      return allows(Arg, UnknownCallers);
    if (extendsOtherArgument(To, Inside, N, Arg, Forced))
      return allows(Arg, SharesStream);
    return allows(Arg, Order->objectionToForcing(Arg, Between));
  }

  //===--------------------------------------------------------------------===//
  // The walk
  //===--------------------------------------------------------------------===//

  /// The gap before \p N, as the caller sees it. Work inside may run any of the
  /// arguments that still are thunks or functions.
  Gap gapAtSite(const Transfer &To, const Need &N, Var *Arg,
                ArrayRef<Var *> Forced) const {
    Gap Between = N.Before;
    if (Between >= Gap::Work)
      for (Atom Other : To.Args)
        if (Other.var() != Arg && !llvm::is_contained(Forced, Other.var()))
          Between = std::max(Between, costOfRunning(Other, To.Site));
    return Between;
  }

  /// Steps \p After back over entering code whose demand is \p Inside, and
  /// chooses which arguments to force first.
  void enter(const Transfer &To, const Demand &Inside, Demand &After) {
    llvm::SmallVector<Var *, 2> Forced;
    llvm::SmallVector<Need, 4> AsSeenHere;
    // What the needs so far may run, of those that are not forced here.
    Gap Skipped = Gap::None;
    for (const Need &N : Inside.Needs) {
      const auto *Param = llvm::find(To.Params, N.Thunk);
      const bool IsParam = Param != To.Params.end();
      Var *Arg = IsParam ? To.Args[Param - To.Params.begin()].var() : N.Thunk;
      if (!Arg || !Arg->Kinds.overlaps(Kind::Thunk))
        continue;
      const Need Here = {Arg, gapAtSite(To, N, Arg, Forced),
                         costOfRunning(Arg, To.Site)};
      AsSeenHere.push_back(Here);
      if (IsParam && shouldForce(To, Inside, N, Arg,
                                 std::max(Here.Before, Skipped), Forced))
        Forced.push_back(Arg);
      else
        Skipped = std::max(Skipped, Here.Cost);
    }
    for (const Need &N : llvm::reverse(AsSeenHere))
      After.prepend(N);
    After.Diverges |= Inside.Diverges;
    After.Rest = std::max(After.Rest, Inside.Rest);
    Early[To.Site] = std::move(Forced);
  }

  void stepOverCall(const Apply *Call, Demand &D) {
    const Lambda *Callee = Chains.saturatedCalleeOf(Call);
    Gap Cost = Callee ? Gap::Work : Gap::Recursion;
    for (Atom A : Call->Operands)
      Cost = std::max(Cost, costOfRunning(A, Call));
    D.postpone(Cost);
    if (Callee)
      enter({Call, Callee->Params, Call->args()}, Summaries[Callee->result()],
            D);
  }

  void stepOverDelay(const Delay *S, Demand &D) {
    Var *Thunk = S->result();
    Early.erase(S);
    const Need *Wanted = D.find(Thunk);
    if (Wanted && Order) {
      Gap Between = Wanted->Before;
      for (const Need &Earlier : llvm::ArrayRef<Need>(D.Needs.begin(), Wanted))
        Between = std::max(Between, Earlier.Cost);
      bool Shares = Between != Gap::None && Order->sharesStreamWithSequel(S);
      const char *Objection =
          Shares ? SharesStream : Order->objectionToForcing(Thunk, Between);
      if (allows(Thunk, isBeyondAnalysis(Between) ? UnknownCallers : Objection))
        Early[S] = {Thunk};
    }
    D.unbind(Thunk, Summaries[Thunk]);
  }

  /// Steps \p D back over \p S.
  void step(Stmt *S, Demand &D) {
    if (const auto *Thunk = dyn_cast<Delay>(S))
      return stepOverDelay(Thunk, D);
    if (const auto *Point = dyn_cast<Join>(S)) {
      AfterJoins[Point->Name] = {Point, std::move(D)};
      D = demandOf(Point->body());
      return;
    }
    for (const Stmt *Binding : bindings(S))
      for (const Var *V : Binding->Results)
        D.unbind(V);
    if (isa<Force>(S))
      D.prepend(
          {S->Operands[0].var(), Gap::None, costOfRunning(S->Operands[0], S)});
    if (const auto *Call = dyn_cast<Apply>(S))
      stepOverCall(Call, D);
  }

  Demand demandOfCase(const Case *S) {
    Demand D = {.Diverges = true};
    unsigned NumWays = 0;
    for (const Block &Arm : S->Blocks) {
      Demand OfArm = demandOf(Arm);
      NumWays += OfArm.Diverges ? 0 : 1;
      D.meet(OfArm);
    }
    if (NumWays > 1)
      D.postpone(Gap::Tests);
    return D;
  }

  Demand demandOfExit(Stmt *Exit) {
    Demand D;
    if (const auto *Choice = dyn_cast<Case>(Exit))
      return demandOfCase(Choice);
    if (const auto *J = dyn_cast<Jump>(Exit)) {
      // Nothing is known of what follows a jump to a loop.
      if (auto To = AfterJoins.find(J->Target); To != AfterJoins.end())
        enter({J, To->second.Point->Results, J->Operands}, To->second.After, D);
    } else if (isa<Fail>(Exit)) {
      // Any other failure is one that the program raises on purpose. Forcing
      // something first could turn it into an endless loop.
      D.Diverges = isMisuse(*cast<Fail>(Exit));
    } else if (isa<Loop>(Exit)) {
      demandOf(Exit->body());
      D.postpone(Gap::Recursion);
    }
    return D;
  }

  Demand demandOf(const Block &B) {
    for (Stmt *S : B.Stmts)
      summarize(S);
    Demand D = demandOfExit(B.Exit);
    for (Stmt *S : llvm::reverse(B.Stmts))
      step(S, D);
    return D;
  }

  //===--------------------------------------------------------------------===//
  // Summaries
  //===--------------------------------------------------------------------===//

  void summarize(Stmt *S) {
    if (const auto *Group = dyn_cast<Rec>(S))
      return summarizeGroup(*Group);
    if (!S->isLambdaOrDelay())
      return;
    Demand OfBody = demandOf(S->body());
    OfBody.Diverges = false;
    Summaries[S->result()] = std::move(OfBody);
  }

  void summarizeGroup(const Rec &Group) {
    for (const Stmt *Member : Group.members())
      if (isa<Lambda>(Member))
        Summaries.try_emplace(Member->result(), Demand{.Diverges = true});
    for (unsigned Round = 0; refine(Group); ++Round)
      if (Round == limits::StrictnessRounds)
        for (const Stmt *Member : Group.members())
          Summaries[Member->result()] = {.Rest = Gap::Recursion};

    // A function that never returns could be said to need anything. But forcing
    // its arguments could turn an endless loop into an error, so it needs none.
    bool HasEndlessMember = false;
    for (const Stmt *Member : Group.members()) {
      Demand &Summary = Summaries[Member->result()];
      HasEndlessMember |= Summary.Diverges;
      Summary.Diverges = false;
    }
    if (HasEndlessMember)
      summarizeGroup(Group);
  }

  /// Walks each member once. Returns whether any summary has changed.
  bool refine(const Rec &Group) {
    bool Changed = false;
    for (Stmt *Member : Group.members()) {
      if (!Member->isLambdaOrDelay())
        continue;
      const Demand OfBody = demandOf(Member->body());
      if (isa<Delay>(Member))
        continue;
      Demand &Summary = Summaries[Member->result()];
      const Demand Before = Summary;
      Summary.meet(OfBody);
      Changed |= Summary != Before;
    }
    return Changed;
  }

  static constexpr const char *UnknownCallers =
      "other entries of the REPL may give it anything";
  static constexpr const char *SharesStream =
      "forcing it sooner could build a list while something else holds it";

  struct Sequel {
    const Join *Point;
    Demand After;
  };

  PassContext &Context;
  Module &M;
  const Uses &Chains;
  Reordering *Order;
  /// The demand of the body of each lambda and delay.
  llvm::DenseMap<const Var *, Demand> Summaries;
  llvm::DenseMap<const Label *, Sequel> AfterJoins;
  /// What to force before a call or a jump, or after a `delay`.
  llvm::DenseMap<const Stmt *, llvm::SmallVector<Var *, 2>> Early;
};
} // namespace

// In a strict program errors have an order, so nothing is forced out of turn.

bool transforms::strictness(PassContext &Context) {
  return Context.M.Lazy && Strictness(Context, &Context.reordering()).run();
}

bool transforms::breakSelectorChains(PassContext &Context) {
  return Context.M.Lazy && Strictness(Context, nullptr).run();
}

//===- Strictness.cpp - Evaluate at once what is sure to be needed --------===//
//
// Walks each block backward, to find the variables that it is sure to force. A
// function's summary is that list for its body; a recursive one starts from
// "everything", and is walked again until its list stops shrinking.
//
// The pass only inserts `force`s: before a call, for the arguments that the
// callee will force, and after a `delay` that is sure to be forced. A thunk
// that is forced at once is then no thunk, as the simplifier sees.
//
// [Order and space] In `sum front + sum back`, of two halves of one list,
// forcing the second sum first would hold the whole first half in memory. So
// `force`s go in the order in which the program would have done them, and a
// thunk that depends on a selector is forced early only if no other work would
// have come first.
//
// [Chains of selectors] `at (n - 1) (tl l)` would build a selector of a
// selector for each element, before it forced any. So a selection from a
// parameter, passed on as that parameter, is always forced at once if it is
// sure to be needed.
//
//===----------------------------------------------------------------------===//

#include "Demand.h"
#include "Passes.h"
#include "Utils/Edits.h"
#include "Utils/Rewrite.h"

#include "l1c/Core/Selectors.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {

class Strictness {
public:
  /// With no \p Found, it only breaks chains.
  Strictness(Module &M, Flow *Found)
      : M(M), Found(Found), Vars(M.Main), Free(M.Main) {}

  bool run() {
    demandOf(M.Main);
    Edits Plan;
    forEachStmt(M.Main, [&](Stmt *S) {
      for (Var *V : Early.lookup(S)) {
        Var *Value = M.copyVar(V);
        Value->Kinds &= KindSet::evaluated();
        auto *Forced = M.create<Force>(Value, Atom(V), S->Loc);
        if (isa<Delay>(S))
          Plan.insertAfter(S, Forced);
        else
          Plan.insertBefore(S, Forced);
      }
    });
    return Plan.apply(M.Main);
  }

private:
  /// See [Order and space].
  bool dependsOnSelector(Var *V) {
    if (auto [Known, IsNew] = Fragile.try_emplace(V, false); !IsNew)
      return Known->second;
    bool Depends =
        llvm::any_of(Found->valuesOf(V).Values, [&](const FlowValue *Value) {
          if (Value->Is != Kind::Thunk)
            return false;
          return matchSelector(Value->Site->body()) ||
                 llvm::any_of(Free.of(Value->Site), [&](Var *Captured) {
                   return dependsOnSelector(Captured);
                 });
        });
    return Fragile[V] = Depends;
  }

  /// See [Chains of selectors].
  bool extendsChain(Var *Arg, const Var *Param) {
    const auto *Thunk = Vars.defOf<Delay>(Arg);
    std::optional<Selector> Path =
        Thunk ? matchSelector(Thunk->body()) : std::nullopt;
    return Path && Path->Root == Param;
  }

  void summarize(Stmt *S) {
    if (auto *Group = dyn_cast<Rec>(S))
      return summarize(*Group);
    if (S->isLambdaOrDelay())
      Summaries[S->result()] = {false, demandOf(S->body()).Needs};
  }

  void summarize(Rec &Group) {
    for (const Stmt *Member : Group.members())
      if (isa<Lambda>(Member))
        Summaries.try_emplace(Member->result(), Demand{true});
    constexpr unsigned MostRounds = 12;
    for (unsigned Round = 0; refine(Group); ++Round)
      if (Round == MostRounds)
        for (const Stmt *Member : Group.members())
          Summaries[Member->result()] = {};

    // An endless loop is not traded for an error either.
    bool Endless = false;
    for (const Stmt *Member : Group.members())
      Endless |= std::exchange(Summaries[Member->result()].Diverges, false);
    if (Endless)
      summarize(Group);
  }

  /// Returns whether any summary of \p Group shrank.
  bool refine(Rec &Group) {
    bool Shrank = false;
    for (Stmt *Member : Group.members()) {
      if (!Member->isLambdaOrDelay())
        continue;
      Demand New = demandOf(Member->body());
      if (isa<Delay>(Member))
        continue;
      Demand &Summary = Summaries[Member->result()];
      Demand Old = Summary;
      Summary.meet(New);
      Shrank |= Summary.Diverges != Old.Diverges || Summary.Needs != Old.Needs;
    }
    return Shrank;
  }

  /// Steps \p After back over entering code whose demand is \p Inside, and
  /// passing \p Args for its \p Params.
  void enter(const Stmt *S, const Demand &Inside, llvm::ArrayRef<Var *> Params,
             llvm::ArrayRef<Atom> Args, Demand &After) {
    llvm::SmallVector<Var *, 2> Forced;
    for (Need N : llvm::reverse(Inside.Needs)) {
      const auto *Param = llvm::find(Params, N.Of);
      if (Param != Params.end()) {
        N.Of = Args[Param - Params.begin()].var();
        if (N.Of && N.Of->Kinds.overlaps(Kind::Thunk) &&
            (extendsChain(N.Of, *Param) ||
             (Found && (N.Prompt || !dependsOnSelector(N.Of)))))
          Forced.insert(Forced.begin(), N.Of);
      }
      After.prepend(N);
    }
    After.Diverges |= Inside.Diverges;
    Early[S] = std::move(Forced);
  }

  void stepDelay(Stmt *S, Demand &D) {
    Var *Name = S->result();
    const Need *Wanted = D.find(Name);
    Early.erase(S);
    if (!Wanted)
      return;
    bool IsNext = Wanted == D.Needs.begin() && Wanted->Prompt;
    if (Found && (IsNext || !dependsOnSelector(Name)))
      Early[S] = {Name};
    D.unbind(Name);
    for (Need N : llvm::reverse(Summaries[Name].Needs))
      if (IsNext || !D.find(N.Of))
        D.prepend({N.Of, N.Prompt && IsNext});
  }

  void step(Stmt *S, Demand &D) {
    if (isa<Delay>(S))
      stepDelay(S, D);
    if (auto *Point = dyn_cast<Join>(S)) {
      Joins[Point->Name] = {Point, std::move(D)};
      D = demandOf(Point->body());
      return;
    }
    for (const Stmt *Binding : bindings(S))
      for (const Var *V : Binding->Results)
        D.unbind(V);
    if (isa<Force>(S)) {
      D.prepend({S->Operands[0].var(), true});
    } else if (const auto *Call = dyn_cast<Apply>(S)) {
      D.postpone();
      const auto *L = Vars.defOf<Lambda>(Call->callee());
      if (L && L->Params.size() <= Call->args().size())
        enter(S, Summaries[L->result()], L->Params, Call->args(), D);
    }
  }

  Demand demandOf(Stmt *Exit) {
    Demand D;
    if (const auto *J = dyn_cast<Jump>(Exit)) {
      if (auto To = Joins.find(J->Target); To != Joins.end())
        enter(J, To->second.second, To->second.first->Results, J->Operands, D);
    } else if (isa<Fail>(Exit)) {
      // An error that the program raises on purpose is not traded for a hang.
      D.Diverges = !Exit->Operands.empty() && Exit->Operands[0].var();
    } else if (isa<Loop>(Exit)) {
      demandOf(Exit->body());
    } else if (isa<Case>(Exit)) {
      D.Diverges = true;
      for (const Block &Arm : Exit->Blocks)
        D.meet(demandOf(Arm));
    }
    return D;
  }

  Demand demandOf(const Block &B) {
    for (Stmt *S : B.Stmts)
      summarize(S);
    Demand D = demandOf(B.Exit);
    for (Stmt *S : llvm::reverse(B.Stmts))
      step(S, D);
    return D;
  }

  Module &M;
  Flow *Found;
  Uses Vars;
  FreeVariables Free;
  /// Of the body of each lambda and delay.
  llvm::DenseMap<const Var *, Demand> Summaries;
  llvm::DenseMap<const Label *, std::pair<const Join *, Demand>> Joins;
  llvm::DenseMap<const Var *, bool> Fragile;
  /// What to force before a call or a jump, or after a `delay`.
  llvm::DenseMap<const Stmt *, llvm::SmallVector<Var *, 2>> Early;
};

} // namespace

bool transforms::strictness(PassContext &Context) {
  Module &M = Context.M;
  // Where errors have an order, nothing may be forced out of its turn.
  Flow *Found = M.Lazy ? Context.flow() : nullptr;
  return Found && Strictness(M, Found).run();
}

bool transforms::breakSelectorChains(PassContext &Context) {
  Module &M = Context.M;
  return M.Lazy && Strictness(M, nullptr).run();
}

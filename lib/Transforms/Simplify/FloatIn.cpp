//===- FloatIn.cpp - Move allocations to their branch ---------------------===//
//
// This is let-floating inwards. A closure, object or thunk that is bound above
// a `case` is allocated even when the branch that uses it is not taken, so it
// sinks into that branch:
//
//     t = delay { ... }                  case c {
//     case c {                             True -> { t = delay { ... }
//       True -> { ... t ... }    =>                  ... t ... }
//       False -> { return 0 }              False -> { return 0 }
//     }                                  }
//
// It never sinks into a lambda or a loop, where it would be allocated many
// times. Within a block it sinks to just above its first use, where more is
// known about what it captures. A selector stops at the first work, since it
// must exist by then for the collector to resolve it: see [Selectors].
//
// A test such as `l = nil` sinks too, to where `thread-jumps` can merge it with
// the branch on its result. It also stops at the first work, or it would keep l
// alive for longer.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Rewrite.h"

#include "l1c/Core/Selectors.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

/// Whether \p S only looks at the kind of a value, and gives a boolean.
static bool isTest(const Stmt *S) {
  const auto *Point = dyn_cast<Join>(S);
  if (!Point || S->Results.size() != 1 || !S->body().Stmts.empty() ||
      !isa<Case>(S->body().Exit))
    return false;
  return llvm::all_of(S->body().Exit->Blocks, [&](const Block &Arm) {
    const auto *Answer = dyn_cast<Jump>(Arm.Exit);
    return Arm.Stmts.empty() && Answer && Answer->Target == Point->Name &&
           Answer->Operands[0].literal() &&
           Answer->Operands[0].kinds() == Kind::Bool;
  });
}

namespace {
class FloatIn {
public:
  explicit FloatIn(PassContext &Context)
      : Context(Context), M(Context.M), Chains(Context.uses()) {}

  bool run() {
    visit(M.Main, {});
    // Sinking within one block is not worth another round of tidying.
    if (HasReordered)
      Context.forgetUses();
    return Changed;
  }

private:
  /// A binding that is on its way down.
  struct Floater {
    Stmt *Binding;
    /// Where it is needed.
    Span Needed;
    /// What it selects from, if it is a selector.
    const Var *SelectsFrom = nullptr;
    /// Only another floater mentions it, so it is needed wherever that is.
    bool FollowsAnother = false;

    bool stopsAtWork() const { return SelectsFrom || isa<Join>(Binding); }
  };
  /// These are in the order of their bindings.
  using Floaters = llvm::SmallVector<Floater, 4>;

  Floater floaterOf(Stmt *S) {
    Floater F = {S, {}};
    for (const Stmt *Member : bindings(S))
      F.Needed.include(Chains.spanOfUses(Member->result()));
    if (isa<Delay>(S))
      if (std::optional<Selector> Selects = matchSelector(S->body()))
        F.SelectsFrom = Selects->Root;
    return F;
  }

  bool isNeededBy(const Floater &F, const Stmt *S) {
    return F.Needed.First <= Chains.spanOf(S).Last;
  }

  bool isNeededOnlyIn(const Floater &F, const Block &B) {
    return Chains.spanOf(B).contains(F.Needed);
  }

  bool canEnter(const Floater &F, const Stmt *S) {
    return isa<Join, Case>(S) && llvm::any_of(S->Blocks, [&](const Block &B) {
             return isNeededOnlyIn(F, B);
           });
  }

  /// Whether \p F can sink past \p S, which does not need it.
  static bool canPass(const Floater &F, const Stmt *S) {
    if (!F.stopsAtWork() || isTest(S))
      return true;
    // The selector could not be resolved before its root has a value anyway.
    if (isa<Force>(S) && F.SelectsFrom && S->Operands[0].var() == F.SelectsFrom)
      return true;
    return !runsOtherCode(S) && !isa<Join>(S);
  }

  /// Whether \p F is a small thunk that only the arms of \p S use. A copy in
  /// each may then be forced just once, and so need not be built.
  bool isWorthCopying(const Floater &F, const Stmt *S) {
    if (!isa<Delay>(F.Binding) || !isa<Case>(S) || F.FollowsAnother)
      return false;
    Span Arms = {Chains.spanOf(S).First + 1, Chains.spanOf(S).Last};
    return S->Blocks.size() <= limits::MostArmsToCopyInto &&
           Arms.contains(F.Needed) &&
           Chains.isOnlyUsedBy<Force>(F.Binding->result()) &&
           !isLargerThan(F.Binding->body(), limits::LargestCopiedThunk);
  }

  void copyInto(Block &Arm, Stmt *Thunk) {
    Stmt *Copy = clone(M, Block{{Thunk}}).Stmts.front();
    Substitution Renaming;
    Renaming[Thunk->result()] = Copy->result();
    substitute(Arm, Renaming);
    prepend(Arm, Copy);
  }

  /// Takes the floaters down to \p S. Those that must stop above it go to
  /// \p Out, some go into its blocks, and the rest stay in \p Floating.
  void sinkTo(Stmt *S, Floaters &Floating, std::vector<Stmt *> &Out) {
    Floaters Passing;
    Floaters Entering;
    Floaters Copied;
    for (const Floater &F : Floating) {
      if (!isNeededBy(F, S) && canPass(F, S))
        Passing.push_back(F);
      else if (isNeededBy(F, S) && canEnter(F, S))
        Entering.push_back(F);
      else if (isWorthCopying(F, S))
        Copied.push_back(F);
      else
        Out.push_back(F.Binding);
    }
    Floating = std::move(Passing);
    Changed |= !Entering.empty() || !Copied.empty();

    for (Block &Inner : S->Blocks) {
      Floaters Own;
      for (const Floater &F : Entering)
        if (isNeededOnlyIn(F, Inner))
          Own.push_back(F);
      visit(Inner, std::move(Own));
      for (const Floater &F : llvm::reverse(Copied))
        copyInto(Inner, F.Binding);
    }
  }

  /// Makes a floater of \p S. What it alone uses goes down with it.
  void setAfloat(Stmt *S, Floaters &Floating, std::vector<Stmt *> &Out) {
    Floater New = floaterOf(S);
    for (Floater &F : Floating)
      if (!New.stopsAtWork() && Chains.spanOf(S).contains(F.Needed)) {
        F.Needed = New.Needed;
        F.FollowsAnother = true;
      }
    sinkTo(S, Floating, Out);
    Floating.push_back(New);
    if (Floating.size() > limits::MostFloating) {
      Out.push_back(Floating.front().Binding);
      Floating.erase(Floating.begin());
    }
  }

  void visit(Block &B, Floaters Floating) {
    // The members of a `rec`, whose block has no exit, must stay together.
    const bool IsGroup = !B.Exit;
    std::vector<Stmt *> Out;
    for (Stmt *S : B.Stmts) {
      if ((onlyAllocates(S) || isTest(S)) && !IsGroup) {
        setAfloat(S, Floating, Out);
      } else {
        sinkTo(S, Floating, Out);
        Out.push_back(S);
      }
    }
    if (!IsGroup)
      sinkTo(B.Exit, Floating, Out);
    HasReordered |= Out != B.Stmts;
    B.Stmts = std::move(Out);
  }

  PassContext &Context;
  Module &M;
  const Uses &Chains;
  bool Changed = false;
  bool HasReordered = false;
};
} // namespace

bool transforms::floatIn(PassContext &Context) {
  return FloatIn(Context).run();
}

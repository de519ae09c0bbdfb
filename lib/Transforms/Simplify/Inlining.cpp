//===- Inlining.cpp - Which calls to replace by a body --------------------===//
//
// A body is copied if it is small, or if the arguments are of a sort that will
// make the copy simpler: a known function above all.
//
// Inlining must also end. In a `rec`, some functions are chosen as loop
// breakers, and are never inlined. `(\x. x x) (\x. x x)` has no `rec` to break,
// so the calls in a copy are of a later generation than the call that it
// replaced, and a late generation is left alone.
//
//===----------------------------------------------------------------------===//

#include "Simplify/Inlining.h"

#include "l1c/Basic/Dependencies.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;
using llvm::Twine;

InliningPolicy::InliningPolicy(PassContext &Context, Facts &Known)
    : Context(Context), Known(Known),
      ProgramSize(sizeOf(Context.M.Main, Context.mostStmts())) {}

void InliningPolicy::offer(const Lambda &L, unsigned NumUses, bool IsInGroup) {
  Candidates[L.result()] = {
      .IsOffered = true, .NumUses = NumUses, .IsInGroup = IsInGroup};
}

/// It is measured only when a call asks, as most lambdas have no known call.
unsigned InliningPolicy::sizeOfCandidate(const Lambda &L) {
  unsigned &Size = Candidates[L.result()].Size;
  if (Size == 0)
    Size = sizeOf(L.body(), limits::LargeFunction);
  return Size;
}

unsigned InliningPolicy::bonusFor(Atom Argument) {
  if (Known.defOf<Lambda>(Argument))
    return limits::BonusForFunction;
  if (Known.defOf<Construct>(Argument) || Known.defOf<Delay>(Argument))
    return limits::BonusForData;
  return Argument.literal() ? limits::BonusForConstant : 0;
}

/// The largest that the body of \p L may be, to be worth copying to \p Call.
unsigned InliningPolicy::sizeLimitAt(const Lambda &L, const Apply &Call) {
  // The original goes when its last call does. So one call costs no growth, and
  // two cost one copy.
  const Candidate &Callee = Candidates[L.result()];
  unsigned Limit = limits::SmallFunction;
  if (Callee.isCopiedOnce())
    Limit = limits::LargeFunction / 2;
  else if (Callee.NumUses == 2)
    Limit = limits::LargestCalledTwice;
  for (Atom Argument : Call.args().take_front(L.Params.size()))
    Limit += bonusFor(Argument);
  return std::min(Limit, limits::LargeFunction);
}

/// Charges a copy of \p Size statements to the budget, if there is room.
bool InliningPolicy::spend(unsigned Size) {
  const bool IsSmall = Size <= limits::SmallFunction;
  if (ProgramSize + Size >
      (IsSmall ? Context.mostStmts() : Context.mostStmtsForLarge()))
    return false;
  ProgramSize += Size;
  return true;
}

bool InliningPolicy::shouldCopy(const Lambda &L, const Apply &Call,
                                unsigned CallerSize) {
  auto Decline = [&](const Twine &Reason) {
    Context.Notes.decline(Chance::Inline, Call.Loc, Reason);
    return false;
  };
  if (!Candidates[L.result()].IsOffered)
    return Decline("it is recursive");
  const unsigned Size = sizeOfCandidate(L);
  if (CallerSize >= 2 * limits::LargeFunction)
    return Decline("the function that calls it is too large already");
  if (Call.Generation >= limits::LastGeneration)
    return Decline("the call lies in too many inlined copies");
  if (Size > limits::TinyFunction) {
    unsigned Limit = sizeLimitAt(L, Call);
    if (Size > Limit)
      return Decline("it has more than the " + Twine(Limit) +
                     " statements that are worth copying here");
    if (!Candidates[L.result()].isCopiedOnce() && !spend(Size))
      return Decline("out of budget, as the program has grown too much");
  }
  if (Context.Notes.areWanted())
    Context.Notes.add(Call.Loc, "inlined " + describe(L) + ": " +
                                    (Size <= limits::SmallFunction
                                         ? "it is small"
                                         : "this call is worth a copy"));
  return true;
}

uint8_t InliningPolicy::nextGeneration(const Lambda &L, const Apply &Call) {
  bool IsTiny = sizeOfCandidate(L) <= limits::TinyFunction;
  return Call.Generation + (IsTiny ? 1 : limits::GenerationsPerCopy);
}

namespace {
/// The lambdas of one `rec`, and which of them mention which.
class CallGraph {
public:
  explicit CallGraph(llvm::ArrayRef<Lambda *> Lambdas)
      : Lambdas(Lambdas), Mentions(Lambdas.size()), Cost(Lambdas.size()),
        BreaksLoop(Lambdas.size()) {
    llvm::DenseMap<const Var *, unsigned> Positions;
    for (auto [Index, L] : llvm::enumerate(Lambdas))
      Positions[L->result()] = Index;
    for (auto [Index, L] : llvm::enumerate(Lambdas))
      forEachStmt(L->body(), [&](const Stmt *S) {
        for (Atom A : S->Operands)
          if (Positions.contains(A.var()))
            addMention(Index, Positions[A.var()]);
      });
  }

  std::vector<Lambda *> breakLoops() {
    for (unsigned I = 0; I != Lambdas.size(); ++I)
      if (llvm::is_contained(Mentions[I], I))
        makeLoopBreaker(I);
    // Each cycle is broken at the member that would cost most to inline.
    auto IsCheaper = [&](unsigned A, unsigned B) { return Cost[A] < Cost[B]; };
    std::vector<DefinitionList> Groups = dependencyGroups(Mentions);
    while (Groups.size() != Lambdas.size()) {
      for (const DefinitionList &Cycle : Groups)
        if (Cycle.size() > 1)
          makeLoopBreaker(*llvm::max_element(Cycle, IsCheaper));
      Groups = dependencyGroups(Mentions);
    }

    std::vector<Lambda *> Order;
    for (const DefinitionList &Single : Groups)
      if (!BreaksLoop[Single.front()])
        Order.push_back(Lambdas[Single.front()]);
    return Order;
  }

private:
  void addMention(unsigned From, unsigned To) {
    Mentions[From].push_back(To);
    bool IsLarge = isLargerThan(Lambdas[To]->body(), limits::SmallFunction);
    Cost[To] += IsLarge ? limits::LargeFunction : 1;
  }

  void makeLoopBreaker(unsigned Index) {
    BreaksLoop[Index] = true;
    Mentions[Index].clear();
  }

  llvm::ArrayRef<Lambda *> Lambdas;
  std::vector<DefinitionList> Mentions;
  /// What it would cost to inline each everywhere.
  std::vector<size_t> Cost;
  std::vector<bool> BreaksLoop;
};
} // namespace

std::vector<Lambda *> transforms::orderForInlining(const Rec &Group) {
  std::vector<Lambda *> Lambdas;
  for (Stmt *Member : Group.members())
    if (auto *L = dyn_cast<Lambda>(Member))
      Lambdas.push_back(L);
  if (Lambdas.size() == 1 || Lambdas.size() > limits::LargestGroupToInline)
    return {};
  return CallGraph(Lambdas).breakLoops();
}

//===- ArmMatch.cpp - How the two arms of a test differ -------------------===//

#include "Simplify/ArmMatch.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

/// Sets \p Slot if it is empty. Returns whether it then holds \p Value.
template <typename T> static bool agree(T &Slot, T Value) {
  if (!Slot)
    Slot = Value;
  return Slot == Value;
}

/// The call or the `construct` among the statements of \p Arm itself that gives
/// \p V, or null.
static Stmt *makerOf(const Var *V, const Block &Arm) {
  for (Stmt *S : Arm.Stmts)
    if (isa<Apply, Construct>(S) && S->Results.size() == 1 && S->result() == V)
      return S;
  return nullptr;
}

std::optional<ArmMatch> transforms::matchArms(const Block &First,
                                              const Block &Second) {
  ArmMatch Match = {Fingerprint(First), Fingerprint(Second)};
  if (Match.First.words() != Match.Second.words())
    return std::nullopt;

  // For a variable that either arm binds, what the first arm calls it.
  llvm::SmallDenseMap<const Var *, Var *> Inner;
  for (auto [Our, Their] : llvm::zip_equal(Match.First.boundVariables(),
                                           Match.Second.boundVariables())) {
    Inner[Our] = Our;
    Inner[Their] = Our;
  }

  Swap &Swapped = Match.Swapped;
  Var *Result = nullptr;
  for (auto [Our, Their] :
       llvm::zip_equal(Match.First.blanks(), Match.Second.blanks())) {
    Var *Ours = Inner.lookup(Our->var());
    Var *Theirs = Inner.lookup(Their->var());
    bool Fits = true;
    if (Ours && Theirs) {
      Fits = Ours == Theirs;
    } else if (Ours) {
      Fits = agree(Result, Ours) && agree(Swapped.Kept.second, *Their);
      Swapped.OfResult.push_back(Our);
    } else if (Theirs) {
      Fits = agree(Result, Theirs) && agree(Swapped.Kept.first, *Our);
      Swapped.OfKept.push_back(Our);
    } else if (*Our != *Their) {
      Match.Differences.push_back({Our, {*Our, *Their}});
    }
    if (!Fits)
      return std::nullopt;
  }
  if (!Result)
    return Match;
  Swapped.Maker = makerOf(Result, First);
  if (!Swapped.Maker || Swapped.OfResult.empty() || Swapped.OfKept.empty())
    return std::nullopt;
  return Match;
}

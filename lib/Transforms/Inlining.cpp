//===- Inlining.cpp - Which calls to replace by their function's body -----===//
//
// A body is copied if it is small, or if the arguments are of a sort that will
// make the copy simpler: a known function above all. `(\x. x x) (\x. x x)` has
// no `rec` to break, so each copy's calls are of a later generation than the
// call that it replaced, and a late generation is left alone.
//
//===----------------------------------------------------------------------===//

#include "Inlining.h"
#include "Rewrite.h"

#include "l1c/Basic/Dependencies.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

/// A body of this size is no larger than its call.
constexpr unsigned Tiny = 4;
constexpr unsigned Small = 24;
constexpr unsigned LastGeneration = 9;

void InliningPolicy::offer(const Lambda &L, unsigned NumUses) {
  Candidates[L.result()] = {sizeOf(L.body(), LargeFunction), NumUses == 1};
}

unsigned InliningPolicy::benefitOf(Atom Argument) {
  constexpr unsigned OfFunction = 120;
  constexpr unsigned OfData = 15;
  constexpr unsigned OfConstant = 10;
  if (Known.defOf<Lambda>(Argument))
    return OfFunction;
  if (Known.defOf<Construct>(Argument) || Known.defOf<Delay>(Argument))
    return OfData;
  return Argument.literal() ? OfConstant : 0;
}

bool InliningPolicy::shouldCopy(const Lambda &L, const Apply &Call) {
  auto [Size, IsUsedOnce] = Candidates[L.result()];
  if (Size == 0 || Call.Generation >= LastGeneration)
    return false;
  if (Size <= Tiny)
    return true;
  unsigned Limit = IsUsedOnce ? LargeFunction / 2 : Small;
  for (Atom Argument : Call.args().take_front(L.Params.size()))
    Limit += benefitOf(Argument);
  if (Size > std::min({Limit, Budget, LargeFunction}))
    return false;
  Budget -= Size;
  return true;
}

uint8_t InliningPolicy::nextGeneration(const Lambda &L, const Apply &Call) {
  return Call.Generation + (Candidates[L.result()].Size <= Tiny ? 1 : 3);
}

InliningOrder transforms::chooseLoopBreakers(const Rec &Group) {
  std::vector<Lambda *> Lambdas;
  llvm::DenseMap<const Var *, unsigned> Positions;
  for (Stmt *Member : Group.members())
    if (auto *L = dyn_cast<Lambda>(Member)) {
      Positions[L->result()] = Lambdas.size();
      Lambdas.push_back(L);
    }
  constexpr size_t MostToChooseFrom = 64;
  if (Lambdas.size() == 1 || Lambdas.size() > MostToChooseFrom)
    return {{}, Lambdas};

  // What it would cost to inline each everywhere.
  std::vector<size_t> Cost(Lambdas.size());
  std::vector<DefinitionList> Mentions(Lambdas.size());
  for (size_t I = 0; I != Lambdas.size(); ++I)
    forEachStmt(Lambdas[I]->body(), [&](const Stmt *S) {
      for (Atom A : S->Operands)
        if (auto Found = Positions.find(A.var()); Found != Positions.end()) {
          Mentions[I].push_back(Found->second);
          bool IsSmall = sizeOf(Lambdas[Found->second]->body(), Small) <= Small;
          Cost[Found->second] += IsSmall ? 1 : LargeFunction;
        }
    });

  InliningOrder Order;
  std::vector<bool> Breaks(Lambdas.size());
  auto Break = [&](unsigned I) {
    Breaks[I] = true;
    Mentions[I].clear();
    Order.LoopBreakers.push_back(Lambdas[I]);
  };
  for (unsigned I = 0; I != Lambdas.size(); ++I)
    if (llvm::is_contained(Mentions[I], I))
      Break(I);
  std::vector<DefinitionList> Cycles;
  do {
    Cycles = dependencyGroups(Mentions);
    for (const DefinitionList &Cycle : Cycles)
      if (Cycle.size() > 1)
        Break(*llvm::max_element(
            Cycle, [&](unsigned A, unsigned B) { return Cost[A] < Cost[B]; }));
  } while (Cycles.size() != Lambdas.size());
  for (const DefinitionList &Single : Cycles)
    if (!Breaks[Single.front()])
      Order.Inlinable.push_back(Lambdas[Single.front()]);
  return Order;
}

//===- Demand.cpp - What some code is sure to force -----------------------===//
//
// A need that is dropped from the list may still be forced. So to the needs
// after it, it becomes work that may run first.
//
//===----------------------------------------------------------------------===//

#include "Laziness/Demand.h"

#include "l1c/Pipeline/Limits.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

const Need *Demand::find(const Var *V) const {
  const Need *Found =
      llvm::find_if(Needs, [&](const Need &N) { return N.Thunk == V; });
  return Found == Needs.end() ? nullptr : Found;
}

void Demand::postponeFrom(size_t Index, Gap Size) {
  for (Need &N : llvm::drop_begin(Needs, Index))
    N.Before = std::max(N.Before, Size);
  Rest = std::max(Rest, Size);
}

void Demand::drop(size_t Index) {
  assert(Index < Needs.size() && "there is no such need");
  postponeFrom(Index, Needs[Index].Cost);
  Needs.erase(Needs.begin() + Index);
}

/// Returns whether \p N went in. It does not if it has a value by then.
bool Demand::insert(size_t Index, Need N) {
  if (!N.Thunk || !N.Thunk->Kinds.overlaps(Kind::Thunk))
    return false;
  if (const Need *Twin = find(N.Thunk)) {
    if (Twin < Needs.begin() + Index)
      return false;
    Needs.erase(Twin);
  }
  Needs.insert(Needs.begin() + Index, N);
  if (Needs.size() > limits::MostNeeds)
    drop(Needs.size() - 1);
  return Index < Needs.size();
}

void Demand::unbind(const Var *V) {
  if (const Need *Bound = find(V))
    drop(Bound - Needs.begin());
}

void Demand::unbind(const Var *Thunk, const Demand &Body) {
  const Need *Bound = find(Thunk);
  if (!Bound)
    return;
  const Gap BeforeThunk = Bound->Before;
  size_t Index = Bound - Needs.begin();
  Needs.erase(Bound);
  postponeFrom(Index, Body.Rest);
  for (Need N : Body.Needs) {
    N.Before = std::max(N.Before, BeforeThunk);
    if (insert(Index, N))
      ++Index;
  }
}

void Demand::meet(const Demand &Other) {
  if (Other.Diverges)
    return;
  if (Diverges) {
    *this = Other;
    return;
  }
  Demand Theirs = Other;
  for (size_t I = Needs.size(); I-- != 0;)
    if (!Theirs.find(Needs[I].Thunk))
      drop(I);
  for (size_t I = Theirs.Needs.size(); I-- != 0;)
    if (!find(Theirs.Needs[I].Thunk))
      Theirs.drop(I);

  // Where the two ways force in different orders, one of them forces other
  // needs before this one than those that are listed before it.
  Gap Disorder = Gap::None;
  for (auto [Mine, InItsPlace] : llvm::zip_equal(Needs, Theirs.Needs)) {
    const Need &Same = *Theirs.find(Mine.Thunk);
    if (InItsPlace.Thunk != Mine.Thunk)
      Disorder = std::max({Disorder, Mine.Cost, InItsPlace.Cost});
    Mine.Before = std::max({Mine.Before, Same.Before, Disorder});
  }
  Rest = std::max(Rest, Theirs.Rest);
}

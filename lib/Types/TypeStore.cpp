//===- TypeStore.cpp - Build, generalise and instantiate types ------------===//
//
// Types are a graph with sharing, and every operation here visits a shared
// node once. Unification is in Unify.cpp.
//
//===----------------------------------------------------------------------===//

#include "l1c/Types/TypeStore.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVector.h"

#include <algorithm>
#include <utility>

using namespace l1c;
using namespace l1c::types;

Type TypeStore::create(Form Is, SourceLoc Origin, Type First, Type Second) {
  auto T = static_cast<Type>(Nodes.size());
  Nodes.push_back(
      {.Is = Is, .First = First, .Second = Second, .Origin = Origin});
  summarise(T);
  return T;
}

/// Brings the rank and size of \p T up to date with those of its parts.
void TypeStore::summarise(Type T) {
  Node &N = at(T);
  const Node &First = node(N.First);
  const Node &Second = node(N.Second);
  N.Size = std::min(1 + First.Size + Second.Size, MaxTypeSize + 1);
  if (N.Is != Form::Variable)
    N.Rank = std::max(First.Rank, Second.Rank);
}

Type TypeStore::variable() {
  Type T = create(Form::Variable, {});
  at(T).Rank = (2 * Level) + 1;
  return T;
}

Type TypeStore::anything() {
  Type T = variable();
  at(T).Rank = GenericRank;
  at(T).IsAnything = true;
  return T;
}

Type TypeStore::list(Type Element, SourceLoc Origin) {
  return create(Form::List, Origin, Element);
}

Type TypeStore::function(Type Parameter, Type Result, SourceLoc Origin) {
  return create(Form::Function, Origin, Parameter, Result);
}

Type TypeStore::row(llvm::ArrayRef<Type> Members, Width W, SourceLoc Origin) {
  Type Row = W == Width::Open ? variable() : create(Form::End, Origin);
  for (Type Member : llvm::reverse(Members))
    Row = create(Form::Field, Origin, Member, Row);
  return Row;
}

Type TypeStore::tuple(llvm::ArrayRef<Type> Fields, Width W, SourceLoc Origin) {
  return create(Form::Tuple, Origin, row(Fields, W, Origin));
}

Type TypeStore::sum(llvm::ArrayRef<Type> Alternatives, Width W,
                    SourceLoc Origin) {
  return create(Form::Sum, Origin, row(Alternatives, W, Origin));
}

Type TypeStore::resolve(Type T) const {
  Type Root = T;
  while (at(Root).Link != Type{})
    Root = at(Root).Link;
  while (T != Root)
    T = std::exchange(at(T).Link, Root);
  return Root;
}

/// Visits, once each and parts first, the nodes of \p Root that can be reached
/// through nodes whose ranks are within the bounds.
void TypeStore::walk(Type Root, uint32_t LeastRank, uint32_t GreatestRank,
                     llvm::function_ref<void(Type)> Visit) {
  struct Step {
    Type T;
    bool PartsDone;
  };
  ++NumWalks;
  llvm::SmallVector<Step, 32> Pending = {{resolve(Root), false}};
  while (!Pending.empty()) {
    auto [T, PartsDone] = Pending.pop_back_val();
    Node &N = at(T);
    if (PartsDone) {
      Visit(T);
    } else if (T != Type{} && N.Walk != NumWalks && N.Rank >= LeastRank &&
               N.Rank <= GreatestRank) {
      N.Walk = NumWalks;
      Pending.append({{T, true}, {second(T), false}, {first(T), false}});
    }
  }
}

bool TypeStore::generalise(Type T) {
  walk(T, 2 * (Level + 1), GenericRank - 1, [&](Type Part) {
    if (at(Part).Is == Form::Variable)
      at(Part).Rank = GenericRank;
    summarise(Part);
  });
  return node(T).Size <= MaxTypeSize;
}

bool TypeStore::areGeneral(llvm::ArrayRef<Type> Variables) const {
  llvm::SmallDenseSet<const Node *> Seen;
  return llvm::all_of(Variables, [&](Type T) {
    const Node &N = node(T);
    return N.Is == Form::Variable && N.Rank == GenericRank &&
           Seen.insert(&N).second;
  });
}

std::optional<Type> TypeStore::instantiate(Type T) {
  // Copies of small types cost no more than the program's length, so they are
  // not counted, and a long program is never refused for its length alone.
  constexpr size_t SmallType = 64;
  if (NumCopies > MaxCopies)
    return std::nullopt;

  auto InstanceOf = [&](Type Part) {
    return node(Part).Rank == GenericRank ? node(Part).Copy : Part;
  };
  size_t Before = Nodes.size();
  walk(T, GenericRank, GenericRank, [&](Type Part) {
    Node Old = at(Part);
    Type Copy = Old.Is == Form::Variable
                    ? variable()
                    : create(Old.Is, Old.Origin, InstanceOf(Old.First),
                             InstanceOf(Old.Second));
    at(Part).Copy = Copy;
  });
  if (size_t Made = Nodes.size() - Before; Made > SmallType)
    NumCopies += Made;
  return InstanceOf(T);
}

void TypeStore::defaultNumbers() {
  for (Node &N : Nodes)
    if (N.Is == Form::Number)
      N.Is = Form::Integer;
}

bool TypeStore::isPrintable(Type T) {
  walk(T, 0, GenericRank, [&](Type Part) { summarise(Part); });
  return node(T).Size <= MaxTypeSize;
}

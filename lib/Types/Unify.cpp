//===- Unify.cpp - Make two types equal -----------------------------------===//
//
// Unification by union-find, with an explicit stack. Two nodes are merged only
// after their parts have been, so that a mismatch can still show both types,
// while a shared part is not compared twice.
//
//===----------------------------------------------------------------------===//

#include "l1c/Types/TypeStore.h"

#include "llvm/ADT/SmallVector.h"

#include <algorithm>

using namespace l1c;
using namespace l1c::types;

/// Fails when \p Variable occurs in \p Value. The same walk moves the variables
/// of \p Value out to the level of \p Variable. See [Ranks].
bool TypeStore::bind(Type Variable, Type Value) {
  uint32_t Rank = at(Variable).Rank;
  if (at(Value).Is == Form::Variable) {
    at(Value).Rank = std::min(at(Value).Rank, Rank);
  } else {
    walk(Value, Rank, GenericRank, [&](Type Part) {
      if (at(Part).Is == Form::Variable)
        at(Part).Rank = Rank - (Rank % 2);
      summarise(Part);
    });
    if (at(Variable).Walk == NumWalks)
      return false;
  }
  at(Variable).Link = Value;
  return true;
}

static bool isNumeric(Form F) {
  return F == Form::Number || F == Form::Integer || F == Form::Float;
}

/// Unifies two nodes whose parts, if they have any, need no comparing.
std::optional<Mismatch::Cause> TypeStore::unifyLeaves(Type Expected,
                                                      Type Found) {
  Form Wanted = at(Expected).Is;
  Form Given = at(Found).Is;
  if (Wanted == Form::Variable || Given == Form::Variable) {
    bool Finite =
        Given == Form::Variable ? bind(Found, Expected) : bind(Expected, Found);
    return Finite ? std::nullopt : std::optional(Mismatch::Infinite);
  }

  if (Given == Form::Number && isNumeric(Wanted))
    at(Found).Link = Expected;
  else if (Wanted == Form::Number && isNumeric(Given))
    at(Expected).Link = Found;
  else if (Wanted != Given)
    return Wanted == Form::End || Given == Form::End ? Mismatch::WidthsDiffer
                                                     : Mismatch::Differ;
  return std::nullopt;
}

std::optional<Mismatch> TypeStore::unify(Type Expected, Type Found) {
  struct Step {
    Type Wanted;
    Type Given;
    bool PartsDone = false;
  };
  llvm::SmallVector<Step, 16> Pending = {{Expected, Found}};

  auto Fail = [&](Mismatch::Cause Why, Step Parts) {
    // A row is not a type of the user's: blame the tuple or sum that holds it.
    auto IsRow = [&](Type T) {
      return form(T) == Form::Field || form(T) == Form::End;
    };
    while (IsRow(Parts.Wanted) || IsRow(Parts.Given))
      if (Step Outer = Pending.pop_back_val(); Outer.PartsDone)
        Parts = Outer;
    return Mismatch{Why, Expected, Found, Parts.Wanted, Parts.Given};
  };

  while (!Pending.empty()) {
    Step Next = Pending.pop_back_val();
    Type Wanted = resolve(Next.Wanted);
    Type Given = resolve(Next.Given);
    if (Wanted == Given)
      continue;
    if (Next.PartsDone) {
      at(Given).Link = Wanted;
      summarise(Wanted);
    } else if (at(Wanted).Is == at(Given).Is && at(Wanted).First != Type{}) {
      Pending.append({{Wanted, Given, true},
                      {second(Wanted), second(Given)},
                      {first(Wanted), first(Given)}});
    } else if (auto Why = unifyLeaves(Wanted, Given)) {
      return Fail(*Why, {Wanted, Given});
    }
  }
  return std::nullopt;
}

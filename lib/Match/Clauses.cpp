//===- Clauses.cpp - The patterns of one match ----------------------------===//

#include "l1c/Match/Clauses.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::match;

constexpr ValueId NumConstructors = 4;

ValueId Clauses::intern(const Value &V) {
  if (std::holds_alternative<Constructor>(V))
    return llvm::find(Values, V) - Values.begin();
  const auto *Integer = std::get_if<BigInt>(&V);
  auto [Entry, IsNew] =
      Integer ? Numbers.try_emplace(*Integer, Values.size())
              : Numbers.try_emplace(std::get<double>(V), Values.size());
  if (IsNew)
    Values.push_back(V);
  return Entry->second;
}

std::optional<ValueId> Clauses::opposite(ValueId Id) {
  return Id < NumConstructors ? std::optional(Id ^ 1U) : std::nullopt;
}

void Clauses::require(Place Where, const Value &Wanted) {
  ValueId Id = intern(Wanted);
  All.back().Tests.push_back({Where, Id});
  Wants[{size() - 1, Where}] = Id;
}

Place Clauses::field(Place Parent, Constructor Con, unsigned Index) {
  auto [Entry, IsNew] = Fields.try_emplace({Parent, Index}, numPlaces());
  if (IsNew)
    Selections.push_back({Parent, Con, Index});
  return Entry->second;
}

std::optional<Place> Clauses::findField(Place Parent, unsigned Index) const {
  auto Entry = Fields.find({Parent, Index});
  return Entry == Fields.end() ? std::nullopt : std::optional(Entry->second);
}

std::optional<ValueId> Clauses::wanted(unsigned Index, Place Where) const {
  auto Entry = Wants.find({Index, Where});
  return Entry == Wants.end() ? std::nullopt : std::optional(Entry->second);
}

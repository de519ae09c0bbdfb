//===- Clauses.cpp - The patterns of one match ----------------------------===//

#include "l1c/Match/Clauses.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::match;

constexpr ValueId NumConstructors = 4;

ValueId Clauses::intern(const Value &V) {
  auto Constructors = llvm::ArrayRef(Values).take_front(NumConstructors);
  if (const auto *Found = llvm::find(Constructors, V);
      Found != Constructors.end())
    return Found - Constructors.begin();

  decltype(Others)::key_type Key;
  if (const auto *Character = std::get_if<Constructor>(&V))
    Key = Character->Tag;
  else if (const auto *Integer = std::get_if<BigInt>(&V))
    Key = *Integer;
  else
    Key = std::get<double>(V);
  auto [Entry, IsNew] = Others.try_emplace(Key, Values.size());
  if (IsNew)
    Values.push_back(V);
  return Entry->second;
}

std::optional<ValueId> Clauses::opposite(ValueId Id) const {
  if (isLazy() || Id >= NumConstructors)
    return std::nullopt;
  return Id ^ 1U;
}

Place Clauses::requireGuard(Guard Condition) {
  Place Where = numPlaces();
  Sources.emplace_back(std::move(Condition));
  require(Where, Constructor::boolean(true));
  return Where;
}

void Clauses::require(Place Where, const Value &Wanted) {
  ValueId Id = intern(Wanted);
  All.back().Tests.push_back({Where, Id});
  Wants[{size() - 1, Where}] = Id;
}

Place Clauses::field(Place Parent, Constructor Con, unsigned Index) {
  auto [Entry, IsNew] = Fields.try_emplace({Parent, Index}, numPlaces());
  if (IsNew)
    Sources.emplace_back(Selection{Parent, Con, Index});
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

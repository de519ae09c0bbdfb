//===- SourceIndex.cpp - What each name in the source means ---------------===//

#include "l1c/Basic/SourceIndex.h"
#include "llvm/ADT/STLExtras.h"
#include <cassert>

using namespace l1c;

Symbol &SourceIndex::declare(llvm::StringRef Name, Declaration Declared) {
  if (!Declared.Loc.isValid())
    return Symbols.emplace_back(Symbol{Name, Declared});
  Occurrence &Here = Occurrences[Declared.Loc.raw()];
  if (!Here.Declares)
    Here = {.Means = &Symbols.emplace_back(), .Declares = true};
  *Here.Means = {Name, Declared};
  return *Here.Means;
}

const Environment *SourceIndex::extend(const Environment *Outer,
                                       const Symbol &Innermost) {
  return &Environments.emplace_back(Environment{&Innermost, Outer});
}

void SourceIndex::add(SourceLoc Loc, Occurrence Name) {
  assert(Loc.isValid() && "a name in the text has a place");
  assert((Name.Means || !Name.Declares) && "a declaration has a symbol");
  Occurrences.try_emplace(Loc.raw(), Name);
}

void SourceIndex::forgetNames() {
  Symbols.clear();
  Environments.clear();
  Occurrences.clear();
}

const Occurrence *SourceIndex::occurrenceAt(SourceLoc Loc) const {
  auto Found = Occurrences.find(Loc.raw());
  return Found == Occurrences.end() ? nullptr : &Found->second;
}

Symbol *SourceIndex::symbolAt(SourceLoc Loc) const {
  const Occurrence *Found = occurrenceAt(Loc);
  return Found ? Found->Means : nullptr;
}

std::vector<const Symbol *> SourceIndex::symbolsInSourceOrder() const {
  std::vector<const Symbol *> Sorted;
  for (const Symbol &S : Symbols)
    Sorted.push_back(&S);
  llvm::stable_sort(Sorted, [](const Symbol *A, const Symbol *B) {
    return A->Declared.Loc < B->Declared.Loc;
  });
  return Sorted;
}

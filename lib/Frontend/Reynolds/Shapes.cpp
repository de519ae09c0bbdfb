//===- Shapes.cpp - The data that a program can build ---------------------===//

#include "Shapes.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::reynolds;

Constructor reynolds::shapeOf(const Expr &E) {
  const Expr &Payload = *E.Parts[0];
  return Payload.Is == Expr::Tuple
             ? Constructor::flatAlternative(E.Index, Payload.Parts.size())
             : Constructor::alternative(E.Index);
}

Shapes::Shapes(const Tree &Syntax) {
  for (const Expr &E : Syntax.Exprs) {
    if (E.Is == Expr::Tuple)
      Widths.insert(E.Parts.size());
    else if (E.Is == Expr::Alternative &&
             !llvm::is_contained(ByTag[E.Index], shapeOf(E)))
      ByTag[E.Index].push_back(shapeOf(E));
  }
}

llvm::ArrayRef<Constructor> Shapes::ofTag(unsigned Tag) const {
  auto Entry = ByTag.find(Tag);
  if (Entry == ByTag.end())
    return {};
  return Entry->second;
}

//===- Facts.cpp - What is known at one point of a program ----------------===//

#include "Simplify/Facts.h"

#include "l1c/Analysis/Fingerprint.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

void Facts::replace(const Var *V, Atom With) {
  Replacements[V] = With;
  narrow(With, V->Kinds, V->Shape);
  if (With.var() && With.var()->Name.empty())
    With.var()->Name = V->Name;
}

Atom Facts::resolve(Atom A) {
  if (A.var() && Replacements[A.var()])
    A = Replacements[A.var()];
  while (Atom Better = Vars.lookup(A.var()).Same)
    A = Better;
  return A;
}

KindSet Facts::kindsOf(Atom A) const {
  return A.kinds() & Vars.lookup(A.var()).Kinds;
}

std::optional<Constructor> Facts::shapeOf(Atom A) const {
  if (const Literal *L = A.literal())
    return L->constructor() ? std::optional(*L->constructor()) : std::nullopt;
  KindSet Kinds = kindsOf(A);
  if (Kinds == Kind::Cons)
    return Constructor::cons();
  if (Kinds == Kind::Node)
    return Constructor::node();
  if (Kinds.overlaps(Kind::Thunk))
    return std::nullopt;
  return A.var()->Shape ? A.var()->Shape : Vars.lookup(A.var()).Shape;
}

void Facts::narrow(Atom A, KindSet Kinds, std::optional<Constructor> Shape) {
  if (!A.var() || (!Shape && kindsOf(A).within(Kinds)))
    return;
  Knowledge Known = Vars.lookup(A.var());
  Known.Kinds &= Kinds;
  if (Shape)
    Known.Shape = Shape;
  Vars.insert(A.var(), Known);
}

void Facts::equate(Atom A, Atom Better) {
  if (A.var())
    Vars.insert(A.var(), {KindSet::any(), std::nullopt, Better});
}

Facts::Computation Facts::computationOf(Stmt *S) {
  if (isa<Join>(S)) {
    const analysis::Fingerprint Shape(Block{{S}});
    std::vector<uint64_t> Words = Shape.words();
    for (const Atom *Operand : Shape.blanks())
      Words.push_back(reinterpret_cast<uint64_t>(Operand->identity()));
    return {0, nullptr, &*Joins.insert(std::move(Words)).first};
  }
  const void *First = S->Operands.front().identity();
  if (const auto *P = dyn_cast<Prim>(S))
    return {static_cast<unsigned>(P->Op), First, S->Operands.back().identity()};
  return {cast<Field>(S)->Index, First, nullptr};
}

Var *Facts::findOrRemember(Stmt *S) {
  const Computation Key = computationOf(S);
  Var *Earlier = Results.lookup(Key);
  if (!Earlier)
    Results.insert(Key, S->result());
  return Earlier;
}

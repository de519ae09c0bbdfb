//===- Core.cpp - The one intermediate language ---------------------------===//

#include "l1c/Core/Core.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;

Kind Literal::kind() const {
  if (const BigInt *N = integer())
    return *N >= MinSmall && *N <= MaxSmall ? Kind::Small : Kind::Big;
  if (const Constructor *Con = constructor())
    return Con->kind();
  return real() ? Kind::Float : Kind::String;
}

Pattern::Pattern(const Literal *L) : Test(L) {
  if (const Constructor *Con = L->constructor())
    Test = *Con;
}

const Literal *Pattern::literal() const {
  const auto *L = std::get_if<const Literal *>(&Test);
  return L ? *L : nullptr;
}

KindSet Pattern::kinds() const {
  if (const Constructor *Con = constructor())
    return Con->kind();
  return literal() ? literal()->kind() : *kindSet();
}

bool Pattern::accepts(const Literal *L) const {
  if (const Constructor *Con = L->constructor())
    return accepts(*Con);
  return kindSet() ? kindSet()->overlaps(L->kind()) : literal() == L;
}

bool Pattern::accepts(Constructor Con) const {
  if (kindSet())
    return kindSet()->overlaps(Con.kind());
  return constructor() && *constructor() == Con;
}

const Block &Case::armFor(Constructor Con) const {
  size_t Index = 0;
  while (Index + 1 != Patterns.size() && !Patterns[Index].accepts(Con))
    ++Index;
  return Blocks[Index];
}

bool Prim::canFail() const {
  if (!isDivision(Op))
    return effectOf(Op) != PrimEffect::Pure &&
           effectOf(Op) != PrimEffect::Counts;
  const BigInt *Divisor = Operands[1].integer();
  return !Divisor || *Divisor == 0;
}

bool Field::reads(Constructor Built) const {
  if (Con.Of == Family::Tuple)
    return Built.Of == Family::Tuple && Index < Built.Arity;
  return Built == Con;
}

Stmt *core::tailCall(const Block &B) {
  if (B.Stmts.empty() || !llvm::isa_and_present<Return>(B.Exit))
    return nullptr;
  Stmt *Last = B.Stmts.back();
  auto Same = [](Var *V, Atom A) { return A.var() == V; };
  return isa<Apply, Call>(Last) &&
                 llvm::equal(Last->Results, B.Exit->Operands, Same)
             ? Last
             : nullptr;
}

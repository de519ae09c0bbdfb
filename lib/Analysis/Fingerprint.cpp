//===- Fingerprint.cpp - Find lambdas that differ only in names -----------===//
//
// Places in the source are part of a fingerprint, since errors report them.
//
//===----------------------------------------------------------------------===//

#include "l1c/Analysis/Fingerprint.h"

#include "l1c/Core/Walk.h"
#include "l1c/Runtime/Layout.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;

Fingerprint::Fingerprint(const Lambda &L, llvm::ArrayRef<Var *> Captured) {
  number(L.result());
  for (const Var *V : llvm::concat<Var *const>(Captured, L.Params))
    number(V);
  Bound.assign(L.Params.begin(), L.Params.end());
  Words = {Captured.size(), L.Params.size(), L.NumResults, L.Loc.raw()};
  add(L.body());
}

Fingerprint::Fingerprint(const Block &B) : IsShape(true) { add(B); }

/// Whether a run-time error may be reported at the place of \p S.
static bool mayBeBlamed(const Stmt &S) {
  if (const auto *P = dyn_cast<Prim>(&S))
    return P->canFail() || P->Op == PrimOp::Count || P->Op == PrimOp::Origin;
  if (const auto *Call = dyn_cast<Apply>(&S))
    return Call->OnMisuse != Misuse::Impossible;
  return isa<Check, Fail, Delay, Lambda>(S);
}

void Fingerprint::widenToCover(const Fingerprint &Copy) const {
  for (auto [Our, Their] : llvm::zip_equal(Bound, Copy.Bound)) {
    Our->Kinds |= Their->Kinds;
    if (Our->Shape != Their->Shape)
      Our->Shape.reset();
  }
}

void Fingerprint::number(const void *Name) {
  Numbers.try_emplace(Name, Numbers.size());
}

/// A number is odd and an address is even, so the two cannot be confused.
void Fingerprint::addName(const void *Name) {
  auto Entry = Numbers.find(Name);
  Words.push_back(Entry != Numbers.end() ? 2 * Entry->second + 1
                                         : reinterpret_cast<uint64_t>(Name));
}

void Fingerprint::addConstructor(Constructor Con) {
  Words.push_back(rt::headerOf(Con));
}

void Fingerprint::addKinds(KindSet Kinds) {
  Words.push_back(std::bit_cast<uint32_t>(Kinds));
}

void Fingerprint::addPattern(const Pattern &Test) {
  Words.push_back(Test.Test.index());
  if (Test.constructor())
    addConstructor(*Test.constructor());
  else if (Test.literal())
    addName(Test.literal());
  else
    addKinds(Test.kinds());
}

/// Adds what \p S has beside the lists that all statements have. The module
/// keeps one copy of each message, so its address stands for it.
void Fingerprint::addDetail(const Stmt &S) {
  if (const auto *P = dyn_cast<Prim>(&S)) {
    Words.push_back(static_cast<uint64_t>(P->Op));
  } else if (const auto *Built = dyn_cast<Construct>(&S)) {
    addConstructor(Built->Con);
    Words.push_back(Built->IsOpen);
  } else if (const auto *Read = dyn_cast<Field>(&S)) {
    addConstructor(Read->Con);
    Words.push_back(Read->Index);
  } else if (const auto *Store = dyn_cast<Fill>(&S)) {
    addConstructor(Store->Con);
    Words.push_back(Store->Index);
  } else if (const auto *Test = dyn_cast<Check>(&S)) {
    addKinds(Test->Allowed);
    addName(Test->Message.data());
  } else if (const auto *Failure = dyn_cast<Fail>(&S)) {
    addName(Failure->Message.data());
  } else if (const auto *Call = dyn_cast<Apply>(&S)) {
    Words.push_back(static_cast<uint64_t>(Call->OnMisuse));
  } else if (const auto *L = dyn_cast<Lambda>(&S)) {
    llvm::append_values(Words, L->Term, L->NumResults);
  } else if (const auto *Choice = dyn_cast<Case>(&S)) {
    for (const Pattern &Arm : Choice->Patterns)
      addPattern(Arm);
  } else if (const auto *Point = dyn_cast<Join>(&S)) {
    number(Point->Name);
  } else if (const auto *Repeat = dyn_cast<Loop>(&S)) {
    number(Repeat->Name);
  } else if (const auto *J = dyn_cast<Jump>(&S)) {
    addName(J->Target);
  }
}

void Fingerprint::addOperands(Stmt &S) {
  for (Atom &A : S.Operands) {
    // What is called, and the constants of arithmetic, are part of the shape.
    const bool IsFixed = (isa<Apply>(S) && &A == &S.Operands.front()) ||
                         (isa<Prim>(S) && A.literal());
    if (IsShape && !IsFixed) {
      Blanks.push_back(&A);
      Words.push_back(0);
    } else {
      addName(A.var() ? static_cast<const void *>(A.var()) : A.literal());
    }
  }
}

void Fingerprint::add(const Block &B) {
  Words.push_back(B.Stmts.size());
  for (Stmt *S : B.Stmts)
    add(S);
  if (B.Exit)
    add(B.Exit);
}

void Fingerprint::add(Stmt *S) {
  const SourceLoc Place = IsShape && !mayBeBlamed(*S) ? SourceLoc() : S->Loc;
  llvm::append_values(Words, static_cast<uint64_t>(S->Is), Place.raw(),
                      S->Results.size(), S->Operands.size(), S->Params.size(),
                      S->Blocks.size());
  // The members of a `rec` may be used before they are bound.
  for (const Stmt *Binding : bindings(S))
    for (const Var *V : Binding->Results)
      number(V);
  for (Var *V : llvm::concat<Var *>(S->Results, S->Params)) {
    number(V);
    Bound.push_back(V);
  }
  addOperands(*S);
  addDetail(*S);
  for (const Block &Inner : S->Blocks)
    add(Inner);
}

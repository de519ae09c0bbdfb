//===- Reversal.cpp - Recognise a loop that reverses a list ---------------===//

#include "Loops/Reversal.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

static unsigned countJumpsTo(const Loop &S) {
  unsigned Count = 0;
  forEachStmt(S.body(), [&](const Stmt *Inner) {
    Count += isa<Jump>(Inner) && cast<Jump>(Inner)->Target == S.Name;
  });
  return Count;
}

std::optional<Reversal> transforms::asReversal(const Loop &S,
                                               const Uses &Chains) {
  const auto *Test = dyn_cast<Case>(S.body().Exit);
  if (S.Params.size() != 2 || !S.body().Stmts.empty() || !Test)
    return std::nullopt;
  const unsigned From = Test->Operands[0] == S.Params[0] ? 0 : 1;
  const unsigned Onto = 1 - From;

  // A turn reads two fields and builds one cell.
  const Block &Turn = Test->armFor(Constructor::cons());
  const auto *Again = dyn_cast<Jump>(Turn.Exit);
  if (Test->Operands[0] != S.Params[From] || Turn.Stmts.size() != 3 || !Again ||
      Again->Target != S.Name)
    return std::nullopt;
  auto IsField = [&](Atom A, unsigned Index) {
    const auto *Read = Chains.defOf<Field>(A);
    return Read && Read->Operands[0] == S.Params[From] &&
           Read->Con == Constructor::cons() && Read->Index == Index;
  };
  const auto *Cell = Chains.defOf<Construct>(Again->Operands[Onto]);
  if (!Cell || Cell->Con != Constructor::cons() ||
      !IsField(Cell->Operands[0], 0) || Cell->Operands[1] != S.Params[Onto] ||
      !IsField(Again->Operands[From], 1) || countJumpsTo(S) != 1)
    return std::nullopt;
  return Reversal{From, Onto};
}

//===- Peel.cpp - Write out a recursion of a known depth ------------------===//
//
// This is loop peeling. A lazy program keeps a record in a list, and reads it
// with `at 2`. Where a recursion counts down from a small constant, each of its
// turns is written out, and the simplifier settles their tests:
//
//     at n l = if n < 1 then hd l
//              else at (n - 1) (tl l)    =>      hd (tl (tl r))
//     ... at 2 r ...
//
// No loop is left. And the flow analysis can now tell the fields of the record
// apart, where the loop mixed them all.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Edits.h"
#include "Utils/Rewrite.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class Peel {
public:
  Peel(PassContext &Context, const Lambda &L)
      : M(Context.M), Chains(Context.uses()), L(L) {}

  /// The parameter that L tests against a constant, and lessens by one in its
  /// only call of itself.
  std::optional<size_t> findCounter() const {
    llvm::SmallVector<const Stmt *> Inner;
    for (const Stmt *User : Chains.usersOf(L.result()))
      if (Chains.spanOf(&L).contains(Chains.spanOf(User)))
        Inner.push_back(User);
    Block Body = L.body();
    Block *Repeat = findSelfCall(Body);
    if (Inner.size() != 1 || !Repeat)
      return std::nullopt;
    const auto *Call = cast<Apply>(tailCall(*Repeat));
    for (auto [Index, Param] : llvm::enumerate(L.Params))
      if (isOneLess(Call->args()[Index], Param) && isTested(Param))
        return Index;
    return std::nullopt;
  }

  /// The first \p NumTurns turns of \p Call, which then call L for the rest.
  Stmt *peel(const Apply &Call, unsigned NumTurns) {
    Block Turns = instantiate(M, L, Call.args());
    Block *Last = &Turns;
    for (unsigned Turn = 1; Turn != NumTurns; ++Turn) {
      Last = findSelfCall(*Last);
      const auto *Again = cast<Apply>(Last->Stmts.back());
      Last->Stmts.pop_back();
      append(*Last, instantiate(M, L, Again->args()));
    }
    return runInPlace(M, Call.Results, std::move(Turns));
  }

private:
  /// The block of \p Body that ends in a tail call of L, or null.
  Block *findSelfCall(Block &Body) const {
    Block *Found = nullptr;
    forEachReturn(Body, [&](Block &B) {
      if (isExactCallOf(tailCall(B), L))
        Found = &B;
    });
    return Found;
  }

  bool isOneLess(Atom A, Var *Param) const {
    const auto *Step = Chains.defOf<Prim>(A);
    return Step && Step->Op == PrimOp::Sub && Step->Operands[0] == Param &&
           Step->Operands[1] == M.integer(1);
  }

  /// Whether \p Counter is compared with 0 or 1, at which it would stop.
  bool isTested(Var *Counter) const {
    auto IsEnd = [&](Atom A) { return A == M.integer(0) || A == M.integer(1); };
    return llvm::any_of(Chains.usersOf(Counter), [&](const Stmt *User) {
      if (const auto *Test = dyn_cast<Case>(User))
        return IsEnd(Test->Patterns.front().literal());
      const auto *P = dyn_cast<Prim>(User);
      return P && isComparison(P->Op) && llvm::any_of(P->Operands, IsEnd);
    });
  }

  Module &M;
  const Uses &Chains;
  const Lambda &L;
};
} // namespace

bool transforms::peel(PassContext &Context) {
  const Uses &Chains = Context.uses();
  Edits Plan;
  size_t Added = 0;
  for (const Lambda *L : Chains.selfRecursiveLambdas()) {
    const unsigned Size = sizeOf(L->body(), limits::LargestPeeled);
    if (Size > limits::SmallFunction)
      continue;
    Peel Recursion(Context, *L);
    const std::optional<size_t> Counter = Recursion.findCounter();
    if (!Counter)
      continue;
    for (Stmt *User : Chains.usersOf(L->result())) {
      if (!isExactCallOf(User, *L))
        continue;
      const BigInt *Start = cast<Apply>(User)->args()[*Counter].integer();
      if (!Start || *Start < 0 || (*Start + 1) * Size > limits::LargestPeeled ||
          Added > Context.mostStmts() / 2)
        continue;
      const unsigned NumTurns = Start->get_ui() + 1;
      Plan.replace(User, Recursion.peel(*cast<Apply>(User), NumTurns));
      Added += size_t{NumTurns} * Size;
      Context.Notes.add(User->Loc, "wrote out the turns of " + describe(*L));
    }
  }
  const bool Changed = Plan.apply(Context.M.Main);
  if (Changed)
    core::exposeTailCalls(Context.M);
  return Changed;
}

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
// The same goes for a recursion down a list that is written out at the call:
//
//     member c [' ', '\n']               =>      c = ' ' or c = '\n'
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

  /// The only call that L makes of itself, or null. It lies in no closure.
  const Apply *findOnlySelfCall() const {
    auto IsInside = [&](const Stmt *User) {
      return Chains.spanOf(&L).contains(Chains.spanOf(User));
    };
    if (llvm::count_if(Chains.usersOf(L.result()), IsInside) != 1)
      return nullptr;
    Block Body = L.body();
    const auto Places = findCalls(Body, L, TailCalls::Count);
    return Places.empty() ? nullptr : cast<Apply>(*Places.front());
  }

  /// How many turns \p Call will take, if an argument shows that they are fewer
  /// than \p Most. Otherwise 0. \p Again is L's call of itself.
  unsigned countTurns(const Apply &Call, const Apply &Again,
                      unsigned Most) const {
    for (auto [Param, First, Next] :
         llvm::zip_equal(L.Params, Call.args(), Again.args())) {
      const BigInt *Start = First.integer();
      if (Start && isOneLess(Next, Param) && isTested(Param))
        return *Start >= 0 && *Start < Most ? Start->get_ui() + 1 : 0;
      if (isTailOf(Next, Param))
        if (std::optional<unsigned> Length = lengthOf(First, Most))
          return *Length + 1;
    }
    return 0;
  }

  /// The first \p NumTurns turns of \p Call, which then call L for the rest.
  Stmt *peel(const Apply &Call, unsigned NumTurns) {
    Block Turn = instantiate(M, L, Call.args());
    if (NumTurns > 1) {
      Stmt **Again = findCalls(Turn, L, TailCalls::Count).front();
      *Again = peel(*cast<Apply>(*Again), NumTurns - 1);
    }
    return runInPlace(M, Call.Results, std::move(Turn));
  }

private:
  Atom skipForce(Atom A) const {
    const auto *Forcing = Chains.defOf<Force>(A);
    return Forcing ? Forcing->Operands[0] : A;
  }

  bool isTailOf(Atom A, Var *Param) const {
    const auto *Read = Chains.defOf<Field>(skipForce(A));
    return Read && Read->Con == Constructor::cons() && Read->Index == 1 &&
           skipForce(Read->Operands[0]) == Param;
  }

  /// The length of \p List, if all its cells are in sight and are fewer than
  /// \p Most.
  std::optional<unsigned> lengthOf(Atom List, unsigned Most) const {
    for (unsigned Length = 0; Length != Most; ++Length) {
      if (List == M.constant(Constructor::nil()))
        return Length;
      const auto *Cell = Chains.defOf<Construct>(List);
      if (!Cell || Cell->Con != Constructor::cons() || Cell->IsOpen)
        break;
      List = Cell->Operands[1];
    }
    return std::nullopt;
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
    const Apply *Again = Recursion.findOnlySelfCall();
    if (!Again)
      continue;
    for (Stmt *User : Chains.usersOf(L->result())) {
      if (!isExactCallOf(User, *L))
        continue;
      const unsigned NumTurns = Recursion.countTurns(
          *cast<Apply>(User), *Again, limits::LargestPeeled / Size);
      if (NumTurns == 0 || Added > Context.mostStmts() / 2)
        continue;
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

//===- Attempt.cpp - Code that gives up when it would be slow -------------===//
//
// Each statement that could be slow, or could fail, gets a guard:
//
//     v = force a            =>      v = peek a; give up if v is a thunk
//     check v cons "..."     =>      give up unless v is a cons
//     s = add v 1            =>      give up unless v is small; s = add v 1
//     r = apply f s          =>      give up
//
// A loop is given some fuel, and gives up when that is spent.
//
//===----------------------------------------------------------------------===//

#include "Laziness/Attempt.h"
#include "Passes.h"
#include "Utils/Rewrite.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

/// The call that \p S leaves the uncommon kinds to, if it is such a test. That
/// is how equality is lowered: integers in line, and the rest by a function.
static const Stmt *fallbackCallOf(const Stmt *S) {
  const auto *Test = dyn_cast<Case>(S);
  if (!Test || !Test->Patterns.front().kindSet())
    return nullptr;
  const Block &LastArm = Test->Blocks.back();
  return LastArm.Stmts.empty() ? nullptr
                               : dyn_cast<Apply>(LastArm.Stmts.front());
}

/// Whether \p S is cheap once a test of its operands has passed.
static bool isCheapWhenGuarded(const Stmt *S) {
  const auto *P = dyn_cast<Prim>(S);
  return canBeCheap(S) || isa<Force, Check>(S) || (P && isDivision(P->Op));
}

llvm::SmallPtrSet<const Stmt *, 4> transforms::findObstacles(Block &Body) {
  llvm::SmallPtrSet<const Stmt *, 4> Obstacles;
  forEachBlock(Body, Reach::SameFunction, [&](const Block &B) {
    for (const Stmt *S : B.Stmts)
      if (!isCheapWhenGuarded(S))
        Obstacles.insert(S);
    Obstacles.erase(fallbackCallOf(B.Exit));
  });
  return Obstacles;
}

bool transforms::isWorthAttempting(Block &Body) {
  if (isLargerThan(Body, limits::LargestAttempt))
    return false;
  bool Returns = false;
  forEachReturn(Body, [&](const Block &) { Returns = true; });
  return Returns && findObstacles(Body).empty();
}

unsigned transforms::largestAffordable(std::vector<unsigned> Sizes,
                                       unsigned Budget) {
  llvm::sort(Sizes);
  size_t Total = 0;
  for (unsigned Size : Sizes) {
    Total += Size;
    if (Total > Budget)
      return Size;
  }
  return Budget;
}

namespace {
class Guards {
public:
  Guards(Module &M, Label *GiveUp) : M(M), GiveUp(GiveUp) {}

  void guard(Block &B, llvm::function_ref<bool(const Apply &)> IsCheap) {
    for (Stmt *S : std::exchange(B.Stmts, {})) {
      const auto *Call = dyn_cast<Apply>(S);
      if (!isCheapWhenGuarded(S) && !(Call && IsCheap && IsCheap(*Call))) {
        B.Exit = M.createJump(GiveUp, {});
        return;
      }
      if (isa<Force>(S))
        guardForce(S, B.Stmts);
      else if (const auto *Test = dyn_cast<Check>(S))
        B.Stmts.push_back(giveUpUnless(S->Operands[0], Test->Allowed));
      else if (auto *P = dyn_cast<Prim>(S))
        guardPrim(P, B.Stmts);
      else
        B.Stmts.push_back(S);
    }
    if (isa<Fail, Unreachable>(B.Exit))
      B.Exit = M.createJump(GiveUp, {});
    if (auto *Repeat = dyn_cast<Loop>(B.Exit))
      limitTurns(Repeat);
  }

  /// A statement that gives up if \p Value matches \p Test, and otherwise binds
  /// \p Results to it.
  Stmt *giveUpIf(Atom Value, Pattern Test, llvm::ArrayRef<Var *> Results = {}) {
    Label *Next = M.createLabel();
    llvm::SmallVector<Atom> Args(Results.size(), Value);
    Case *Choice = createCase(M, Value, {Test, Pattern()},
                              {jumpBlock(M, GiveUp), jumpBlock(M, Next, Args)});
    return createJoin(M, Results, Next, Block{{}, Choice});
  }

private:
  /// One that gives up unless it does match.
  Stmt *giveUpUnless(Atom Value, Pattern Test) {
    Label *Next = M.createLabel();
    Case *Choice = createCase(M, Value, {Test, Pattern()},
                              {jumpBlock(M, Next), jumpBlock(M, GiveUp)});
    return createJoin(M, {}, Next, Block{{}, Choice});
  }

  void guardPrim(Prim *S, std::vector<Stmt *> &Out) {
    if (S->canFail()) {
      assert(isDivision(S->Op) && "no other failure can be foreseen");
      Out.push_back(giveUpIf(S->Operands[1], M.integer(0)));
    }
    auto IsSmall = [](Atom A) { return A.kinds().within(Kind::Small); };
    if (!isCheap(S, IsSmall))
      for (Atom A : S->Operands)
        if (!IsSmall(A))
          Out.push_back(giveUpUnless(A, Kind::Small));
    Out.push_back(S);
  }

  void guardForce(const Stmt *S, std::vector<Stmt *> &Out) {
    Var *Seen = M.copyVar(S->result());
    Seen->Kinds |= Kind::Thunk;
    Out.push_back(createPrim(M, Seen, PrimOp::Peek, S->Operands, S->Loc));
    Out.push_back(giveUpIf(Seen, Kind::Thunk, S->Results));
  }

  void limitTurns(Loop *S) {
    Var *Fuel = M.createVar("fuel");
    Fuel->Kinds = Kind::Small;
    Prim *Spend =
        createPrim(M, M.copyVar(Fuel), PrimOp::Sub, {Fuel, M.integer(1)});
    forEachStmt(S->body(), [&](Stmt *Inner) {
      const auto *Again = dyn_cast<Jump>(Inner);
      if (Again && Again->Target == S->Name)
        Inner->Operands.push_back(Spend->result());
    });
    S->Params.push_back(Fuel);
    S->Operands.push_back(M.integer(limits::MostAttemptedTurns));
    prepend(S->body(), {giveUpIf(Fuel, M.integer(0)), Spend});
  }

  Module &M;
  Label *GiveUp;
};
} // namespace

void transforms::makeAttempt(Module &M, Block &Body, Label *GiveUp,
                             llvm::function_ref<bool(const Apply &)> IsCheap) {
  dropFinalForces(Body);
  forEachBlock(Body, Reach::SameFunction,
               [&](Block &B) { Guards(M, GiveUp).guard(B, IsCheap); });
}

Stmt *transforms::giveUpIfSpent(Module &M, Atom Fuel, Label *GiveUp) {
  return Guards(M, GiveUp).giveUpIf(Fuel, M.integer(0));
}

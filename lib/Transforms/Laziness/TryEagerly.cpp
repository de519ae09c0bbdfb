//===- TryEagerly.cpp - Skip a thunk whose inputs are there ---------------===//
//
// This is speculative, or optimistic, evaluation. Many a thunk only does
// arithmetic on other thunks, and by the time that it is built those have often
// been evaluated. So a copy of its body is put in front of it, in which
// anything that would be slow or could fail gives up and builds the thunk:
//
//     t = delay {                        t = join done {
//       v = force a                        join suspend {
//       s = add v 1                          v = peek a
//       return s                 =>          case v {
//     }                                        small -> { s = add v 1
//                                                         jump done s }
//                                              _ -> { jump suspend } } }
//                                          u = delay { ... }
//                                          jump done u
//                                        }
//
// Each value that is computed so lets the next one be, and a whole stream or
// table is then made of plain values.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Rewrite.h"

#include "l1c/Analysis/OneOffCode.h"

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

static bool isWorthAttempting(Block &Body) {
  if (isLargerThan(Body, limits::LargestAttempt))
    return false;
  llvm::SmallPtrSet<const Stmt *, 4> RareCalls;
  forEachStmt(Body, [&](const Stmt *S) {
    if (const Stmt *Call = fallbackCallOf(S))
      RareCalls.insert(Call);
  });
  bool CanSucceed = true;
  bool Returns = false;
  forEachBlock(Body, Reach::SameFunction, [&](const Block &B) {
    for (const Stmt *S : B.Stmts)
      CanSucceed &= isCheapWhenGuarded(S) || RareCalls.contains(S);
    Returns |= isa<Return>(B.Exit);
  });
  return CanSucceed && Returns;
}

namespace {
/// Builds the attempt on one thunk.
class Attempt {
public:
  explicit Attempt(Module &M) : M(M), Suspend(M.createLabel("suspend")) {}

  /// What to run in place of \p Thunk.
  Stmt *build(Stmt *Thunk) {
    Block Eager = clone(M, Thunk->body());
    dropFinalForces(Eager);
    forEachBlock(Eager, Reach::SameFunction, [&](Block &B) { guard(B); });

    Var *Name = Thunk->result();
    Thunk->Results = {M.copyVar(Name)};
    Join *Whole = runInPlace(M, Name, std::move(Eager));
    Join *Try = createJoin(M, {}, Suspend, std::move(Whole->body()));
    Whole->body() = jumpBlock(M, Whole->Name, Atom(Thunk->result()));
    Whole->body().Stmts = {Try, Thunk};
    return Whole;
  }

private:
  /// A statement that gives up unless \p Value matches \p Test.
  Stmt *giveUpUnless(Atom Value, Pattern Test) {
    Label *Next = M.createLabel();
    Case *Choice = createCase(M, Value, {Test, Pattern()},
                              {jumpBlock(M, Next), jumpBlock(M, Suspend)});
    return createJoin(M, {}, Next, Block{{}, Choice});
  }

  /// One that gives up if it does match, and otherwise binds \p Results to it.
  Stmt *giveUpIf(Atom Value, Pattern Test, llvm::ArrayRef<Var *> Results = {}) {
    Label *Next = M.createLabel();
    llvm::SmallVector<Atom> Args(Results.size(), Value);
    Case *Choice =
        createCase(M, Value, {Test, Pattern()},
                   {jumpBlock(M, Suspend), jumpBlock(M, Next, Args)});
    return createJoin(M, Results, Next, Block{{}, Choice});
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

  void guard(Block &B) {
    for (Stmt *S : std::exchange(B.Stmts, {})) {
      if (isa<Apply>(S)) {
        B.Exit = M.createJump(Suspend, {});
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
      B.Exit = M.createJump(Suspend, {});
    if (auto *Repeat = dyn_cast<Loop>(B.Exit))
      limitTurns(Repeat);
  }

  /// Gives the loop some fuel, and has it give up when that is spent.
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
  Label *Suspend;
};
} // namespace

bool transforms::tryEagerly(PassContext &Context) {
  Module &M = Context.M;
  // A table of thunks that is built once must not use up the budget.
  const OneOffCode OneOff(M.Main, Context.uses());
  unsigned NumAttempts = 0;
  auto VisitBlock = [&](Block &B) {
    for (Stmt *&S : B.Stmts) {
      if (!isa<Delay>(S) || !isWorthAttempting(S->body()))
        continue;
      if (OneOff.isBulky() && OneOff.runsOnce(S))
        continue;
      if (NumAttempts == limits::MostAttempts) {
        Context.Notes.decline(Chance::AvoidThunk, S->Loc,
                              "out of budget for trying thunks eagerly");
        continue;
      }
      Context.Notes.decline(Chance::AvoidThunk, S->Loc,
                            "but only when its inputs are not there yet");
      S = Attempt(M).build(S);
      ++NumAttempts;
    }
  };

  // The program's own block is left alone. Inner functions come first, so that
  // a copy of a thunk's body has its own attempts in it.
  std::vector<Stmt *> Functions;
  forEachStmt(M.Main, [&](Stmt *S) {
    if (S->isLambdaOrDelay())
      Functions.push_back(S);
  });
  for (Stmt *S : llvm::reverse(Functions))
    forEachBlock(S->body(), Reach::SameFunction, VisitBlock);
  return NumAttempts != 0;
}

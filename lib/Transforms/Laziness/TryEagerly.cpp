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

#include "Laziness/Attempt.h"
#include "Passes.h"
#include "Utils/Rewrite.h"

#include "l1c/Analysis/OneOffCode.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

/// What to run in place of \p Thunk.
static Stmt *attempt(Module &M, Stmt *Thunk) {
  Label *Suspend = M.createLabel("suspend");
  Block Eager = clone(M, Thunk->body());
  makeAttempt(M, Eager, Suspend);

  Var *Name = Thunk->result();
  Thunk->Results = {M.copyVar(Name)};
  Join *Whole = runInPlace(M, Name, std::move(Eager));
  Join *Try = createJoin(M, {}, Suspend, std::move(Whole->body()));
  Whole->body() = jumpBlock(M, Whole->Name, Atom(Thunk->result()));
  Whole->body().Stmts = {Try, Thunk};
  return Whole;
}

bool transforms::tryEagerly(PassContext &Context) {
  Module &M = Context.M;
  // A table of thunks that is built once must not use up the budget.
  const OneOffCode OneOff(M.Main, Context.uses());
  auto IsCandidate = [&](Stmt *S) {
    return isa<Delay>(S) && isWorthAttempting(S->body()) &&
           !(OneOff.isBulky() && OneOff.runsOnce(S));
  };
  std::vector<Stmt *> Functions;
  std::vector<unsigned> Sizes;
  forEachStmt(M.Main, [&](Stmt *S) {
    if (S->isLambdaOrDelay())
      Functions.push_back(S);
    if (IsCandidate(S))
      Sizes.push_back(sizeOf(S->body(), limits::LargestAttempt));
  });
  const unsigned Largest =
      largestAffordable(std::move(Sizes), limits::AttemptBudget);

  unsigned NumAttempts = 0;
  auto VisitBlock = [&](Block &B) {
    for (Stmt *&S : B.Stmts) {
      if (!IsCandidate(S))
        continue;
      if (NumAttempts == limits::MostAttempts ||
          isLargerThan(S->body(), Largest)) {
        Context.Notes.decline(Chance::AvoidThunk, S->Loc,
                              "out of budget for trying thunks eagerly");
        continue;
      }
      Context.Notes.decline(Chance::AvoidThunk, S->Loc,
                            "but only when its inputs are not there yet");
      S = attempt(M, S);
      ++NumAttempts;
    }
  };
  // The program's own block is left alone. Inner functions come first, so that
  // a copy of a thunk's body has its own attempts in it.
  for (Stmt *S : llvm::reverse(Functions))
    forEachBlock(S->body(), Reach::SameFunction, VisitBlock);
  return NumAttempts != 0;
}

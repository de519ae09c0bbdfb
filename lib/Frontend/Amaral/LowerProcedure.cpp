//===- LowerProcedure.cpp - Lower procedures to join points ---------------===//
//
// An assignment builds nothing: it changes which atom its variable stands for.
// Where paths meet, the variables that they may have updated get new atoms, as
// the results of a join or the parameters of a loop. So
//
//     while (n > 0) { n <- n - 1; }
//
// becomes
//
//     n2 = join done {
//       loop again (n1 = n) {
//         case (gt n1 0) {
//           True -> { jump again (sub n1 1) }
//           False -> { jump done n1 }
//         }
//       }
//     }
//
//===----------------------------------------------------------------------===//

#include "Lower.h"
#include "Patterns.h"
#include "l1c/Match/Match.h"

#include "llvm/ADT/SmallVectorExtras.h"

using namespace l1c;
using namespace l1c::amaral;
using core::Atom;
using core::Label;
using llvm::ArrayRef;

Lowering::VarList Lowering::createVars(ArrayRef<const Variable *> Variables) {
  return llvm::map_to_vector<4>(Variables, [&](const Variable *V) {
    return createVar(V->Type, V->Name);
  });
}

Lowering::AtomList
Lowering::valuesOf(ArrayRef<const Variable *> Variables) const {
  return llvm::map_to_vector<4>(
      Variables, [&](const Variable *V) { return Values[V->Id]; });
}

Atom Lowering::lowerBlock(const Block &Body, bool IsProcedure) {
  Atom Last;
  for (const Statement &S : Body.Statements) {
    bool IsNeeded =
        S.Target || S.Yields || (IsProcedure && &S == &Body.Statements.back());
    if (S.Value->Is == Expr::Loop && !IsNeeded)
      lowerLoop(*S.Value);
    else
      Last = evaluate(*S.Value);
    if (S.Target)
      assign(S, Last);
  }
  return Body.GivesValue ? Last : unit();
}

void Lowering::assign(const Statement &S, Atom Value) {
  if (S.Target->Is == Pattern::Name)
    return bind(S.Target, Value);

  VariableList Assigned;
  S.Target->forEachName([&](const Pattern &P) { Assigned.push_back(P.Binds); });
  VarList Results = createVars(Assigned);
  match::Clauses Match(1);
  addClause(Match, S.Target, Store);
  B.join(Results, [&](Label *Done) {
    auto Succeed = [&](unsigned, ArrayRef<Atom> Matched) {
      bind(S.Target, Matched);
      B.jump(Done, Matched);
    };
    match::emitMatch(B, Match, Value, Succeed, [&] {
      B.fail("the value does not match the pattern before '<-'", S.Loc);
    });
  });
  setValues(Assigned, Results);
}

/// Both callbacks end with an exit.
void Lowering::test(const Expr &Condition, core::Builder::BlockFn Then,
                    core::Builder::BlockFn Else) {
  B.branch(evaluate(Condition),
           {Constructor::boolean(true), Constructor::boolean(false)},
           [&](unsigned Arm) { Arm == 0 ? Then() : Else(); });
}

Atom Lowering::lowerBranch(const Expr &E) {
  bool HasValue = E.Blocks[0].GivesValue || E.Blocks[1].GivesValue;
  VarList Results = createVars(E.LiveAfter);
  if (HasValue)
    Results.push_back(createVar(E.Type));

  AtomList Before = valuesOf(E.Updated);
  B.join(Results, [&](Label *Done) {
    auto Run = [&](const Block &Arm) {
      setValues(E.Updated, Before);
      Atom Value = lowerBlock(Arm);
      AtomList Outputs = valuesOf(E.LiveAfter);
      if (HasValue)
        Outputs.push_back(Value);
      B.jump(Done, Outputs);
    };
    test(*E.Parts[0], [&] { Run(E.Blocks[0]); }, [&] { Run(E.Blocks[1]); });
  });
  setValues(E.LiveAfter, Results);
  return HasValue ? Results.back() : unit();
}

void Lowering::lowerLoop(const Expr &E) {
  VarList Results = createVars(E.LiveAfter);
  VarList Params = createVars(E.Carried);
  B.join(Results, [&](Label *Done) {
    B.loop(Params, valuesOf(E.Carried), [&](Label *Again) {
      setValues(E.Carried, Params);
      AtomList Outputs = valuesOf(E.LiveAfter);
      auto Round = [&] {
        lowerBlock(E.Blocks[0]);
        B.jump(Again, valuesOf(E.Carried));
      };
      test(*E.Parts[0], Round, [&] { B.jump(Done, Outputs); });
    });
  });
  setValues(E.LiveAfter, Results);
}

/// The condition is tested once before the loop, and then after each round,
/// where what the round has yielded is at hand.
Atom Lowering::lowerYieldingLoop(const Expr &E) {
  VarList Results = createVars(E.LiveAfter);
  Results.push_back(createVar(E.Type));
  VarList Params = createVars(E.Carried);
  B.join(Results, [&](Label *Done) {
    auto Round = [&](Label *Again) {
      setValues(E.Carried, Params);
      Atom Yielded = lowerBlock(E.Blocks[0]);
      AtomList Outputs = valuesOf(E.LiveAfter);
      Outputs.push_back(Yielded);
      test(
          *E.Parts[0], [&] { B.jump(Again, valuesOf(E.Carried)); },
          [&] { B.jump(Done, Outputs); });
    };
    test(
        *E.Parts[0], [&] { B.loop(Params, valuesOf(E.Carried), Round); },
        [&] { B.fail("this loop ran no round, so it has no value", E.Loc); });
  });
  setValues(E.LiveAfter, Results);
  return Results.back();
}

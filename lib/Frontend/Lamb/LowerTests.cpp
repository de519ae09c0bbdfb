//===- LowerTests.cpp - Translate conditionals to Core --------------------===//
//
// [Tested variables] Patterns have become tests and selections by now. A test
// of a variable is one `case`, in whose arms the variable is evaluated. Where
// the test proves a cell or a node, its fields are read at once, and stand for
// `HEAD v` and the like. So the Core is what the pattern itself would give.
//
//===----------------------------------------------------------------------===//

#include "Lower.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::lamb;
using core::Label;
using core::Var;

std::optional<Test> Lowering::asTest(const Expr &E) {
  std::optional<Primitive> P = asPrimitive(E);
  if (!P)
    return std::nullopt;
  if (std::optional<core::Pattern> Accepts = Operators::testOf(P->Does))
    return Test{P->Parts[0], *Accepts};
  if (P->Does != Op::Eq && P->Does != Op::Ne)
    return std::nullopt;
  Atom Constant = literal(*P->Parts[1]);
  if (!Constant || Constant.kinds() == Kind::Big)
    return std::nullopt;
  return Test{P->Parts[0], Constant.literal(), P->Does == Op::Eq};
}

Atom Lowering::chooseByTest(const Test &T, ValueFn Then, ValueFn Else) {
  if (!T.IfSo)
    std::swap(Then, Else);
  Atom Value = evaluate(*T.Subject);
  Place Unnamed;
  Place &Subject =
      T.Subject->Is == Expr::Name ? Places[T.Subject->Target->Id] : Unnamed;
  llvm::SaveAndRestore Outside(Subject);
  Subject.Value = Value;
  if (T.Accepts == core::Pattern())
    return Then();

  auto WithFields = [&] {
    llvm::SaveAndRestore Untested(Subject);
    const Constructor *Con = T.Accepts.constructor();
    for (unsigned I = 0; Con && I != Con->Arity; ++I) {
      Subject.Of = Con->Of;
      Subject.Fields[I] = Con->Of == Family::Node ? Ops.partOfNode(Value, I)
                                                  : B.field(Value, *Con, I);
    }
    return Then();
  };
  return B.ifMatches(Value, T.Accepts, WithFields, Else);
}

/// Gives `?` if \p Condition is no truth.
Atom Lowering::choose(const Expr &Condition, ValueFn Then, ValueFn Else) {
  if (Condition.Performs && Condition.Performs->Does == Op::Not)
    return choose(*Condition.Parts[0], Else, Then);
  if (std::optional<Test> T = asTest(Condition))
    return chooseByTest(*T, Then, Else);
  Atom Answer = evaluate(Condition);
  if (Answer.kinds().within(Kind::Bool))
    return B.ifThenElse(Answer, Then, Else);
  return B.match(Answer,
                 {Constructor::boolean(true), Constructor::boolean(false),
                  core::Pattern()},
                 [&](unsigned Arm) {
                   if (Arm == 2)
                     return withOrigin(
                         Seq.undefined(),
                         "a condition must be TT or FF, but this is", Answer,
                         Condition.Loc);
                   return Arm == 0 ? Then() : Else();
                 });
}

/// The same as choose() if \p Wanted is true, but \p Else may be built many
/// times. That leaves \p Then inside all the tests that an `IS` has become.
Atom Lowering::require(const Expr &Condition, bool Wanted, ValueFn Then,
                       ValueFn Else) {
  if (Condition.Is == Expr::Let) {
    define(Condition);
    return require(Condition.body(), Wanted, Then, Else);
  }
  if (Wanted && Condition.Is == Expr::If &&
      Condition.Parts[1]->Is == Expr::False) {
    auto Rest = [&] { return require(*Condition.Parts[2], true, Then, Else); };
    return require(*Condition.Parts[0], false, Rest, Else);
  }
  std::optional<Primitive> P = asPrimitive(Condition);
  if (P && P->Does == Op::Not)
    return require(*P->Parts[0], !Wanted, Then, Else);
  if (P && P->Does == Op::HasSize && Wanted)
    if (auto Count = Sequences::inlineCount(literal(*P->Parts[0]), 0))
      return Seq.ifSize(evaluate(*P->Parts[1]), *Count, isSpine(*P->Parts[1]),
                        Then, Else);
  return Wanted ? choose(Condition, Then, Else) : choose(Condition, Else, Then);
}

Atom Lowering::lowerIf(const Expr &E) {
  const Expr &Condition = *E.Parts[0];
  auto Then = [&] {
    const Expr &Arm = *E.Parts[1];
    bool IsFailedMatch = Arm.Is == Expr::Undefined && isFromPattern(Arm);
    return IsFailedMatch ? failedMatch(Condition) : evaluate(Arm);
  };
  auto Else = [&] { return evaluate(*E.Parts[2]); };
  std::optional<Primitive> P = asPrimitive(Condition);
  if (Condition.Is != Expr::If && Condition.Is != Expr::Let &&
      !(P && P->Does == Op::HasSize))
    return choose(Condition, Then, Else);

  Var *Result = M.createVar();
  Result->Kinds = KindSet::evaluated();
  B.join(Result, [&](Label *Done) {
    B.join({}, [&](Label *Failed) {
      B.jump(Done,
             require(Condition, true, Then, [&] { return B.jump(Failed); }));
    });
    B.jump(Done, Else());
  });
  return Result;
}

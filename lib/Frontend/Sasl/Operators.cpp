//===- Operators.cpp - Lower operators on evaluated operands --------------===//

#include "Operators.h"

#include "l1c/Basic/Diagnostics.h"
#include "l1c/Core/Misuse.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::sasl;

static PrimOp integerPrimitive(Operator Op) {
  switch (Op) {
  case Operator::Add:
    return PrimOp::Add;
  case Operator::Subtract:
    return PrimOp::Sub;
  case Operator::Multiply:
    return PrimOp::Mul;
  case Operator::Divide:
    return PrimOp::Quot;
  case Operator::Remainder:
    return PrimOp::Rem;
  case Operator::Equal:
    return PrimOp::Eq;
  case Operator::NotEqual:
    return PrimOp::Ne;
  case Operator::Less:
    return PrimOp::Lt;
  case Operator::LessOrEqual:
    return PrimOp::Le;
  case Operator::Greater:
    return PrimOp::Gt;
  case Operator::GreaterOrEqual:
    return PrimOp::Ge;
  default:
    llvm_unreachable("not an operator on integers");
  }
}

/// The prelude's own operators go unnamed, since users cannot write them.
static std::string expects(const Expr &E, llvm::StringRef What) {
  if (E.Op == Operator::Empty || E.Op == Operator::Remainder)
    return formatMessage("expected {0}", What);
  return formatMessage("'{0}' expects {1}", E.Is == Expr::If ? "if" : E.Text,
                       What);
}

void Operators::checkCondition(const Expr &E, Atom Value) {
  if (!KindsAreProven)
    B.check(Value, Kind::Bool, expects(E, "a boolean"), E.Loc);
}

void Operators::checkInteger(const Expr &E, Atom Value) {
  if (!KindsAreProven)
    B.check(Value, KindSet::integer(), expects(E, "an integer"), E.Loc);
}

void Operators::checkList(const Expr &E, Atom Value) {
  if (!KindsAreProven)
    B.check(Value, KindSet::list(), expects(E, "a list"), E.Loc);
}

Atom Operators::unary(const Expr &E, Atom Operand) {
  switch (E.Op) {
  case Operator::Negate:
    checkInteger(E, Operand);
    return B.prim(PrimOp::Sub, {M.integer(0), Operand});
  case Operator::Plus:
    checkInteger(E, Operand);
    return Operand;
  case Operator::Not:
    checkCondition(E, Operand);
    return B.negate(Operand);
  case Operator::Empty:
    checkList(E, Operand);
    return isNil(Operand);
  case Operator::Fail:
    return B.fail(E.Parts[0]->Text, E.Loc);
  default:
    B.check(Operand, Kind::Cons, expects(E, "a non-empty list"), E.Loc);
    return B.field(Operand, Constructor::cons(),
                   E.Op == Operator::Head ? 0 : 1);
  }
}

Atom Operators::binary(const Expr &E, Atom Left, Atom Right) {
  auto Give = [](Atom Value) { return [Value] { return Value; }; };
  switch (E.Op) {
  case Operator::Seq:
    return Right;
  case Operator::And:
    return B.both(Left, Give(Right));
  case Operator::Or:
    return B.either(Left, Give(Right));
  case Operator::Xor:
    return differ(Left, Right);
  case Operator::Equal:
  case Operator::NotEqual:
    if (E.Compares == Comparands::Integers ||
        (Left.kinds() | Right.kinds()).within(KindSet::integer()))
      return onIntegers(E, Left, Right);
    return E.Op == Operator::Equal ? equal(E, Left, Right)
                                   : B.negate(equal(E, Left, Right));
  case Operator::Less:
  case Operator::LessOrEqual:
  case Operator::Greater:
  case Operator::GreaterOrEqual:
    return order(E, Left, Right);
  default:
    return onIntegers(E, Left, Right);
  }
}

Atom Operators::onIntegers(const Expr &E, Atom Left, Atom Right) {
  checkInteger(E, Left);
  checkInteger(E, Right);
  return B.prim(integerPrimitive(E.Op), {Left, Right}, E.Loc);
}

Atom Operators::order(const Expr &E, Atom Left, Atom Right) {
  if (KindsAreProven || Left.kinds().within(KindSet::integer()) ||
      Right.kinds().within(KindSet::integer()))
    return onIntegers(E, Left, Right);

  auto OnStrings = [&] {
    B.check(Left, Kind::String, expects(E, "two integers or two strings"),
            E.Loc);
    B.check(Right, Kind::String, expects(E, "a string after a string"), E.Loc);
    Atom Sign = B.prim(PrimOp::StrCompare, {Left, Right});
    return B.prim(integerPrimitive(E.Op), {Sign, M.integer(0)});
  };
  return B.ifMatches(
      Left, KindSet::integer(), [&] { return onIntegers(E, Left, Right); },
      OnStrings);
}

Atom Operators::equal(const Expr &E, Atom Left, Atom Right) {
  if (E.Compares == Comparands::Booleans)
    return B.negate(differ(Left, Right));
  if (KindsAreProven && Right.kinds() == Kind::Nil)
    return isNil(Left);
  if (KindsAreProven && Left.kinds() == Kind::Nil)
    return isNil(Right);

  Atom Answer = buildEqual(B, Left, Right);
  if (E.Compares == Comparands::NoFunctions)
    return Answer;
  const Pattern Answers[] = {Constructor::boolean(true),
                             Constructor::boolean(false), Pattern()};
  return B.match(Answer, Answers, [&](unsigned Arm) -> Atom {
    if (const Constructor *Boolean = Answers[Arm].constructor())
      return M.constant(*Boolean);
    return B.fail(
        formatMessage("'{0}' {1}", E.Text, message::ComparesFunctions), E.Loc);
  });
}

Atom Operators::isNil(Atom List) {
  return B.match(List, {Constructor::nil(), Constructor::cons()},
                 [&](unsigned Arm) { return M.boolean(Arm == 0); });
}

Atom Operators::differ(Atom Left, Atom Right) {
  return B.ifThenElse(
      Left, [&] { return B.negate(Right); }, [&] { return Right; });
}

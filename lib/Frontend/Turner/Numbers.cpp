//===- Numbers.cpp - Arithmetic on integers and reals ---------------------===//
//
// A real is a float that is finite, and is no whole number below 2^53. So every
// operation on floats ends in fromFloat(), which restores that.
//
//===----------------------------------------------------------------------===//

#include "Numbers.h"
#include "l1c/Basic/Diagnostics.h"

#include <cmath>

using namespace l1c;
using namespace l1c::core;
using namespace l1c::turner;
using llvm::ArrayRef;
using llvm::StringRef;

/// Below this size, floats and integers can hold the same whole numbers.
constexpr double ExactLimit = 0x1p53;

std::string Blame::expects(StringRef What) const {
  return formatMessage("'{0}' expects {1}", Name, What);
}

/// Records what the front end knows of a call's or a join's result.
static Atom knownAs(KindSet Kinds, Atom Value) {
  if (Value.var())
    Value.var()->Kinds &= Kinds;
  return Value;
}

const Literal *Numbers::real(StringRef Text) {
  double Value = std::strtod(Text.str().c_str(), nullptr);
  if (Value == std::trunc(Value) && std::fabs(Value) < ExactLimit)
    return M.integer(BigInt(Value));
  return M.real(Value);
}

void Numbers::check(Atom Value, Blame By) {
  B.check(Value, KindSet::number(), By.expects("a number"), By.Loc);
}

Atom Numbers::onNumbers(Atom Left, Atom Right, Blame By,
                        Builder::ValueFn OnIntegers,
                        Builder::ValueFn Otherwise) {
  check(Left, By);
  check(Right, By);
  if ((Left.kinds() | Right.kinds()).within(KindSet::integer()))
    return OnIntegers();
  if (Left.kinds() == Kind::Float || Right.kinds() == Kind::Float)
    return Otherwise();

  Var *Result = M.createVar();
  KindSet Kinds;
  auto Finish = [&](Label *Done, Atom Value) {
    Kinds |= Value.kinds();
    B.jump(Done, Value);
  };
  B.join(Result, [&](Label *Done) {
    B.join({}, [&](Label *HasReal) {
      auto IfInteger = [&](Atom Value, Builder::BlockFn Then) {
        if (Value.kinds().within(KindSet::integer()))
          return Then();
        B.branch(Value, {KindSet::integer(), Pattern()}, [&](unsigned Arm) {
          if (Arm == 0)
            Then();
          else
            B.jump(HasReal);
        });
      };
      IfInteger(Left,
                [&] { IfInteger(Right, [&] { Finish(Done, OnIntegers()); }); });
    });
    Finish(Done, Otherwise());
  });
  return knownAs(Kinds, Result);
}

Atom Numbers::toFloat(Atom Number) {
  if (Number.kinds() == Kind::Float)
    return Number;
  auto Convert = [&] { return B.prim(PrimOp::ToFloat, Number); };
  if (Number.kinds().within(KindSet::integer()))
    return Convert();
  return knownAs(Kind::Float, B.ifMatches(Number, KindSet::integer(), Convert,
                                          [&] { return Number; }));
}

/// Gives an integer or a real, or `?` if the float is infinite or not a number.
Atom Numbers::fromFloat(Atom Float) {
  auto Give = [](Atom Value) { return [Value] { return Value; }; };
  Atom IsInRange =
      B.both(B.prim(PrimOp::FLt, {Float, M.real(ExactLimit)}),
             [&] { return B.prim(PrimOp::FGt, {Float, M.real(-ExactLimit)}); });
  auto WholeIfItCan = [&] {
    Atom Whole = knownAs(Kind::Small, B.prim(PrimOp::Truncate, Float));
    Atom Back = B.prim(PrimOp::ToFloat, Whole);
    return B.ifThenElse(B.prim(PrimOp::FEq, {Back, Float}), Give(Whole),
                        Give(Float));
  };
  return B.ifThenElse(IsInRange, WholeIfItCan, [&] {
    // x - x is zero unless x is infinite or not a number.
    Atom Gap = B.prim(PrimOp::FSub, {Float, Float});
    return B.ifThenElse(B.prim(PrimOp::FEq, {Gap, M.real(0)}), Give(Float),
                        Give(M.constant(Constructor::undefined())));
  });
}

/// Applies a primitive on floats to numbers of either kind.
Atom Numbers::onReals(PrimOp Op, ArrayRef<Atom> Operands, Blame By) {
  std::string Name = "real_" + spelling(Op).drop_front().str();
  const StringRef Params[] = {"a", "b"};
  Var *Function = B.global(
      M.save(Name), ArrayRef(Params).take_front(Operands.size()),
      [&](ArrayRef<Var *> Given) {
        llvm::SmallVector<Atom, 2> Floats;
        for (Var *Number : Given)
          Floats.push_back(toFloat(knownAs(KindSet::number(), Number)));
        return fromFloat(B.prim(Op, Floats));
      });
  Atom Result = B.apply(Function, Operands, By.Loc, Misuse::Impossible);
  auto Fail = [&] {
    return B.fail(
        formatMessage("the result of '{0}' is not a finite number", By.Name),
        By.Loc);
  };
  return knownAs({Kind::Small, Kind::Float},
                 B.ifMatches(Result, Constructor::undefined(), Fail,
                             [&] { return Result; }));
}

Atom Numbers::arithmetic(PrimOp OnIntegers, PrimOp OnFloats, Atom Left,
                         Atom Right, Blame By) {
  return onNumbers(
      Left, Right, By, [&] { return B.prim(OnIntegers, {Left, Right}); },
      [&] { return onReals(OnFloats, {Left, Right}, By); });
}

Atom Numbers::add(Atom Left, Atom Right, Blame By) {
  return arithmetic(PrimOp::Add, PrimOp::FAdd, Left, Right, By);
}

Atom Numbers::subtract(Atom Left, Atom Right, Blame By) {
  return arithmetic(PrimOp::Sub, PrimOp::FSub, Left, Right, By);
}

Atom Numbers::multiply(Atom Left, Atom Right, Blame By) {
  return arithmetic(PrimOp::Mul, PrimOp::FMul, Left, Right, By);
}

/// Zero is always an integer.
void Numbers::checkDivisor(Atom Divisor, Blame By) {
  if (Divisor.literal() && Divisor != M.integer(0))
    return;
  B.ifMatches(
      Divisor, M.integer(0),
      [&] { return B.fail(message::DivisionByZero, By.Loc); },
      [&] { return Divisor; });
}

Atom Numbers::divide(Atom Left, Atom Right, Blame By) {
  auto Inexact = [&] { return onReals(PrimOp::FDiv, {Left, Right}, By); };
  auto OnIntegers = [&] {
    return B.ifMatches(
        B.prim(PrimOp::Rem, {Left, Right}, By.Loc), M.integer(0),
        [&] { return B.prim(PrimOp::Quot, {Left, Right}, By.Loc); }, Inexact);
  };
  return onNumbers(Left, Right, By, OnIntegers, [&] {
    checkDivisor(Right, By);
    return Inexact();
  });
}

Atom Numbers::truncate(Atom Number) {
  return knownAs(KindSet::integer(),
                 B.ifMatches(
                     Number, Kind::Float,
                     [&] { return B.prim(PrimOp::Truncate, Number); },
                     [&] { return Number; }));
}

Atom Numbers::quotient(Atom Left, Atom Right, Blame By) {
  return onNumbers(
      Left, Right, By,
      [&] { return B.prim(PrimOp::Quot, {Left, Right}, By.Loc); },
      [&] {
        checkDivisor(Right, By);
        return truncate(onReals(PrimOp::FDiv, {Left, Right}, By));
      });
}

Atom Numbers::remainder(Atom Left, Atom Right, Blame By) {
  return onNumbers(
      Left, Right, By,
      [&] { return B.prim(PrimOp::Rem, {Left, Right}, By.Loc); },
      [&] {
        checkDivisor(Right, By);
        return onReals(PrimOp::FMod, {Left, Right}, By);
      });
}

Atom Numbers::power(Atom Left, Atom Right, Atom Exactly, Blame By) {
  auto Inexact = [&] { return onReals(PrimOp::FPow, {Left, Right}, By); };
  auto Exact = [&] {
    return knownAs(KindSet::integer(),
                   B.apply(Exactly, {Left, Right}, By.Loc, Misuse::Impossible));
  };
  auto OnIntegers = [&] {
    if (const BigInt *Exponent = Right.integer())
      return *Exponent < 0 ? Inexact() : Exact();
    return B.ifThenElse(B.prim(PrimOp::Lt, {Right, M.integer(0)}), Inexact,
                        Exact);
  };
  return onNumbers(Left, Right, By, OnIntegers, Inexact);
}

static PrimOp orderingOfFloats(PrimOp Op) {
  switch (Op) {
  case PrimOp::Lt:
    return PrimOp::FLt;
  case PrimOp::Le:
    return PrimOp::FLe;
  case PrimOp::Gt:
    return PrimOp::FGt;
  case PrimOp::Ge:
    return PrimOp::FGe;
  default:
    llvm_unreachable("not an ordering");
  }
}

Atom Numbers::compare(PrimOp Op, Atom Left, Atom Right, Blame By) {
  auto OnReals = [&] {
    PrimOp OnFloats = orderingOfFloats(Op);
    Var *Function =
        B.global(M.save("real_" + spelling(Op).str()), {"a", "b"},
                 [&](ArrayRef<Var *> Given) {
                   Atom First = toFloat(knownAs(KindSet::number(), Given[0]));
                   Atom Second = toFloat(knownAs(KindSet::number(), Given[1]));
                   return B.prim(OnFloats, {First, Second});
                 });
    return knownAs(Kind::Bool, B.apply(Function, {Left, Right}, By.Loc,
                                       Misuse::Impossible));
  };
  return onNumbers(
      Left, Right, By, [&] { return B.prim(Op, {Left, Right}); }, OnReals);
}

Atom Numbers::isMuchGreater(Atom Left, Atom Right, Blame By) {
  check(Left, By);
  check(Right, By);
  Atom Large = toFloat(Left);
  Atom Sum = B.prim(PrimOp::FAdd, {Large, toFloat(Right)});
  return B.prim(PrimOp::FEq, {Sum, Large});
}

Atom Numbers::floor(Atom Value, Blame By) {
  check(Value, By);
  auto OfReal = [&] {
    Atom Cut = B.prim(PrimOp::Truncate, Value);
    Atom WentUp = B.prim(PrimOp::FGt, {B.prim(PrimOp::ToFloat, Cut), Value});
    return B.ifThenElse(
        WentUp, [&] { return B.prim(PrimOp::Sub, {Cut, M.integer(1)}); },
        [&] { return Cut; });
  };
  return knownAs(KindSet::integer(), B.ifMatches(Value, Kind::Float, OfReal,
                                                 [&] { return Value; }));
}

Atom Numbers::applyToFloat(PrimOp Op, Atom Value, Blame By) {
  check(Value, By);
  return onReals(Op, Value, By);
}

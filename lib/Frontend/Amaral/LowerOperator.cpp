//===- LowerOperator.cpp - Lower operators --------------------------------===//
//
// Types choose each operator's primitive, so nothing is tested at run time.
// Only `==` on lists, or at a type variable, has to look at what it is given.
//
//===----------------------------------------------------------------------===//

#include "Lower.h"

#include "l1c/Core/Misuse.h"

using namespace l1c;
using namespace l1c::amaral;
using core::Atom;
using core::PrimOp;
using core::Var;
using types::Form;

namespace {
struct NumericOperator {
  llvm::StringRef Spelling;
  PrimOp OnIntegers, OnFloats;
};
} // namespace

constexpr NumericOperator NumericOperators[] = {
    {"+", PrimOp::Add, PrimOp::FAdd}, {"-", PrimOp::Sub, PrimOp::FSub},
    {"*", PrimOp::Mul, PrimOp::FMul}, {"/", PrimOp::Div, PrimOp::FDiv},
    {"%", PrimOp::Mod, PrimOp::Mod},  {"==", PrimOp::Eq, PrimOp::FEq},
    {"/=", PrimOp::Ne, PrimOp::FNe},  {"<", PrimOp::Lt, PrimOp::FLt},
    {"<=", PrimOp::Le, PrimOp::FLe},  {">", PrimOp::Gt, PrimOp::FGt},
    {">=", PrimOp::Ge, PrimOp::FGe}};

Atom Lowering::lowerPredefined(const Expr &Name, Atom Argument) {
  Predefined Which = Name.Target->Builtin;
  if (Which == Predefined::Not)
    return B.negate(Argument);
  return B.prim(Which == Predefined::ToFloat ? PrimOp::ToFloat
                                             : PrimOp::Truncate,
                Argument, Name.Loc);
}

Atom Lowering::lowerNegate(const Expr &E) {
  Atom Operand = evaluate(*E.Parts[0]);
  return Store.form(E.Type) == Form::Float
             ? B.prim(PrimOp::FNeg, Operand, E.Loc)
             : B.prim(PrimOp::Sub, {M.integer(0), Operand}, E.Loc);
}

Atom Lowering::lowerNumeric(const Expr &E) {
  const NumericOperator &Op =
      *llvm::find_if(NumericOperators, [&](const NumericOperator &Row) {
        return Row.Spelling == E.Text;
      });
  bool IsFloat = Store.form(E.Parts[0]->Type) == Form::Float;
  return B.prim(IsFloat ? Op.OnFloats : Op.OnIntegers,
                {evaluate(*E.Parts[0]), evaluate(*E.Parts[1])}, E.Loc);
}

Atom Lowering::lowerEquality(const Expr &E) {
  Form Compared = Store.form(E.Parts[0]->Type);
  if (Compared == Form::Integer || Compared == Form::Float)
    return lowerNumeric(E);
  Atom Left = evaluate(*E.Parts[0]);
  Atom Right = evaluate(*E.Parts[1]);
  return Left.literal() ? compare(E, Right, Left) : compare(E, Left, Right);
}

/// Compares two values that are not known to be numbers.
Atom Lowering::compare(const Expr &E, Atom Left, Atom Right) {
  auto Same = [&] { return M.boolean(E.Text == "=="); };
  auto Different = [&] { return M.boolean(E.Text != "=="); };
  if (Right.literal())
    return B.ifMatches(Left, Right.literal(), Same, Different);
  if (Store.form(E.Parts[0]->Type) == Form::Bool)
    return B.ifThenElse(
        Left, [&] { return B.ifThenElse(Right, Same, Different); },
        [&] { return B.ifThenElse(Right, Different, Same); });

  const core::Pattern Answers[] = {
      Constructor::boolean(true), Constructor::boolean(false), core::Pattern()};
  return B.match(core::buildEqual(B, Left, Right), Answers,
                 [&](unsigned Arm) -> Atom {
                   if (Arm != 2)
                     return Arm == 0 ? Same() : Different();
                   return B.fail(formatMessage("'{0}' {1}", E.Text,
                                               message::ComparesFunctions),
                                 E.Loc);
                 });
}

Atom Lowering::lowerLogic(const Expr &E) {
  Atom Left = evaluate(*E.Parts[0]);
  auto Right = [&] { return evaluate(*E.Parts[1]); };
  return E.Text == "||" ? B.either(Left, Right) : B.both(Left, Right);
}

Atom Lowering::append(Atom Front, Atom Back) {
  constexpr Constructor Cons = Constructor::cons();
  auto AsList = [](Atom Value) {
    Value.var()->Kinds &= KindSet::list();
    return Value;
  };
  auto Body = [&](llvm::ArrayRef<Var *> Lists) {
    llvm::for_each(Lists, AsList);
    return B.ifMatches(
        Lists[0], Constructor::nil(), [&] { return Lists[1]; },
        [&] {
          Atom Head = B.field(Lists[0], Cons, 0);
          Atom Tail = AsList(B.field(Lists[0], Cons, 1));
          return B.construct(Cons, {Head, append(Tail, Lists[1])});
        });
  };
  return AsList(B.apply(B.global("append", {"front", "back"}, Body),
                        {Front, Back}, {}, core::Misuse::Impossible));
}

//===- LowerBuiltins.cpp - The functions of Builtins.h --------------------===//
//
// Each use is lowered where it stands, so that its errors point there, and so
// that a suspended `hd x` or `tl x` is a selector: see [Selectors].
//
//===----------------------------------------------------------------------===//

#include "Builtins.h"
#include "Lower.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::turner;
using llvm::ArrayRef;

/// With no \p Arguments, gives a function.
Atom Lowering::lowerBuiltin(const Expr &Name, ArrayRef<Expr *> Arguments) {
  if (Name.Primitive->Does == Builtin::Seq) {
    assert(Arguments.size() == 2 && "the prelude gives 'seq' both arguments");
    evaluate(*Arguments[0]);
    return evaluate(*Arguments[1]);
  }
  if (!Arguments.empty())
    return applyBuiltin(Name, evaluate(*Arguments[0]));
  Var *Argument = M.createVar("x");
  auto Body = [&] { return applyBuiltin(Name, B.force(Argument)); };
  return B.lambda(M.createVar(Name.Text), Argument, Name.Loc, Body)->result();
}

Atom Lowering::applyBuiltin(const Expr &Name, Atom Argument) {
  Blame By{Name.Text, Name.Loc};
  auto Is = [&](KindSet Kinds) {
    return B.match(Argument, {Kinds, Pattern()},
                   [&](unsigned Arm) { return M.boolean(Arm == 0); });
  };
  auto Select = [&](unsigned Index) {
    B.check(Argument, Kind::Cons, By.expects("a list that is not empty"),
            By.Loc);
    return B.force(B.field(Argument, Constructor::cons(), Index));
  };
  switch (Name.Primitive->Does) {
  case Builtin::Head:
    return Select(0);
  case Builtin::Tail:
    return Select(1);
  case Builtin::IsNumber:
    return Is(KindSet::number());
  case Builtin::IsLogical:
    return Is(Kind::Bool);
  case Builtin::IsCharacter:
    return Is(Kind::Char);
  case Builtin::IsList:
    return Is(KindSet::list());
  case Builtin::IsFunction:
    return Is(Kind::Function);
  case Builtin::Code:
    B.check(Argument, Kind::Char, By.expects("a character"), By.Loc);
    return codeOf(Argument);
  case Builtin::Decode:
    return decode(Argument, By);
  case Builtin::Entier:
    return Arithmetic.floor(Argument, By);
  case Builtin::Sqrt:
    return Arithmetic.applyToFloat(PrimOp::FSqrt, Argument, By);
  case Builtin::Exp:
    return Arithmetic.applyToFloat(PrimOp::FExp, Argument, By);
  case Builtin::Log:
    return Arithmetic.applyToFloat(PrimOp::FLog, Argument, By);
  case Builtin::Sin:
    return Arithmetic.applyToFloat(PrimOp::FSin, Argument, By);
  case Builtin::Cos:
    return Arithmetic.applyToFloat(PrimOp::FCos, Argument, By);
  case Builtin::Arctan:
    return Arithmetic.applyToFloat(PrimOp::FAtan, Argument, By);
  case Builtin::Numeral:
    return numeral(Argument);
  case Builtin::Seq:
    break;
  }
  llvm_unreachable("'seq' takes two arguments");
}

Atom Lowering::codeOf(Atom Character) {
  if (Character.literal() && Character.kinds() == Kind::Char)
    return M.integer(Character.literal()->constructor()->Tag);
  return B.prim(PrimOp::Code, Character);
}

Atom Lowering::decode(Atom Code, Blame By) {
  std::string Message = By.expects("the code of a character");
  B.check(Code, Kind::Small, Message, By.Loc);
  auto IsWithin = [&](uint32_t Least, uint32_t Most) {
    return B.both(B.prim(PrimOp::Ge, {Code, M.integer(Least)}),
                  [&] { return B.prim(PrimOp::Le, {Code, M.integer(Most)}); });
  };
  Atom IsValid = B.either(IsWithin(0, FirstSurrogate - 1), [&] {
    return IsWithin(LastSurrogate + 1, MaxCodePoint);
  });
  return B.ifThenElse(
      IsValid, [&] { return B.prim(PrimOp::Decode, Code); },
      [&] { return B.fail(Message, By.Loc, Code); });
}

/// The runtime spells the number, and a loop makes cells of that from its end.
Atom Lowering::numeral(Atom Number) {
  Atom Text = B.ifMatches(
      Number, Kind::Float, [&] { return B.prim(PrimOp::RealToStr, Number); },
      [&] { return B.prim(PrimOp::IntToStr, Number); });
  Var *Count = M.createVar("count");
  Var *Done = M.createVar("done");
  Count->Kinds = Kind::Small;
  Done->Kinds = KindSet::list();
  Atom Unpack = recursiveFunction("unpack", {Count, Done}, {}, [&](Atom Self) {
    auto OneMore = [&] {
      Atom Index = B.prim(PrimOp::Sub, {Count, M.integer(1)});
      Index.var()->Kinds = Kind::Small;
      Atom Longer = B.list(B.prim(PrimOp::StrChar, {Text, Index}), Done);
      return call(Self, {Index, Longer}, {});
    };
    return B.ifMatches(Count, M.integer(0), [&] { return Done; }, OneMore);
  });
  return call(Unpack, {B.prim(PrimOp::StrLength, Text), B.list({})}, {});
}

//===- Equality.cpp - Structural equality, written in Core ----------------===//
//
// Equality may force thunks and recurse deeply, so it is an ordinary function
// of the program and no primitive. The optimiser then prunes it to the kinds
// that the program compares. It is split in two so that the test of two
// integers or strings is small enough to inline.
//
//===----------------------------------------------------------------------===//

#include "l1c/Core/Builder.h"

using namespace l1c;
using namespace l1c::core;

namespace {
class Equality {
public:
  Equality(Builder &B, EqualityRules Rules)
      : B(B), M(B.module()), Rules(Rules) {}

  Atom compare(Atom Left, Atom Right) {
    if (isPattern(Right))
      return compareWithConstant(Left, Right.literal());
    if (isPattern(Left))
      return compareWithConstant(Right, Left.literal());
    Var *Equal = B.global("equal", {"a", "b"}, [&](llvm::ArrayRef<Var *> P) {
      const Pattern Tests[] = {KindSet::integer(), Kind::String, Kind::Char,
                               Pattern()};
      return B.match(P[0], Tests, [&](unsigned Arm) {
        if (Tests[Arm] == Pattern())
          return call(equalData(), P[0], P[1]);
        return compareAs(P[0], P[1], Tests[Arm]);
      });
    });
    return call(Equal, Left, Right);
  }

private:
  bool isPattern(Atom A) const {
    constexpr size_t FloatDigits = 53;
    bool MayEqualFloat =
        Rules.IntegersEqualFloats && A.integer() &&
        mpz_sizeinbase(A.integer()->get_mpz_t(), 2) > FloatDigits;
    return A.literal() && !A.kinds().overlaps({Kind::Big, Kind::Float}) &&
           !MayEqualFloat;
  }

  Atom call(Var *Function, Atom Left, Atom Right) {
    return B.apply(Function, {Left, Right}, {}, Misuse::Impossible);
  }

  Atom undefined() { return M.constant(Constructor::undefined()); }

  /// The answer of \p Same if \p Value passes the test that the other side did.
  Atom ifAlso(Atom Value, Pattern Test, Builder::ValueFn Same) {
    if (Rules.FunctionsDifferFromData)
      return B.ifMatches(Value, Test, Same, [&] { return M.boolean(false); });
    return B.match(Value, {Test, Kind::Function, Pattern()}, [&](unsigned Arm) {
      if (Arm == 0)
        return Same();
      return Arm == 1 ? undefined() : M.boolean(false);
    });
  }

  Atom compareWithConstant(Atom Value, const Literal *Constant) {
    return ifAlso(Value, Constant, [&] { return M.boolean(true); });
  }

  Atom comparePairs(Atom Left, Atom Right, Constructor Con) {
    // All four are read first, so that neither cell outlives its first field.
    Atom Firsts[] = {B.field(Left, Con, 0), B.field(Right, Con, 0)};
    Atom Seconds[] = {B.field(Left, Con, 1), B.field(Right, Con, 1)};
    auto CompareFields = [&](const Atom(&Fields)[2]) {
      Atom First = B.force(Fields[0]);
      return compare(First, B.force(Fields[1]));
    };
    Atom Answer = CompareFields(Firsts);
    return B.ifMatches(
        Answer, Constructor::boolean(true),
        [&] { return CompareFields(Seconds); }, [&] { return Answer; });
  }

  /// Compares two values that both pass \p Test.
  Atom compareAlike(Atom Left, Atom Right, const Pattern &Test) {
    if (const Constructor *Con = Test.constructor())
      return Con->Arity ? comparePairs(Left, Right, *Con) : M.boolean(true);
    if (Test == Kind::Char)
      return B.prim(PrimOp::Eq,
                    {B.prim(PrimOp::Code, Left), B.prim(PrimOp::Code, Right)});
    if (Test == Kind::String)
      return B.prim(PrimOp::StrEq, {Left, Right});
    return B.prim(Test == Kind::Float ? PrimOp::FEq : PrimOp::Eq,
                  {Left, Right});
  }

  /// Compares two values, of which \p Left is known to pass \p Test.
  Atom compareAs(Atom Left, Atom Right, const Pattern &Test) {
    auto Alike = [&] { return compareAlike(Left, Right, Test); };
    bool IsFloat = Test == Kind::Float;
    if (!Rules.IntegersEqualFloats || !Test.kinds().within(KindSet::number()))
      return ifAlso(Right, Test, Alike);
    auto Mixed = [&] {
      Atom Converted = B.prim(PrimOp::ToFloat, IsFloat ? Right : Left);
      return B.prim(PrimOp::FEq, {Converted, IsFloat ? Left : Right});
    };
    return B.ifMatches(Right, Test, Alike, [&] {
      return ifAlso(Right, KindSet::number() - Test.kinds(), Mixed);
    });
  }

  Var *equalData() {
    const Pattern Tests[] = {Constructor::cons(),
                             Constructor::nil(),
                             Constructor::boolean(true),
                             Constructor::boolean(false),
                             Constructor::tuple(0),
                             Constructor::undefined(),
                             Constructor::node(),
                             Kind::Float,
                             Pattern()};
    return B.global("equalData", {"a", "b"}, [&](llvm::ArrayRef<Var *> P) {
      return B.match(P[0], Tests, [&](unsigned Arm) {
        if (Tests[Arm] != Pattern())
          return compareAs(P[0], P[1], Tests[Arm]);
        if (!Rules.FunctionsDifferFromData)
          return undefined();
        return ifAlso(P[1], Kind::Function, [&] { return undefined(); });
      });
    });
  }

  Builder &B;
  Module &M;
  EqualityRules Rules;
};
} // namespace

Atom core::buildEqual(Builder &B, Atom Left, Atom Right, EqualityRules Rules) {
  return Equality(B, Rules).compare(Left, Right);
}

//===- Operators.cpp - LAMB's operators in Core ---------------------------===//
//
// Each is a `case` on the kinds of its operands, with `?` for the wrong ones.
//
//===----------------------------------------------------------------------===//

#include "Operators.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::lamb;
using llvm::ArrayRef;

bool Operators::isLazy(Op Does, size_t Operand) {
  return Operand == 1 && (Does == Op::Aug || Does == Op::Prefix);
}

std::optional<Pattern> Operators::testOf(Op Does) {
  switch (Does) {
  case Op::Force:
    return Pattern();
  case Op::IsNumber:
    return KindSet::integer();
  case Op::IsTruth:
    return Kind::Bool;
  case Op::IsQuote:
    return Kind::String;
  case Op::IsFunction:
    return Kind::Function;
  case Op::IsNode:
    return Constructor::node();
  case Op::IsPre:
    return Constructor::cons();
  default:
    return std::nullopt;
  }
}

static std::optional<PrimOp> integerPrimitive(Op Does) {
  constexpr std::pair<Op, PrimOp> Table[] = {
      {Op::Plus, PrimOp::Add}, {Op::Minus, PrimOp::Sub},
      {Op::Mult, PrimOp::Mul}, {Op::Div, PrimOp::Quot},
      {Op::Rem, PrimOp::Rem},  {Op::Ls, PrimOp::Lt},
      {Op::Le, PrimOp::Le},    {Op::Gr, PrimOp::Gt},
      {Op::Ge, PrimOp::Ge}};
  for (auto [Source, Prim] : Table)
    if (Source == Does)
      return Prim;
  return std::nullopt;
}

Atom Operators::perform(Op Does, ArrayRef<Atom> Operands, bool EndsInSpine) {
  if (Operands.size() == 1)
    return monadic(Does, Operands[0]);
  Atom Left = Operands[0];
  Atom Right = Operands[1];
  if (std::optional<PrimOp> Prim = integerPrimitive(Does))
    return onIntegers(*Prim, Left, Right);

  auto Both = [&](KindSet OfLeft, KindSet OfRight, Builder::ValueFn Then) {
    return Seq.ifKind(Left, OfLeft,
                      [&] { return Seq.ifKind(Right, OfRight, Then); });
  };
  auto JoinSequences = [&] {
    return Both(KindSet::list(), KindSet::list(),
                [&] { return join(Left, Right, EndsInSpine); });
  };
  switch (Does) {
  case Op::And:
  case Op::Or:
    return Both(Kind::Bool, Kind::Bool,
                [&] { return logical(Does, Left, Right); });
  case Op::Eq:
  case Op::Ne:
    return equality(Does == Op::Eq, Left, Right);
  case Op::El:
    return Seq.element(Left, Right);
  case Op::Aug:
    return Seq.ifKind(Left, KindSet::list(), [&] {
      return Seq.append(Left,
                        B.construct(Constructor::cons(), {Right, Seq.nil()}));
    });
  case Op::Ext:
    return JoinSequences();
  case Op::Cat:
    return B.ifMatches(
        Left, Kind::String,
        [&] {
          return Seq.ifKind(Right, Kind::String, [&] {
            return B.prim(PrimOp::StrConcat, Operands);
          });
        },
        JoinSequences);
  case Op::Node:
    return Both(Kind::String, KindSet::list(), [&] {
      Atom Spine = EndsInSpine ? Right : Seq.append(Right, Seq.nil());
      return B.construct(Constructor::node(), {Left, Spine});
    });
  case Op::Prefix:
    return Seq.ifKind(Left, KindSet::integer(),
                      [&] { return Seq.prefix(Left, Right); });
  case Op::Drop:
    return Both(KindSet::integer(), KindSet::list(),
                [&] { return Seq.drop(Left, Right); });
  case Op::HasSize:
    return Seq.ifKind(Left, KindSet::integer(),
                      [&] { return Seq.hasSize(Left, Right); });
  default:
    llvm_unreachable("not a strict dyadic operator");
  }
}

Atom Operators::monadic(Op Does, Atom Value) {
  if (std::optional<Pattern> Accepts = testOf(Does))
    return test(Value, *Accepts);
  auto Given = [&](KindSet Kinds, Builder::ValueFn Then) {
    return Seq.ifKind(Value, Kinds, Then);
  };
  switch (Does) {
  case Op::Val:
    return Value;
  case Op::Not:
    return Given(Kind::Bool, [&] { return B.negate(Value); });
  case Op::Head:
    return Seq.head(Value);
  case Op::Tail:
    return Seq.tail(Value);
  case Op::Size:
    return Seq.size(Value);
  case Op::Empty:
    return isEmpty(Value);
  case Op::Conc:
    return Given(KindSet::list(), [&] { return Seq.concatenate(Value); });
  case Op::Quote:
    return Given(KindSet::list(), [&] { return Seq.quote(Value); });
  case Op::Number: {
    Atom Text = textOf(Value);
    return Seq.ifKind(Text, Kind::String,
                      [&] { return B.prim(PrimOp::StrToInt, Text); });
  }
  case Op::Truth:
    return truthOf(textOf(Value));
  case Op::Digit:
    return digit(Value);
  case Op::SpellNumber:
    return Given(KindSet::integer(),
                 [&] { return Seq.spell(B.prim(PrimOp::IntToStr, Value)); });
  case Op::SpellTruth:
    return Given(Kind::Bool, [&] {
      return Seq.spell(B.ifThenElse(
          Value, [&] { return M.string("TT"); },
          [&] { return M.string("FF"); }));
    });
  case Op::SpellQuote:
    return Given(Kind::String, [&] { return Seq.spell(Value); });
  case Op::Label:
  case Op::Children:
    return B.ifMatches(
        Value, Constructor::node(),
        [&] { return partOfNode(Value, Does == Op::Label ? 0 : 1); },
        [&] { return Seq.undefined(); });
  default:
    llvm_unreachable("not a monadic operator");
  }
}

Atom Operators::function(const Operator &Auxiliary) {
  constexpr llvm::StringRef Names[] = {"a", "b"};
  auto Body = [&](ArrayRef<Var *> Params) {
    llvm::SmallVector<Atom, 2> Operands;
    for (Var *Param : Params)
      Operands.push_back(isLazy(Auxiliary.Does, Operands.size())
                             ? Atom(Param)
                             : B.force(Param));
    return perform(Auxiliary.Does, Operands, false);
  };
  return B.global(Auxiliary.Spelling,
                  ArrayRef(Names).take_front(Auxiliary.Arity), Body);
}

Atom Operators::partOfNode(Atom Node, unsigned Index) {
  Atom Part = B.field(Node, Constructor::node(), Index);
  Part.var()->Kinds = Index == 0 ? KindSet(Kind::String) : KindSet::list();
  return Part;
}

Atom Operators::test(Atom Value, Pattern Accepts, bool IfSo) {
  if (Accepts == Pattern())
    return M.boolean(IfSo);
  return B.ifMatches(
      Value, Accepts, [&] { return M.boolean(IfSo); },
      [&] { return M.boolean(!IfSo); });
}

Atom Operators::onIntegers(PrimOp Prim, Atom Left, Atom Right) {
  auto Compute = [&] { return B.prim(Prim, {Left, Right}); };
  auto UnlessByZero = [&] {
    bool Divides = Prim == PrimOp::Quot || Prim == PrimOp::Rem;
    if (!Divides || (Right.integer() && *Right.integer() != 0))
      return Compute();
    return B.ifMatches(
        Right, M.integer(0), [&] { return Seq.undefined(); }, Compute);
  };
  return Seq.ifKind(Left, KindSet::integer(), [&] {
    return Seq.ifKind(Right, KindSet::integer(), UnlessByZero);
  });
}

Atom Operators::logical(Op Does, Atom Left, Atom Right) {
  return B.ifMatches(
      Left, Constructor::boolean(Does == Op::And), [&] { return Right; },
      [&] { return M.boolean(Does == Op::Or); });
}

Atom Operators::equality(bool IfEqual, Atom Left, Atom Right) {
  for (auto [Value, Other] : {std::pair(Left, Right), std::pair(Right, Left)})
    if (Other.literal() && Other.kinds() != Kind::Big)
      return test(Value, Other.literal(), IfEqual);
  // Core's equality gives `?` at a function, which LAMB takes for a difference.
  return test(buildEqual(B, Left, Right), Constructor::boolean(true), IfEqual);
}

Atom Operators::join(Atom Left, Atom Right, bool EndsInSpine) {
  Atom Joined = Seq.append(Left, Right);
  if (!EndsInSpine)
    Seq.walk(Right);
  return Joined;
}

/// The string that `NUMBER` and `TRUTH` read, or something that is no string.
Atom Operators::textOf(Atom Value) {
  return B.ifMatches(
      Value, KindSet::list(), [&] { return Seq.quote(Value); },
      [&] { return Value; });
}

Atom Operators::truthOf(Atom Text) {
  return B.match(Text, {M.string("FF"), M.string("TT"), Pattern()},
                 [&](unsigned Arm) {
                   return Arm == 2 ? Seq.undefined() : M.boolean(Arm == 1);
                 });
}

Atom Operators::digit(Atom Value) {
  return Seq.ifKind(Value, KindSet::integer(), [&] {
    return Seq.element(M.string("0123456789"),
                       B.prim(PrimOp::Add, {Value, M.integer(1)}));
  });
}

Atom Operators::isEmpty(Atom Value) {
  return B.match(
      Value, {Constructor::nil(), Constructor::cons(), Kind::String, Pattern()},
      [&](unsigned Arm) {
        return Arm < 2    ? M.boolean(Arm == 0)
               : Arm == 2 ? test(Value, M.string(""))
                          : Seq.undefined();
      });
}

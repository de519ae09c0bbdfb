//===- Lower.cpp - Expressions --------------------------------------------===//
//
// Applying a list indexes it, and what a function gives may be a list. So an
// application takes several arguments at once only as far as its function is
// known to wait for them. The rest are given one by one, each after a test that
// flow analysis removes where no list can come.
//
//===----------------------------------------------------------------------===//

#include "Lower.h"
#include "Builtins.h"
#include "l1c/Basic/Diagnostics.h"
#include "l1c/Basic/Unicode.h"
#include "l1c/Core/Misuse.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::turner;
using llvm::ArrayRef;

/// Gives nothing unless \p E is a constant that is one atom.
Atom Lowering::constant(const Expr &E) {
  switch (E.Is) {
  case Expr::Integer:
    return M.integer(parseBigInt(E.Text));
  case Expr::Real:
    return Arithmetic.real(E.Text);
  case Expr::Character:
    return M.constant(Constructor::character(firstCharacter(E.Text).Code));
  case Expr::True:
  case Expr::False:
    return M.boolean(E.Is == Expr::True);
  case Expr::String:
    return E.Text.empty() ? B.list({}) : Atom();
  case Expr::List:
    return E.Parts.empty() ? B.list({}) : Atom();
  default:
    break;
  }
  if (E.Op == Operator::Negate && E.Parts[0]->Is == Expr::Integer)
    return M.integer(-parseBigInt(E.Parts[0]->Text));
  if (E.Op == Operator::Negate && E.Parts[0]->Is == Expr::Real)
    return Arithmetic.real("-" + E.Parts[0]->Text.str());
  return {};
}

/// The atom that already stands for \p E, if there is one. It may be a thunk.
Atom Lowering::existing(const Expr &E) {
  if (E.Is == Expr::Name)
    return E.Target ? Values[E.Target->Id] : Atom();
  return E.Is == Expr::Read ? Files.lookup(&E) : constant(E);
}

/// Whether evaluating \p E only allocates.
static bool isValue(const Expr &E) {
  return E.Is == Expr::List || E.Is == Expr::Cons || E.Is == Expr::String ||
         E.Op == Operator::Compose || E.Primitive;
}

Atom Lowering::suspend(const Expr &E) {
  if (Atom Value = existing(E))
    return Value;
  if (isValue(E))
    return evaluate(E);
  return B.delay(nullptr, E.Loc, [&] { return evaluate(E); });
}

Atom Lowering::evaluate(const Expr &E) {
  core::Builder::InExpression Here(B, E.Span.Range);
  if (Atom Value = existing(E))
    return B.force(Value);
  switch (E.Is) {
  case Expr::Name:
    return lowerBuiltin(E, {});
  case Expr::String:
    return lowerString(E.Text);
  case Expr::List:
  case Expr::Cons:
    return lowerList(E, nullptr);
  case Expr::Apply:
    return lowerApplication(E);
  case Expr::Unary:
    return lowerUnary(E);
  case Expr::Binary:
    return lowerBinary(E);
  case Expr::Range:
    return lowerRange(E);
  case Expr::If:
    return B.ifThenElse(
        condition(*E.Parts[0], {E.Text, E.Loc}),
        [&] { return evaluate(*E.Parts[1]); },
        [&] { return evaluate(*E.Parts[2]); });
  case Expr::Where:
    for (const Component<Definition> &C : E.Locals->Components)
      if (C.IsRecursive)
        defineTogether(C.Members);
      else
        defineAlone(*C.Members.front());
    return evaluate(*E.Parts[0]);
  case Expr::Comprehension:
    return lowerQualifiers(*E.Parts[0], ArrayRef(E.Parts).drop_front(),
                           [&] { return B.list({}); });
  default:
    llvm_unreachable("the other forms exist already, or are no expressions");
  }
}

Atom Lowering::condition(const Expr &E, Blame By) {
  Atom Value = evaluate(E);
  B.check(Value, Kind::Bool, By.expects("a truth value"), By.Loc);
  return Value;
}

Atom Lowering::lowerApplication(const Expr &E) {
  const Expr &Function = *E.Parts.front();
  ArrayRef<Expr *> Left = ArrayRef(E.Parts).drop_front();
  const Definition *Known = Function.Is == Expr::Name && Function.Target
                                ? Function.Target->Owner
                                : nullptr;
  Atom Value;
  if (Function.Primitive) {
    Value = lowerBuiltin(Function, Left.take_front(Function.Primitive->Arity));
    Left = Left.drop_front(Function.Primitive->Arity);
  } else if (Known && Known->arity() != 0) {
    Atoms Arguments;
    for (const Expr *Argument : Left.take_front(Known->arity()))
      Arguments.push_back(suspend(*Argument));
    Value = call(evaluate(Function), Arguments, E.Loc);
    Left = Left.drop_front(Arguments.size());
  } else {
    Value = evaluate(Function);
  }
  Atoms Others;
  for (const Expr *Argument : Left)
    Others.push_back(suspend(*Argument));
  for (Atom Argument : Others)
    Value = applyOrIndex(Value, Argument, E.Loc);
  return Value;
}

Atom Lowering::applyOrIndex(Atom Callee, Atom Argument, SourceLoc Loc) {
  auto Apply = [&] { return B.apply(Callee, Argument, Loc, Misuse::Fails); };
  if (!Callee.kinds().overlaps(KindSet::list()))
    return Apply();

  // The list from its nth cell on. It is no cell if there are too few.
  auto Walk = [&](ArrayRef<Var *> Params) {
    Atom List = Params[0];
    Atom Count = Params[1];
    Params[0]->Kinds = KindSet::evaluated();
    Params[1]->Kinds = Kind::Small;
    auto Next = [&] {
      Atom Tail = B.force(B.field(List, Constructor::cons(), 1));
      Atom Fewer = B.prim(PrimOp::Sub, {Count, M.integer(1)});
      Fewer.var()->Kinds = Kind::Small;
      return call(B.global("cellAt", {}, nullptr), {Tail, Fewer}, {});
    };
    auto Here = [&] { return List; };
    return B.ifThenElse(
        B.prim(PrimOp::Gt, {Count, M.integer(1)}),
        [&] { return B.ifMatches(List, Constructor::cons(), Next, Here); },
        Here);
  };
  auto Index = [&] {
    Atom Position = B.force(Argument);
    B.check(Position, Kind::Small,
            "a list that is applied expects the position of an element", Loc);
    auto Fail = [&] {
      return B.fail("expected a position from 1 to the length of the list", Loc,
                    Position);
    };
    return B.ifThenElse(
        B.prim(PrimOp::Lt, {Position, M.integer(1)}), Fail, [&] {
          Atom Cell = call(B.global("cellAt", {"list", "n"}, Walk),
                           {Callee, Position}, Loc);
          return B.ifMatches(
              Cell, Constructor::cons(),
              [&] { return B.force(B.field(Cell, Constructor::cons(), 0)); },
              Fail);
        });
  };
  return B.ifMatches(Callee, KindSet::list(), Index, Apply);
}

Atom Lowering::lowerUnary(const Expr &E) {
  Blame By{E.Text, E.Loc};
  if (E.Op == Operator::Length)
    return lowerLength(E);
  if (E.Op == Operator::Not)
    return B.negate(condition(*E.Parts[0], By));
  Atom Operand = evaluate(*E.Parts[0]);
  if (E.Op == Operator::Negate)
    return Arithmetic.subtract(M.integer(0), Operand, By);
  Arithmetic.check(Operand, By);
  return Operand;
}

Atom Lowering::lowerBinary(const Expr &E) {
  Blame By{E.Text, E.Loc};
  auto Second = [&] { return evaluate(*E.Parts[1]); };
  switch (E.Op) {
  case Operator::And:
    return B.both(condition(*E.Parts[0], By), Second);
  case Operator::Or:
    return B.either(condition(*E.Parts[0], By), Second);
  case Operator::Append:
    return lowerAppend(E);
  case Operator::Compose:
    return lowerComposition(E);
  default:
    break;
  }

  Atom Left = evaluate(*E.Parts[0]);
  Atom Right = Second();
  switch (E.Op) {
  case Operator::Difference:
    B.check(Left, KindSet::list(), By.expects("a list"), E.Loc);
    B.check(Right, KindSet::list(), By.expects("a list"), E.Loc);
    return call(Values[E.Target->Id], {Left, Right}, E.Loc);
  case Operator::Equal:
    return equal(Left, Right, E.Loc);
  case Operator::NotEqual:
    return B.negate(equal(Left, Right, E.Loc));
  case Operator::Less:
    return order(PrimOp::Lt, Left, Right, By);
  case Operator::LessOrEqual:
    return order(PrimOp::Le, Left, Right, By);
  case Operator::Greater:
    return order(PrimOp::Gt, Left, Right, By);
  case Operator::GreaterOrEqual:
    return order(PrimOp::Ge, Left, Right, By);
  case Operator::MuchLess:
    std::swap(Left, Right);
    [[fallthrough]];
  case Operator::MuchGreater:
    return Arithmetic.isMuchGreater(Left, Right, By);
  case Operator::Add:
    return Arithmetic.add(Left, Right, By);
  case Operator::Subtract:
    return Arithmetic.subtract(Left, Right, By);
  case Operator::Multiply:
    return Arithmetic.multiply(Left, Right, By);
  case Operator::Divide:
    return Arithmetic.divide(Left, Right, By);
  case Operator::Quotient:
    return Arithmetic.quotient(Left, Right, By);
  case Operator::Remainder:
    return Arithmetic.remainder(Left, Right, By);
  case Operator::Power:
    return Arithmetic.power(Left, Right, Values[E.Target->Id], By);
  default:
    llvm_unreachable("not a binary operator");
  }
}

Atom Lowering::lowerComposition(const Expr &E) {
  Atom Outer = suspend(*E.Parts[0]);
  Atom Inner = suspend(*E.Parts[1]);
  Var *Argument = M.createVar("x");
  auto Body = [&] {
    Atom Between = B.delay(nullptr, E.Loc, [&] {
      return applyOrIndex(B.force(Inner), Argument, E.Loc);
    });
    return applyOrIndex(B.force(Outer), Between, E.Loc);
  };
  return B.lambda(M.createVar("composition"), Argument, E.Loc, Body)->result();
}

Atom Lowering::order(PrimOp Op, Atom Left, Atom Right, Blame By) {
  auto OnNumbers = [&] { return Arithmetic.compare(Op, Left, Right, By); };
  auto OnCharacters = [&] {
    B.check(Left, Kind::Char, By.expects("a character, as on its right"),
            By.Loc);
    B.check(Right, Kind::Char, By.expects("a character, as on its left"),
            By.Loc);
    return B.prim(Op, {codeOf(Left), codeOf(Right)});
  };
  if (Left.kinds() == Kind::Char || Right.kinds() == Kind::Char)
    return OnCharacters();
  if (Left.kinds().within(KindSet::number()) ||
      Right.kinds().within(KindSet::number()))
    return OnNumbers();
  B.check(Left, KindSet::number() | Kind::Char,
          By.expects("two numbers or two characters"), By.Loc);
  return B.ifMatches(Left, KindSet::number(), OnNumbers, OnCharacters);
}

Atom Lowering::equal(Atom Left, Atom Right, SourceLoc Loc) {
  if ((Left.kinds() | Right.kinds()).within(KindSet::integer()))
    return B.prim(PrimOp::Eq, {Left, Right});
  Atom Answer = buildEqual(
      B, Left, Right,
      {.FunctionsDifferFromData = true, .IntegersEqualFloats = true});
  if (Answer.kinds() == Kind::Bool)
    return Answer;
  const Pattern Answers[] = {Constructor::boolean(true),
                             Constructor::boolean(false), Pattern()};
  return B.match(Answer, Answers, [&](unsigned Arm) -> Atom {
    if (const Constructor *Boolean = Answers[Arm].constructor())
      return M.constant(*Boolean);
    return B.fail(message::FunctionsCompared, Loc);
  });
}

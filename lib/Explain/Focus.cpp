//===- Focus.cpp - Choose the rule for an L1 term -------------------------===//
//
// The paper's rules are strict. It has none for the lazy strategy, which is
// shown as call by name: that gives the same results as call by need, and can
// be written with terms alone. Three rules of our own make the difference:
// APPNAME and LETNAME substitute a term that is not evaluated yet, and OPSHORT
// ends an `and` or an `or` that its left operand decides.
//
//===----------------------------------------------------------------------===//

#include "SmallStep.h"

using namespace l1c;
using namespace l1c::explain;
using namespace l1c::l1;
using llvm::StringRef;

static bool isFunction(const Term &T) { return T.is(TermKind::Lambda); }
static bool isValue(const Term &T) {
  return T.is(TermKind::Number) || isFunction(T);
}

namespace {
/// Each method names the rule for one form, and gives the subterm that the
/// rule's premise steps, or null if there is no premise.
class Focuser {
public:
  explicit Focuser(Strategy Evaluation)
      : IsLazy(Evaluation == Strategy::Lazy) {}
  Focus run(const Term &Root);

private:
  const Term *visit(const Term &T);
  const Term *visitBinary(const Term &T);
  const Term *visitNot(const Term &T);
  const Term *visitIf(const Term &T);
  const Term *visitApply(const Term &T);
  const Term *visitLet(const Term &T);

  const Term *use(StringRef Rule, const Term *Premise = nullptr) {
    Result.Rules.push_back(Rule);
    return Premise;
  }
  template <typename... Ts>
  const Term *stuck(StringRef Why, const Ts &...Arguments) {
    Result.WhyStuck = formatMessage(Why, Arguments...);
    return nullptr;
  }

  bool IsLazy;
  Focus Result;
};
} // namespace

Focus Focuser::run(const Term &Root) {
  for (const Term *T = &Root; T && !isValue(*T); T = visit(*T))
    Result.Redex = T;
  return std::move(Result);
}

const Term *Focuser::visit(const Term &T) {
  switch (T.Kind) {
  case TermKind::Binary:
    return visitBinary(T);
  case TermKind::Not:
    return visitNot(T);
  case TermKind::If:
    return visitIf(T);
  case TermKind::Apply:
    return visitApply(T);
  case TermKind::Let:
  case TermKind::LetRec:
    return visitLet(T);
  default:
    llvm_unreachable("a closed term that is no value has one of these forms");
  }
}

const Term *Focuser::visitBinary(const Term &T) {
  const Term &Left = T.left(), &Right = T.right();
  if (!isValue(Left))
    return use("OP1", &Left);
  bool MayStopEarly = IsLazy && (T.Op == Operator::And || T.Op == Operator::Or);
  if (MayStopEarly && !isFunction(Left) &&
      (Left.Value != 0) == (T.Op == Operator::Or))
    return use("OPSHORT");
  if (!isValue(Right) && !(MayStopEarly && isFunction(Left)))
    return use("OP2", &Right);

  if (isFunction(Left) || isFunction(Right))
    return stuck("'{0}' needs integers, and its {1} operand is a function",
                 spelling(T.Op), isFunction(Left) ? "left" : "right");
  if ((T.Op == Operator::Divide || T.Op == Operator::Remainder) &&
      Right.Value == 0)
    return stuck("division by zero");
  if (isArithmetic(T.Op))
    return use("OPARITH");
  return use(calculate(T) != 0 ? "OPREL1" : "OPREL2");
}

const Term *Focuser::visitNot(const Term &T) {
  if (!isValue(T.operand()))
    return use("OP3", &T.operand());
  if (isFunction(T.operand()))
    return stuck("'not' needs an integer, and its operand is a function");
  return use(T.operand().Value == 0 ? "OPNOT1" : "OPNOT2");
}

const Term *Focuser::visitIf(const Term &T) {
  if (!isValue(T.condition()))
    return use("IF3", &T.condition());
  if (isFunction(T.condition()))
    return stuck("'if' needs an integer, and its condition is a function");
  return use(T.condition().Value != 0 ? "IF1" : "IF2");
}

const Term *Focuser::visitApply(const Term &T) {
  if (!isValue(T.function()))
    return use("APP3", &T.function());
  if (!isValue(T.argument()) && !IsLazy)
    return use("APP2", &T.argument());
  if (!isFunction(T.function()))
    return stuck("only a function can be applied, and {0} is an integer",
                 toString(T.function().Value));
  return use(isValue(T.argument()) ? "APP1" : "APPNAME");
}

const Term *Focuser::visitLet(const Term &T) {
  if (T.isRecursive())
    return use("LETREC");
  if (isValue(T.bound()))
    return use("LET1");
  return IsLazy ? use("LETNAME") : use("LET2", &T.bound());
}

Focus explain::focus(const Term &Root, Strategy Evaluation) {
  return Focuser(Evaluation).run(Root);
}

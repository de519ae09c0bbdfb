//===- Evaluation.cpp - The big-step rules --------------------------------===//
//
// The slides' rules, by value and by name. Terms are closed, so substitution
// never captures a name. What the slides define as sugar takes one step, whose
// only premise evaluates the translation.
//
//===----------------------------------------------------------------------===//

#include "Proof.h"
#include "Sugar.h"
#include "l1c/Syntax/ParserBase.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::explain;
using llvm::StringRef;

L1C_ERROR(NoDerivation, "no rule applies here: {0}");

namespace {
/// Each function gives a canonical form, or null once the proof has failed.
class Evaluator {
public:
  Evaluator(Terms &Store, uint64_t MaxSteps, Diagnostics &Diags, Proof &P)
      : Store(Store), MaxSteps(MaxSteps), Diags(Diags), P(P),
        IsLazy(P.Evaluation == Strategy::Lazy) {}

  Outcome run(const Term &Program) {
    evaluate(&Program);
    return Status;
  }

private:
  /// Evaluates \p T as the next premise of the current step.
  const Term *evaluate(const Term *T);
  /// The same, where only a result of the form \p Wanted has a rule.
  const Term *evaluate(const Term *T, Expr::Form Wanted, const Term &User);
  const Term *applyRule(const Term &T);
  const Term *evaluateParts(const Term &T);
  const Term *evaluateUnary(const Term &T);
  const Term *evaluateBinary(const Term &T);
  const Term *evaluateIf(const Term &T);
  const Term *evaluateApply(const Term &T);
  const Term *evaluateField(const Term &T);
  const Term *evaluateSumCase(const Term &T);
  const Term *evaluateListCase(const Term &T);
  const Term *evaluateLet(const Term &T);

  void by(StringRef Rule) { Current->Rule = Rule; }
  const Term *stuck(const Term &T, StringRef Why) {
    Diags.report(T.Loc, NoDerivation, Why);
    Status = Outcome::Failed;
    return nullptr;
  }

  /// A function that is defined is copied to each of its uses.
  const Term *recurring(const Term *T) {
    if (T && T->Is == Expr::Lambda && !Store.isExhausted())
      phraseOf(*T, P.Book)->Recurs = true;
    return T;
  }

  Terms &Store;
  uint64_t MaxSteps;
  Diagnostics &Diags;
  Proof &P;
  bool IsLazy;
  Outcome Status = Outcome::Finished;
  Inference *Current = nullptr;
  unsigned Depth = 0;
};
} // namespace

const Term *Evaluator::evaluate(const Term *T) {
  constexpr size_t CostOfStep = 20;
  Store.spend(CostOfStep);
  if (Status == Outcome::Finished &&
      (P.Steps.size() == MaxSteps || Depth > MaxNesting || Store.isExhausted()))
    Status = Outcome::LimitReached;
  if (Status != Outcome::Finished)
    return nullptr;

  Inference &Step = P.Steps.emplace_back();
  if (Current)
    Current->Premises.push_back(&Step);
  llvm::SaveAndRestore Inside(Current, &Step);
  llvm::SaveAndRestore Deeper(Depth, Depth + 1);
  const Term *Result = applyRule(*T);
  if (!Result)
    return nullptr;
  Step.Subject = phraseOf(*T, P.Book);
  Step.Result = phraseOf(*Result, P.Book);
  return Result;
}

static StringRef describe(Expr::Form Canonical) {
  switch (Canonical) {
  case Expr::Number:
    return "an integer";
  case Expr::Boolean:
    return "a boolean";
  case Expr::Lambda:
    return "a function";
  case Expr::Tuple:
    return "a tuple";
  case Expr::Alternative:
    return "an alternative";
  default:
    return "a list";
  }
}

const Term *Evaluator::evaluate(const Term *T, Expr::Form Wanted,
                                const Term &User) {
  const Term *Result = evaluate(T);
  if (!Result || describe(Result->Is) == describe(Wanted))
    return Result;
  return stuck(User, formatMessage("expected {0}, but got {1}",
                                   describe(Wanted), describe(Result->Is)));
}

const Term *Evaluator::applyRule(const Term &T) {
  switch (T.Is) {
  case Expr::Not:
  case Expr::Logic:
    if (!IsLazy)
      return T.Is == Expr::Not ? evaluateUnary(T) : evaluateBinary(T);
    by("sugar");
    return evaluate(expandLogic(T, Store));
  case Expr::Negate:
    return evaluateUnary(T);
  case Expr::Arithmetic:
  case Expr::Comparison:
    return evaluateBinary(T);
  case Expr::If:
    return evaluateIf(T);
  case Expr::Apply:
    return evaluateApply(T);
  case Expr::Let:
    return evaluateLet(T);
  case Expr::Rec:
    by("rec");
    return recurring(evaluate(Store.apply(recurring(T.Parts[0]), &T)));
  case Expr::Field:
    return evaluateField(T);
  case Expr::SumCase:
    return evaluateSumCase(T);
  case Expr::ListCase:
    return evaluateListCase(T);
  default:
    by("canonical");
    return IsLazy || T.IsValue ? &T : evaluateParts(T);
  }
}

const Term *Evaluator::evaluateParts(const Term &T) {
  by(T.Is == Expr::Tuple ? "tuple" : T.Is == Expr::Cons ? "cons" : "alt");
  Term Result{T.Is, T.Loc, {}, T.Text, T.Index};
  for (const Term *Part : T.Parts)
    if (!Result.Parts.emplace_back(evaluate(Part)))
      return nullptr;
  return Store.make(std::move(Result));
}

const Term *Evaluator::evaluateUnary(const Term &T) {
  bool IsNot = T.Is == Expr::Not;
  by(IsNot ? "not" : "neg");
  const Term *Operand =
      evaluate(T.Parts[0], IsNot ? Expr::Boolean : Expr::Number, T);
  if (!Operand)
    return nullptr;
  return IsNot ? Store.boolean(Operand->Text == "False")
               : Store.number(-Operand->Value);
}

static BigInt calculate(StringRef Operator, const BigInt &A, const BigInt &B) {
  if (Operator == "+")
    return A + B;
  if (Operator == "-")
    return A - B;
  if (Operator == "*")
    return A * B;
  BigInt Quotient, Remainder;
  mpz_fdiv_qr(Quotient.get_mpz_t(), Remainder.get_mpz_t(), A.get_mpz_t(),
              B.get_mpz_t());
  return Operator == "div" ? Quotient : Remainder;
}

const Term *Evaluator::evaluateBinary(const Term &T) {
  by("op");
  Expr::Form Wanted = T.Is == Expr::Logic ? Expr::Boolean : Expr::Number;
  const Term *Left = evaluate(T.Parts[0], Wanted, T);
  const Term *Right = evaluate(T.Parts[1], Wanted, T);
  if (!Right)
    return nullptr;
  if (T.Is == Expr::Logic)
    return (Left->Text == "True") == (T.Text == "or") ? Left : Right;
  if ((T.Text == "div" || T.Text == "mod") && Right->Value == 0)
    return stuck(T, "the divisor is zero");
  if (T.Is == Expr::Arithmetic)
    return Store.number(calculate(T.Text, Left->Value, Right->Value));

  int Order = cmp(Left->Value, Right->Value);
  return Store.boolean(llvm::StringSwitch<bool>(T.Text)
                           .Case("=", Order == 0)
                           .Case("/=", Order != 0)
                           .Case("<", Order < 0)
                           .Case("<=", Order <= 0)
                           .Case(">", Order > 0)
                           .Default(Order >= 0));
}

const Term *Evaluator::evaluateIf(const Term &T) {
  const Term *Condition = evaluate(T.Parts[0], Expr::Boolean, T);
  if (!Condition)
    return nullptr;
  bool Holds = Condition->Text == "True";
  by(Holds ? "if-true" : "if-false");
  return evaluate(T.Parts[Holds ? 1 : 2]);
}

const Term *Evaluator::evaluateApply(const Term &T) {
  by("app");
  const Term *Function = evaluate(T.Parts[0], Expr::Lambda, T);
  const Term *Argument = IsLazy ? T.Parts[1] : evaluate(T.Parts[1]);
  if (!Function || !Argument)
    return nullptr;
  const Term *Pattern = Function->Parts[0];
  return evaluate(
      Pattern->Is == Expr::Name
          ? Store.substitute(Function->body(), Pattern->Text, Argument)
          : expandPattern(*Function, Argument, Store));
}

const Term *Evaluator::evaluateField(const Term &T) {
  by("field");
  const Term *Tuple = evaluate(T.Parts[0], Expr::Tuple, T);
  if (!Tuple)
    return nullptr;
  if (T.Index > Tuple->Parts.size())
    return stuck(T, formatMessage("the tuple has no field {0}", T.Index));
  const Term *Field = Tuple->Parts[T.Index - 1];
  return IsLazy ? evaluate(Field) : Field;
}

const Term *Evaluator::evaluateSumCase(const Term &T) {
  by("sumcase");
  const Term *Chosen = evaluate(T.Parts[0], Expr::Alternative, T);
  if (!Chosen)
    return nullptr;
  if (Chosen->Index >= T.Parts.size())
    return stuck(T,
                 formatMessage("there is no branch for @{0}", Chosen->Index));
  return evaluate(Store.apply(T.Parts[Chosen->Index], Chosen->Parts[0]));
}

const Term *Evaluator::evaluateListCase(const Term &T) {
  const Term *List = evaluate(T.Parts[0], Expr::List, T);
  if (!List)
    return nullptr;
  if (List->Is == Expr::List) {
    by("listcase-nil");
    return evaluate(T.Parts[1]);
  }
  by("listcase-cons");
  return evaluate(
      Store.apply(Store.apply(T.Parts[2], List->Parts[0]), List->Parts[1]));
}

const Term *Evaluator::evaluateLet(const Term &T) {
  auto Define = [&](const Term &Let) -> const Term & {
    for (unsigned I = 0; I != Let.numBindings(); ++I)
      recurring(Let.right(I));
    return Let;
  };
  Define(T);
  if (T.isRecursive() && !IsLazy) {
    by("letrec");
    return evaluate(expandLet(Define(*unfoldLetRec(T, Store)), Store));
  }
  by("sugar");
  return evaluate(T.isRecursive() ? expandLetRec(T, Store)
                                  : expandLet(T, Store));
}

Outcome explain::proveEvaluation(const Term &Program, Terms &Store,
                                 uint64_t MaxSteps, Diagnostics &Diags,
                                 Proof &P) {
  return Evaluator(Store, MaxSteps, Diags, P).run(Program);
}

//===- Contract.cpp - Replace the redex of an L1 term ---------------------===//
//
// Each step copies the whole term, which costs no more than printing it, and
// lets the term before it be freed.
//
// No rule steps under a binder, so whatever is substituted is closed, and no
// variable can be captured.
//
//===----------------------------------------------------------------------===//

#include "SmallStep.h"
#include "l1c/Syntax/ParserBase.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::explain;
using namespace l1c::l1;

bool explain::isArithmetic(Operator Op) {
  return llvm::is_contained({Operator::Add, Operator::Subtract,
                             Operator::Multiply, Operator::Divide,
                             Operator::Remainder},
                            Op);
}

BigInt explain::calculate(const Term &Binary) {
  const BigInt &Left = Binary.left().Value, &Right = Binary.right().Value;
  switch (Binary.Op) {
  case Operator::Add:
    return Left + Right;
  case Operator::Subtract:
    return Left - Right;
  case Operator::Multiply:
    return Left * Right;
  case Operator::Divide:
    return Left / Right;
  case Operator::Remainder:
    return Left % Right;
  case Operator::Equal:
    return Left == Right;
  case Operator::NotEqual:
    return Left != Right;
  case Operator::Less:
    return Left < Right;
  case Operator::LessOrEqual:
    return Left <= Right;
  case Operator::Greater:
    return Left > Right;
  case Operator::GreaterOrEqual:
    return Left >= Right;
  case Operator::And:
    return Left != 0 && Right != 0;
  case Operator::Or:
    return Left != 0 || Right != 0;
  }
  llvm_unreachable("unknown operator");
}

namespace {
/// The paper's {Value/Name}. With no Value, it changes nothing.
struct Substitution {
  llvm::StringRef Name = "";
  const Term *Value = nullptr;
};

class Contractor {
public:
  explicit Contractor(const Term &Redex) : Redex(Redex) {}
  std::optional<Ast> run(const Term &Root);

private:
  Term *copy(const Term &T, Substitution S = {});
  Term *copyNode(const Term &T, Substitution S);
  Term *contractum();
  Term *number(BigInt Value);
  const Term &unrolled();

  const Term &Redex;
  Ast Result, Scratch;
  size_t Size = 0;
  unsigned Depth = 0;
  bool IsTooLarge = false;
};
} // namespace

std::optional<Ast> Contractor::run(const Term &Root) {
  Result.Root = copy(Root);
  if (IsTooLarge)
    return std::nullopt;
  return std::move(Result);
}

/// Copies T with S applied and the redex replaced.
Term *Contractor::copy(const Term &T, Substitution S) {
  if (&T == &Redex)
    return contractum();
  if (S.Value && T.is(TermKind::Variable) && T.Name == S.Name)
    return copy(*S.Value);

  llvm::SaveAndRestore Deeper(Depth, Depth + 1);
  IsTooLarge |= Depth > MaxNesting || Size > MaxTermSize;
  if (IsTooLarge)
    return nullptr;
  Term *First = copyNode(T, S);
  Term *Last = First;
  for (const Term *Rest = &T; Rest->isDefinition(); Rest = &Rest->body()) {
    if (Rest->Name == S.Name)
      S = {};
    const Term &Body = Rest->body();
    Last->Parts.push_back(Body.isDefinition() ? copyNode(Body, S)
                                              : copy(Body, S));
    Last = Last->Parts.back();
  }
  return First;
}

/// Of a definition, copies all but the body.
Term *Contractor::copyNode(const Term &T, Substitution S) {
  Term *New =
      T.is(TermKind::Number) ? number(T.Value) : Result.create(T.Kind, T.Loc);
  ++Size;
  New->Op = T.Op;
  New->Name = T.Name;
  if ((T.is(TermKind::Lambda) || T.is(TermKind::LetRec)) && T.Name == S.Name)
    S = {};
  for (const Term *Part : llvm::ArrayRef(T.Parts).drop_back(T.isDefinition()))
    New->Parts.push_back(copy(*Part, S));
  return New;
}

Term *Contractor::contractum() {
  switch (Redex.Kind) {
  case TermKind::Binary:
    return number(calculate(Redex));
  case TermKind::Not:
    return number(Redex.operand().Value == 0);
  case TermKind::If:
    return copy(Redex.condition().Value != 0 ? Redex.consequent()
                                             : Redex.alternative());
  case TermKind::Apply:
    return copy(Redex.function().body(),
                {Redex.function().Name, &Redex.argument()});
  default:
    return copy(
        Redex.body(),
        {Redex.Name, Redex.isRecursive() ? &unrolled() : &Redex.bound()});
  }
}

Term *Contractor::number(BigInt Value) {
  Size += mpz_sizeinbase(Value.get_mpz_t(), 10);
  IsTooLarge |= Size > MaxTermSize;
  Term *New = Result.create(TermKind::Number, Redex.Loc);
  New->Value = std::move(Value);
  return New;
}

/// For `letrec f = \y. e in ...`, gives `\y. letrec f = \y. e in e`.
const Term &Contractor::unrolled() {
  Term &Function = Redex.bound();
  Term *Again = Scratch.create(TermKind::LetRec, Redex.Loc,
                               {&Function, &Function.body()});
  Again->Name = Redex.Name;
  Term *Unrolled = Scratch.create(TermKind::Lambda, Function.Loc, {Again});
  Unrolled->Name = Function.Name;
  return *Unrolled;
}

std::optional<Ast> explain::contract(const Term &Root, const Term &Redex) {
  return Contractor(Redex).run(Root);
}

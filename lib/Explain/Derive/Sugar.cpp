//===- Sugar.cpp - The forms that stand for other forms -------------------===//

#include "Sugar.h"

using namespace l1c;
using namespace l1c::explain;

const Term *explain::expandLogic(const Term &T, Terms &Store) {
  Term If{Expr::If, T.Loc, {T.Parts[0]}};
  if (T.Is == Expr::Not)
    If.Parts.append({Store.boolean(false), Store.boolean(true)});
  else if (T.Text == "or")
    If.Parts.append({Store.boolean(true), T.Parts[1]});
  else
    If.Parts.append({T.Parts[1], Store.boolean(false)});
  return Store.make(std::move(If));
}

const Term *explain::expandLet(const Term &T, Terms &Store) {
  const Term *Result = T.body();
  for (unsigned I = T.numBindings(); I-- != 0;)
    Result = Store.lambda(T.left(I), Result);
  for (unsigned I = 0; I != T.numBindings(); ++I)
    Result = Store.apply(Result, T.right(I));
  return Result;
}

const Term *explain::expandPattern(const Term &Function, const Term *Argument,
                                   Terms &Store) {
  const Term &Tuple = *Function.Parts[0];
  if (Tuple.Parts.empty())
    return Function.body();
  Term Let{Expr::Let, Tuple.Loc, {}, "let"};
  for (const Term *Field : Tuple.Parts) {
    const Term *Selection = Store.make(
        {Expr::Field, Tuple.Loc, {Argument}, {}, Let.numBindings() + 1});
    Let.Parts.append({Field, Selection});
  }
  Let.Parts.push_back(Function.body());
  return Store.make(std::move(Let));
}

const Term *explain::expandLetRec(const Term &T, Terms &Store) {
  Term Lefts{Expr::Tuple, T.Loc};
  Term Rights{Expr::Tuple, T.Loc};
  for (unsigned I = 0; I != T.numBindings(); ++I) {
    Lefts.Parts.push_back(T.left(I));
    Rights.Parts.push_back(T.right(I));
  }
  bool IsSingle = T.numBindings() == 1;
  const Term *Left = IsSingle ? T.left(0) : Store.make(std::move(Lefts));
  const Term *Right = IsSingle ? T.right(0) : Store.make(std::move(Rights));
  const Term *Fixed =
      Store.make({Expr::Rec, T.Loc, {Store.lambda(Left, Right)}});
  return Store.make({Expr::Let, T.Loc, {Left, Fixed, T.body()}, "let"});
}

const Term *explain::unfoldLetRec(const Term &T, Terms &Store) {
  Term Let{Expr::Let, T.Loc, {}, "let"};
  for (unsigned I = 0; I != T.numBindings() && !Store.isExhausted(); ++I) {
    const Term &Function = *T.right(I);
    Term Again{Expr::Let, T.Loc, T.Parts, T.Text};
    Again.Parts.back() = Function.body();
    Let.Parts.append({T.left(I), Store.lambda(Function.Parts[0],
                                              Store.make(std::move(Again)))});
  }
  Let.Parts.push_back(T.body());
  return Store.make(std::move(Let));
}

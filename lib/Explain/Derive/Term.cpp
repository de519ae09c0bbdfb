//===- Term.cpp - Build terms, and substitute in them ---------------------===//

#include "Term.h"
#include "l1c/Basic/Containers.h"
#include "l1c/Syntax/ParserBase.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::explain;
using llvm::StringRef;
using reynolds::Pattern;

bool Terms::isExhausted() const {
  return Work > MaxWork || Deepest > MaxNesting;
}

const Term *Terms::make(Term Fresh) {
  constexpr size_t CostOfNode = 10, CostOfLimb = 100;
  size_t Limbs = std::max<size_t>(mpz_size(Fresh.Value.get_mpz_t()), 1);
  spend(CostOfNode + Fresh.Parts.size() + (CostOfLimb * (Limbs - 1)));
  Fresh.Depth = 1;
  Fresh.Written = nullptr;
  for (const Term *Part : Fresh.Parts)
    Fresh.Depth = std::max(Fresh.Depth, Part->Depth + 1);
  Deepest = std::max(Deepest, Fresh.Depth);

  bool IsData = llvm::is_contained({Expr::Number, Expr::Boolean, Expr::List,
                                    Expr::Cons, Expr::Tuple, Expr::Alternative},
                                   Fresh.Is);
  Fresh.IsValue = Fresh.Is == Expr::Lambda ||
                  (IsData && llvm::all_of(Fresh.Parts, [](const Term *Part) {
                     return Part->IsValue;
                   }));
  return &All.emplace_back(std::move(Fresh));
}

static bool binds(const Term *Pattern, StringRef Name) {
  return Pattern->Text == Name ||
         llvm::any_of(Pattern->Parts,
                      [&](const Term *Field) { return binds(Field, Name); });
}

const Term *Terms::substitute(const Term *Body, StringRef Name,
                              const Term *Value) {
  Value->IsClosed = true;
  spend(1);
  if (Body->IsClosed || isExhausted())
    return Body;
  if (Body->Is == Expr::Name)
    return Body->Text == Name ? Value : Body;

  bool IsBinder = Body->Is == Expr::Lambda || Body->Is == Expr::Let;
  bool IsHidden = false;
  for (unsigned I = 0; IsBinder && I != Body->numBindings(); ++I)
    IsHidden |= binds(Body->left(I), Name);

  llvm::SmallVector<const Term *, 2> Parts = Body->Parts;
  for (auto [I, Part] : llvm::enumerate(Parts)) {
    bool IsBody = I + 1 == Parts.size();
    bool IsPattern = IsBinder && !IsBody && I % 2 == 0;
    if (!IsPattern && !(IsHidden && (IsBody || Body->isRecursive())))
      Part = substitute(Part, Name, Value);
  }
  if (Parts == Body->Parts)
    return Body;
  return make({Body->Is, Body->Loc, Parts, Body->Text, Body->Index});
}

class explain::Translation {
public:
  Translation(const reynolds::Analysis &Program, Terms &Out)
      : Program(Program), Out(Out) {
    for (const Pattern &P : Program.Syntax.Patterns)
      Taken.insert(P.Text);
  }

  const Term *translate(const Expr &E) {
    Term T{E.Is, E.Loc, {}, E.Text, E.Index};
    T.Type = Program.Types ? Program.Types->OfExpr[E.Id] : types::Type{};
    if (E.Is == Expr::Let)
      return translateLet(E, T.Type);
    if (E.Is == Expr::Name)
      T.Text = nameOf(*E.Binder);
    else if (E.Is == Expr::Number)
      T.Value = parseBigInt(E.Text);
    else if (E.Is == Expr::Lambda)
      T.Parts.push_back(translate(*E.Binder));
    for (const Expr *Part : E.Parts)
      T.Parts.push_back(translate(*Part));

    if (E.Is == Expr::Apply)
      return nestApplications(T);
    if (E.Is == Expr::List || E.Is == Expr::Cons)
      return nestCells(T);
    return Out.make(std::move(T));
  }

private:
  const Term *translate(const Pattern &P) {
    Term T{P.Is == Pattern::Tuple ? Expr::Tuple : Expr::Name, P.Loc};
    T.Text = P.Is == Pattern::Tuple ? "" : nameOf(P);
    T.Type = Program.Types ? Program.Types->OfPattern[P.Id] : types::Type{};
    for (const Pattern *Field : P.Fields)
      T.Parts.push_back(translate(*Field));
    return Out.make(std::move(T));
  }

  const Term *nestApplications(const Term &Flat) {
    const Term *Function = Flat.Parts.front();
    for (const Term *Argument : llvm::drop_begin(Flat.Parts)) {
      Term Call{Expr::Apply, Flat.Loc, {Function, Argument}};
      if (Program.Types)
        Call.Type = Program.Types->Store.second(Function->Type);
      Function = Out.make(std::move(Call));
    }
    return Function;
  }

  const Term *nestCells(Term &Flat) {
    const Term *List =
        Flat.Is == Expr::Cons
            ? Flat.Parts.pop_back_val()
            : Out.make({.Is = Expr::List, .Loc = Flat.Loc, .Type = Flat.Type});
    for (const Term *Element : llvm::reverse(Flat.Parts))
      List = Out.make({.Is = Expr::Cons,
                       .Loc = Flat.Loc,
                       .Parts = {Element, List},
                       .Type = Flat.Type});
    return List;
  }

  const Term *translateLet(const Expr &E, types::Type Type) {
    const Term *Body = translate(*E.Parts[0]);
    for (const reynolds::Group &G : llvm::reverse(E.Groups)) {
      if (G.IsRecursive && Program.Evaluation == Strategy::Strict)
        renameParameters(G);
      Term T{Expr::Let, G.Loc, {}, G.IsRecursive ? "letrec" : "let"};
      for (auto [Left, Right] : G.Bindings)
        T.Parts.append({translate(*Left), translate(*Right)});
      T.Parts.push_back(Body);
      T.Type = Type;
      Body = Out.make(std::move(T));
    }
    return Body;
  }

  /// The strict rule for `letrec` moves the group inside each function, so it
  /// requires that no parameter has the name of a function.
  void renameParameters(const reynolds::Group &G) {
    llvm::StringSet<> Functions;
    for (const reynolds::Binding &B : G.Bindings)
      Functions.insert(B.Left->Text);
    for (const reynolds::Binding &B : G.Bindings)
      B.Right->Binder->forEachName([&](const Pattern &P) {
        if (!Functions.contains(P.Text))
          return;
        std::string &Fresh = Out.FreshNames.emplace_back(P.Text);
        while (Taken.contains(Fresh) || Fresh == P.Text)
          Fresh += '\'';
        Taken.insert(Fresh);
        Renamed[&P] = Fresh;
      });
  }

  StringRef nameOf(const Pattern &P) const {
    return lookupOr(Renamed, &P, P.Text);
  }

  const reynolds::Analysis &Program;
  Terms &Out;
  llvm::StringSet<> Taken;
  llvm::DenseMap<const Pattern *, StringRef> Renamed;
};

const Term *Terms::translate(const reynolds::Analysis &Program) {
  return Translation(Program, *this).translate(*Program.Syntax.Root);
}

//===- Typing.cpp - The typing rules --------------------------------------===//
//
// Inference has already found the type of every term and pattern. There is one
// rule for each form, so the tree has the shape of the program, with an extra
// step wherever a tuple pattern in the context is taken apart.
//
//===----------------------------------------------------------------------===//

#include "Proof.h"
#include "l1c/Types/TypePrinter.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

using namespace l1c;
using namespace l1c::explain;
using llvm::StringRef;
using types::Form;
using types::Type;

static StringRef ruleFor(const Term &T) {
  // In the order of Expr::Form.
  constexpr const char *Rules[] = {
      "var",   "int", "bool",    "neg", "not",  "arith",   "compare",
      "logic", "if",  "abs",     "app", "let",  "rec",     "tuple",
      "field", "alt", "sumcase", "nil", "cons", "listcase"};
  static_assert(std::size(Rules) == Expr::Invalid);
  if (T.Is == Expr::Tuple && T.Parts.empty())
    return "unit";
  return T.Is == Expr::Let ? T.Text : Rules[T.Is];
}

namespace {
class Typist {
public:
  Typist(Terms &Store, const types::TypeStore &Types, bool IsPolymorphic,
         Proof &P)
      : Store(Store), Types(Types), IsPolymorphic(IsPolymorphic), P(P),
        Printer(Types, {}) {}

  const Inference *prove(const Phrase *Context, const Term &T) {
    Inference &Step = conclude(ruleFor(T), Context, T);
    if (Store.isExhausted())
      return &Step;
    if (T.Is != Expr::Lambda && T.Is != Expr::Let) {
      for (const Term *Part : T.Parts)
        Step.Premises.push_back(prove(Context, *Part));
      return &Step;
    }

    PatternList Patterns;
    for (unsigned I = 0; I != T.numBindings(); ++I)
      Patterns.push_back(T.left(I));
    bool IsLet = T.Is == Expr::Let;
    for (unsigned I = 0; IsLet && I != T.numBindings() && !Store.isExhausted();
         ++I)
      Step.Premises.push_back(
          T.isRecursive() ? proveUnder(Context, Patterns, false, *T.right(I))
                          : prove(Context, *T.right(I)));
    Step.Premises.push_back(
        proveUnder(Context, Patterns, IsLet && IsPolymorphic, *T.body()));
    return &Step;
  }

private:
  using PatternList = llvm::SmallVector<const Term *>;

  Inference &conclude(StringRef Rule, const Phrase *Context, const Term &T) {
    return P.Steps.emplace_back(
        Inference{Rule, Context, phraseOf(T, P.Book), typePhrase("", T.Type)});
  }

  const Inference *proveUnder(const Phrase *Outer, PatternList Patterns,
                              bool Generalises, const Term &T) {
    const Inference *First = nullptr;
    Inference *Last = nullptr;
    auto Link = [&](const Inference *Step) {
      if (Last)
        Last->Premises.push_back(Step);
      else
        First = Step;
    };
    for (size_t I = 0; I != Patterns.size() && !Store.isExhausted();) {
      const Term *Pattern = Patterns[I];
      if (Pattern->Is != Expr::Tuple) {
        ++I;
        continue;
      }
      Inference &Step =
          conclude("pattern", extend(Outer, Patterns, Generalises), T);
      Link(&Step);
      Last = &Step;
      Patterns.insert(Patterns.erase(Patterns.begin() + I),
                      Pattern->Parts.begin(), Pattern->Parts.end());
    }

    const Phrase *Inner = extend(Outer, Patterns, Generalises);
    size_t NumFixed = Fixed.size();
    if (IsPolymorphic && !Generalises)
      for (const Term *Pattern : Patterns)
        addVariables(Pattern->Type);
    Link(prove(Inner, T));
    releaseVariables(NumFixed);
    return First;
  }

  const Phrase *extend(const Phrase *Outer, const PatternList &Patterns,
                       bool Generalises) {
    if (Patterns.empty())
      return Outer;
    constexpr size_t CostOfEntry = 20;
    Store.spend(CostOfEntry * Patterns.size());
    std::string Template = Outer ? "%" : "";
    std::vector<Phrase::Part> Parts;
    if (Outer)
      Parts.push_back({Outer});
    for (const Term *Pattern : Patterns) {
      Template += Template.empty() ? "% : %" : ", % : %";
      Parts.push_back({phraseOf(*Pattern, P.Book)});
      Parts.push_back({typePhrase(Generalises ? quantifier(Pattern->Type) : "",
                                  Pattern->Type)});
    }
    const Phrase *Context = P.Book.get(Phrase::Context, Template, Parts);
    Context->Recurs = true;
    return Context;
  }

  /// A `let` generalises the variables that are not free in the context.
  std::string quantifier(Type T) {
    size_t NumFixed = Fixed.size();
    addVariables(T);
    std::string Names;
    for (Type Part : Fixed.getArrayRef().drop_front(NumFixed))
      if (Types.form(Part) == Form::Variable)
        Names += (Names.empty() ? "" : " ") + Printer.print(Part);
    releaseVariables(NumFixed);
    return Names.empty() ? "" : "∀" + Names + ". ";
  }

  /// Adds the parts of \p Whole to Fixed, but for the open ends of its rows.
  void addVariables(Type Whole) {
    llvm::SmallVector<Type> Pending = {Types.resolve(Whole)};
    while (!Pending.empty()) {
      Type T = Pending.pop_back_val();
      if (T == Type{} || !Fixed.insert(T))
        continue;
      if (Types.form(T) != Form::Field ||
          Types.form(Types.second(T)) == Form::Field)
        Pending.push_back(Types.second(T));
      Pending.push_back(Types.first(T));
    }
  }

  void releaseVariables(size_t NumKept) {
    Store.spend(Fixed.size() - NumKept);
    while (Fixed.size() != NumKept)
      Fixed.pop_back();
  }

  const Phrase *typePhrase(const std::string &Quantifier, Type T) {
    constexpr size_t Longest = 100'000;
    std::string Text = Store.isExhausted() ? "" : Printer.print(T, Longest);
    Store.spend(Text.size() >= Longest ? Terms::MaxWork : Text.size());
    std::string Template = Quantifier;
    for (char C : Text)
      Template += C == '*' ? "×" : std::string(1, C);
    return P.Book.get(Phrase::Type, std::move(Template));
  }

  Terms &Store;
  const types::TypeStore &Types;
  bool IsPolymorphic;
  Proof &P;
  types::TypePrinter Printer;
  /// The parts of the types in the context that are not generalised.
  llvm::SetVector<Type> Fixed;
};
} // namespace

void explain::proveTyping(const Term &Program, Terms &Store,
                          const types::TypeStore &Types, bool IsPolymorphic,
                          Proof &P) {
  Typist(Store, Types, IsPolymorphic, P).prove(nullptr, Program);
}

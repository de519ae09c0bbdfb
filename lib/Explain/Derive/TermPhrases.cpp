//===- TermPhrases.cpp - Write a term down --------------------------------===//
//
// Each form has a template, the level of the grammar that it belongs to, and
// the level that each of its parts must reach to go without parentheses.
//
//===----------------------------------------------------------------------===//

#include "Term.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace l1c;
using namespace l1c::explain;
using llvm::StringRef;

namespace {
/// The rules of the grammar, loosest first.
enum Level : uint8_t {
  Open,
  Disjunction,
  Conjunction,
  Negation,
  Relation,
  Sum,
  Signed,
  Product,
  Application,
  Atom,
};
} // namespace

static Level levelOf(const Term &T) {
  switch (T.Is) {
  case Expr::Number:
    return T.Value < 0 ? Signed : Atom;
  case Expr::Negate:
    return Signed;
  case Expr::Not:
    return Negation;
  case Expr::Arithmetic:
    return T.Text == "+" || T.Text == "-" ? Sum : Product;
  case Expr::Comparison:
    return Relation;
  case Expr::Logic:
    return T.Text == "or" ? Disjunction : Conjunction;
  case Expr::If:
  case Expr::Lambda:
  case Expr::Let:
  case Expr::Cons:
    return Open;
  case Expr::SumCase:
  case Expr::ListCase:
    // These are atoms, but are hard to read as arguments without parentheses.
    return Product;
  case Expr::Apply:
  case Expr::Rec:
  case Expr::Alternative:
    return Application;
  default:
    return Atom;
  }
}

static unsigned levelOfPart(const Term &T, size_t Index) {
  switch (T.Is) {
  case Expr::Negate:
    return Product;
  case Expr::Not:
    return Negation;
  case Expr::Arithmetic:
  case Expr::Comparison:
  case Expr::Logic:
  case Expr::Apply:
    return levelOf(T) + Index;
  case Expr::Cons:
    return Index == 0 ? Disjunction : Open;
  case Expr::Rec:
  case Expr::Alternative:
  case Expr::Field:
    return Atom;
  default:
    return Open;
  }
}

static std::string repeated(StringRef Item, size_t Count) {
  std::string Text;
  for (size_t I = 0; I != Count; ++I)
    Text += (I == 0 ? "" : ", ") + Item.str();
  return Text;
}

static std::string templateOf(const Term &T) {
  switch (T.Is) {
  case Expr::Negate:
    return "-%";
  case Expr::Not:
    return "¬%";
  case Expr::Arithmetic:
  case Expr::Comparison:
  case Expr::Logic:
    return llvm::StringSwitch<std::string>(T.Text)
        .Case("and", "% ∧ %")
        .Case("or", "% ∨ %")
        .Default("% " + T.Text.str() + " %");
  case Expr::If:
    return "if % then % else %";
  case Expr::Lambda:
    return "λ%. %";
  case Expr::Apply:
    return "% %";
  case Expr::Let:
    return T.Text.str() + " " + repeated("% ≡ %", T.numBindings()) + " in %";
  case Expr::Rec:
    return "rec %";
  case Expr::Tuple:
    return T.Parts.size() == 1 ? "⟨%,⟩"
                               : "⟨" + repeated("%", T.Parts.size()) + "⟩";
  case Expr::Field:
    return "%." + std::to_string(T.Index);
  case Expr::Alternative:
    return "@" + std::to_string(T.Index) + " %";
  case Expr::SumCase:
    return "sumcase % of (" + repeated("%", T.Parts.size() - 1) + ")";
  case Expr::List:
    return "nil";
  case Expr::Cons:
    return "% :: %";
  case Expr::ListCase:
    return "listcase % of (%, %)";
  case Expr::Number:
    return toString(T.Value);
  default:
    return T.Text.str();
  }
}

const Phrase *explain::phraseOf(const Term &T, PhraseBook &Book) {
  if (T.Written)
    return T.Written;
  std::vector<Phrase::Part> Parts;
  for (auto [Index, Part] : llvm::enumerate(T.Parts))
    Parts.push_back(
        {phraseOf(*Part, Book), levelOf(*Part) < levelOfPart(T, Index)});
  Phrase::Sort Is = T.Is == Expr::Name     ? Phrase::Name
                    : T.Is == Expr::Number ? Phrase::Number
                                           : Phrase::Term;
  return T.Written = Book.get(Is, templateOf(T), std::move(Parts));
}

//===- Term.h - Reynolds' terms, as the slides have them ------------------===//
//
// Unlike the syntax tree, a term has one argument in each application, one cell
// in each `::` and one group in each `let`, since the rules take them one at a
// time. A pattern is a term too, made of names and tuples. Terms never change,
// so substitution shares what it leaves alone.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_EXPLAIN_DERIVE_TERM_H
#define L1C_LIB_EXPLAIN_DERIVE_TERM_H

#include "Phrase.h"
#include "l1c/Basic/BigInt.h"
#include "l1c/Frontend/Reynolds/Analysis.h"

namespace l1c::explain {

using reynolds::Expr;

/// The forms are those of the syntax tree, with these differences:
///  - a Number has a Value, which may be negative, and a List is `nil`;
///  - the parts of a Lambda are its pattern and its body;
///  - those of a Let are a pattern and a right side for each binding, and then
///    its body. Its Text is "let" or "letrec".
struct Term {
  Expr::Form Is;
  SourceLoc Loc;
  llvm::SmallVector<const Term *, 2> Parts = {};
  llvm::StringRef Text = {};
  unsigned Index = 0;
  BigInt Value = 0;
  /// Set only in the terms of the source.
  types::Type Type{};

  unsigned Depth = 1;
  /// Whether it is a canonical form of call by value.
  bool IsValue = false;
  /// Whether it is known to have no free name.
  mutable bool IsClosed = false;
  mutable const Phrase *Written = nullptr;

  const Term *body() const { return Parts.back(); }
  bool isRecursive() const { return Text == "letrec"; }
  unsigned numBindings() const { return Parts.size() / 2; }
  const Term *left(size_t Binding) const { return Parts[2 * Binding]; }
  const Term *right(size_t Binding) const { return Parts[(2 * Binding) + 1]; }
};

class Terms {
public:
  const Term *make(Term Fresh);
  const Term *boolean(bool B) {
    return make({Expr::Boolean, {}, {}, B ? "True" : "False"});
  }
  const Term *number(const BigInt &Value) {
    return make({.Is = Expr::Number, .Loc = {}, .Value = Value});
  }
  const Term *lambda(const Term *Pattern, const Term *Body) {
    return make({Expr::Lambda, Pattern->Loc, {Pattern, Body}});
  }
  const Term *apply(const Term *Function, const Term *Argument) {
    return make({Expr::Apply, Function->Loc, {Function, Argument}});
  }

  /// The whole program as a term.
  const Term *translate(const reynolds::Analysis &Program);
  /// \p Body with the closed term \p Value for each free \p Name.
  const Term *substitute(const Term *Body, llvm::StringRef Name,
                         const Term *Value);

  /// Counts work against a limit, past which results mean nothing.
  static constexpr size_t MaxWork = 20'000'000;
  void spend(size_t Cost) { Work += Cost; }
  bool isExhausted() const;

private:
  std::deque<Term> All;
  /// The names of renamed parameters.
  std::deque<std::string> FreshNames;
  size_t Work = 0;
  unsigned Deepest = 0;

  friend class Translation;
};

/// \p T, with the fewest parentheses that let it be read back.
const Phrase *phraseOf(const Term &T, PhraseBook &Book);

} // namespace l1c::explain

#endif // L1C_LIB_EXPLAIN_DERIVE_TERM_H

//===- Vocabulary.h - Operators, auxiliaries and tokens -------------------===//

#ifndef L1C_LIB_FRONTEND_LAMB_VOCABULARY_H
#define L1C_LIB_FRONTEND_LAMB_VOCABULARY_H

#include "l1c/Syntax/Scanner.h"

namespace l1c::lamb {

/// What an operator or an auxiliary supercombinator computes.
enum class Op : uint8_t {
  // Dyadic.
  Or,
  And,
  Eq,
  Ne,
  Ls,
  Le,
  Gr,
  Ge,
  Pre,
  Node,
  Aug,
  Cat,
  Ext,
  Plus,
  Minus,
  Mult,
  Div,
  Rem,
  El,
  // Monadic.
  Conc,
  Head,
  Not,
  Number,
  Quote,
  Size,
  Tail,
  Truth,
  // Auxiliaries only.
  Empty,
  Prefix,
  Val,
  Digit,
  SpellNumber,
  SpellTruth,
  SpellQuote,
  Drop,
  Label,
  Children,
  Force,
  IsNumber,
  IsTruth,
  IsQuote,
  IsFunction,
  IsNode,
  IsPre,
  HasSize,
};

struct Operator {
  llvm::StringRef Spelling;
  Op Does;
  unsigned Arity;
  /// How tightly a reader expects a dyadic operator to bind. LAMB itself has
  /// one level, so this only decides on warnings and parentheses.
  unsigned Level = 0;
};

llvm::ArrayRef<Operator> auxiliaries();
const Operator &operatorFor(Op Does);
/// The operator of that arity that \p T is, or null.
const Operator *asOperator(const Token &T, unsigned Arity);

/// Whether `a First b Second c` is commonly taken for `a First (b Second c)`.
bool misleads(const Operator &First, const Operator &Second);

constexpr llvm::StringRef EntryName = "$MOD_LAMB";

const Lexicon &lambWords();
const Lexicon &superWords();

} // namespace l1c::lamb

#endif // L1C_LIB_FRONTEND_LAMB_VOCABULARY_H

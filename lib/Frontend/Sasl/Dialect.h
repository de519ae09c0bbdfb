//===- Dialect.h - What tells the dialects apart --------------------------===//
//
// The dialects have the same expressions in different words, so one parser
// reads both from these tables.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_SASL_DIALECT_H
#define L1C_LIB_FRONTEND_SASL_DIALECT_H

#include "Ast.h"

#include "l1c/Syntax/ParserBase.h"

namespace l1c {
struct TopLevel;
} // namespace l1c

namespace l1c::sasl {

struct Dialect {
  /// As messages call it.
  llvm::StringRef Name;
  bool IsTyped = false;
  /// Its habits are those of syntax. Text around one is misread, so nothing
  /// else is reported there.
  Lexicon Words;
  /// What other languages call the things that this one has.
  std::vector<Habit> ForeignNames;

  llvm::StringRef If, Then, Else, Where, True, False;
  std::vector<llvm::StringRef> PrefixOperators;
  std::vector<BinaryOperator> BinaryOperators;
};

const Dialect &typedDialect();
const Dialect &lazyDialect();
/// Lazy SASL with the few operators that only the prelude has.
const Dialect &preludeDialect();

/// The meanings of the spellings in the dialects' tables.
Operator prefixOperator(llvm::StringRef Spelling);
Operator binaryOperator(llvm::StringRef Spelling);

/// Whether the first word of \p File is `DEF` or its last token is `?`.
bool looksTyped(const SourceFile &File);

extern const TopLevel TypedTopLevel, LazyTopLevel;

} // namespace l1c::sasl

#endif // L1C_LIB_FRONTEND_SASL_DIALECT_H

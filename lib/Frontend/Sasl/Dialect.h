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
  Lexicon Words;

  /// Types are inferred, so kinds need no tests at run time.
  bool InfersTypes = false;
  /// When strict, `and` and `or` evaluate both of their operands.
  bool HasStrictLogic = false;
  /// A later top-level definition replaces an earlier one, and is no error.
  bool AllowsRedefinition = false;
  /// An unknown name that the program cannot reach is only a warning.
  bool ForgivesUnreached = false;

  /// Its spelling of each word, which is empty if it lacks that word.
  llvm::StringRef If, Then, Else, Where, True, False, Or, Equal;
  llvm::StringRef Def = "", Let = "", Nil = "";
  /// The prefix operators that are also functions.
  std::vector<llvm::StringRef> Selectors = {};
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

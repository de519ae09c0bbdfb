//===- Patterns.h - Hand patterns to the pattern compiler -----------------===//
//
// This needs types, since they decide whether `0` is an Integer or a Float.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_AMARAL_PATTERNS_H
#define L1C_LIB_FRONTEND_AMARAL_PATTERNS_H

#include "Ast.h"
#include "l1c/Match/Clauses.h"

namespace l1c::amaral {

/// The value of a number's digits, at type \p T.
match::Value numberOf(llvm::StringRef Digits, bool IsNegative, types::Type T,
                      const types::TypeStore &Store);

/// Adds a clause with one pattern for each subject. Its variables are the names
/// in \p Patterns, from the left.
void addClause(match::Clauses &Match, llvm::ArrayRef<Pattern *> Patterns,
               const types::TypeStore &Store);

match::Clauses clausesOf(const Definition &Function,
                         const types::TypeStore &Store);

} // namespace l1c::amaral

#endif // L1C_LIB_FRONTEND_AMARAL_PATTERNS_H

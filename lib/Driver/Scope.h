//===- Scope.h - An expression in the scope of definitions ----------------===//
//
// `-e`, the grader and the REPL all evaluate an expression among the top-level
// definitions of some text. Where those are `let`s around the program's own
// expression, that takes a new program, which is put together from the pieces.
// Messages still name the places that the pieces came from.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_SCOPE_H
#define L1C_LIB_DRIVER_SCOPE_H

#include "l1c/Frontend/Frontend.h"
#include "l1c/Syntax/TopLevel.h"

namespace l1c {

using Definition = Outline::Definition;

/// Gives \p Input a file called \p Name that holds the \p Definitions, and the
/// \p Expression if there is one. Returns the end of the last of these pieces.
SourceLoc composeProgram(const Language &Lang, llvm::StringRef Name,
                         llvm::ArrayRef<Definition> Definitions,
                         const std::optional<Excerpt> &Expression,
                         FrontendInput &Input);

/// The definitions of a whole file, without its own expressions.
std::vector<Definition> definitionsOf(const SourceFile &File,
                                      const Language &Lang);

/// Reports the errors of the input's file, which need have no expression.
void checkFile(const Language &Lang, const FrontendInput &Input);

/// Makes one file of the input's file and expression, in a language that lacks
/// Feature::EntryExpression. Returns false if the file has an error.
bool putInScopeOfLets(const Language &Lang, FrontendInput &Input);

} // namespace l1c

#endif // L1C_LIB_DRIVER_SCOPE_H

//===- Parser.h - Parse the files of a program ----------------------------===//
//
// Each function adds what it parses to a tree, and reports syntax errors.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_SASL_PARSER_H
#define L1C_LIB_FRONTEND_SASL_PARSER_H

#include "Ast.h"

#include "l1c/Frontend/Frontend.h"

namespace l1c::sasl {

/// Parses the file and the `-e` expression of \p Input.
void parseTypedProgram(const FrontendInput &Input, Tree &Ast);

/// The same, with the prelude and the files that the program uses.
void parseLazyProgram(const FrontendInput &Input, Tree &Ast);

llvm::StringRef preludeText();
llvm::ArrayRef<GlossaryEntry> glossary();

/// Parses just the file of \p Input as lazy SASL, and follows no `use`.
void parseLazyFileAlone(const FrontendInput &Input, Tree &Ast);

} // namespace l1c::sasl

#endif // L1C_LIB_FRONTEND_SASL_PARSER_H

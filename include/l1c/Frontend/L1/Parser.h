//===- Parser.h - From L1's text to its terms -----------------------------===//
//
// Reading a program is two steps: parse(), then resolveNames().
//
//===----------------------------------------------------------------------===//

#ifndef L1C_FRONTEND_L1_PARSER_H
#define L1C_FRONTEND_L1_PARSER_H

#include "l1c/Frontend/L1/Ast.h"
#include "l1c/Syntax/Scanner.h"

namespace l1c::l1 {

const Lexicon &lexicon();

/// Gives a tree even after syntax errors, with Error terms in their place.
Ast parse(const SourceFile &File, SourceManager &Sources, Diagnostics &Diags);

/// Sets the Binder of every variable, and reports those that have none.
void resolveNames(Ast &Tree, Diagnostics &Diags);

} // namespace l1c::l1

#endif // L1C_FRONTEND_L1_PARSER_H

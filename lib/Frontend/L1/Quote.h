//===- Quote.h - The source that a function prints as ---------------------===//
//
// Under the strict strategy a function prints as its own term, with the values
// of its free variables substituted. See [Printable functions] in Interface.h.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_L1_QUOTE_H
#define L1C_LIB_FRONTEND_L1_QUOTE_H

#include "l1c/Core/Module.h"
#include "l1c/Frontend/L1/Ast.h"

namespace l1c::l1 {

/// Copies the program into a table in which each term has its Id as its index,
/// and lists there the free variables of each function.
core::TermTable quote(const Ast &Tree);

} // namespace l1c::l1

#endif // L1C_LIB_FRONTEND_L1_QUOTE_H

//===- Printer.h - Show L1's terms ----------------------------------------===//
//
// As source text, or as a tree.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_FRONTEND_L1_PRINTER_H
#define L1C_FRONTEND_L1_PRINTER_H

#include "l1c/Frontend/L1/Ast.h"
#include "llvm/Support/raw_ostream.h"

namespace l1c::l1 {

/// Prints T on one line, as source that parses back to it. If OS has colours,
/// the subterm Highlight stands out.
void printTerm(const Term &T, llvm::raw_ostream &OS,
               const Term *Highlight = nullptr);

/// Prints T for `--emit=ast`.
void printTree(const Term &T, llvm::raw_ostream &OS);

} // namespace l1c::l1

#endif // L1C_FRONTEND_L1_PRINTER_H

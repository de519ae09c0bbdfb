//===- DiagnosticPrinter.h - Show diagnostics -----------------------------===//
//
// The two forms of a diagnostic: text for people, and JSON for programs.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_BASIC_DIAGNOSTICPRINTER_H
#define L1C_LIB_BASIC_DIAGNOSTICPRINTER_H

#include "l1c/Basic/Diagnostics.h"

namespace l1c {

void printDiagnostics(llvm::ArrayRef<const Diagnostic *> List,
                      const SourceManager &Sources, llvm::raw_ostream &OS);

/// Prints one array, with an object for each diagnostic.
void printDiagnosticsAsJson(llvm::ArrayRef<const Diagnostic *> List,
                            const SourceManager &Sources,
                            llvm::raw_ostream &OS);

} // namespace l1c

#endif // L1C_LIB_BASIC_DIAGNOSTICPRINTER_H

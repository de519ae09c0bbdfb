//===- Compilation.h - One program, from source to result -----------------===//

#ifndef L1C_LIB_DRIVER_COMPILATION_H
#define L1C_LIB_DRIVER_COMPILATION_H

#include "Options.h"

namespace l1c {

/// Reads the program that Opts names, and does with it what Opts asks.
ExitStatus compile(const Options &Opts, SourceManager &Sources,
                   Diagnostics &Diags);

/// The same for a program that has been read. If Opts asks to run it and it
/// has no errors, this does not return.
ExitStatus compile(const Options &Opts, const Language &Lang,
                   FrontendInput Input);

/// Reports a fault of the compiler's own.
void reportFault(llvm::Error Fault, Diagnostics &Diags);

} // namespace l1c

#endif // L1C_LIB_DRIVER_COMPILATION_H

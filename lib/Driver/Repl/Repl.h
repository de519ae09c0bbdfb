//===- Repl.h - --repl ----------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_REPL_REPL_H
#define L1C_LIB_DRIVER_REPL_REPL_H

#include "../Options.h"

namespace l1c::repl {

/// Reads entries from standard input until its end or `:quit`.
[[noreturn]] void run(const Options &Opts, Diagnostics &Diags);

} // namespace l1c::repl

#endif // L1C_LIB_DRIVER_REPL_REPL_H

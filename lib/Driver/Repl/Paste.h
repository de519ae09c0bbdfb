//===- Paste.h - Divide pasted text as if it had been typed ---------------===//

#ifndef L1C_LIB_DRIVER_REPL_PASTE_H
#define L1C_LIB_DRIVER_REPL_PASTE_H

#include "Session.h"

namespace l1c::repl {

/// Cuts \p Text, which starts at line \p FirstLine of the session, where a
/// person who typed it would have wanted an answer. A piece keeps the lines
/// that are indented under it, and definitions that are sound together stay
/// together, since they may need one another. No line is left out.
std::vector<std::string> dividePaste(llvm::StringRef Text, unsigned FirstLine,
                                     const Session &Current);

} // namespace l1c::repl

#endif // L1C_LIB_DRIVER_REPL_PASTE_H

//===- Terminal.h - The REPL's standard streams ---------------------------===//

#ifndef L1C_LIB_DRIVER_REPL_TERMINAL_H
#define L1C_LIB_DRIVER_REPL_TERMINAL_H

#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>

namespace l1c::repl {

/// Writes to standard output at once, so that no copy of the process inherits
/// the text.
void say(llvm::StringRef Text);
/// Whether standard output is a pipe that has been closed.
bool readerHasLeft();

/// Reads a line of standard input and no more, since a program may want the
/// rest. Gives nothing at the end.
std::optional<std::string> readPlainLine();

/// Whether standard input can be read without waiting.
bool inputIsWaiting();

/// Asks the terminal to mark the start and the end of pasted text, or not to.
void markPastes(bool Wanted);

void rememberTerminal();
/// Puts the terminal back as it was remembered. Safe in a signal handler.
void restoreTerminal();

} // namespace l1c::repl

#endif // L1C_LIB_DRIVER_REPL_TERMINAL_H

//===- Child.h - Run an entry where it can do no harm ---------------------===//
//
// A program ends its process when it has printed its value, fails or overflows.
// So each runs in a copy of the REPL, and the REPL itself only waits.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_REPL_CHILD_H
#define L1C_LIB_DRIVER_REPL_CHILD_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"

namespace l1c::repl {

/// From now on Ctrl-C ends the running child, if any, and not this process.
void catchInterrupts();
/// Whether Ctrl-C was pressed since the last call.
bool takeInterrupt();

/// Runs Work in a child process, with no standard output if Quiet. Returns
/// whether it ended with status 0.
bool runInChild(bool Quiet, llvm::function_ref<int()> Work);

/// Writes to standard output at once, so that no child inherits the text.
void say(llvm::StringRef Text);
/// Whether standard output is a pipe that has been closed.
bool readerHasLeft();

} // namespace l1c::repl

#endif // L1C_LIB_DRIVER_REPL_CHILD_H

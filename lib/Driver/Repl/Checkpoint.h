//===- Checkpoint.h - Undo an entry that ends its process -----------------===//
//
// An entry runs in the REPL's own process, so that the values it computes stay
// in the heap. But a run-time error, a limit or Ctrl-C ends that process. So a
// copy of it is forked first, and takes over if that happens:
//
//     supervisor --- worker, which runs the entry --- backup, which waits
//
// The supervisor is the process that the user started. It stands for whichever
// is the worker: it passes signals on, stops when that stops, and restores the
// terminal at the end.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_REPL_CHECKPOINT_H
#define L1C_LIB_DRIVER_REPL_CHECKPOINT_H

#include "llvm/ADT/STLFunctionalExtras.h"

namespace l1c::repl {

/// Returns in the first worker. The supervisor exits as the last worker does.
void supervise();

/// Calls \p Work. If that ends the process, returns in a copy of the process as
/// it was before. Gives false if the process ended with a failure.
bool attempt(llvm::function_ref<void()> Work);

} // namespace l1c::repl

#endif // L1C_LIB_DRIVER_REPL_CHECKPOINT_H

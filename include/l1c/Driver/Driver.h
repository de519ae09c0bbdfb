//===- Driver.h - The l1c command -----------------------------------------===//
//
// Start reading here: lib/Driver/Compilation.cpp takes a program through the
// stages in order.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_DRIVER_DRIVER_H
#define L1C_DRIVER_DRIVER_H

#include "llvm/ADT/ArrayRef.h"

namespace l1c {

/// Does what the command line asks, and gives the exit status.
int runDriver(llvm::ArrayRef<const char *> Argv);

} // namespace l1c

#endif // L1C_DRIVER_DRIVER_H

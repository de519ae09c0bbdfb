//===- Resources.h - The compiler's own stack and heap --------------------===//

#ifndef L1C_LIB_DRIVER_RESOURCES_H
#define L1C_LIB_DRIVER_RESOURCES_H

#include "llvm/ADT/STLFunctionalExtras.h"

namespace l1c {

/// Runs Work on a stack that holds the recursion of any stage over a program
/// within the nesting limit. If memory runs out all the same, the process ends
/// with a message and status 1.
void runOnLargeStack(llvm::function_ref<void()> Work);

} // namespace l1c

#endif // L1C_LIB_DRIVER_RESOURCES_H

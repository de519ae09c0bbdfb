//===- Stacks.h - The native stack and the root stack ---------------------===//
//
// Return addresses live on a native stack, and the values that the collector
// must see on a root stack. Both are large reservations that end in a guard, so
// no call tests for overflow: a fault in a guard is reported as one.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_MACHINE_STACKS_H
#define L1C_RUNTIME_MACHINE_STACKS_H

#include "l1c/Runtime/Layout.h"

namespace l1c::rt {

/// Reserves the stacks, each of \p MaxBytes or as much as is allowed. Returns
/// the base of the root stack, which grows upward.
Word *reserveStacks(size_t MaxBytes);

void runOnNativeStack(void (*Body)());

} // namespace l1c::rt

#endif // L1C_RUNTIME_MACHINE_STACKS_H

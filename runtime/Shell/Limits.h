//===- Limits.h - How much memory a program may take ----------------------===//

#ifndef L1C_RUNTIME_SHELL_LIMITS_H
#define L1C_RUNTIME_SHELL_LIMITS_H

#include <cstddef>

namespace l1c::rt {

/// What the system allows this process, in bytes.
struct Allowance {
  /// The machine's memory, or less where a control group says so.
  size_t Memory;
  /// What may still be mapped, whether or not it is ever touched.
  size_t AddressSpace;
};

Allowance findAllowance();

/// Replaces a limit of 0 by its default, and lowers one that cannot be mapped.
void settleLimits(Allowance Allowed, size_t &MaxStack, size_t &MaxHeap);

} // namespace l1c::rt

#endif // L1C_RUNTIME_SHELL_LIMITS_H

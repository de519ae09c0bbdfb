//===- Limits.h - How much memory a program may take ----------------------===//

#ifndef L1C_RUNTIME_SHELL_LIMITS_H
#define L1C_RUNTIME_SHELL_LIMITS_H

#include <cstddef>
#include <cstdint>

namespace l1c::rt {

/// Who decided a limit.
enum class Setter : uint8_t {
  Option,
  Default,
  Machine,
  ControlGroup,
  /// These two are `ulimit -v` and `ulimit -d`.
  AddressLimit,
  DataLimit,
  /// It refused to reserve as much as was settled.
  Kernel,
};

/// What the system allows this process, in bytes.
struct Allowance {
  /// The machine's memory, or less where a control group says so.
  size_t Memory;
  /// What may still be mapped, whether or not it is ever touched.
  size_t AddressSpace;
  Setter OfMemory = Setter::Machine;
  Setter OfAddressSpace = Setter::AddressLimit;
  /// What other processes of the control group have of Memory.
  size_t Taken = 0;
};

Allowance findAllowance();

struct SetLimit {
  /// Zero asks for the default.
  size_t Bytes = 0;
  Setter By = Setter::Option;
};

struct Limits {
  SetLimit Stack, Heap;
  /// The most that the process may hold in all: both stacks, the heap, GMP's
  /// scratch space and the rest. It is SIZE_MAX if there is no such bound.
  size_t Budget = SIZE_MAX;
  Allowance Allowed = {};
};

/// Gives each limit its default, and lowers one that cannot be mapped.
Limits settleLimits(Allowance Allowed, size_t MaxStack, size_t MaxHeap);

/// How much memory the process holds that no file backs, or 0 if that cannot be
/// told. Safe in a signal handler.
size_t residentBytes();

} // namespace l1c::rt

#endif // L1C_RUNTIME_SHELL_LIMITS_H

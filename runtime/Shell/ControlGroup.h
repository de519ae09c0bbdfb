//===- ControlGroup.h - The memory that a container allows ----------------===//

#ifndef L1C_RUNTIME_SHELL_CONTROLGROUP_H
#define L1C_RUNTIME_SHELL_CONTROLGROUP_H

#include <cstddef>

namespace l1c::rt {

struct GroupMemory {
  /// The least limit of the process's control group and of those that it lies
  /// in, or SIZE_MAX.
  size_t Limit;
  /// What the group with that limit holds already, and cannot page out.
  size_t Used;
};

/// Reads control groups of both versions. \p Root goes in front of every path.
GroupMemory findGroupMemory(const char *Root = "");

} // namespace l1c::rt

#endif // L1C_RUNTIME_SHELL_CONTROLGROUP_H

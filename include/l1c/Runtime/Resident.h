//===- Resident.h - Run one program after another -------------------------===//
//
// A program ends its process, unless it is run as an entry of a REPL's session.
// Then the heap and the stacks stay, and so do the values that it has put in
// slots with the primitive `keep`. A later entry gets them with `recall`.
//
// The slots are a cache: when the heap grows large they are all emptied, so
// that a kept stream cannot fill it. An entry therefore recalls all that it
// needs before it does anything else.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_RESIDENT_H
#define L1C_RUNTIME_RESIDENT_H

#include "l1c/Runtime/Interface.h"

#include <cstddef>

namespace l1c::rt {

struct EntryOptions {
  /// How many slots there must be. It never shrinks.
  size_t NumSlots;
  /// The value is only computed, and not printed.
  bool IsQuiet;
  /// These take the place of the entry's own tables of terms, since it may
  /// print a function that an earlier entry made.
  const TermNode *Terms;
  const uint32_t *TermBinders;
  const char *TermText;
};

enum class EntryResult : uint8_t { NotStarted, Undefined, Value };

/// Calls \p Start, which should call the `main` of a compiled program, and
/// comes back when that has its value. A program that fails still ends the
/// process. The frames of Start are abandoned, so the code that they own stays
/// loaded.
EntryResult runEntry(const EntryOptions &Opts, void (*Start)(void *),
                     void *Context);

bool isSlotFilled(size_t Slot);
void emptySlot(size_t Slot);

} // namespace l1c::rt

#endif // L1C_RUNTIME_RESIDENT_H

//===- Resident.h - The machine's side of a REPL's session ----------------===//
//
// l1c/Runtime/Resident.h is the driver's side.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_MACHINE_RESIDENT_H
#define L1C_RUNTIME_MACHINE_RESIDENT_H

#include "NativeHost.h"
#include "l1c/Runtime/Resident.h"

namespace l1c::rt {

/// Null unless the program that is starting is an entry of a session.
const EntryOptions *currentEntry();

/// Puts the slots at \p Base, the bottom of the root stack, and gives the first
/// word after them.
Word *placeSlots(Word *Base, size_t MaxHeap);

/// Forgets the slots, for a whole program that runs in a copy of a session.
/// Gives
/// \p Base.
Word *dropSlots(Word *Base);

/// Returns from runEntry(). The caller is on the stack that runEntry() was.
[[noreturn]] void leaveEntry(EntryResult Result);

} // namespace l1c::rt

#endif // L1C_RUNTIME_MACHINE_RESIDENT_H

//===- Linker.h - From an object to an executable -------------------------===//

#ifndef L1C_LIB_DRIVER_LINKER_H
#define L1C_LIB_DRIVER_LINKER_H

#include "l1c/Basic/Diagnostics.h"
#include "llvm/ADT/SmallString.h"

namespace l1c {

/// Links the object in Bytes with the runtime, and leaves the executable there.
bool linkInPlace(llvm::SmallString<0> &Bytes, bool Verbose, Diagnostics &Diags);

} // namespace l1c

#endif // L1C_LIB_DRIVER_LINKER_H

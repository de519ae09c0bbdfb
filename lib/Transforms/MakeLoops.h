//===- MakeLoops.h - Turn a function's tail calls of itself to jumps ------===//

#ifndef L1C_LIB_TRANSFORMS_MAKELOOPS_H
#define L1C_LIB_TRANSFORMS_MAKELOOPS_H

#include "l1c/Core/Module.h"

namespace l1c::transforms {

/// Makes the body of \p L a loop. The last statement of each of \p Repeats is a
/// call of \p L, which becomes a jump to that loop.
core::Loop *makeLoop(core::Module &M, core::Lambda *L,
                     llvm::ArrayRef<core::Block *> Repeats);

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_MAKELOOPS_H

//===- PushConsumers.h - Bring a list's consumer next to its producer -----===//

#ifndef L1C_LIB_TRANSFORMS_DATA_PUSHCONSUMERS_H
#define L1C_LIB_TRANSFORMS_DATA_PUSHCONSUMERS_H

#include "Passes.h"

namespace l1c::transforms {

/// Does `push-consumers` on \p Body, which is newer than the analyses of the
/// \p Context. Returns whether it changed anything.
bool pushConsumersIn(core::Block &Body, PassContext &Context);

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_DATA_PUSHCONSUMERS_H

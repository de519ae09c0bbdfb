//===- KindChecker.h - Check the kinds and shapes of variables ------------===//
//
// This is the second half of the verifier.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_CORE_KINDCHECKER_H
#define L1C_LIB_CORE_KINDCHECKER_H

#include "l1c/Core/Verifier.h"

namespace l1c::core {

/// \p Body must be well formed in all other ways. With \p CheckUses, a value
/// that is known to be of the wrong kind may not be used.
std::optional<Fault> findFaultOfKinds(const Block &Body, bool CheckUses);

} // namespace l1c::core

#endif // L1C_LIB_CORE_KINDCHECKER_H

//===- Selectors.h - Recognise thunks that only select --------------------===//

#ifndef L1C_CORE_SELECTORS_H
#define L1C_CORE_SELECTORS_H

#include "l1c/Core/Core.h"

namespace l1c::core {

/// See [Selectors].
struct Selector {
  Var *Root = nullptr;
  /// Each takes a field of what the one before it gave.
  llvm::SmallVector<const Field *, 2> Path;
};

/// What \p Body selects, if it does nothing else when the fields are there.
std::optional<Selector> matchSelector(const Block &Body);

} // namespace l1c::core

#endif // L1C_CORE_SELECTORS_H

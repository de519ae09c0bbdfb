//===- ConsumerSearch.h - Find the call that a list goes to ---------------===//
//
// Fusion puts off the call that produces a list until the call that consumes
// it. This finds that second call, and checks that the first may be put off.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_TRANSFORMS_DATA_CONSUMERSEARCH_H
#define L1C_LIB_TRANSFORMS_DATA_CONSUMERSEARCH_H

#include "l1c/Core/Core.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace l1c::transforms {

/// A call that is given a list, and the block that it is in.
struct Consumption {
  core::Apply *Call;
  core::Block *In;
};

/// Says whether a `force` may run before a call that it now follows.
using ForceFilter = llvm::function_ref<bool(const core::Stmt *)>;

/// The calls to which the result of statement \p Index of \p B goes, if on
/// every path it is passed to the very next call. Otherwise there are none.
llvm::SmallVector<Consumption, 2>
findConsumers(core::Block &B, size_t Index, bool IsLazy, ForceFilter MayPass);

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_DATA_CONSUMERSEARCH_H

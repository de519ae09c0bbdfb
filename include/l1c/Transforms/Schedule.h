//===- Schedule.h - The optimiser, from Core to Core ----------------------===//

#ifndef L1C_TRANSFORMS_SCHEDULE_H
#define L1C_TRANSFORMS_SCHEDULE_H

#include "l1c/Core/Module.h"
#include "l1c/Pipeline/Runner.h"

namespace l1c::transforms {

/// Runs the passes of \p OptLevel on \p M.
void optimize(core::Module &M, unsigned OptLevel, Runner &Steps);

/// Runs just these passes over Core, in this order.
void runPasses(core::Module &M, llvm::ArrayRef<Step> Passes, Runner &Steps);

/// Runs the passes that lambda lifting needs at every level.
void prepareForLifting(core::Module &M, Runner &Steps);

/// For `--debug` and `--profile`, before anything else.
void prepareForProbes(core::Module &M, Runner &Steps);

} // namespace l1c::transforms

#endif // L1C_TRANSFORMS_SCHEDULE_H

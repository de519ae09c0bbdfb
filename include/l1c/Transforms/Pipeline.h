//===- Pipeline.h - The optimiser, from Core to Core ----------------------===//

#ifndef L1C_TRANSFORMS_PIPELINE_H
#define L1C_TRANSFORMS_PIPELINE_H

#include "l1c/Core/Module.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace l1c::transforms {

struct Pass {
  llvm::StringLiteral Name;
  /// Returns whether it changed anything.
  bool (*Run)(core::Module &);
};

llvm::ArrayRef<Pass> allPasses();
/// Null if there is none of that name.
const Pass *findPass(llvm::StringRef Name);

/// Runs one pass, or skips it, and returns whether the program changed. This is
/// where a caller times, checks or dumps passes.
using PassRunner = llvm::function_ref<bool(const Pass &)>;

/// Has \p Run run the passes of \p OptLevel on \p M, in order.
void optimize(core::Module &M, unsigned OptLevel, PassRunner Run);

/// What lambda lifting needs done at every level, whichever passes were
/// skipped.
void prepareForLifting(core::Module &M);

} // namespace l1c::transforms

#endif // L1C_TRANSFORMS_PIPELINE_H

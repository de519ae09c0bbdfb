//===- StatementHash.h - Know a statement in another program --------------===//

#ifndef L1C_LIB_DRIVER_REPL_STATEMENTHASH_H
#define L1C_LIB_DRIVER_REPL_STATEMENTHASH_H

#include "l1c/Basic/SourceManager.h"
#include "l1c/Core/Core.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SetVector.h"

namespace l1c::repl {

/// Stands for each variable that is bound outside the statement.
using VariableHashes = llvm::DenseMap<const core::Var *, uint64_t>;

struct StatementHash {
  /// It depends on the statement's form and places, and not on the numbers or
  /// addresses of anything in it.
  uint64_t Value = 0;
  llvm::SmallSetVector<core::Var *, 4> FreeVariables;
  /// Whether it can return, or jump out of itself.
  bool Leaves = false;
};

StatementHash hashStatement(const core::Stmt &S, const VariableHashes &Outer,
                            const SourceManager &Sources);

} // namespace l1c::repl

#endif // L1C_LIB_DRIVER_REPL_STATEMENTHASH_H

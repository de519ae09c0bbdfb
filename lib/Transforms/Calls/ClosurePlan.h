//===- ClosurePlan.h - Which functions become data ------------------------===//
//
// This is the first half of `defunctionalize`. It chooses, and widens what is
// known of each lambda whose code will stand for its copies too.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_TRANSFORMS_CALLS_CLOSUREPLAN_H
#define L1C_LIB_TRANSFORMS_CALLS_CLOSUREPLAN_H

#include "Passes.h"

#include "llvm/ADT/MapVector.h"

namespace l1c::transforms {

/// What one lambda becomes.
struct Closure {
  Constructor Con;
  /// The name of its code, at the top of the program.
  core::Var *Code;
  /// The variables that its code reads from the closure.
  llvm::SmallVector<core::Var *> Captured;
  /// What the closure is built of. These are the same, unless it encodes data.
  llvm::SmallVector<core::Atom> Fields;
  /// Another lambda has the same constructor, and provides the code.
  bool IsCopy = false;
};

struct ClosurePlan {
  llvm::MapVector<core::Lambda *, Closure> Converted;
  /// The lambdas that each call can reach.
  llvm::DenseMap<const core::Stmt *, llvm::SmallVector<core::Lambda *, 2>>
      Callees;
  /// The lambdas and objects that need nothing from run time.
  core::VarMap<bool> IsStatic;
};

ClosurePlan planClosures(PassContext &Context);

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_CALLS_CLOSUREPLAN_H

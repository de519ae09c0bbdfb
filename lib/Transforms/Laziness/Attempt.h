//===- Attempt.h - Code that gives up when it would be slow ---------------===//
//
// An *attempt* is a copy of some lazy code that is run before it is asked for.
// It takes constant time and cannot fail, so nobody can tell that it ran. Where
// the code would evaluate a thunk, call a function or raise an error, the
// attempt jumps to a label instead, where the usual thunk is built.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_TRANSFORMS_LAZINESS_ATTEMPT_H
#define L1C_LIB_TRANSFORMS_LAZINESS_ATTEMPT_H

#include "l1c/Core/Module.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace l1c::transforms {

/// The statements of \p Body at which an attempt would always give up. This
/// leaves out calls that are made only for values of uncommon kinds.
llvm::SmallPtrSet<const core::Stmt *, 4> findObstacles(core::Block &Body);

/// Whether \p Body, which is that of a thunk, is small and has no obstacles.
bool isWorthAttempting(core::Block &Body);

/// How large a piece of code may be, to be copied for an attempt, so that those
/// of these \p Sizes stay near the \p Budget. Small ones gain as much as large
/// ones do, and cost less.
unsigned largestAffordable(std::vector<unsigned> Sizes, unsigned Budget);

/// Makes an attempt of \p Body. What it returns may then be a thunk. The calls
/// that \p IsCheap accepts are kept.
void makeAttempt(core::Module &M, core::Block &Body, core::Label *GiveUp,
                 llvm::function_ref<bool(const core::Apply &)> IsCheap = {});

/// A statement that jumps to \p GiveUp if \p Fuel, a small integer, is zero.
core::Stmt *giveUpIfSpent(core::Module &M, core::Atom Fuel,
                          core::Label *GiveUp);

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_LAZINESS_ATTEMPT_H

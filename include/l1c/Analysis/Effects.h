//===- Effects.h - What a statement may do --------------------------------===//
//
// This is the one answer to what running a statement may do, besides binding
// its results. A pass that drops, moves or repeats a statement says which of
// these effects it can allow.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_ANALYSIS_EFFECTS_H
#define L1C_ANALYSIS_EFFECTS_H

#include "l1c/Core/Core.h"

#include "llvm/ADT/BitmaskEnum.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace l1c::analysis {

LLVM_ENABLE_BITMASK_ENUMS_IN_NAMESPACE();

enum class Effects : uint8_t {
  None = 0,
  /// It may raise a run-time error by itself.
  Fails = 1,
  /// It may overflow the stack, as `deepen` does. A `count` is treated alike,
  /// since it too must be kept, and need not keep its place.
  Overflows = 2,
  /// It may evaluate a thunk, which can do anything.
  Forces = 4,
  /// It may call a function, which can do anything, or run a loop.
  Calls = 8,
  /// It fills a cell, or takes from the program's input.
  Mutates = 16,
  /// It may not go on to the next statement, but return or jump past it.
  Leaves = 32,
  LLVM_MARK_AS_BITMASK_ENUM(Leaves),
};

/// The effects of \p S, with those of the blocks that it runs in place.
Effects effectsOf(const core::Stmt *S);

/// Whether \p S has no effect beyond the \p Allowed ones.
inline bool hasOnly(Effects Allowed, const core::Stmt *S) {
  return (effectsOf(S) & ~Allowed) == Effects::None;
}
inline bool isPure(const core::Stmt *S) { return hasOnly(Effects::None, S); }

/// Whether \p S builds closures, thunks or objects, and does nothing else.
inline bool onlyAllocates(const core::Stmt *S) {
  return isa<core::Construct, core::Lambda, core::Delay, core::Rec>(S);
}

/// Whether \p S itself hands control to a function or a thunk, which may do any
/// amount of work.
inline bool runsOtherCode(const core::Stmt *S) {
  return isa<core::Apply, core::Force>(S);
}

/// Whether \p S may look inside an object that is among its operands.
bool readsFields(const core::Stmt *S);

// [Cheapness] Work that is quick and cannot fail costs less than a thunk of it,
// and nobody can tell that it was done. So it may run before it is asked for.
// Arithmetic is quick only on short integers: `n + 1` copies all of a long n.

/// Whether \p S is cheap, provided that its integers are not long. Its blocks
/// are not looked at.
bool canBeCheap(const core::Stmt *S);

/// Whether \p S is cheap, given which of its operands are short integers.
bool isCheap(const core::Stmt *S, llvm::function_ref<bool(core::Atom)> IsShort);

} // namespace l1c::analysis

#endif // L1C_ANALYSIS_EFFECTS_H

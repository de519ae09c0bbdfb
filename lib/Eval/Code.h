//===- Code.h - Core, with its names looked up ----------------------------===//
//
// A running function has one slot for each variable in scope: first those that
// it captured, then its parameters, then the rest in the order of binding. So a
// statement pushes its results, and leaving a block pops them. Before the run,
// each statement is given its operands' slots and its successors, so that no
// name is searched for again.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_EVAL_CODE_H
#define L1C_LIB_EVAL_CODE_H

#include "Heap.h"

#include <deque>

namespace l1c::core {
class Module;
} // namespace l1c::core

namespace l1c::eval {

struct Operand {
  static constexpr uint32_t IsConstant = UINT32_MAX;
  uint32_t Slot = IsConstant;
  Value Constant;
};

struct Instruction {
  const core::Stmt *Source = nullptr;
  /// The statement's own. A lambda or delay adds the variables it captures.
  llvm::SmallVector<Operand, 2> Operands;
  /// The next statement; for a `jump`, `join` or `loop`, the one it leads to.
  const Instruction *Next = nullptr;
  /// The starts of a `case`'s arms, or the members of a `rec`.
  std::vector<const Instruction *> Inner;
  /// Of a lambda or delay.
  const Code *Body = nullptr;
  /// Of a `jump`: how many slots stay in scope.
  uint32_t SlotsKept = UINT32_MAX;
  bool IsTailCall = false;
};

/// A lambda, a delay, or the main block.
struct Code {
  /// Null for the main block.
  const core::Stmt *Source = nullptr;
  const Instruction *Entry = nullptr;
  size_t NumCaptured = 0;
};

struct Program {
  std::deque<Instruction> Instructions;
  /// The first is the main block.
  std::deque<Code> Codes;
};

Program resolve(const core::Module &M, Heap &Values);

/// Which of its \p NumSlots slots a function may still read, if it goes on at
/// \p Start.
std::vector<bool> slotsInUse(const Instruction *Start, uint32_t NumSlots);

} // namespace l1c::eval

#endif // L1C_LIB_EVAL_CODE_H

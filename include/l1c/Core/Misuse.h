//===- Misuse.h - The failures that are for a value of the wrong kind -----===//
//
// A program fails either on purpose, or because it has misused a value. A lazy
// program may be made to fail in another way only in the second case.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_CORE_MISUSE_H
#define L1C_CORE_MISUSE_H

#include "l1c/Core/Core.h"

namespace l1c::message {
// Comparing functions is the one misuse that blames no value. A `.core` file
// keeps only its message, so every front end must use one of these.
constexpr llvm::StringLiteral FunctionsCompared =
    "two functions cannot be compared";
/// This follows the name of an operator.
constexpr llvm::StringLiteral ComparesFunctions = "cannot compare functions";
} // namespace l1c::message

namespace l1c::core {

inline bool isMisuse(const Fail &S) {
  return (!S.Operands.empty() && S.Operands[0].var()) ||
         S.Message == message::FunctionsCompared ||
         S.Message.ends_with(message::ComparesFunctions);
}

} // namespace l1c::core

#endif // L1C_CORE_MISUSE_H

//===- Primitives.h - What Core's primitives compute ----------------------===//

#ifndef L1C_LIB_EVAL_PRIMITIVES_H
#define L1C_LIB_EVAL_PRIMITIVES_H

#include "Heap.h"

namespace l1c::eval {

/// The message of the error that \p Op raises on these operands, or null.
const char *primitiveError(core::PrimOp Op, Value Left, Value Right);

/// A primitive of one operand ignores \p Right.
Value applyPrimitive(core::PrimOp Op, Value Left, Value Right, Heap &Values);

std::string toDecimal(Value Integer);

} // namespace l1c::eval

#endif // L1C_LIB_EVAL_PRIMITIVES_H

//===- Lower.h - Translate SASL to Core -----------------------------------===//

#ifndef L1C_LIB_FRONTEND_SASL_LOWER_H
#define L1C_LIB_FRONTEND_SASL_LOWER_H

#include "Dialect.h"

#include "l1c/Core/Module.h"

namespace l1c::sasl {

/// Fills the main block of \p M from a tree that has an entry and no errors,
/// under the strategy that `M.Lazy` names.
void lower(const Tree &Ast, const Dialect &Syntax, core::Module &M);

} // namespace l1c::sasl

#endif // L1C_LIB_FRONTEND_SASL_LOWER_H

//===- Resolve.h - Find what each name refers to --------------------------===//

#ifndef L1C_LIB_FRONTEND_SASL_RESOLVE_H
#define L1C_LIB_FRONTEND_SASL_RESOLVE_H

#include "Dialect.h"

namespace l1c::sasl {

/// Sets Expr::Target, Group::Components and Binding::Reached, and reports the
/// names that are unknown or repeated.
void resolve(Tree &Ast, const Dialect &Syntax, SourceManager &Sources,
             Diagnostics &Diags);

} // namespace l1c::sasl

#endif // L1C_LIB_FRONTEND_SASL_RESOLVE_H

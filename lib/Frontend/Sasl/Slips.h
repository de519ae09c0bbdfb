//===- Slips.h - Warn of what is accepted, but hardly meant ---------------===//

#ifndef L1C_LIB_FRONTEND_SASL_SLIPS_H
#define L1C_LIB_FRONTEND_SASL_SLIPS_H

#include "Dialect.h"

namespace l1c::sasl {

/// \p Ast has been resolved. Lazy SASL has no types to catch these.
void warnOfSlips(const Tree &Ast, const SourceManager &Sources,
                 Diagnostics &Diags);

/// For typed SASL when it is strict: warns of `l ~= [] AND HD l > 0`.
void warnOfUnguardedOperands(const Tree &Ast, Diagnostics &Diags);

/// The prelude's function for the binary operator \p Symbol, or nothing. If
/// \p Flipped, the one that takes the right operand first.
llvm::StringRef preludeFunctionFor(llvm::StringRef Symbol, bool Flipped);

} // namespace l1c::sasl

#endif // L1C_LIB_FRONTEND_SASL_SLIPS_H

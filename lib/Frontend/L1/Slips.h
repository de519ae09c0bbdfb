//===- Slips.h - Warn of what is accepted, but hardly meant ---------------===//

#ifndef L1C_LIB_FRONTEND_L1_SLIPS_H
#define L1C_LIB_FRONTEND_L1_SLIPS_H

#include "l1c/Basic/Diagnostics.h"
#include "l1c/Frontend/L1/Ast.h"

namespace l1c::l1 {

/// The names of \p Tree have been resolved.
void warnOfSlips(const Ast &Tree, Diagnostics &Diags);

} // namespace l1c::l1

#endif // L1C_LIB_FRONTEND_L1_SLIPS_H

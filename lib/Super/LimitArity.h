//===- LimitArity.h - Keep unknown calls within the registers -------------===//

#ifndef L1C_LIB_SUPER_LIMITARITY_H
#define L1C_LIB_SUPER_LIMITARITY_H

#include "l1c/Core/Module.h"

namespace l1c::super {

/// Splits each function value of more than rt::MaxArity parameters into nested
/// ones, so that an unknown call passes everything in registers.
void limitArity(core::Module &M);

} // namespace l1c::super

#endif // L1C_LIB_SUPER_LIMITARITY_H

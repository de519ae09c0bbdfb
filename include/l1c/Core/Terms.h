//===- Terms.h - What a function needs in order to be printed -------------===//

#ifndef L1C_CORE_TERMS_H
#define L1C_CORE_TERMS_H

#include "l1c/Core/Module.h"

namespace l1c::core {

/// Whether printing a partial application of a function whose term is \p Term
/// could show argument \p Index. See [Printable functions].
bool printsArgument(const Module &M, uint32_t Term, size_t Index);

} // namespace l1c::core

#endif // L1C_CORE_TERMS_H

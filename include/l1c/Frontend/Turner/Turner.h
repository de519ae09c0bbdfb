//===- Turner.h - Turner's SASL -------------------------------------------===//
//
// The language of D. A. Turner's SASL Language Manual, as revised in 1983. It
// shares only its extension with the two dialects in Frontend/Sasl.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_FRONTEND_TURNER_TURNER_H
#define L1C_FRONTEND_TURNER_TURNER_H

#include "l1c/Frontend/Frontend.h"

namespace l1c::turner {

const Language &language();

} // namespace l1c::turner

#endif // L1C_FRONTEND_TURNER_TURNER_H

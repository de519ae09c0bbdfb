//===- Reynolds.h - Reynolds' functional languages ------------------------===//
//
// One syntax and one type system, evaluated by value or by name. The stages are
// parse(), resolveNames() and inferTypes(), and then lowering to Core.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_FRONTEND_REYNOLDS_REYNOLDS_H
#define L1C_FRONTEND_REYNOLDS_REYNOLDS_H

#include "l1c/Frontend/Frontend.h"

namespace l1c::reynolds {

const Language &language();

} // namespace l1c::reynolds

#endif // L1C_FRONTEND_REYNOLDS_REYNOLDS_H

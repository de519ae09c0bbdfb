//===- L1.h - The front end of Untyped L1 ---------------------------------===//
//
// The smallest front end, and the one to read first.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_FRONTEND_L1_L1_H
#define L1C_FRONTEND_L1_L1_H

#include "l1c/Frontend/Frontend.h"

namespace l1c::l1 {

const Language &language();

} // namespace l1c::l1

#endif // L1C_FRONTEND_L1_L1_H

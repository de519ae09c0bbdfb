//===- Amaral.h - Amaral's language ---------------------------------------===//
//
// Pure, strict and typed. A function is a run of clauses with patterns, and the
// body of a clause may be a procedure whose assignments nobody else can see.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_FRONTEND_AMARAL_AMARAL_H
#define L1C_FRONTEND_AMARAL_AMARAL_H

#include "l1c/Frontend/Frontend.h"

namespace l1c::amaral {

const Language &language();

} // namespace l1c::amaral

#endif // L1C_FRONTEND_AMARAL_AMARAL_H

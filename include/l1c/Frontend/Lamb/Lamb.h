//===- Lamb.h - LAMB, LAMBASIC and SUPER ----------------------------------===//
//
// LAMBASIC is LAMB without patterns, and SUPER is LAMBASIC without lambdas, so
// one tree holds all three. See docs/lamb.md.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_FRONTEND_LAMB_LAMB_H
#define L1C_FRONTEND_LAMB_LAMB_H

#include "l1c/Frontend/Frontend.h"

namespace l1c::lamb {

/// Reads LAMBASIC too.
const Language &lambLanguage();
const Language &superLanguage();

} // namespace l1c::lamb

#endif // L1C_FRONTEND_LAMB_LAMB_H

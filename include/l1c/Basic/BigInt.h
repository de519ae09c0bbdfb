//===- BigInt.h - Exact integers ------------------------------------------===//
//
// Integers in the compiler are GMP's, as they are in the programs it builds.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_BASIC_BIGINT_H
#define L1C_BASIC_BIGINT_H

#include "llvm/ADT/StringRef.h"
#include <gmpxx.h>
#include <string>

namespace l1c {

using BigInt = mpz_class;

/// The value of Digits, which must be decimal digits after an optional '-'.
BigInt parseBigInt(llvm::StringRef Digits);

std::string toString(const BigInt &Value);

} // namespace l1c

#endif // L1C_BASIC_BIGINT_H

//===- BigInt.cpp - Exact integers ----------------------------------------===//
//
// GMP converts in less than quadratic time, so a literal may be very long.
//
//===----------------------------------------------------------------------===//

#include "l1c/Basic/BigInt.h"
#include <cassert>

l1c::BigInt l1c::parseBigInt(llvm::StringRef Digits) {
  BigInt Value;
  [[maybe_unused]] int Status = Value.set_str(Digits.str(), 10);
  assert(Status == 0 && "not a decimal integer");
  return Value;
}

std::string l1c::toString(const BigInt &Value) { return Value.get_str(); }

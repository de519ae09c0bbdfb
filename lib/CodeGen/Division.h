//===- Division.h - Ways to avoid dividing by a constant ------------------===//
//
// These rewrite LLVM IR just before machine code is selected, so that a listing
// still shows the divisions that the program has.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_CODEGEN_DIVISION_H
#define L1C_LIB_CODEGEN_DIVISION_H

#include "llvm/IR/Module.h"

namespace l1c::codegen {

/// Tries a subtraction in place of the remainder of a sum: see ModularSums.cpp.
void shortenModularSums(llvm::Module &M);

/// Multiplies by a reciprocal in place of dividing: see Reciprocals.cpp.
void useReciprocals(llvm::Module &M);

} // namespace l1c::codegen

#endif // L1C_LIB_CODEGEN_DIVISION_H

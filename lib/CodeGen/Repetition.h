//===- Repetition.h - Find the code that may run many times ---------------===//

#ifndef L1C_LIB_CODEGEN_REPETITION_H
#define L1C_LIB_CODEGEN_REPETITION_H

#include "llvm/ADT/DenseSet.h"
#include "llvm/IR/Module.h"

namespace l1c::codegen {

/// The functions that have a loop or can refer to themselves, and all that
/// those refer to. References through info tables count.
llvm::DenseSet<const llvm::GlobalObject *> findRepeatedCode(llvm::Module &M);

} // namespace l1c::codegen

#endif // L1C_LIB_CODEGEN_REPETITION_H

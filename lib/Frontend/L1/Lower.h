//===- Lower.h - From L1 to Core ------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_L1_LOWER_H
#define L1C_LIB_FRONTEND_L1_LOWER_H

#include "l1c/Frontend/Frontend.h"
#include "l1c/Frontend/L1/Ast.h"

namespace l1c::l1 {

/// Tree has no errors, and its names are resolved.
void lower(const Ast &Tree, Strategy Evaluation, core::Module &M);

} // namespace l1c::l1

#endif // L1C_LIB_FRONTEND_L1_LOWER_H

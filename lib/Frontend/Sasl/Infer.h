//===- Infer.h - Infer the types of typed SASL ----------------------------===//

#ifndef L1C_LIB_FRONTEND_SASL_INFER_H
#define L1C_LIB_FRONTEND_SASL_INFER_H

#include "Ast.h"

#include "l1c/Basic/Diagnostics.h"
#include "l1c/Types/TypeStore.h"

namespace l1c::sasl {

struct Typing {
  types::TypeStore Store;
  /// By Variable::Id.
  std::vector<types::Type> OfVariable;
  types::Type OfEntry{};
};

/// Reports type errors in a resolved tree, and sets Expr::Compares.
Typing inferTypes(Tree &Ast, Diagnostics &Diags);

} // namespace l1c::sasl

#endif // L1C_LIB_FRONTEND_SASL_INFER_H

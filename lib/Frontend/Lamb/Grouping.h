//===- Grouping.h - Warn of chains that mislead ---------------------------===//

#ifndef L1C_LIB_FRONTEND_LAMB_GROUPING_H
#define L1C_LIB_FRONTEND_LAMB_GROUPING_H

#include "Vocabulary.h"

namespace l1c::lamb {

/// An operand in a chain of dyadic operators, and the operator before it.
struct ChainLink {
  /// Null in the first link.
  const Operator *Before;
  SourceLoc OperatorLoc;
  SourceRange Operand;
};

/// Warns, once, if the usual precedence would group \p Chain otherwise.
void checkGrouping(llvm::ArrayRef<ChainLink> Chain,
                   const SourceManager &Sources, Diagnostics &Diags);

} // namespace l1c::lamb

#endif // L1C_LIB_FRONTEND_LAMB_GROUPING_H

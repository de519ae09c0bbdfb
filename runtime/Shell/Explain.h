//===- Explain.h - Call the explainer -------------------------------------===//

#ifndef L1C_RUNTIME_SHELL_EXPLAIN_H
#define L1C_RUNTIME_SHELL_EXPLAIN_H

#include "l1c/Runtime/Explainer.h"

namespace l1c::rt {

std::string_view blameOverflow(size_t Limit);
/// Call once the first line is whole.
void explain(const Failure &What);

/// The printer calls this for each `?`, and the shell the second at the end.
void noteUndefined(uint32_t Tag);
void explainUndefined();

} // namespace l1c::rt

#endif // L1C_RUNTIME_SHELL_EXPLAIN_H

//===- KnownCalls.h - Calls whose function is known -----------------------===//
//
// A call is *known* if it applies a lambda by that lambda's own name. It is
// *saturated* if it passes at least as many arguments as the lambda takes, so
// that the body runs, and *exact* if it passes just that many:
//
//     f = lambda(x, y) { ... }
//     p = apply f a            -- known, and only a partial application
//     q = apply f a b          -- saturated and exact
//     r = apply f a b c        -- saturated: c goes to what f returns
//
//===----------------------------------------------------------------------===//

#ifndef L1C_ANALYSIS_KNOWNCALLS_H
#define L1C_ANALYSIS_KNOWNCALLS_H

#include "l1c/Core/Core.h"

#include "llvm/ADT/STLExtras.h"

namespace l1c::analysis {

inline bool isKnownCallOf(const core::Stmt *S, const core::Lambda &L) {
  const auto *Call = llvm::dyn_cast_if_present<core::Apply>(S);
  return Call && Call->callee() == L.result();
}

inline bool saturates(const core::Apply &Call, const core::Lambda &L) {
  return Call.args().size() >= L.Params.size();
}

inline bool isSaturatedCallOf(const core::Stmt *S, const core::Lambda &L) {
  return isKnownCallOf(S, L) && saturates(*cast<core::Apply>(S), L);
}

inline bool isExactCallOf(const core::Stmt *S, const core::Lambda &L) {
  return isKnownCallOf(S, L) &&
         cast<core::Apply>(S)->args().size() == L.Params.size();
}

/// Whether \p S mentions \p L other than as the function of a saturated call.
inline bool usesAsValue(const core::Stmt *S, const core::Lambda &L) {
  return llvm::count(S->Operands, L.result()) >
         (isSaturatedCallOf(S, L) ? 1 : 0);
}

} // namespace l1c::analysis

#endif // L1C_ANALYSIS_KNOWNCALLS_H

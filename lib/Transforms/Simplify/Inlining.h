//===- Inlining.h - Which calls to replace by a body ----------------------===//
//
// The simplifier offers each function as it finishes with it, and asks at each
// known call whether to copy the body there.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_TRANSFORMS_SIMPLIFY_INLINING_H
#define L1C_LIB_TRANSFORMS_SIMPLIFY_INLINING_H

#include "Passes.h"
#include "Simplify/Facts.h"

namespace l1c::transforms {

class InliningPolicy {
public:
  InliningPolicy(PassContext &Context, Facts &Known);

  /// Makes \p L, which has been simplified and breaks no loop, a candidate.
  void offer(const core::Lambda &L, bool IsUsedOnce);
  /// Whether to copy the body of \p L to \p Call, in a function that has
  /// \p CallerSize statements so far. A yes is charged to the budget.
  bool shouldCopy(const core::Lambda &L, const core::Apply &Call,
                  unsigned CallerSize);
  /// The generation of the calls in that copy.
  uint8_t nextGeneration(const core::Lambda &L, const core::Apply &Call);

private:
  struct Candidate {
    /// Zero if it is no candidate.
    unsigned Size = 0;
    bool IsUsedOnce = false;
  };
  unsigned bonusFor(core::Atom Argument);
  unsigned sizeLimitAt(const core::Lambda &L, const core::Apply &Call);

  PassContext &Context;
  Facts &Known;
  core::VarMap<Candidate> Candidates;
  /// What is left of the room that the program had when this run began.
  unsigned Budget;
};

/// The lambdas of \p Group that may be inlined, each after the others that it
/// mentions. The rest are *loop breakers*: every cycle passes through one.
std::vector<core::Lambda *> orderForInlining(const core::Rec &Group);

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_SIMPLIFY_INLINING_H

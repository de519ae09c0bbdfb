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
  void offer(const core::Lambda &L, unsigned NumUses, bool IsInGroup);
  /// Whether to copy the body of \p L to \p Call, in a function that has
  /// \p CallerSize statements so far. A yes is charged to the budget.
  bool shouldCopy(const core::Lambda &L, const core::Apply &Call,
                  unsigned CallerSize);
  /// The generation of the calls in that copy.
  uint8_t nextGeneration(const core::Lambda &L, const core::Apply &Call);

private:
  struct Candidate {
    bool IsOffered = false;
    unsigned NumUses = 0;
    /// A member of a `rec` is not moved to its only call, but copied there.
    bool IsInGroup = false;
    /// Zero until it is measured.
    unsigned Size = 0;

    bool isCopiedOnce() const { return IsInGroup && NumUses == 1; }
  };
  unsigned sizeOfCandidate(const core::Lambda &L);
  bool spend(unsigned Size);
  unsigned bonusFor(core::Atom Argument);
  unsigned sizeLimitAt(const core::Lambda &L, const core::Apply &Call);

  PassContext &Context;
  Facts &Known;
  core::VarMap<Candidate> Candidates;
  /// What the program had when this run began, and all the copies since.
  size_t ProgramSize;
};

/// The lambdas of \p Group that may be inlined, each after the others that it
/// mentions. The rest are *loop breakers*: every cycle passes through one.
std::vector<core::Lambda *> orderForInlining(const core::Rec &Group);

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_SIMPLIFY_INLINING_H

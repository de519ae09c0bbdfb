//===- Inlining.h - Which calls to replace by a body  -----------===//

#ifndef L1C_INLINING_H
#define L1C_INLINING_H

#include "Facts.h"

namespace l1c::transforms {

/// No function is grown past this many statements by moving others into it,
/// since LLVM's time on one function is worse than linear.
constexpr unsigned LargeFunction = 1000;

class InliningPolicy {
public:
  explicit InliningPolicy(Facts &Known) : Known(Known) {}

  /// Makes \p L, which has been simplified and breaks no loop, a candidate.
  void offer(const core::Lambda &L, unsigned NumUses);
  /// Whether to copy the body of \p L to \p Call. Yes is charged to a budget.
  bool shouldCopy(const core::Lambda &L, const core::Apply &Call);
  /// Of the calls in that copy.
  uint8_t nextGeneration(const core::Lambda &L, const core::Apply &Call);

private:
  struct Candidate {
    /// Zero if it is no candidate.
    unsigned Size = 0;
    bool IsUsedOnce = false;
  };
  unsigned benefitOf(core::Atom Argument);

  Facts &Known;
  core::VarMap<Candidate> Candidates;
  unsigned Budget = 10 * LargeFunction;
};

/// The lambdas of one `rec`, in the order in which to simplify them. The loop
/// breakers are never inlined, and every cycle passes through one.
struct InliningOrder {
  /// Each comes after the others that it mentions.
  std::vector<core::Lambda *> Inlinable;
  std::vector<core::Lambda *> LoopBreakers;
};
InliningOrder chooseLoopBreakers(const core::Rec &Group);

} // namespace l1c::transforms

#endif // L1C_INLINING_H

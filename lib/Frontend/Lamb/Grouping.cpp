//===- Grouping.cpp - Warn of chains that mislead -------------------------===//
//
// LAMB's dyadic operators share one level and group to the left, so that
// `1 PLUS 2 MULT 3` is 9. The warning shows the chain as it was read.
//
//===----------------------------------------------------------------------===//

#include "Grouping.h"

using namespace l1c;
using namespace l1c::lamb;

L1C_WARNING(MisleadingGrouping,
            "operators group to the left, so this is read as '{0}'");

constexpr size_t LongestQuotedOperand = 30, MostQuotedOperands = 5;

void lamb::checkGrouping(llvm::ArrayRef<ChainLink> Chain,
                         const SourceManager &Sources, Diagnostics &Diags) {
  size_t At = 2;
  while (At < Chain.size() &&
         !misleads(*Chain[At - 1].Before, *Chain[At].Before))
    ++At;
  if (At >= Chain.size())
    return;

  auto Operand = [&](size_t I) -> llvm::StringRef {
    llvm::StringRef Text = Sources.text(Chain[I].Operand);
    return Text.size() > LongestQuotedOperand || Text.contains('\n') ? "..."
                                                                     : Text;
  };
  auto Join = [&](llvm::StringRef Left, size_t I) {
    return formatMessage("{0} {1} {2}", Left, Chain[I].Before->Spelling,
                         Operand(I));
  };
  size_t First = At - std::min(At, MostQuotedOperands - 1);
  std::string Read = Join(First == 0 ? Operand(0) : "...", First + 1);
  for (size_t I = First + 2; I <= At; ++I)
    Read = Join(formatMessage("({0})", Read), I);
  Diags.report(Chain[At].OperatorLoc, MisleadingGrouping, Read)
      .note("write those parentheses, or '({0})' if that is what you mean",
            Join(Operand(At - 1), At));
}

//===- Passes.h - The passes over Core ------------------------------------===//
//
// A pass is a function of a PassContext, which returns whether it changed the
// program. Each is explained at the top of the file of its name, and has a row
// in Steps.def. Schedule.cpp says in what order they run.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_TRANSFORMS_PASSES_H
#define L1C_LIB_TRANSFORMS_PASSES_H

#include "l1c/Analysis/Blocks.h"
#include "l1c/Analysis/Effects.h"
#include "l1c/Analysis/Flow.h"
#include "l1c/Analysis/FreeVariables.h"
#include "l1c/Analysis/Reordering.h"
#include "l1c/Analysis/Uses.h"
#include "l1c/Core/Create.h"
#include "l1c/Pipeline/Limits.h"
#include "l1c/Pipeline/Runner.h"

namespace l1c::transforms {

/// What a pass works with: the program, what is known of it, and the remarks.
class PassContext {
public:
  PassContext(core::Module &M, Runner &Steps);

  /// Runs a pass through the runner, and returns whether it changed anything.
  bool run(Step Pass);
  /// Runs the passes on \p L as if that were the whole program. So they inline
  /// nothing into it, and take no time over the rest.
  bool runOn(core::Lambda &L, llvm::ArrayRef<Step> Passes);

  /// Whether the program can only recur until it meets a limit.
  bool runsAway();

  // An analysis is solved when it is first asked for, and kept until a pass
  // reports a change. While a pass runs, it describes the program as that pass
  // found it.
  const analysis::Uses &uses();
  const analysis::FreeVariables &freeVariables();
  analysis::Flow &flow();
  analysis::Reordering &reordering();

  /// The most statements that inlining may leave the program with.
  size_t mostStmts() const { return MostStmts; }
  /// Doubles the budget, for a pass that has copied the whole program.
  void allowForCopy() { MostStmts *= 2; }

  /// Leaves room for just \p Count more statements, of any bodies.
  void allowOnly(size_t Count);
  /// The part of the budget that is open to bodies that are not small.
  size_t mostStmtsForLarge() const {
    return IsLate ? MostStmts : MostStmts / 2;
  }

  /// For a pass that moves statements or renames operands, and so outdates the
  /// first two analyses, yet does not count that as a change.
  void forgetUses();
  /// The same for all the analyses.
  void forgetAnalyses();

  core::Module &M;
  Remarks &Notes;
  /// Why `fuse` gave up on a producer and a consumer. It goes by their places
  /// in the source and their sizes, so that it does not try again with copies
  /// of them, nor in later rounds while they stay as they are.
  std::map<std::array<uint32_t, 5>, const char *> FailedFusions;

private:
  bool runThroughRunner(Step S, llvm::function_ref<bool()> Work);

  Runner &Steps;
  size_t MostStmts;
  bool IsLate = false;
  std::optional<analysis::Uses> KnownUses;
  std::optional<analysis::FreeVariables> KnownFreeVariables;
  std::optional<analysis::Flow> KnownFlow;
  std::optional<analysis::Reordering> KnownReordering;
};

#define CORE_PASS(Id, Function, Name, Need) bool Function(PassContext &Context);
#include "l1c/Pipeline/Steps.def"

/// How a remark names a function: `'map'`, or `a lambda` if it has no name.
std::string describe(const core::Lambda &L);

// [Ignored arguments] A partial application does not hold an argument that its
// function never mentions: that is one of the space rules. So a pass must not
// make a function mention a parameter only to pass it on.

/// What to pass for \p Param, which is \p Argument unless that is ignored.
core::Atom unlessIgnored(PassContext &Context, const core::Var *Param,
                         core::Atom Argument);

/// Adds a remark for each thunk and call that the passes have left.
void remarkOnWhatIsLeft(PassContext &Context);

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_PASSES_H

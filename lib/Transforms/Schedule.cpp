//===- Schedule.cpp - The order of the passes, and its reasons ------------===//
//
// The passes that restructure a program leave the tidying to a few others,
// which run after each until they find no more to do.
//
//===----------------------------------------------------------------------===//

#include "l1c/Transforms/Schedule.h"

#include "Passes.h"

using namespace l1c;
using namespace l1c::transforms;

namespace {
class Schedule {
public:
  explicit Schedule(PassContext &Context)
      : Context(Context),
        IsLarge(analysis::isLargerThan(Context.M.Main,
                                       limits::LargestThoroughProgram)) {}

  /// For -O1: only what needs no analysis of the whole program.
  void runLocal() {
    tidy();
    runAndTidy({Step::MakeLoops});
  }

  /// For an entry of a REPL: what helps most, of the passes that are sound
  /// without seeing every caller.
  void runOpen() {
    tidy();
    runAndTidy({Step::SplitWorkers, Step::StaticArguments});
    runAndTidy({Step::Strictness});
    runAndTidy({Step::FlattenParameters});
    runAndTidy({Step::TailModuloCons, Step::MakeLoops});
  }

  void runWholeProgram() {
    // This comes first, since a function that a term holds counts as used.
    Context.run(Step::SplitTerms);
    tidy();
    // Two arms are most alike before each has been optimised in its own way.
    runAndTidy({Step::IfConvert, Step::SpecializeEntry});
    for (unsigned Round = 0; Round != rounds(limits::WholeProgramRounds);
         ++Round) {
      bool Changed = improveCalls();
      // By now the flow is known well enough to tell whether a copy would help.
      if (Round == 0 && runAndTidy({Step::SpecializeResult}))
        Changed |= improveCalls();
      Changed |= improveLists();
      // A list that is taken apart across a call can no longer be fused, so the
      // first round leaves its objects whole for the second.
      if (Round != 0 || !Changed)
        Changed |= runAndTidy({Step::FlattenParameters, Step::FlattenResults});
      if (!Changed)
        break;
    }
    runAndTidy({Step::ApplyFlow});
    if (runAndTidy({Step::Repack}))
      runAndTidy({Step::ApplyFlow});
    // From here on, a copy saves a call and little else.
    Context.allowOnly(0);
    runAndTidy({Step::ShareCopies});
    Context.allowOnly(limits::LateGrowth);

    // These only make the program faster as it stands, and would hide its
    // structure from the passes above.
    runAndTidy({Step::Accumulate, Step::TailModuloCons, Step::MakeLoops});
    runAndTidy({Step::BuildInOrder});
    if (runAndTidy({Step::RunAhead}))
      runAndTidy({Step::MakeLoops});
    runAndTidy({Step::TryEagerly, Step::Unroll, Step::InlineBaseCases});
    // Tidying would put back the branches that this takes out.
    Context.run(Step::IfConvert);
  }

private:
  /// Turns unknown calls into known ones, which the other passes need.
  bool improveCalls() {
    // After these splits fewer functions escape, so the flow is better known.
    runAndTidy({Step::SplitTerms, Step::SplitWorkers, Step::ApplyFlow});
    // A copy for each known function beats a test of which function it is.
    bool Changed = runAndTidy({Step::StaticArguments, Step::Peel});
    Changed |= runAndTidy({Step::LowerArity});
    // Functions that encode data are converted first, and then the others.
    for (unsigned Layer = 0; Layer != limits::DefunctionalizeRounds; ++Layer) {
      // Tidying between these two would join the calls that the first has
      // split.
      Context.run(Step::AlignCalls);
      if (!runAndTidy({Step::Defunctionalize}))
        break;
      runAndTidy({Step::ApplyFlow});
      Changed = true;
    }
    Changed |= runAndTidy({Step::RaiseArity});
    return Changed;
  }

  /// Removes thunks, and then lists: only an evaluated argument can be fused.
  bool improveLists() {
    bool Changed = runAndTidy({Step::Strictness});
    Changed |= runAndTidy({Step::SplitGuards});
    // The flow shows which parameters are now always evaluated.
    if (Changed)
      runAndTidy({Step::ApplyFlow});
    for (unsigned Stage = 0; Stage != rounds(limits::LongestPipeline);
         ++Stage) {
      if (!runAndTidy({Step::PushConsumers, Step::Fuse}))
        break;
      Changed = true;
    }
    return Changed;
  }

  /// Returns whether any of the passes changed the program.
  bool runAndTidy(std::initializer_list<Step> Passes) {
    bool Changed = false;
    for (Step Pass : Passes)
      Changed |= Context.run(Pass);
    if (Changed) {
      Context.run(Step::Prune);
      tidy();
    }
    return Changed;
  }

  void tidy() {
    for (unsigned Round = 1; Round <= rounds(limits::TidyRounds); ++Round) {
      bool Changed = Context.run(Step::Simplify);
      Changed |= Context.run(Step::Prune);
      if (Round != 1 && !Changed)
        break;
      Changed |= Context.run(Step::FloatIn);
      // Threading leaves copies that only another round would fold.
      if (Round != rounds(limits::TidyRounds))
        Changed |= Context.run(Step::ThreadJumps);
      if (!Changed)
        break;
    }
  }

  unsigned rounds(unsigned Most) const {
    return IsLarge ? std::min(Most, limits::RoundsInHaste) : Most;
  }

  PassContext &Context;
  bool IsLarge;
};
} // namespace

void transforms::optimize(core::Module &M, unsigned OptLevel, Runner &Steps) {
  if (OptLevel == 0)
    return;
  PassContext Context(M, Steps);
  // A program that never gives a value has nothing to gain. And it would spin
  // for ever if it no longer built the data that fills its heap at -O0.
  if (!M.IsOpen && Context.runsAway()) {
    Steps.Notes.add(M.Loc, "not optimised: the program can only recur until it "
                           "meets a limit");
    return;
  }
  // Chains are broken while the loops still have the form that -O0 sees.
  Context.run(Step::Prune);
  Context.run(Step::BreakSelectorChains);
  if (OptLevel == 1)
    Schedule(Context).runLocal();
  else if (M.IsOpen)
    Schedule(Context).runOpen();
  else
    Schedule(Context).runWholeProgram();
  remarkOnWhatIsLeft(Context);
}

void transforms::runPasses(core::Module &M, llvm::ArrayRef<Step> Passes,
                           Runner &Steps) {
  PassContext Context(M, Steps);
  for (Step Pass : Passes)
    Context.run(Pass);
  remarkOnWhatIsLeft(Context);
}

void transforms::prepareForLifting(core::Module &M, Runner &Steps) {
  PassContext Context(M, Steps);
  for (Step Pass : {Step::SplitGroups, Step::BreakSelectorChains,
                    Step::ExposeTailCalls, Step::LimitArity})
    Context.run(Pass);
}

void transforms::prepareForProbes(core::Module &M, Runner &Steps) {
  PassContext(M, Steps).run(Step::PrepareProbes);
}

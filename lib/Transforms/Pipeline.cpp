//===- Pipeline.cpp - The optimiser, from Core to Core --------------------===//
//
// The passes that restructure a program leave the tidying to a few others,
// which run after each until they find no more to do.
//
//===----------------------------------------------------------------------===//

#include "l1c/Transforms/Pipeline.h"

#include "Flow.h"
#include "Passes.h"

using namespace l1c;
using namespace l1c::transforms;

static constexpr Pass Table[] = {
    {"prune", prune},
    {"simplify", simplify},
    {"thread-jumps", threadJumps},
    {"float-in", floatIn},
    {"specialize-entry", specializeEntry},
    {"split-terms", splitTerms},
    {"split-workers", splitWorkers},
    {"static-arguments", staticArguments},
    {"flow", applyFlow},
    {"align-calls", alignCalls},
    {"defunctionalize", defunctionalize},
    {"strictness", strictness},
    {"split-guards", splitGuards},
    {"fuse", fuse},
    {"raise-arity", raiseArity},
    {"flatten-parameters", flattenParameters},
    {"flatten-results", flattenResults},
    {"tail-modulo-cons", tailModuloCons},
    {"accumulate", accumulate},
    {"make-loops", makeLoops},
    {"try-eagerly", tryEagerly},
    {"unroll", unroll},
};

llvm::ArrayRef<Pass> transforms::allPasses() { return Table; }

const Pass *transforms::findPass(llvm::StringRef Name) {
  for (const Pass &P : Table)
    if (P.Name == Name)
      return &P;
  return nullptr;
}

namespace {
class Pipeline {
public:
  explicit Pipeline(PassRunner Runner) : Runner(Runner) {}

  /// For -O1: only what needs no analysis of the whole program.
  void runLocal() {
    tidy();
    thenTidy({"make-loops"});
  }

  void runWholeProgram() {
    // First, since a function that a term holds counts as used.
    run("prune");
    run("split-terms");
    tidy();
    thenTidy({"specialize-entry"});
    constexpr unsigned MostRounds = 4;
    for (unsigned Round = 0; Round != MostRounds; ++Round) {
      bool Changed = improve();
      // A list that is taken apart across a call can no longer be fused.
      if (Round != 0 || !Changed)
        Changed |= thenTidy({"flatten-parameters", "flatten-results"});
      if (!Changed)
        break;
    }
    thenTidy({"flow"});

    // These only make the program faster as it stands, and would hide it from
    // the passes above.
    thenTidy({"tail-modulo-cons", "accumulate", "make-loops"});
    thenTidy({"try-eagerly", "unroll"});
  }

private:
  /// Each step shows more to those after it, and the last to the first again.
  bool improve() {
    // Fewer functions escape, so more calls are known.
    thenTidy({"split-terms", "split-workers", "flow"});
    // A copy for each known function beats a test of which it is.
    bool Changed = thenTidy({"static-arguments"});
    // Tidying between these two would join the calls that the first has split.
    run("align-calls");
    if (thenTidy({"defunctionalize"}))
      Changed |= thenTidy({"flow"});
    Changed |= thenTidy({"raise-arity"});
    // Only an evaluated argument can be fused with, or taken apart.
    bool Stricter = thenTidy({"strictness"});
    if (thenTidy({"split-guards"}) || Stricter) {
      thenTidy({"flow"});
      Changed = true;
    }
    constexpr unsigned LongestPipeline = 8;
    for (unsigned I = 0; I != LongestPipeline && thenTidy({"fuse"}); ++I)
      Changed = true;
    return Changed;
  }

  bool run(llvm::StringRef Name) { return Runner(*findPass(Name)); }

  bool thenTidy(std::initializer_list<llvm::StringRef> Names) {
    bool Changed = false;
    for (llvm::StringRef Name : Names)
      Changed |= run(Name);
    if (Changed) {
      run("prune");
      tidy();
    }
    return Changed;
  }

  void tidy() {
    constexpr unsigned MostRounds = 8;
    for (unsigned Round = 0; Round != MostRounds; ++Round) {
      bool Changed = run("simplify");
      Changed |= run("prune");
      Changed |= run("float-in");
      if (Round + 1 != MostRounds)
        Changed |= run("thread-jumps");
      if (!Changed)
        break;
    }
  }

  PassRunner Runner;
};
} // namespace

/// A program that never gives a value has nothing to gain. And it would spin
/// for ever if it no longer built the data that fills its heap at -O0.
static bool runsAway(core::Module &M) {
  std::unique_ptr<Flow> Found = Flow::analyze(M);
  return Found && Found->runsAway();
}

void transforms::optimize(core::Module &M, unsigned OptLevel, PassRunner Run) {
  if (OptLevel == 0 || runsAway(M))
    return;
  if (OptLevel > 1)
    return Pipeline(Run).runWholeProgram();
  // Now, because it cannot see into a loop.
  prune(M);
  breakSelectorChains(M);
  Pipeline(Run).runLocal();
}

void transforms::prepareForLifting(core::Module &M) {
  prune(M);
  breakSelectorChains(M);
  core::exposeTailCalls(M);
}

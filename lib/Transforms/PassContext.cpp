//===- PassContext.cpp - Run a pass, and keep the analyses ----------------===//

#include "Passes.h"

#include "l1c/Core/Printer.h"
#include "l1c/Core/Verifier.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

static bool callPass(Step Pass, PassContext &Context) {
  switch (Pass) {
#define CORE_PASS(Id, Function, Name, Need)                                    \
  case Step::Id:                                                               \
    return Function(Context);
#include "l1c/Pipeline/Steps.def"
  default:
    llvm_unreachable("this step is no pass over Core");
  }
}

static size_t countStmts(const Block &B) {
  size_t Size = 0;
  forEachStmt(B, [&](const Stmt *) { ++Size; });
  return Size;
}

PassContext::PassContext(Module &M, Runner &Steps)
    : M(M), Notes(Steps.Notes), Steps(Steps),
      MostStmts(limits::MostGrowthFactor * countStmts(M.Main) +
                limits::LeastGrowth) {}

void PassContext::allowOnly(size_t Count) {
  MostStmts = countStmts(M.Main) + Count;
  IsLate = true;
}

bool PassContext::runThroughRunner(Step S, llvm::function_ref<bool()> Work) {
  auto Print = [&](llvm::raw_ostream &OS) { print(M, OS, /*ShowKinds=*/true); };
  auto Verify = [&] { return verify(M); };
  return Steps.run(S, Work, {Print, Verify});
}

bool PassContext::run(Step Pass) {
  bool Changed = runThroughRunner(Pass, [&] { return callPass(Pass, *this); });
  if (Changed)
    forgetAnalyses();
  return Changed;
}

// One function is no whole program, so it is neither dumped nor verified here.
// Its time counts for the pass that asked.
bool PassContext::runOn(Lambda &L, llvm::ArrayRef<Step> Passes) {
  Block Alone = returnBlock(M, Atom(L.result()));
  Alone.Stmts.push_back(&L);
  Block Program = std::exchange(M.Main, std::move(Alone));
  bool Changed = false;
  for (Step Pass : Passes) {
    PassContext Inner(M, Steps);
    if (!Steps.skips(Pass))
      Changed |= callPass(Pass, Inner);
  }
  M.Main = std::move(Program);
  return Changed;
}

bool PassContext::runsAway() {
  return runThroughRunner(Step::FindRunaway, [&] { return Flow::runsAway(M); });
}

const Uses &PassContext::uses() {
  if (!KnownUses)
    KnownUses.emplace(M.Main);
  return *KnownUses;
}

const FreeVariables &PassContext::freeVariables() {
  if (!KnownFreeVariables)
    KnownFreeVariables.emplace(M.Main);
  return *KnownFreeVariables;
}

Flow &PassContext::flow() {
  if (!KnownFlow)
    KnownFlow.emplace(M);
  return *KnownFlow;
}

Reordering &PassContext::reordering() {
  if (!KnownReordering)
    KnownReordering.emplace(M.Main, uses(), freeVariables(), flow());
  return *KnownReordering;
}

void PassContext::forgetUses() {
  KnownReordering.reset();
  KnownUses.reset();
  KnownFreeVariables.reset();
}

void PassContext::forgetAnalyses() {
  forgetUses();
  KnownFlow.reset();
}

Atom transforms::unlessIgnored(PassContext &Context, const Var *Param,
                               Atom Argument) {
  return Context.uses().isUnused(Param) ? Context.M.integer(0) : Argument;
}

//===- GCode.cpp - Code for the spineless G-machine -----------------------===//

#include "Graph.h"
#include "Passes.h"

#include "l1c/Core/Walk.h"
#include "l1c/Pipeline/Runner.h"

using namespace l1c;
using namespace l1c::gm;

namespace {
struct RoutineInfo {
  llvm::StringLiteral Spelling;
  bool MayCollect;
};
} // namespace

static constexpr RoutineInfo Routines[] = {
#define ROUTINE(Name, Spelling, MayCollect) {#Spelling, MayCollect},
#include "l1c/Runtime/Routines.def"
};

llvm::StringRef gm::spelling(Routine R) {
  return Routines[static_cast<unsigned>(R)].Spelling;
}

bool gm::takesAddress(Routine R) {
  using enum Routine;
  return llvm::is_contained({Fail, Blame, Trace, ChainEnter, ProfileEnter,
                             ChainInherit, ProfileInherit, ProfileNew,
                             ProfileCount},
                            R);
}

llvm::StringRef gm::spelling(Op Does) {
  static constexpr llvm::StringLiteral Spellings[] = {
#define OP(Name, Spelling) Spelling,
#include "l1c/GMachine/Ops.def"
  };
  return Spellings[static_cast<unsigned>(Does)];
}

std::optional<Routine> gm::routineOf(core::PrimOp Op) {
  using enum Routine;
  constexpr std::optional<Routine> InLine;
  static constexpr std::optional<Routine> Column[] = {
#define PRIM(Name, Spelling, First, Second, Result, Effect, Cost, Does) Does,
#include "l1c/Core/Prims.def"
  };
  return Column[static_cast<unsigned>(Op)];
}

size_t Function::size() const {
  size_t Count = 0;
  for (const BasicBlock &B : Blocks)
    Count += B.Instrs.size();
  return Count;
}

std::vector<BlockId> Function::hotBlocksFirst() const {
  std::vector<BlockId> Order;
  for (bool Cold : {false, true})
    for (auto [Id, B] : llvm::enumerate(Blocks))
      // The entry comes first, even in a function that can only fail.
      if (Cold == (B.Cold && Id != 0))
        Order.push_back(Id);
  return Order;
}

bool Instr::mayCollect() const {
  if (Through && Through->MayCollect)
    return true;
  if (Does == Op::Routine)
    return Routines[static_cast<unsigned>(Calls)].MayCollect;
  return isCall() || Does == Op::Eval || Does == Op::Reserve;
}

static bool hasLoop(const super::Combinator &C) {
  bool Found = false;
  core::forEachStmt(C.Body,
                    [&](core::Stmt *S) { Found |= llvm::isa<core::Loop>(S); });
  return Found;
}

Program gm::compile(const super::Program &Source, const SourceManager &Sources,
                    const Options &Opts, Runner &Steps) {
  Program Out;
  Statics Data(Source, Sources, Opts, Out);
  std::optional<ProbeTable> Probes;
  if (Opts.Observed)
    Probes.emplace(*Opts.Observed, Sources, Data.section());
  std::optional<TraceTable> Traces;
  if (Opts.Trace)
    Traces.emplace(*Opts.Trace, Sources, Data);
  Context Shared{Source,
                 Data,
                 FloatResults(Source),
                 Opts,
                 Probes ? &*Probes : nullptr,
                 Traces ? &*Traces : nullptr};

  auto Run = [&](Step S, llvm::function_ref<void()> Work) {
    auto WorkAndTidy = [&] {
      Work();
      llvm::for_each(Out.Functions, tidy);
      return true;
    };
    auto Print = [&](llvm::raw_ostream &OS) { print(Out, Sources, OS); };
    auto Verify = [&] {
      return verify(Out, /*HasFrames=*/S == Step::LayOutFrames ||
                             S == Step::InlineProducers);
    };
    Steps.run(S, WorkAndTidy, {Print, Verify});
  };
  auto RunOnEach = [&](Step S, void (*Pass)(Function &)) {
    Run(S, [&] { llvm::for_each(Out.Functions, Pass); });
  };

  Run(Step::LowerToGCode, [&] {
    for (auto [C, F] : llvm::zip_equal(Source.Combinators, Out.Functions)) {
      F.UsesHelpers = Opts.UsesHelpers || (C.IsOneOff && !hasLoop(C));
      lower(C, Shared, F);
    }
    Record<rt::Program> Whole = Data.describeProgram();
    if (Traces)
      Whole.point(Whole->Traced, Traces->describe(Source));
    if (Probes)
      Whole.point(Whole->Observed, Probes->describe());
    Out.Descriptor = Data.section().add("program", Whole).Value;
    llvm::move(Data.takeAddedCode(), std::back_inserter(Out.Functions));
  });
  if (Opts.isOptimized())
    Run(Step::FoldIdentical, [&] { foldIdenticalCode(Out); });
  RunOnEach(Step::MergeHeapChecks, mergeHeapChecks);
  if (llvm::any_of(Out.Functions, std::mem_fn(&Function::UsesHelpers)))
    Run(Step::UseHelpers, [&] { useHelpers(Out); });
  if (!Opts.UsesHelpers)
    RunOnEach(Step::Speculate, speculate);
  RunOnEach(Step::LayOutFrames, layOutFrames);
  if (!Opts.UsesHelpers)
    Run(Step::InlineProducers, [&] { inlineProducers(Out); });
  return Out;
}

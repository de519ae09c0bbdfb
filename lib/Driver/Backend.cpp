//===- Backend.cpp - Everything after Core --------------------------------===//
//
//     Core -> optimiser -> supercombinators -> G-code -> LLVM IR -> object
//
//===----------------------------------------------------------------------===//

#include "Backend.h"
#include "Installation.h"
#include "Narrowing.h"

#include "l1c/CodeGen/CodeGen.h"
#include "l1c/Core/Printer.h"
#include "l1c/Core/Purposes.h"
#include "l1c/Core/Verifier.h"
#include "l1c/Super/Super.h"
#include "l1c/Transforms/Schedule.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using codegen::Product;
using llvm::Error;

namespace {
class Backend {
public:
  Backend(core::Module &M, Stage Last, const BackendOptions &Opts,
          const SourceManager &Sources, Diagnostics &Diags)
      : M(M), Last(Last), Opts(Opts), Sources(Sources), Diags(Diags),
        Steps(Opts), Source(M), Lifted(M) {}

  /// \p Makes matters only from LLVM IR on.
  Error run(Product Makes, llvm::raw_pwrite_stream &OS);

private:
  void optimize();
  void printCore(llvm::raw_ostream &OS);
  void lift();
  void runOnSuper(Step S, llvm::function_ref<void()> Work);
  gm::Program lowerToGCode();
  Error generateCode(const gm::Program &Code, Product Makes,
                     llvm::raw_pwrite_stream &OS);
  bool showsHelper() const {
    return Last == Stage::LLVM &&
           Opts.Function.starts_with(codegen::HelperPrefix);
  }
  bool isListing() const { return Last != Stage::Object; }
  bool marksLines() const { return Opts.WantsJson && isListing(); }
  const SourceManager *linesToMark() const {
    return marksLines() ? &Sources : nullptr;
  }

  core::Module &M;
  Stage Last;
  const BackendOptions &Opts;
  const SourceManager &Sources;
  Diagnostics &Diags;
  Runner Steps;
  core::SourceFunctions Source;
  /// Only for a program that is observed.
  std::optional<core::Purposes> Uses;
  core::CodeOrigins Origins;
  super::Selection Only;
  super::Program Lifted;
};
} // namespace

Error Backend::run(Product Makes, llvm::raw_pwrite_stream &OS) {
  optimize();
  if (Diags.hasErrors())
    return Steps.fault();
  if (Last == Stage::Core) {
    printCore(OS);
    return Steps.fault();
  }

  lift();
  if (Last == Stage::Super || Last == Stage::Lifted) {
    super::print(Lifted, OS, Only, linesToMark());
    return Steps.fault();
  }
  if (Steps.hasFault())
    return Steps.fault();

  gm::Program Code = lowerToGCode();
  if (Steps.hasFault())
    return Steps.fault();
  if (isListing())
    gm::nameForListing(Code);
  if (Last == Stage::GCode) {
    gm::print(Code, Sources, OS, Only);
    return Error::success();
  }
  if (showsHelper())
    Only = selectHelper(Opts.Function, Code, Diags);
  return generateCode(Code, Makes, OS);
}

void Backend::optimize() {
  Steps.verify("after lowering", [&] { return core::verifyLowered(M); });
  if (Opts.KeepsChain || Opts.Profiles) {
    transforms::prepareForProbes(M, Steps);
    Uses.emplace(M, Source);
  }
  // A chain is of the source's calls, so `--debug` keeps every one of them.
  if (Opts.Passes)
    transforms::runPasses(M, *Opts.Passes, Steps);
  else if (!Opts.KeepsChain)
    transforms::optimize(M, Opts.OptLevel, Steps);
  Steps.Notes.print(Sources, llvm::errs());

  // Whoever studies single passes wants to see no change but theirs.
  if (Opts.Passes && Last == Stage::Core && Opts.Function.empty())
    return;
  Origins = core::nameCode(M, Source);
  if (!Opts.Function.empty() && !showsHelper())
    Only = selectFunction(Opts.Function, M, Source, Origins, Diags);
}

void Backend::printCore(llvm::raw_ostream &OS) {
  if (Only.empty())
    core::print(M, OS, /*ShowKinds=*/false, linesToMark());
  else
    printSelected(M, Only, OS);
}

void Backend::lift() {
  transforms::prepareForLifting(M, Steps);
  runOnSuper(Step::LiftLambdas, [&] { super::liftLambdas(Lifted); });
  if (isListing() || Opts.DebugInfo || (Opts.Trace && Opts.WantsJson))
    super::nameVariables(Lifted);
  if (Last != Stage::Super && Last != Stage::Lifted)
    runOnSuper(Step::Outline, [&] { super::outline(Lifted); });
  if (!Only.empty())
    selectParts(Lifted, Origins, Only);
}

/// Runs a step whose result is the supercombinators.
void Backend::runOnSuper(Step S, llvm::function_ref<void()> Work) {
  auto Change = [&] {
    Work();
    return true;
  };
  auto Print = [&](llvm::raw_ostream &OS) { super::print(Lifted, OS); };
  auto Verify = [&] { return super::verify(Lifted); };
  Steps.run(S, Change, {Print, Verify});
}

gm::Program Backend::lowerToGCode() {
  std::optional<gm::Observer> Observed;
  if (Uses)
    Observed.emplace(gm::Observer{Opts.Profiles ? rt::Observation::Profile
                                                : rt::Observation::Chain,
                                  Opts.OptLevel, Source, *Uses});
  std::optional<rt::Tracing::Form> Trace;
  if (Opts.Trace)
    Trace = Opts.WantsJson ? rt::Tracing::Json : rt::Tracing::Text;
  return gm::compile(Lifted, Sources,
                     {.UsesHelpers = Opts.OptLevel == 0,
                      .Trace = Trace,
                      .Observed = Observed ? &*Observed : nullptr},
                     Steps);
}

Error Backend::generateCode(const gm::Program &Code, Product Makes,
                            llvm::raw_pwrite_stream &OS) {
  codegen::Options Settings = {Makes, Opts.OptLevel, Opts.DebugInfo};
  Settings.IsInteractive = M.IsOpen;
  Settings.Machine = Opts.Machine;
  Settings.MarksLines = marksLines();
  if (Opts.DebugInfo)
    Settings.DebuggerScript = debuggerScriptPath();
  StageTimer &Timer = Steps.Timer;
  codegen::NativeModule Native = Timer.time("LLVM IR", [&] {
    return codegen::NativeModule(Code, Sources, Settings);
  });
  Steps.verify("in LLVM IR", [&] { return Native.verify(); });
  if (Steps.hasFault())
    return Steps.fault();
  Timer.time("LLVM passes", [&] { Native.optimize(); });
  if (!Only.empty())
    Native.narrowTo(Only);
  if (Makes == Product::Listing)
    return Native.write(OS);
  return Timer.time("machine code", [&] { return Native.write(OS); });
}

Product l1c::productOf(Stage Last) {
  if (Last == Stage::LLVM)
    return Product::Listing;
  return Last == Stage::Assembly ? Product::Assembly : Product::Object;
}

Error l1c::emitStage(core::Module &M, Stage Last, const BackendOptions &Opts,
                     const SourceManager &Sources, Diagnostics &Diags,
                     llvm::raw_pwrite_stream &OS) {
  return Backend(M, Last, Opts, Sources, Diags).run(productOf(Last), OS);
}

Error l1c::runInMemory(core::Module &M, const BackendOptions &Opts,
                       const SourceManager &Sources, Diagnostics &Diags,
                       llvm::ArrayRef<const char *> Argv,
                       llvm::function_ref<void()> OnceCompiled) {
  llvm::SmallVector<char, 0> Object;
  llvm::raw_svector_ostream OS(Object);
  if (Error Fault = Backend(M, Stage::Object, Opts, Sources, Diags)
                        .run(Product::MemoryImage, OS))
    return Fault;
  OnceCompiled();
  return codegen::runObject(OS.str(), Opts.DebugInfo, Argv);
}

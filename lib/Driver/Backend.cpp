//===- Backend.cpp - Everything after Core --------------------------------===//
//
//     Core -> optimiser -> supercombinators -> G-code -> LLVM IR -> object
//
//===----------------------------------------------------------------------===//

#include "Backend.h"

#include "l1c/CodeGen/CodeGen.h"
#include "l1c/Core/Printer.h"
#include "l1c/Core/Verifier.h"
#include "l1c/Super/Super.h"
#include "l1c/Transforms/Schedule.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using llvm::Error;

static void optimize(core::Module &M, const BackendOptions &Opts,
                     const SourceManager &Sources, Runner &Steps) {
  Steps.verify("after lowering", [&] { return core::verifyLowered(M); });
  if (Opts.Passes)
    transforms::runPasses(M, *Opts.Passes, Steps);
  else
    transforms::optimize(M, Opts.OptLevel, Steps);
  Steps.Notes.print(Sources, llvm::errs());
}

/// Runs a step whose result is the program \p Lifted.
static void runOnSuper(Step S, const super::Program &Lifted, Runner &Steps,
                       llvm::function_ref<void()> Work) {
  auto Change = [&] {
    Work();
    return true;
  };
  auto Print = [&](llvm::raw_ostream &OS) { super::print(Lifted, OS); };
  auto Verify = [&] { return super::verify(Lifted); };
  Steps.run(S, Change, {Print, Verify});
}

static Error compile(core::Module &M, Stage Last, const BackendOptions &Opts,
                     bool ForJit, const SourceManager &Sources,
                     llvm::raw_pwrite_stream &OS) {
  Runner Steps(Opts);
  StageTimer &Timer = Steps.Timer;
  optimize(M, Opts, Sources, Steps);
  if (Last == Stage::Core) {
    core::print(M, OS);
    return Steps.fault();
  }

  transforms::prepareForLifting(M, Steps);
  super::Program Lifted(M);
  runOnSuper(Step::LiftLambdas, Lifted, Steps,
             [&] { super::liftLambdas(Lifted); });
  if (Last == Stage::Super) {
    super::print(Lifted, OS);
    return Steps.fault();
  }

  runOnSuper(Step::Outline, Lifted, Steps, [&] { super::outline(Lifted); });
  if (Steps.hasFault())
    return Steps.fault();
  gm::Program Code = gm::compile(Lifted, Sources, Opts.Trace, Steps);
  if (Steps.hasFault())
    return Steps.fault();
  if (Last == Stage::GCode) {
    gm::print(Code, OS);
    return Error::success();
  }

  codegen::NativeModule Native = Timer.time("LLVM IR", [&] {
    return codegen::NativeModule(Code, Sources,
                                 {Opts.OptLevel, Opts.DebugInfo, ForJit});
  });
  Steps.verify("in LLVM IR", [&] { return Native.verify(); });
  if (Steps.hasFault())
    return Steps.fault();
  Timer.time("LLVM passes", [&] { Native.optimize(); });

  if (Last == Stage::LLVM)
    Native.printIR(OS);
  else if (Last == Stage::Assembly)
    Timer.time("machine code", [&] { Native.emitAssembly(OS); });
  else
    Timer.time("machine code", [&] { Native.emitObject(OS); });
  return Error::success();
}

Error l1c::emitStage(core::Module &M, Stage Last, const BackendOptions &Opts,
                     const SourceManager &Sources,
                     llvm::raw_pwrite_stream &OS) {
  return compile(M, Last, Opts, /*ForJit=*/false, Sources, OS);
}

Error l1c::runInMemory(core::Module &M, const BackendOptions &Opts,
                       const SourceManager &Sources,
                       llvm::ArrayRef<const char *> Argv) {
  llvm::SmallVector<char, 0> Object;
  llvm::raw_svector_ostream OS(Object);
  if (Error Fault =
          compile(M, Stage::Object, Opts, /*ForJit=*/true, Sources, OS))
    return Fault;
  return codegen::runObject(OS.str(), Argv);
}

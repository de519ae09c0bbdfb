//===- Backend.cpp - Everything after Core --------------------------------===//
//
//     Core -> optimiser -> supercombinators -> G-code -> LLVM IR -> object
//
//===----------------------------------------------------------------------===//

#include "Backend.h"
#include "StageTimer.h"

#include "l1c/CodeGen/CodeGen.h"
#include "l1c/Core/Printer.h"
#include "l1c/Core/Verifier.h"
#include "l1c/Super/Super.h"
#include "l1c/Transforms/Pipeline.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using llvm::Error;
using llvm::StringRef;

std::vector<StringRef> l1c::passNames() {
  std::vector<StringRef> Names;
  for (const transforms::Pass &P : transforms::allPasses())
    Names.push_back(P.Name);
  return Names;
}

static Error internalError(const llvm::Twine &When, const llvm::Twine &Fault) {
  return llvm::createStringError(When + ": " + Fault);
}

static Error optimize(core::Module &M, const BackendOptions &Opts,
                      StageTimer &Timer) {
  std::string Fault;
  StringRef Last = "lowering";
  auto Verify = [&] {
    if (Opts.VerifyEach)
      Fault = toString(core::verify(M));
  };
  auto Run = [&](const transforms::Pass &P) {
    if (!Fault.empty() || llvm::is_contained(Opts.SkipPasses, P.Name))
      return false;
    Last = P.Name;
    bool Changed = Timer.time(P.Name, [&] { return P.Run(M); });
    if (llvm::is_contained(Opts.DumpAfter, P.Name)) {
      std::string Text;
      llvm::raw_string_ostream OS(Text);
      core::print(M, OS, /*ShowKinds=*/true);
      llvm::errs() << "-- after " << P.Name << '\n' << Text;
    }
    Verify();
    return Changed;
  };

  Verify();
  if (Opts.Passes)
    for (StringRef Name : *Opts.Passes)
      Run(*transforms::findPass(Name));
  else
    transforms::optimize(M, Opts.OptLevel, Run);
  return Fault.empty() ? Error::success()
                       : internalError("after " + Last, Fault);
}

static Error compile(core::Module &M, Stage Last, const BackendOptions &Opts,
                     bool ForJit, const SourceManager &Sources,
                     llvm::raw_pwrite_stream &OS) {
  StageTimer Timer(Opts.TimePasses);
  if (Error Fault = optimize(M, Opts, Timer))
    return Fault;
  if (Last == Stage::Core)
    return core::print(M, OS), Error::success();

  super::Program Lifted = Timer.time("lambda lifting", [&] {
    transforms::prepareForLifting(M);
    return super::liftLambdas(M);
  });
  if (Last == Stage::Super)
    return super::print(Lifted, OS), Error::success();

  gm::Program Code = Timer.time("G-code", [&] {
    super::outline(Lifted);
    return gm::compile(Lifted, Sources, Opts.Trace);
  });
  if (Last == Stage::GCode)
    return gm::print(Code, OS), Error::success();

  codegen::NativeModule Native = Timer.time("LLVM IR", [&] {
    return codegen::NativeModule(Code, Sources,
                                 {Opts.OptLevel, Opts.DebugInfo, ForJit});
  });
  if (Opts.VerifyEach)
    if (Error Fault = Native.verify())
      return internalError("in LLVM IR", toString(std::move(Fault)));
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

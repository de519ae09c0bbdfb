//===- NativeModule.cpp - LLVM's pipeline and its back end ----------------===//

#include "ModuleEmitter.h"

#include "l1c/Basic/SourceManager.h"

#include "llvm/IR/LegacyPassManager.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/Verifier.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/Target/TargetMachine.h"
#include "llvm/TargetParser/Host.h"

using namespace l1c;
using namespace l1c::codegen;

struct NativeModule::Parts {
  Options Opts;
  llvm::LLVMContext Context;
  llvm::Module M{"", Context};
  std::unique_ptr<llvm::TargetMachine> Target;

  void emit(llvm::raw_pwrite_stream &OS, llvm::CodeGenFileType Type) {
    llvm::legacy::PassManager Passes;
    if (Target->addPassesToEmitFile(Passes, OS, nullptr, Type))
      llvm::reportFatalInternalError("LLVM cannot emit code for this machine");
    Passes.run(M);
  }
};

/// For any processor of this machine's family, so that executables can be
/// shared.
static std::unique_ptr<llvm::TargetMachine>
createTarget(llvm::CodeGenOptLevel Level) {
  llvm::InitializeNativeTarget();
  llvm::InitializeNativeTargetAsmPrinter();
  llvm::Triple Triple(llvm::sys::getProcessTriple());
  std::string Problem;
  const llvm::Target *T = llvm::TargetRegistry::lookupTarget(Triple, Problem);
  if (!T)
    llvm::reportFatalInternalError(llvm::StringRef(Problem));
  llvm::TargetOptions Settings;
  Settings.AllowFPOpFusion = llvm::FPOpFusion::Strict;
  return std::unique_ptr<llvm::TargetMachine>(
      T->createTargetMachine(Triple, "", "", Settings, llvm::Reloc::PIC_,
                             llvm::CodeModel::Small, Level));
}

/// Whether LLVM would take more than a few seconds to optimise \p Code.
static bool isHuge(const gm::Program &Code) {
  constexpr size_t MostInstrs = 60'000;
  constexpr size_t CostOfFunction = 20;
  size_t Size = 0;
  for (const gm::Function &F : Code.Functions)
    Size += CostOfFunction + F.size();
  return Size > MostInstrs;
}

NativeModule::NativeModule(const gm::Program &Code,
                           const SourceManager &Sources, const Options &Opts)
    : Self(std::make_unique<Parts>()) {
  Self->Opts = Opts;
  // Even -O0 has the full register allocator. The quick one gives each value a
  // slot of its own, and a recursion ten million deep would not fit the stack.
  using enum llvm::CodeGenOptLevel;
  llvm::CodeGenOptLevel Level = Opts.OptLevel == 0 ? Less : Default;
  if (Opts.OptLevel < 3 && isHuge(Code)) {
    Self->Opts.OptLevel = 0;
    Level = None;
  }
  Self->Target = createTarget(Level);
  llvm::Module &M = Self->M;
  M.setSourceFileName(Sources.position(Code.Functions.front().Loc).File);
  M.setTargetTriple(Self->Target->getTargetTriple());
  M.setDataLayout(Self->Target->createDataLayout());
  ModuleEmitter(Code, Sources, Opts, M).run();
}

NativeModule::~NativeModule() = default;

llvm::Error NativeModule::verify() const {
  std::string Problems;
  llvm::raw_string_ostream OS(Problems);
  if (llvm::verifyModule(Self->M, &OS))
    return llvm::createStringError(Problems);
  return llvm::Error::success();
}

/// Core's optimiser has done nearly all the inlining, and all else that needs
/// the whole program, so LLVM's standard pipelines would mostly cost time.
/// These are the passes of theirs that pay.
static llvm::StringRef pipelineFor(unsigned OptLevel) {
  switch (OptLevel) {
  case 0:
    return "function(mem2reg)";
  case 1:
  case 2:
    return "always-inline,function(mem2reg,early-cse,"
           "instcombine<no-verify-fixpoint>,simplifycfg)";
  default:
    return "always-inline,function(mem2reg,early-cse,"
           "instcombine<no-verify-fixpoint>,simplifycfg,"
           "correlated-propagation,loop-mssa(licm),gvn,dse,"
           "instcombine<no-verify-fixpoint>,simplifycfg)";
  }
}

void NativeModule::optimize() {
  llvm::LoopAnalysisManager Loops;
  llvm::FunctionAnalysisManager Functions;
  llvm::CGSCCAnalysisManager Cycles;
  llvm::ModuleAnalysisManager Modules;
  llvm::PassBuilder Builder(Self->Target.get());
  Builder.registerModuleAnalyses(Modules);
  Builder.registerCGSCCAnalyses(Cycles);
  Builder.registerFunctionAnalyses(Functions);
  Builder.registerLoopAnalyses(Loops);
  Builder.crossRegisterProxies(Loops, Functions, Cycles, Modules);

  llvm::ModulePassManager Passes;
  llvm::cantFail(
      Builder.parsePassPipeline(Passes, pipelineFor(Self->Opts.OptLevel)));
  Passes.run(Self->M, Modules);
}

void NativeModule::printIR(llvm::raw_ostream &OS) const { OS << Self->M; }

void NativeModule::emitAssembly(llvm::raw_pwrite_stream &OS) {
  Self->emit(OS, llvm::CodeGenFileType::AssemblyFile);
}

void NativeModule::emitObject(llvm::raw_pwrite_stream &OS) {
  Self->emit(OS, llvm::CodeGenFileType::ObjectFile);
}

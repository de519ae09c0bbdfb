//===- NativeModule.cpp - LLVM's pipeline and its back end ----------------===//
//
// A module goes through a short pipeline of LLVM's passes, and is then printed
// or handed to LLVM's back end. The helpers of -O0 are inlined in between, so
// that a listing shows them as calls and the machine code has none.
//
//===----------------------------------------------------------------------===//

#include "Division.h"
#include "ModuleEmitter.h"
#include "NativeParts.h"
#include "Repetition.h"

#include "l1c/Basic/SourceManager.h"

#include "l1c/Pipeline/Limits.h"

#include "llvm/Config/llvm-config.h"
#include "llvm/IR/DiagnosticInfo.h"
#include "llvm/IR/DiagnosticPrinter.h"
#include "llvm/IR/LegacyPassManager.h"
#include "llvm/IR/Verifier.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Support/CommandLine.h"

using namespace l1c;
using namespace l1c::codegen;
using llvm::StringRef;

/// Turns off the passes of LLVM's back end that cost time and gain nothing
/// here. G-code has no arrays to stride over, and what would be hoisted out of
/// a loop is only spilt at the next call. LLVM has no switch for them but its
/// options.
static void skipNeedlessPasses() {
  static constexpr const char *Words[] = {"l1c",
                                          "-disable-constant-hoisting",
                                          "-disable-lsr",
                                          "-disable-machine-cse",
                                          "-disable-machine-licm",
                                          "-disable-machine-sink",
                                          "-disable-postra-machine-licm",
                                          "-enable-misched=false"};
  [[maybe_unused]] static const bool AreKnown =
      llvm::cl::ParseCommandLineOptions(std::size(Words), Words, "",
                                        &llvm::nulls());
  assert(AreKnown && "this LLVM lacks one of the options");
}

/// For any processor of the target's family, so that executables can be shared.
void NativeModule::Parts::chooseTarget() {
  Opts.Machine->Initialize();
  skipNeedlessPasses();
#if LLVM_VERSION_MAJOR >= 21
  llvm::Triple Triple(Opts.Machine->Triple);
#else
  StringRef Triple = Opts.Machine->Triple;
#endif
  std::string Problem;
  const llvm::Target *T = llvm::TargetRegistry::lookupTarget(Triple, Problem);
  assert(T && "the back end has just been started");

  // Even -O0 has the full register allocator. The quick one gives each value a
  // slot of its own, and a recursion ten million deep would not fit the stack.
  using enum llvm::CodeGenOptLevel;
  llvm::CodeGenOptLevel Level = Opts.OptLevel == 0 ? Less : Default;
  llvm::TargetOptions Settings;
  Settings.AllowFPOpFusion = llvm::FPOpFusion::Strict;
  // A short loop is quicker when it lies within one block that the processor
  // fetches.
  Settings.LoopAlignment = 32;
  Settings.MCOptions.AsmVerbose = Opts.keepsNames();
  Target.reset(T->createTargetMachine(
      Triple, Opts.Machine->Processor, "", Settings, llvm::Reloc::PIC_,
      llvm::CodeModel::Small, IsHuge ? None : Level));
  M->setTargetTriple(Triple);
  M->setDataLayout(Target->createDataLayout());
}

void NativeModule::Parts::runPasses(StringRef Pipeline) {
  llvm::LoopAnalysisManager Loops;
  llvm::FunctionAnalysisManager Functions;
  llvm::CGSCCAnalysisManager Cycles;
  llvm::ModuleAnalysisManager Modules;
  llvm::PassBuilder Builder(Target.get());
  Builder.registerModuleAnalyses(Modules);
  Builder.registerCGSCCAnalyses(Cycles);
  Builder.registerFunctionAnalyses(Functions);
  Builder.registerLoopAnalyses(Loops);
  Builder.crossRegisterProxies(Loops, Functions, Cycles, Modules);

  llvm::ModulePassManager Passes;
  llvm::cantFail(Builder.parsePassPipeline(Passes, Pipeline));
  Passes.run(*M, Modules);
}

llvm::Error NativeModule::Parts::emitMachineCode(llvm::raw_pwrite_stream &OS) {
  // Left to itself, LLVM would print an error and end the process.
  std::string Problems;
  Context.setDiagnosticHandlerCallBack(
      [](const llvm::DiagnosticInfo *Problem, void *Text) {
        llvm::raw_string_ostream Log(*static_cast<std::string *>(Text));
        llvm::DiagnosticPrinterRawOStream Printer(Log);
        if (Problem->getSeverity() == llvm::DS_Error)
          Problem->print(Printer);
      },
      &Problems);
  llvm::legacy::PassManager Passes;
  if (Target->addPassesToEmitFile(Passes, OS, nullptr,
                                  Opts.Makes == Product::Assembly
                                      ? llvm::CodeGenFileType::AssemblyFile
                                      : llvm::CodeGenFileType::ObjectFile))
    return llvm::createStringError("LLVM cannot emit code for this machine");
  if (Opts.OptLevel != 0 && !IsHuge)
    shortenModularSums(*M);
  // LLVM has just made its own choice, so this must come after.
  if (!Opts.Machine->HasFastISel) {
    Target->setO0WantsFastISel(false);
    Target->setFastISel(false);
  } else if (IsLarge) {
    Target->setFastISel(true);
    useReciprocals(*M);
  }
  Passes.run(*M);
  Context.setDiagnosticHandlerCallBack(nullptr);
  return Problems.empty() ? llvm::Error::success()
                          : llvm::createStringError(Problems);
}

/// A measure of the time that LLVM will take over \p Code.
static size_t sizeOf(const gm::Program &Code, bool InlinesHelpers) {
  size_t Size = 0;
  for (const gm::Function &F : Code.Functions) {
    Size += limits::InstrsPerFunction;
    for (const gm::BasicBlock &B : F.Blocks)
      for (const gm::Instr &I : B.Instrs)
        Size += I.Through && InlinesHelpers ? I.Through->Code.size() : 1;
  }
  return Size;
}

NativeModule::NativeModule(const Options &Opts)
    : Self(std::make_unique<Parts>()) {
  Self->Opts = Opts;
}

NativeModule::NativeModule(const gm::Program &Code,
                           const SourceManager &Sources, const Options &Opts)
    : NativeModule(Opts) {
  Self->Context.setDiscardValueNames(!Opts.keepsNames());
  Self->M = std::make_unique<llvm::Module>("", Self->Context);
  Self->M->setSourceFileName(
      shortenName(Sources.position(Code.Functions.front().Loc).File));
  const size_t Size = Opts.OptLevel < 3 ? sizeOf(Code, Opts.OptLevel == 0) : 0;
  Self->IsHuge = Size > limits::MostOptimizedInstrs;
  Self->IsLarge = Size > limits::MostCarefulInstrs && !Self->IsHuge;
  Self->chooseTarget();
  ModuleEmitter(Code, Sources, Opts, *Self->M, Self->Notes).run();
}

NativeModule::~NativeModule() = default;

llvm::Error NativeModule::verify() const {
  std::string Problems;
  llvm::raw_string_ostream OS(Problems);
  if (llvm::verifyModule(*Self->M, &OS))
    return llvm::createStringError(Problems);
  return llvm::Error::success();
}

/// Core's optimiser has done nearly all the inlining, and all else that needs
/// the whole program, so LLVM's standard pipelines would mostly cost time.
/// These are the passes of theirs that pay.
static StringRef pipelineFor(unsigned OptLevel) {
  switch (OptLevel) {
  case 0:
    return "function(mem2reg,dce)";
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

/// Has LLVM skip its optimisations on the functions that cannot run many times.
/// Returns whether that is all of them.
static bool skipUnrepeatedCode(llvm::Module &M) {
  auto Repeated = findRepeatedCode(M);
  for (llvm::Function &F : M) {
    if (F.isDeclaration() || Repeated.contains(&F) ||
        F.hasFnAttribute(llvm::Attribute::AlwaysInline))
      continue;
    F.addFnAttr(llvm::Attribute::OptimizeNone);
    F.addFnAttr(llvm::Attribute::NoInline);
  }
  return Repeated.empty();
}

void NativeModule::optimize() {
  const Options &Opts = Self->Opts;
  if (Opts.IsInteractive && Opts.OptLevel < 3 && skipUnrepeatedCode(*Self->M))
    Self->Target->setOptLevel(llvm::CodeGenOptLevel::None);
  Self->runPasses(pipelineFor(Self->IsHuge ? 0 : Opts.OptLevel));
  if (Opts.Makes == Product::Listing)
    Self->runPasses("globaldce");
  else if (Opts.OptLevel == 0 && !Self->IsHuge)
    Self->runPasses("always-inline");
}

/// Makes \p Global a declaration, which code still reaches directly.
static void declareOnly(llvm::GlobalObject &Global) {
  if (auto *F = dyn_cast<llvm::Function>(&Global))
    F->deleteBody();
  else
    cast<llvm::GlobalVariable>(Global).setInitializer(nullptr);
  Global.setLinkage(llvm::GlobalValue::ExternalLinkage);
  Global.setDSOLocal(true);
}

void NativeModule::narrowTo(const super::Selection &Names) {
  llvm::Module &M = *Self->M;
  if (llvm::GlobalVariable *Used = M.getNamedGlobal("llvm.used"))
    Used->eraseFromParent();
  llvm::StringSet<> Symbols;
  for (StringRef Name : Names.keys()) {
    if (Name.starts_with(HelperPrefix))
      Symbols.insert(Name);
    Symbols.insert((CodePrefix + Name).str());
    Symbols.insert((CodePrefix + shortenName(Name)).str());
  }
  for (llvm::GlobalObject &Global : M.global_objects())
    if (!Global.isDeclaration() && !Symbols.contains(Global.getName()))
      declareOnly(Global);
  for (llvm::GlobalObject &Global : M.global_objects())
    Global.removeDeadConstantUsers();
  Self->runPasses("strip-dead-prototypes");
  Self->IsNarrowed = true;
}

llvm::Error NativeModule::write(llvm::raw_pwrite_stream &OS) {
  if (Self->Opts.Makes != Product::Listing)
    return Self->emitMachineCode(OS);
  printListing(
      *Self->M, Self->Notes,
      {.KeepsDebugInfo = Self->Opts.DebugInfo, .IsExcerpt = Self->IsNarrowed},
      OS);
  return llvm::Error::success();
}

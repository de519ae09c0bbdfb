//===- Backend.h - Everything after Core ----------------------------------===//
//
// The driver's one door to the optimiser, the G-machine and LLVM.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_BACKEND_H
#define L1C_LIB_DRIVER_BACKEND_H

#include "l1c/Basic/Diagnostics.h"
#include "l1c/Basic/SourceManager.h"
#include "l1c/CodeGen/Target.h"
#include "l1c/Pipeline/Runner.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/raw_ostream.h"
#include <optional>

namespace l1c {

namespace core {
class Module;
} // namespace core
namespace codegen {
enum class Product : uint8_t;
} // namespace codegen

/// The forms that `--emit` can show, in the order in which they arise.
enum class Stage : uint8_t {
  Ast,
  Types,
  Lambasic,
  Core,
  Super,
  /// The same as Super, unless the language has supercombinators of its own.
  Lifted,
  GCode,
  LLVM,
  Assembly,
  Object,
};

struct BackendOptions : RunnerOptions {
  unsigned OptLevel = 2;
  const codegen::Target *Machine = &codegen::hostTarget();
  bool DebugInfo = false;
  bool Trace = false;
  /// `--format=json`: a trace is in JSON, and a listing says which line of the
  /// source each of its parts comes from.
  bool WantsJson = false;
  /// `--debug` and `--profile`, which exclude each other.
  bool KeepsChain = false;
  bool Profiles = false;
  /// If it is not empty, a listing shows only this function.
  llvm::StringRef Function;
  /// The passes to run, in place of those of OptLevel.
  std::optional<std::vector<Step>> Passes;
};

/// What LLVM must make for Last, which is LLVM IR or a later stage.
codegen::Product productOf(Stage Last);

/// Takes M as far as Last, which is Core or a later stage, and writes that. An
/// Error is a fault of the compiler's. Any other problem goes to Diags.
llvm::Error emitStage(core::Module &M, Stage Last, const BackendOptions &Opts,
                      const SourceManager &Sources, Diagnostics &Diags,
                      llvm::raw_pwrite_stream &OS);

/// Compiles M in memory and runs it, which ends the process. Returns only if it
/// cannot. Argv[0] is the program's name. OnceCompiled is called in between.
llvm::Error runInMemory(
    core::Module &M, const BackendOptions &Opts, const SourceManager &Sources,
    Diagnostics &Diags, llvm::ArrayRef<const char *> Argv,
    llvm::function_ref<void()> OnceCompiled = [] {});

} // namespace l1c

#endif // L1C_LIB_DRIVER_BACKEND_H

//===- NativeParts.h - What a NativeModule holds --------------------------===//
//
// NativeModule.cpp builds a module from G-code, and ReadIR.cpp from a file.
// This is the state that they share, which the public header hides.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_CODEGEN_NATIVEPARTS_H
#define L1C_LIB_CODEGEN_NATIVEPARTS_H

#include "Annotations.h"

#include "l1c/CodeGen/CodeGen.h"

#include "llvm/IR/Module.h"
#include "llvm/Target/TargetMachine.h"

namespace l1c::codegen {

struct NativeModule::Parts {
  Options Opts;
  llvm::LLVMContext Context;
  std::unique_ptr<llvm::Module> M;
  std::unique_ptr<llvm::TargetMachine> Target;
  Annotations Notes;
  /// It is too large for LLVM to optimise in a few seconds.
  bool IsHuge = false;
  /// Its instructions are selected by the quicker of LLVM's two methods.
  bool IsLarge = false;
  bool IsNarrowed = false;

  /// Chooses Target, and gives M its triple and data layout.
  void chooseTarget();
  /// Makes ready an M that was read from a file.
  void adopt();
  void runPasses(llvm::StringRef Pipeline);
  llvm::Error emitMachineCode(llvm::raw_pwrite_stream &OS);
};

} // namespace l1c::codegen

#endif // L1C_LIB_CODEGEN_NATIVEPARTS_H

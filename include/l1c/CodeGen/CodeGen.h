//===- CodeGen.h - From G-code to machine code ----------------------------===//
//
// The only library that sees LLVM's IR. This header does not, so that the rest
// of the compiler builds quickly.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_CODEGEN_CODEGEN_H
#define L1C_CODEGEN_CODEGEN_H

#include "l1c/GMachine/GCode.h"

#include "llvm/Support/Error.h"

#include <memory>

namespace l1c::codegen {

struct Options {
  unsigned OptLevel = 2;
  bool DebugInfo = false;
  /// Whether the code will be run by NativeModule::run(), and not linked.
  bool ForJit = false;
};

/// A program as a module of LLVM IR.
class NativeModule {
public:
  NativeModule(const gm::Program &Code, const SourceManager &Sources,
               const Options &Opts);
  ~NativeModule();

  /// An error here is a fault of the compiler's.
  llvm::Error verify() const;
  void optimize();

  void printIR(llvm::raw_ostream &OS) const;
  void emitAssembly(llvm::raw_pwrite_stream &OS);
  void emitObject(llvm::raw_pwrite_stream &OS);

private:
  struct Parts;
  std::unique_ptr<Parts> Self;
};

/// Links an object that was made ForJit with the runtime inside this process,
/// and runs it. Returns only if that fails.
llvm::Error runObject(llvm::StringRef Object,
                      llvm::ArrayRef<const char *> Argv);

} // namespace l1c::codegen

#endif // L1C_CODEGEN_CODEGEN_H

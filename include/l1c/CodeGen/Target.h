//===- Target.h - The machines that l1c compiles for ----------------------===//
//
// All that depends on the target is in a row of this table. Both targets have
// words of 64 bits with the low byte first, and pass ten arguments in registers
// under `preserve_none`. So everything up to LLVM IR is the same for both.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_CODEGEN_TARGET_H
#define L1C_CODEGEN_TARGET_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

namespace l1c::codegen {

struct Target {
  /// As `--target=` and Debian spell it.
  llvm::StringRef Name;
  /// As LLVM spells it.
  llvm::StringRef Triple;
  /// What LLVM calls any processor of the family, as clang chooses by default.
  llvm::StringRef Processor;
  /// Whether LLVM's quick way to select instructions can be used. That of
  /// AArch64 passes a `preserve_none` call's arguments in the registers of C.
  bool HasFastISel;
  /// Makes LLVM's back end for it ready.
  void (*Initialize)();

  /// Whether l1c itself is running on it.
  bool isHost() const;
};

llvm::ArrayRef<Target> allTargets();
const Target &hostTarget();
/// Takes any spelling of a triple that clang would. Null if l1c has no such
/// target.
const Target *findTarget(llvm::StringRef Triple);

} // namespace l1c::codegen

#endif // L1C_CODEGEN_TARGET_H

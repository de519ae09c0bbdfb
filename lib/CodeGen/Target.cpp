//===- Target.cpp - The machines that l1c compiles for --------------------===//
//
// Each back end is started only when it is asked for, which keeps l1c quick to
// start.
//
//===----------------------------------------------------------------------===//

#include "l1c/CodeGen/Target.h"

#include "llvm/Config/llvm-config.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/TargetParser/Triple.h"

#include <cassert>

using namespace l1c;
using namespace l1c::codegen;

// An edit to the IR may add assembly in line, for which LLVM needs its parser.
#define INITIALIZE(BackEnd)                                                    \
  [] {                                                                         \
    LLVMInitialize##BackEnd##TargetInfo();                                     \
    LLVMInitialize##BackEnd##Target();                                         \
    LLVMInitialize##BackEnd##TargetMC();                                       \
    LLVMInitialize##BackEnd##AsmPrinter();                                     \
    LLVMInitialize##BackEnd##AsmParser();                                      \
  }

llvm::ArrayRef<Target> codegen::allTargets() {
  static constexpr Target Table[] = {
      {"x86_64-linux-gnu", "x86_64-pc-linux-gnu", "x86-64",
       /*HasFastISel=*/true, INITIALIZE(X86)},
      {"aarch64-linux-gnu", "aarch64-unknown-linux-gnu", "generic",
       /*HasFastISel=*/false, INITIALIZE(AArch64)}};
  return Table;
}

const Target *codegen::findTarget(llvm::StringRef Triple) {
  llvm::Triple Wanted(llvm::Triple::normalize(Triple));
  bool HasGlibc = Wanted.getEnvironment() == llvm::Triple::GNU ||
                  Wanted.getEnvironmentName().empty();
  if (!Wanted.isOSLinux() || !HasGlibc)
    return nullptr;
  for (const Target &Known : allTargets())
    if (llvm::Triple(Known.Triple).getArch() == Wanted.getArch())
      return &Known;
  return nullptr;
}

const Target &codegen::hostTarget() {
  const Target *Host = findTarget(LLVM_HOST_TRIPLE);
  assert(Host && "CMake refuses any other machine");
  return *Host;
}

bool Target::isHost() const { return this == &hostTarget(); }

//===- Backend.cpp - Everything after Core --------------------------------===//

#include "Backend.h"
#include "l1c/Core/Printer.h"

using namespace l1c;

std::vector<llvm::StringRef> l1c::passNames() { return {}; }

llvm::Error l1c::emitStage(core::Module &M, Stage Last, const BackendOptions &,
                           const SourceManager &, llvm::raw_pwrite_stream &OS) {
  if (Last != Stage::Core)
    return llvm::createStringError("this build has no native back end");
  core::print(M, OS);
  return llvm::Error::success();
}

llvm::Error l1c::runInMemory(core::Module &, const BackendOptions &,
                             const SourceManager &,
                             llvm::ArrayRef<const char *>) {
  return llvm::createStringError("this build has no native back end");
}

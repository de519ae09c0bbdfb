//===- Installation.cpp - The files that come with l1c --------------------===//
//
// The prefix is found from the path of the running l1c, so an installation can
// be moved.
//
//===----------------------------------------------------------------------===//

#include "Installation.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace sys = llvm::sys;

static std::string inPrefix(llvm::StringRef Path) {
  std::string Self = sys::fs::getMainExecutable("l1c", nullptr);
  return (sys::path::parent_path(sys::path::parent_path(Self)) + "/" + Path)
      .str();
}

std::string l1c::runtimeLibraryPath(const codegen::Target &Machine) {
  std::string Folder = Machine.isHost() ? "" : Machine.Name.str() + "/";
  return inPrefix("lib/l1c/" + Folder + "libl1crt.a");
}

std::string l1c::debuggerScriptPath() {
  return inPrefix("share/gdb/auto-load/l1c-gdb.py");
}

//===- Sandbox.cpp - Keep strangers' programs from the host ---------------===//
//
// Under bubblewrap the compiler sees the system's libraries, itself, and a
// folder that holds one program. It can write nowhere, and has no network and
// no other process to signal. That holds even if a program breaks the compiler.
//
//===----------------------------------------------------------------------===//

#include "Sandbox.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"

using namespace l1c::playground;

Sandbox::Sandbox(std::string CompilerPath) : Compiler(std::move(CompilerPath)) {
  llvm::ErrorOr<std::string> Found = llvm::sys::findProgramByName("bwrap");
  if (!Found) {
    Problem = "bubblewrap is not installed";
    return;
  }
  Bubblewrap = *Found;
  Command Trial = {compilerIn(llvm::sys::path::parent_path(Compiler).str())};
  Trial.Words.emplace_back("--version");
  if (std::string Errors; !outputOf(Trial, Errors))
    Problem = "bubblewrap does not work here: " +
              llvm::StringRef(Errors).trim().str();
}

std::vector<std::string> Sandbox::compilerIn(const std::string &Folder) const {
  if (!Problem.empty())
    return {Compiler};
  std::vector<std::string> Words = {Bubblewrap};
  auto Add = [&](std::initializer_list<std::string> More) {
    llvm::append_range(Words, More);
  };
  Add({"--unshare-all", "--unshare-user", "--disable-userns"});
  Add({"--cap-drop", "ALL", "--die-with-parent", "--hostname", "playground"});
  for (const char *Libraries :
       {"/usr/lib", "/usr/lib64", "/lib", "/lib64", "/etc/ld.so.cache"})
    Add({"--ro-bind-try", Libraries, Libraries});
  Add({"--ro-bind", Compiler, "/bin/l1c"});
  Add({"--ro-bind", Folder, "/program", "--chdir", "/program"});
  Add({"--proc", "/proc", "--dev", "/dev"});
  Add({"--remount-ro", "/dev", "--remount-ro", "/"});
  Add({"--", "/bin/l1c"});
  return Words;
}

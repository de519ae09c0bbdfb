//===- Linker.cpp - From an object to an executable -----------------------===//
//
// clang knows where the system keeps its start-up code and libraries, so it
// runs the linker. The object, the executable and the linker's messages are
// all files in memory. They vanish with the process, however it ends, and no
// name that the user chose is on the command line.
//
//===----------------------------------------------------------------------===//

#include "Linker.h"
#include "Installation.h"
#include "MemoryFile.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Program.h"
#include <unistd.h>

using namespace l1c;
using llvm::StringRef;
namespace sys = llvm::sys;

L1C_ERROR(ClangIsMissing,
          "cannot link: neither '{0}' nor 'clang' is on the PATH");
L1C_ERROR(RuntimeIsMissing,
          "cannot link: the runtime library '{0}' is missing");
L1C_ERROR(LinkFailed, "the link failed: {0}");

/// Any clang can link, but this one came with the LLVM that l1c was built with.
static std::string ownClang() {
  return "clang-" + std::to_string(LLVM_VERSION_MAJOR);
}

static std::string findProgram(std::initializer_list<StringRef> Names) {
  for (StringRef Name : Names)
    if (llvm::ErrorOr<std::string> Path = sys::findProgramByName(Name))
      return *Path;
  return "";
}

static std::vector<StringRef> linkFlags(const codegen::Target &Machine) {
  std::vector<StringRef> Flags = {"-lgmp", "-lm", "-Wl,--gc-sections",
                                  "-Wl,--as-needed"};
  // The system's linkers know only its own machine. A static executable runs
  // under an emulator with no more ado.
  if (!Machine.isHost()) {
    llvm::append_values(Flags, "-fuse-ld=lld", "-static");
    return Flags;
  }
  // Of the usual linkers, gold is the quickest on a program this small.
  Flags.emplace_back(findProgram({"ld.gold"}).empty() ? "-fuse-ld=bfd"
                                                      : "-fuse-ld=gold");
  if (!StringRef(L1C_SANITIZERS).empty())
    Flags.emplace_back("-fsanitize=" L1C_SANITIZERS);
  return Flags;
}

static void showCommand(llvm::ArrayRef<StringRef> Command) {
  for (StringRef Word : Command)
    sys::printArg(llvm::errs() << ' ', Word, /*Quote=*/false);
  llvm::errs() << '\n';
}

/// Gives why the command failed, or nothing. Its standard output goes to the
/// file \p Output, if one is named.
static std::string run(llvm::ArrayRef<StringRef> Command, StringRef Output) {
  MemoryFile Log;
  std::string Failure;
  int Status = sys::ExecuteAndWait(
      Command.front(), Command, std::nullopt,
      {"", Output.empty() ? Log.path() : Output, Log.path()}, 0, 0, &Failure);
  if (Status == 0)
    return "";
  // Of the status 127, LLVM guesses a cause that the command's own words belie.
  std::string Messages = Log.read();
  if (Messages.empty() || Status != -1)
    Messages += Failure;
  return Messages.empty() ? formatMessage("clang ended with status {0}", Status)
                          : StringRef(Messages).trim().str();
}

/// \p Messages, with the user's \p Name, if any, for the file at \p Path.
static std::string withName(StringRef Messages, StringRef Path,
                            StringRef Name) {
  llvm::SmallVector<StringRef> Pieces;
  Messages.split(Pieces, Path);
  return llvm::join(Pieces, Name.empty() ? Path : Name);
}

static StringRef adviceForRuntime(const codegen::Target &Machine) {
  if (Machine.isHost())
    return "install l1c again";
  if (Machine.Name.starts_with("aarch64"))
    return "'tools/dev build-aarch64' builds it, in a checkout of l1c; '-S' "
           "and '-c' need no runtime";
  return "write an object with '-c', and give it to l1c on that machine";
}

bool l1c::linkInPlace(llvm::SmallString<0> &Bytes, const LinkOptions &Opts,
                      Diagnostics &Diags) {
  std::string Clang = findProgram({ownClang(), "clang"});
  std::string Runtime = runtimeLibraryPath(*Opts.Machine);
  if (Clang.empty())
    Diags.report({}, ClangIsMissing, ownClang())
        .note("install {0}, or use '--run', which needs no linker", ownClang());
  else if (Opts.MakesExecutable && !sys::fs::exists(Runtime))
    Diags.report({}, RuntimeIsMissing, Runtime)
        .note(adviceForRuntime(*Opts.Machine));
  if (Diags.hasErrors())
    return false;

  // These files must not take the place of a standard stream that is closed.
  sys::Process::FixupStandardFileDescriptors();
  MemoryFile Object, Executable;
  std::vector<StringRef> Command = {Clang, Object.path()};
  if (Opts.From == LinkInput::Assembly)
    Command = {Clang, "-x", "assembler", Object.path(), "-x", "none"};
  Command.push_back(Opts.MakesExecutable ? StringRef(Runtime) : "-c");
  // lld renames a temporary file over its output, which a file in memory does
  // not allow, so it writes to standard output.
  StringRef Redirection = Opts.Machine->isHost() ? "" : Executable.path();
  llvm::append_values(Command, "-o",
                      Redirection.empty() ? Executable.path() : "-");
  std::string TargetFlag = "--target=" + Opts.Machine->Name.str();
  if (!Opts.Machine->isHost())
    llvm::append_values(Command, TargetFlag, "-L",
                        sys::path::parent_path(Runtime));
  if (Opts.MakesExecutable)
    llvm::append_range(Command, linkFlags(*Opts.Machine));
  if (Opts.Verbose)
    showCommand(Command);

  std::error_code Error = Object.write(Bytes);
  std::string Failure = Error ? Error.message() : run(Command, Redirection);
  Bytes = Executable.read();
  if (Failure.empty() && Bytes.empty())
    Failure = "clang wrote no executable";
  if (Failure.empty())
    return true;
  Diagnostic &Reported =
      Diags.report({}, LinkFailed, withName(Failure, Object.path(), Opts.Name));
  if (StringRef(Failure).contains(std::strerror(EAGAIN)))
    Reported.note("the limit on processes ('ulimit -u') leaves none for the "
                  "linker; '--run' needs no other process");
  return false;
}

std::error_code l1c::becomeProgram(StringRef Bytes,
                                   llvm::ArrayRef<const char *> Argv) {
  sys::Process::FixupStandardFileDescriptors();
  MemoryFile Executable;
  if (std::error_code Error = Executable.write(Bytes))
    return Error;
  std::vector<const char *> Words = Argv;
  Words.push_back(nullptr);
  execv(Executable.path().str().c_str(), const_cast<char **>(Words.data()));
  return llvm::errnoAsErrorCode();
}

//===- Output.cpp - Write a result, whole or not at all -------------------===//
//
// A file is written under a temporary name in its own folder, and renamed.
// Signals wait for the moment that this takes, so none can leave the temporary
// file behind. A device or a pipe is written as it is.
//
//===----------------------------------------------------------------------===//

#include "Output.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include <csignal>
#include <unistd.h>

using namespace l1c;
using llvm::StringRef;
namespace fs = llvm::sys::fs;

L1C_ERROR(OutputIsInput, "the output '{0}' would overwrite the source file");
L1C_ERROR(CannotWrite, "cannot write {0}: {1}");

static bool isOpenAs(StringRef Path, int File) {
  fs::file_status Named, Open;
  return !fs::status(Path, Named) && !fs::status(File, Open) &&
         fs::equivalent(Named, Open);
}

bool l1c::checkIsNoInput(StringRef Path, const Options &Opts,
                         const SourceManager &Sources, Diagnostics &Diags) {
  auto IsOutput = [&](StringRef Source) {
    return fs::equivalent(Source, Path);
  };
  if (Path == "-" || !fs::is_regular_file(Path) ||
      (llvm::none_of(Sources.dependencies(), IsOutput) &&
       !(Opts.Input == "-" && isOpenAs(Path, STDIN_FILENO))))
    return true;
  Diags.report({}, OutputIsInput, Path).note("choose another name with '-o'");
  return false;
}

std::error_code l1c::writeAll(int File, StringRef Contents) {
  llvm::raw_fd_ostream OS(File, /*shouldClose=*/false, /*unbuffered=*/true);
  OS << Contents;
  std::error_code Error = OS.error();
  OS.clear_error();
  return Error;
}

static std::error_code writeAndClose(int File, StringRef Contents) {
  std::error_code Writing = writeAll(File, Contents);
  std::error_code Closing = llvm::sys::Process::SafelyCloseFileDescriptor(File);
  return Writing ? Writing : Closing;
}

static std::error_code replaceFile(StringRef Path, StringRef Contents,
                                   unsigned Mode) {
  sigset_t All, Before;
  sigfillset(&All);
  pthread_sigmask(SIG_BLOCK, &All, &Before);
  llvm::scope_exit Unblock(
      [&] { pthread_sigmask(SIG_SETMASK, &Before, nullptr); });

  llvm::SmallString<128> Temporary;
  int File = -1;
  std::error_code Error;
  do {
    Temporary = llvm::sys::path::parent_path(Path);
    llvm::sys::path::append(
        Temporary,
        ".l1c-" + llvm::Twine(llvm::sys::Process::GetRandomNumber()));
    Error = fs::openFileForWrite(Temporary, File, fs::CD_CreateNew, fs::OF_None,
                                 Mode);
  } while (Error == std::errc::file_exists);
  if (Error)
    return Error;

  Error = writeAndClose(File, Contents);
  if (!Error)
    Error = fs::rename(Temporary, Path);
  if (Error)
    unlink(Temporary.c_str());
  return Error;
}

static std::error_code writeTo(StringRef Path, StringRef Contents,
                               unsigned Mode) {
  if (Path == "-" ||
      (Path.starts_with("/dev/") && isOpenAs(Path, STDOUT_FILENO)))
    return writeAll(STDOUT_FILENO, Contents);
  if (fs::exists(Path) && !fs::is_regular_file(Path)) {
    int File = -1;
    std::error_code Error =
        fs::openFileForWrite(Path, File, fs::CD_OpenExisting);
    return Error ? Error : writeAndClose(File, Contents);
  }
  // A symbolic link stays, and the file that it names is replaced.
  llvm::SmallString<128> Target;
  if (fs::real_path(Path, Target))
    Target = Path;
  return replaceFile(Target, Contents, Mode);
}

bool l1c::writeOutput(StringRef Path, StringRef Contents, bool IsExecutable,
                      Diagnostics &Diags) {
  unsigned Mode = IsExecutable ? fs::all_all : fs::all_read | fs::all_write;
  return checkWritten(Path, writeTo(Path, Contents, Mode), Diags);
}

bool l1c::checkWritten(StringRef Path, std::error_code Error,
                       Diagnostics &Diags) {
  // A reader that closes the pipe has seen all that it wants.
  if (!Error || Error == std::errc::broken_pipe)
    return true;
  Diags.report({}, CannotWrite,
               Path == "-" ? "to standard output" : "'" + Path.str() + "'",
               Error.message());
  return false;
}

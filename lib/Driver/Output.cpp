//===- Output.cpp - Write a result, whole or not at all -------------------===//
//
// A file is written under a temporary name in its own folder, and renamed.
// Signals wait for the moment that this takes, so none can leave the temporary
// file behind. A link stays, and what it leads to is written. A device, a pipe,
// an open descriptor, and a file that cannot be replaced are written in place.
//
//===----------------------------------------------------------------------===//

#include "Output.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include <csignal>
#include <fcntl.h>
#include <filesystem>
#include <sys/stat.h>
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
  auto Unblock = llvm::make_scope_exit(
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

static std::error_code writeInPlace(StringRef Path, StringRef Contents,
                                    unsigned Mode) {
  int File = open(Path.str().c_str(), O_WRONLY | O_CLOEXEC);
  if (File < 0)
    return llvm::errnoAsErrorCode();
  fs::file_status Before;
  if (fs::status(File, Before) || !fs::is_regular_file(Before))
    return writeAndClose(File, Contents);

  // Room is claimed first, so that a full disk leaves the file as it was.
  auto Size = static_cast<off_t>(Contents.size());
  if (Size != 0 && fallocate(File, FALLOC_FL_KEEP_SIZE, 0, Size) != 0 &&
      errno != EOPNOTSUPP) {
    std::error_code Error = llvm::errnoAsErrorCode();
    close(File);
    return Error;
  }
  // Whoever may read a program may run it. Only the file's owner can say so.
  unsigned Runners = (Before.permissions() & fs::all_read) >> 2;
  fchmod(File, Before.permissions() | (Runners & Mode));
  std::error_code Error = fs::resize_file(File, Size);
  std::error_code Writing = writeAndClose(File, Contents);
  return Error ? Error : Writing;
}

static std::error_code writeTo(StringRef Given, StringRef Contents,
                               unsigned Mode) {
  if (Given == "-")
    return writeAll(STDOUT_FILENO, Contents);

  namespace stdfs = std::filesystem;
  constexpr unsigned MaxLinks = 40;
  stdfs::path Path = Given.str();
  std::error_code Unused;
  for (unsigned Links = 0;; ++Links) {
    stdfs::path Folder = stdfs::canonical(Path.parent_path() / ".", Unused);
    // The links in /proc lead to open files, which may have no name at all.
    int Descriptor = 0;
    if (Folder == stdfs::canonical("/proc/self/fd", Unused) &&
        !Folder.empty() &&
        llvm::to_integer(Path.filename().string(), Descriptor, 10))
      return writeAll(Descriptor, Contents);
    if (StringRef(Folder.native()).starts_with("/proc/"))
      return writeInPlace(Path.native(), Contents, Mode);
    if (!stdfs::is_symlink(Path, Unused))
      break;
    if (Links == MaxLinks)
      return std::make_error_code(std::errc::too_many_symbolic_link_levels);
    Path = Folder / stdfs::read_symlink(Path, Unused);
  }

  bool Exists = fs::exists(Path.native());
  if (Exists && !fs::is_regular_file(Path.native()))
    return writeInPlace(Path.native(), Contents, Mode);
  std::error_code Error = replaceFile(Path.native(), Contents, Mode);
  // The folder is closed to the user, or the file is mounted by itself.
  bool CannotReplace =
      llvm::is_contained({EACCES, EPERM, EROFS, EBUSY}, Error.value());
  return Exists && CannotReplace ? writeInPlace(Path.native(), Contents, Mode)
                                 : Error;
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

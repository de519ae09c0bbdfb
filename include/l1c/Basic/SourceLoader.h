//===- SourceLoader.h - Files as people save them -------------------------===//
//
// The one way in for source text. It accepts the usual encodings and line
// ends, and refuses what is no program with one line that names the cause.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_BASIC_SOURCELOADER_H
#define L1C_BASIC_SOURCELOADER_H

#include "l1c/Basic/Diagnostics.h"
#include "l1c/Basic/SourceManager.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/FileSystem/UniqueID.h"

namespace l1c {

constexpr size_t MaxSourceMegabytes = 32;

/// Reads the file at Path, or standard input for "-". Reports why and returns
/// null if it cannot. From is the place that asked for the file, if any.
const SourceFile *loadSourceFile(llvm::StringRef Path, SourceManager &Sources,
                                 Diagnostics &Diags, SourceLoc From = {});

/// What all the paths to one file have in common. Nothing, if there is no such
/// file on disk or in the editor.
std::optional<llvm::sys::fs::UniqueID>
identifyFile(llvm::StringRef Path, const SourceManager &Sources);

/// The absolute form of \p Path with no link and no `..` in it. Its last parts
/// need not exist, and a link that leads nowhere is followed too.
std::string realPath(llvm::StringRef Path);

/// Waits until the open \p File has some bytes, and gives how many it has put
/// in
/// \p Chunk. That is 0 only at the end of the file.
llvm::Expected<size_t> readSome(int File, llvm::MutableArrayRef<char> Chunk);

/// The path by which a program may read \p Path, which it names at \p From.
/// Under `--confine` that is the file's real path, and a file outside the
/// permitted folder is reported.
std::optional<std::string> confine(llvm::StringRef Path, SourceLoc From,
                                   const SourceManager &Sources,
                                   Diagnostics &Diags);

/// Loads bytes that come from elsewhere, such as the command line.
const SourceFile *loadSourceBytes(llvm::StringRef Name, llvm::StringRef Bytes,
                                  SourceManager &Sources, Diagnostics &Diags);

} // namespace l1c

#endif // L1C_BASIC_SOURCELOADER_H

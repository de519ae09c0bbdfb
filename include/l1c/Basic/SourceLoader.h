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

namespace l1c {

constexpr size_t MaxSourceMegabytes = 32;

/// Reads the file at Path, or standard input for "-". Reports why and returns
/// null if it cannot. From is the place that asked for the file, if any.
const SourceFile *loadSourceFile(llvm::StringRef Path, SourceManager &Sources,
                                 Diagnostics &Diags, SourceLoc From = {});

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

//===- Output.h - Write a result, whole or not at all ---------------------===//

#ifndef L1C_LIB_DRIVER_OUTPUT_H
#define L1C_LIB_DRIVER_OUTPUT_H

#include "Options.h"

namespace l1c {

/// Reports and returns false if Path is one of the source files, by any name.
bool checkIsNoInput(llvm::StringRef Path, const Options &Opts,
                    const SourceManager &Sources, Diagnostics &Diags);

/// Gives Path, or standard output for "-", these contents. After a failure or
/// an interrupt, an earlier file at Path is as it was.
bool writeOutput(llvm::StringRef Path, llvm::StringRef Contents,
                 bool IsExecutable, Diagnostics &Diags);

/// Reports and returns false if Error, from writing to Path, is a failure.
bool checkWritten(llvm::StringRef Path, std::error_code Error,
                  Diagnostics &Diags);

/// Writes to an open file, and leaves it open.
std::error_code writeAll(int File, llvm::StringRef Contents);

} // namespace l1c

#endif // L1C_LIB_DRIVER_OUTPUT_H

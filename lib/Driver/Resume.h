//===- Resume.h - Finish a build from IR, assembly or an object -----------===//
//
// A student may stop at a stage, change what it gave by hand or with LLVM's own
// tools, and give the file back to l1c.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_RESUME_H
#define L1C_LIB_DRIVER_RESUME_H

#include "Options.h"

namespace l1c {

/// Whether \p Path ends in `.ll`, `.bc`, `.s` or `.o`.
bool isIntermediateFile(llvm::StringRef Path);

/// Does with such a file what \p Opts asks.
ExitStatus resumeBuild(const Options &Opts, SourceManager &Sources,
                       Diagnostics &Diags);

} // namespace l1c

#endif // L1C_LIB_DRIVER_RESUME_H

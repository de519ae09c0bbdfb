//===- DependencyFile.h - Tell Make what an output depends on -------------===//

#ifndef L1C_LIB_DRIVER_DEPENDENCYFILE_H
#define L1C_LIB_DRIVER_DEPENDENCYFILE_H

#include "Options.h"

namespace l1c {

/// Writes the rule that `-MD` asks for: Output depends on each file read.
bool writeDependencyFile(llvm::StringRef Output, const Options &Opts,
                         const SourceManager &Sources, Diagnostics &Diags);

} // namespace l1c

#endif // L1C_LIB_DRIVER_DEPENDENCYFILE_H

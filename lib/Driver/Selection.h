//===- Selection.h - Choose the language and the strategy -----------------===//
//
// Both come from the command line if it names them, and else from the file.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_SELECTION_H
#define L1C_LIB_DRIVER_SELECTION_H

#include "Options.h"

namespace l1c {

/// File may be null. Reports a wrong call and gives null if there is no telling
/// the language, or if it lacks something that Opts asks for.
const Language *selectLanguage(const Options &Opts, const SourceFile *File,
                               Diagnostics &Diags);

/// Reports a wrong call if Lang lacks the strategy that is asked for.
Strategy selectStrategy(const Options &Opts, const Language &Lang,
                        const SourceFile *File, Diagnostics &Diags);

/// Whether Lang has F. If not, reports which languages do take Flag.
bool requireFeature(const Language &Lang, Feature F, llvm::StringRef Flag,
                    Diagnostics &Diags);

/// For `--confine`: lets a program read only the folder of its \p Source, or
/// the working folder if it has none. Refuses what could do more than read
/// files.
bool confineTo(std::optional<llvm::StringRef> Source, const Options &Opts,
               SourceManager &Sources, Diagnostics &Diags);

} // namespace l1c

#endif // L1C_LIB_DRIVER_SELECTION_H

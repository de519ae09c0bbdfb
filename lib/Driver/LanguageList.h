//===- LanguageList.h - --print-languages ---------------------------------===//

#ifndef L1C_LIB_DRIVER_LANGUAGELIST_H
#define L1C_LIB_DRIVER_LANGUAGELIST_H

#include "Options.h"

namespace l1c {

/// Prints a JSON array that describes each language, for tools. If \p Opts has
/// an input, the array has only the language of that file.
ExitStatus printLanguages(const Options &Opts, SourceManager &Sources,
                          Diagnostics &Diags);

} // namespace l1c

#endif // L1C_LIB_DRIVER_LANGUAGELIST_H

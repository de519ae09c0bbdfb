//===- Editing.h - Serve an editor ----------------------------------------===//

#ifndef L1C_LIB_DRIVER_EDITING_H
#define L1C_LIB_DRIVER_EDITING_H

#include "Options.h"
#include "l1c/LanguageServer/Server.h"

namespace l1c {

/// Checks a document as `--check` would with \p Opts, which must outlive it.
lsp::CheckFunction checkerFor(const Options &Opts);

/// For `--lsp`: serves the editor on standard input and output, until it ends.
ExitStatus serveEditor(const Options &Opts, Diagnostics &Diags);

} // namespace l1c

#endif // L1C_LIB_DRIVER_EDITING_H

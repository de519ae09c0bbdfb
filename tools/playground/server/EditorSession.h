//===- EditorSession.h - Ask the language server once ---------------------===//

#ifndef L1C_TOOLS_PLAYGROUND_SERVER_EDITORSESSION_H
#define L1C_TOOLS_PLAYGROUND_SERVER_EDITORSESSION_H

#include "llvm/ADT/StringRef.h"

#include <string>

namespace l1c::playground {

/// All that an editor would send to `l1c --lsp` to open \p Source, ask for its
/// tokens, and leave. If \p Hover is `LINE:CHARACTER`, it asks about that place
/// too. Each request has the name of its method as its id.
std::string editorSession(llvm::StringRef FileName, llvm::StringRef Source,
                          llvm::StringRef Hover);

} // namespace l1c::playground

#endif // L1C_TOOLS_PLAYGROUND_SERVER_EDITORSESSION_H

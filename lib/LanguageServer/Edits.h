//===- Edits.h - Changes to a text ----------------------------------------===//
//
// Every list of edits here is in the order of the text, and no two overlap.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_LANGUAGESERVER_EDITS_H
#define L1C_LIB_LANGUAGESERVER_EDITS_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include <string>
#include <vector>

namespace l1c::lsp {

/// Puts Text in the place of the bytes from Begin up to End.
struct Edit {
  size_t Begin, End;
  std::string Text;
};

std::string applyEdits(llvm::StringRef Text, llvm::ArrayRef<Edit> Edits);

/// \p Edits, which are each within a line, and those to the indentation that
/// keep the later lines under the text that they were under. Where layout has a
/// meaning, a longer name would otherwise leave them offside:
///
///     f x = a + b                 sum x = a + b
///           WHERE a = x      =>           WHERE a = x
///                 b = 1                         b = 1
std::vector<Edit> keepAlignment(llvm::StringRef Text,
                                llvm::ArrayRef<Edit> Edits);

} // namespace l1c::lsp

#endif // L1C_LIB_LANGUAGESERVER_EDITS_H

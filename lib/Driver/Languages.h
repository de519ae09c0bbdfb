//===- Languages.h - The table of languages -------------------------------===//

#ifndef L1C_LIB_DRIVER_LANGUAGES_H
#define L1C_LIB_DRIVER_LANGUAGES_H

#include "l1c/Frontend/Frontend.h"

namespace l1c {

llvm::ArrayRef<const Language *> languages();
/// In the same order.
std::vector<llvm::StringRef> languageNames();

/// Core's own text, which tests of single passes are written in. It is no row
/// of the table, so messages do not offer it.
const Language &coreLanguage();

bool hasExtensionOf(const Language &Lang, llvm::StringRef Path);
bool hasSourceExtension(llvm::StringRef Path);
/// The language that File's extension, and if need be its text, point to.
const Language *languageOf(const SourceFile &File);

} // namespace l1c

#endif // L1C_LIB_DRIVER_LANGUAGES_H

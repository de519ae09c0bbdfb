//===- Catalogue.h - The languages and the examples -----------------------===//

#ifndef L1C_TOOLS_PLAYGROUND_SERVER_CATALOGUE_H
#define L1C_TOOLS_PLAYGROUND_SERVER_CATALOGUE_H

#include "Settings.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Error.h"

#include <map>

namespace l1c::playground {

struct Catalogue {
  /// The extension of a source file, by the name of its language.
  llvm::StringMap<std::string> Extensions;
  /// What the page is told: the languages, and the examples with their text.
  std::string Json;
};

/// Asks the compiler for its languages, and which of them each example is in.
llvm::Expected<Catalogue> readCatalogue(const Settings &Given);

/// The contents of each file in \p Folder, by its name. Hidden files, folders
/// and files that cannot be read are left out.
llvm::Expected<std::map<std::string, std::string>>
readFolder(const std::string &Folder);

} // namespace l1c::playground

#endif // L1C_TOOLS_PLAYGROUND_SERVER_CATALOGUE_H

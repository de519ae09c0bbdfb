//===- SkippedText.h - What a parser could not read -----------------------===//
//
// Text that a parser skips after a syntax error may well define some names. To
// call those unbound would give a second error for the one mistake.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_SYNTAX_SKIPPEDTEXT_H
#define L1C_SYNTAX_SKIPPEDTEXT_H

#include "llvm/ADT/StringSet.h"

namespace l1c {

struct SkippedText {
  /// Every name that it holds.
  llvm::StringSet<> Names;
  /// Some of it could not even be scanned, as when a file is missing, so it may
  /// hold any name.
  bool IsUnread = false;

  bool mayDefine(llvm::StringRef Name) const {
    return IsUnread || Names.contains(Name);
  }
};

} // namespace l1c

#endif // L1C_SYNTAX_SKIPPEDTEXT_H

//===- Tokens.h - Split Core's text into tokens ---------------------------===//

#ifndef L1C_LIB_CORE_TOKENS_H
#define L1C_LIB_CORE_TOKENS_H

#include "llvm/ADT/StringRef.h"

#include <vector>

namespace l1c::core {

struct Token {
  /// A word, a string with its quotes, a mark, or "\n". Empty at the end.
  llvm::StringRef Text;
  /// For a `{`, the index of its `}`, or else of the last token.
  size_t Closer = 0;
};

std::vector<Token> tokenize(llvm::StringRef Text);

} // namespace l1c::core

#endif // L1C_LIB_CORE_TOKENS_H

//===- StringLiteral.h - Read a quoted string -----------------------------===//
//
// Strings are read from the file's own text, since their inside is kept as it
// was typed.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_SYNTAX_STRINGLITERAL_H
#define L1C_LIB_SYNTAX_STRINGLITERAL_H

#include "l1c/Syntax/Scanner.h"
#include <optional>

namespace l1c {

struct StringLiteral {
  /// The first byte after the literal.
  const char *End;
  /// Nothing if the literal has no end, which has been reported.
  std::optional<std::string> Value;
};

/// Text is part of File, and starts with a straight or curly double quote.
StringLiteral readString(llvm::StringRef Text, StringStyle Style,
                         const SourceFile &File, Diagnostics &Diags);

/// The same for one character between apostrophes.
StringLiteral readQuotedCharacter(llvm::StringRef Text, const SourceFile &File,
                                  Diagnostics &Diags);

} // namespace l1c

#endif // L1C_LIB_SYNTAX_STRINGLITERAL_H

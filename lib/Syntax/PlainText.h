//===- PlainText.h - Source text with pasted symbols undone ---------------===//
//
// The scanner matches ASCII spellings against this copy of a file, and maps
// its offsets back to the file for locations and for the inside of strings.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_SYNTAX_PLAINTEXT_H
#define L1C_LIB_SYNTAX_PLAINTEXT_H

#include "l1c/Syntax/Scanner.h"

namespace l1c {

class PlainText {
public:
  PlainText(const SourceFile &File, const Lexicon &Words,
            SourceManager &Sources);

  llvm::StringRef text() const { return Text; }
  /// The file's own text, from where an offset into text() came to its end.
  llvm::StringRef typedFrom(size_t Offset) const {
    return Typed.substr(Origins.empty() ? Offset : Origins[Offset]);
  }
  /// The offset into text() of a character of the file.
  size_t offsetOf(const char *TypedByte) const;

private:
  llvm::StringRef Typed, Text;
  /// Where each byte of Text came from. Empty when the two texts are one.
  std::vector<uint32_t> Origins;
};

} // namespace l1c

#endif // L1C_LIB_SYNTAX_PLAINTEXT_H

//===- Unicode.h - Characters of UTF-8 text -------------------------------===//
//
// The few questions that scanners and messages ask about characters.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_BASIC_UNICODE_H
#define L1C_BASIC_UNICODE_H

#include "llvm/ADT/StringRef.h"
#include <string>

namespace l1c {

constexpr char32_t ReplacementCharacter = 0xFFFD;

struct Character {
  char32_t Code;
  /// The number of bytes that spell it.
  unsigned Size;
};

/// The first character of Text. Empty text gives code 0 and size 0.
Character firstCharacter(llvm::StringRef Text);
void appendCharacter(std::string &Text, char32_t Code);
inline bool isContinuationByte(char Byte) { return (Byte & 0xC0) == 0x80; }

bool isLetter(char32_t Code);
bool isUpperCase(char32_t Code);
/// Whether this is a mark that combines with the character before it.
bool isAccent(char32_t Code);
/// Includes the no-break and zero-width spaces of pasted text.
bool isSpace(char32_t Code);

/// The one spelling (NFC) of a name, however its accents were typed.
std::string normalizeName(llvm::StringRef Name);

} // namespace l1c

#endif // L1C_BASIC_UNICODE_H

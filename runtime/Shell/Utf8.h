//===- Utf8.h - Characters to and from bytes ------------------------------===//

#ifndef L1C_RUNTIME_SHELL_UTF8_H
#define L1C_RUNTIME_SHELL_UTF8_H

#include "l1c/Runtime/Kind.h"

#include <string_view>

namespace l1c::rt {

/// Stands for text that spells no character.
constexpr uint32_t NoCharacter = UINT32_MAX;

/// Removes the first byte of \p Rest, and gives 0 if there is none.
unsigned char takeByte(std::string_view &Rest);

/// Removes the first character of \p Rest. If its bytes are not UTF-8, it gives
/// NoCharacter, and removes just the first of them.
uint32_t takeUtf8(std::string_view &Rest);

/// Whether \p Bytes are only the start of a character, so that more must be
/// read before takeUtf8() can judge them.
bool isCutShort(std::string_view Bytes);

/// The bytes of one character.
class Utf8 {
public:
  explicit Utf8(uint32_t Code);
  operator std::string_view() const { return {Bytes, Size}; }

private:
  char Bytes[4] = {};
  size_t Size = 0;
};

/// The characters that Turner's SASL has names for.
struct NamedCharacter {
  std::string_view Name, InLowerCase;
  char Is;
};
constexpr NamedCharacter NamedCharacters[] = {{"SP", "sp", ' '},
                                              {"NL", "nl", '\n'},
                                              {"NP", "np", '\f'},
                                              {"TAB", "tab", '\t'}};

/// A character as a message or a trace shows it: `%a`, or `NL`.
class CharacterText {
public:
  explicit CharacterText(uint32_t Code);
  operator std::string_view() const { return Text; }

private:
  char Text[16] = {};
};

} // namespace l1c::rt

#endif // L1C_RUNTIME_SHELL_UTF8_H

//===- StringText.cpp - Strings, as results and arguments spell them ------===//

#include "StringText.h"

#include "Output.h"
#include "Utf8.h"

using namespace l1c;
using namespace l1c::rt;
using std::string_view;

/// The characters that print as escapes, and the letter of each.
constexpr string_view Escaped = "\n\t\\\"";
constexpr string_view EscapeLetters = "nt\\\"";

void rt::putString(string_view Text, bool Escapes) {
  put('"');
  while (Escapes) {
    size_t Plain = Text.find_first_of(Escaped);
    if (Plain == string_view::npos)
      break;
    put({Text.data(), Plain});
    put('\\');
    put(EscapeLetters[Escaped.find(Text[Plain])]);
    Text.remove_prefix(Plain + 1);
  }
  put(Text);
  put('"');
}

static uint32_t takeHex(string_view &Rest, int Count) {
  constexpr string_view Digits = "0123456789abcdefABCDEF";
  uint32_t Code = 0;
  for (int I = 0; I != Count; ++I) {
    size_t Digit = Digits.find(static_cast<char>(takeByte(Rest)));
    if (Digit == string_view::npos)
      return NoCharacter;
    Code = Code << 4 | (Digit < 16 ? Digit : Digit - 6);
  }
  return Code;
}

static uint32_t takeEscape(string_view &Rest) {
  char Letter = static_cast<char>(takeByte(Rest));
  if (Letter == 'u' || Letter == 'U')
    return takeHex(Rest, Letter == 'u' ? 4 : 8);
  if (size_t Index = EscapeLetters.find(Letter); Index != string_view::npos)
    return Escaped[Index];
  return Letter == '\'' ? Letter : NoCharacter;
}

const char *rt::decodeString(string_view Spelled, bool Escapes,
                             Stack<char> &Text) {
  while (!Spelled.empty()) {
    uint32_t Code = takeUtf8(Spelled);
    if (!isCharacter(Code))
      return "a string must be UTF-8";
    if (Escapes && Code == '\\')
      Code = takeEscape(Spelled);
    if (!isCharacter(Code))
      return R"(the escapes are \n \t \\ \" \' \uXXXX and \UXXXXXXXX)";
    for (char Byte : string_view(Utf8(Code)))
      Text.push(Byte);
  }
  return nullptr;
}

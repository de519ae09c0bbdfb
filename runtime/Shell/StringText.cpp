//===- StringText.cpp - Strings, as results and arguments spell them ------===//

#include "StringText.h"

#include "Output.h"

#include <bit>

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

/// Stands for text that spells no character.
constexpr uint32_t Invalid = UINT32_MAX;

static bool isCharacter(uint32_t Code) {
  return Code <= 0x10FFFF && (Code < 0xD800 || Code > 0xDFFF);
}

/// How many bytes follow the first, in UTF-8.
static int continuationsOf(uint32_t Code) {
  return (Code >= 0x80) + (Code >= 0x800) + (Code >= 0x10000);
}

static unsigned char takeByte(string_view &Rest) {
  if (Rest.empty())
    return 0;
  char Byte = Rest.front();
  Rest.remove_prefix(1);
  return Byte;
}

static uint32_t takeUtf8(string_view &Rest) {
  unsigned char First = takeByte(Rest);
  int Length = std::countl_one(First);
  if (Length == 0)
    return First;
  uint32_t Code = First & (0xFFU >> Length);
  for (int I = 1; I < Length; ++I) {
    unsigned char Next = takeByte(Rest);
    if ((Next & 0xC0) != 0x80)
      return Invalid;
    Code = Code << 6 | (Next & 0x3F);
  }
  return Length > 1 && continuationsOf(Code) == Length - 1 ? Code : Invalid;
}

static uint32_t takeHex(string_view &Rest, int Count) {
  constexpr string_view Digits = "0123456789abcdefABCDEF";
  uint32_t Code = 0;
  for (int I = 0; I != Count; ++I) {
    size_t Digit = Digits.find(static_cast<char>(takeByte(Rest)));
    if (Digit == string_view::npos)
      return Invalid;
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
  return Letter == '\'' ? Letter : Invalid;
}

static void appendUtf8(uint32_t Code, Stack<char> &Text) {
  constexpr unsigned Leads[] = {0, 0xC0, 0xE0, 0xF0};
  int Left = continuationsOf(Code);
  Text.push(static_cast<char>(Leads[Left] | Code >> (6 * Left)));
  while (Left-- != 0)
    Text.push(static_cast<char>(0x80 | (Code >> (6 * Left) & 0x3F)));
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
    appendUtf8(Code, Text);
  }
  return nullptr;
}

//===- Utf8.cpp - Characters to and from bytes ----------------------------===//

#include "Utf8.h"

#include <algorithm>
#include <bit>
#include <cstdio>

using namespace l1c;
using namespace l1c::rt;
using std::string_view;

static bool isContinuation(char Byte) { return (Byte & 0xC0) == 0x80; }

/// How many bytes follow the first, in UTF-8.
static int continuationsOf(uint32_t Code) {
  return (Code >= 0x80) + (Code >= 0x800) + (Code >= 0x10000);
}

unsigned char rt::takeByte(string_view &Rest) {
  if (Rest.empty())
    return 0;
  char Byte = Rest.front();
  Rest.remove_prefix(1);
  return Byte;
}

uint32_t rt::takeUtf8(string_view &Rest) {
  unsigned char First = takeByte(Rest);
  int Length = std::countl_one(First);
  if (Length == 0)
    return First;
  string_view After = Rest;
  uint32_t Code = First & (0xFFU >> Length);
  for (int I = 1; I < Length; ++I) {
    unsigned char Next = takeByte(After);
    if (!isContinuation(static_cast<char>(Next)))
      return NoCharacter;
    Code = Code << 6 | (Next & 0x3F);
  }
  if (Length == 1 || continuationsOf(Code) != Length - 1 || !isCharacter(Code))
    return NoCharacter;
  Rest = After;
  return Code;
}

bool rt::isCutShort(string_view Bytes) {
  if (Bytes.empty())
    return true;
  size_t Length = std::countl_one(static_cast<unsigned char>(Bytes.front()));
  return Length <= 4 && Bytes.size() < Length &&
         std::all_of(Bytes.begin() + 1, Bytes.end(), isContinuation);
}

Utf8::Utf8(uint32_t Code) {
  constexpr unsigned Leads[] = {0, 0xC0, 0xE0, 0xF0};
  int Left = continuationsOf(Code);
  Bytes[Size++] = static_cast<char>(Leads[Left] | Code >> (6 * Left));
  while (Left-- != 0)
    Bytes[Size++] = static_cast<char>(0x80 | (Code >> (6 * Left) & 0x3F));
}

CharacterText::CharacterText(uint32_t Code) {
  for (const NamedCharacter &Named : NamedCharacters) {
    if (Code == static_cast<uint32_t>(Named.Is)) {
      std::ranges::copy(Named.Name, Text);
      return;
    }
  }
  bool IsControl = Code < ' ' || (Code >= 0x7F && Code < 0xA0);
  if (IsControl) {
    std::snprintf(Text, sizeof Text, "(decode %u)", Code);
    return;
  }
  Text[0] = '%';
  std::ranges::copy(string_view(Utf8(Code)), Text + 1);
}

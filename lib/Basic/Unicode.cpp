//===- Unicode.cpp - Characters of UTF-8 text -----------------------------===//
//
// ICU has the tables. This is the only file that links to it.
//
//===----------------------------------------------------------------------===//

#include "l1c/Basic/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#include <unicode/bytestream.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/utf8.h>

using namespace l1c;
using llvm::StringRef;

Character l1c::firstCharacter(StringRef Text) {
  if (Text.empty())
    return {0, 0};
  const uint8_t *Bytes = Text.bytes_begin();
  unsigned Size = 0;
  UChar32 Code = 0;
  U8_NEXT_OR_FFFD(Bytes, Size, Text.size(), Code);
  return {static_cast<char32_t>(Code), Size};
}

void l1c::appendCharacter(std::string &Text, char32_t Code) {
  char Bytes[U8_MAX_LENGTH];
  size_t Size = 0;
  U8_APPEND_UNSAFE(Bytes, Size, Code);
  Text.append(Bytes, Size);
}

static bool inCategory(char32_t Code, uint32_t Mask) {
  return U_GET_GC_MASK(static_cast<UChar32>(Code)) & Mask;
}

bool l1c::isLetter(char32_t Code) {
  if (Code < 0x80)
    return llvm::isAlpha(static_cast<char>(Code));
  return inCategory(Code, U_GC_L_MASK);
}

bool l1c::isUpperCase(char32_t Code) {
  return inCategory(Code, U_GC_LU_MASK | U_GC_LT_MASK);
}

bool l1c::isAccent(char32_t Code) {
  return Code >= 0x300 && inCategory(Code, U_GC_M_MASK);
}

bool l1c::isSpace(char32_t Code) {
  constexpr char32_t ZeroWidthSpace = 0x200B, ByteOrderMark = 0xFEFF;
  return u_isUWhiteSpace(static_cast<UChar32>(Code)) ||
         Code == ZeroWidthSpace || Code == ByteOrderMark;
}

std::string l1c::normalizeName(StringRef Name) {
  UErrorCode Status = U_ZERO_ERROR;
  const icu::Normalizer2 *Form = icu::Normalizer2::getNFCInstance(Status);
  std::string Result;
  icu::StringByteSink<std::string> Sink(&Result);
  if (U_SUCCESS(Status))
    Form->normalizeUTF8(0, {Name.data(), static_cast<int32_t>(Name.size())},
                        Sink, nullptr, Status);
  return U_SUCCESS(Status) ? Result : Name.str();
}

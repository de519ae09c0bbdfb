//===- Encoding.cpp - From bytes on disk to UTF-8 -------------------------===//
//
// The encoding is chosen for the file as a whole. Choosing byte by byte would
// misread the Windows-1252 pairs that happen to be valid UTF-8.
//
//===----------------------------------------------------------------------===//

#include "l1c/Basic/Encoding.h"
#include "l1c/Basic/Unicode.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Endian.h"
#include <unicode/utf16.h>

using namespace l1c;
using llvm::StringRef;

static std::string decodeUTF16(StringRef Bytes, llvm::endianness Order) {
  auto UnitAt = [&](size_t I) -> char32_t {
    return I + 1 < Bytes.size()
               ? llvm::support::endian::read16(Bytes.data() + I, Order)
               : ReplacementCharacter;
  };
  std::string Text;
  for (size_t I = 0; I < Bytes.size(); I += 2) {
    char32_t Code = UnitAt(I);
    if (U16_IS_LEAD(Code) && U16_IS_TRAIL(UnitAt(I + 2))) {
      I += 2;
      Code = U16_GET_SUPPLEMENTARY(Code, UnitAt(I));
    }
    appendCharacter(Text, U_IS_SURROGATE(Code) ? ReplacementCharacter : Code);
  }
  return Text;
}

static std::string decodeWindows1252(StringRef Bytes) {
  // Bytes 0x80 to 0x9F. All others stand for the character of their number.
  constexpr std::u32string_view Specials = U"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";
  static_assert(Specials.size() == 0x20);
  std::string Text;
  for (unsigned char Byte : Bytes)
    appendCharacter(Text,
                    Byte >= 0x80 && Byte < 0xA0 ? Specials[Byte - 0x80] : Byte);
  return Text;
}

static std::string decodeCharacters(StringRef Bytes) {
  if (Bytes.consume_front("\xFF\xFE"))
    return decodeUTF16(Bytes, llvm::endianness::little);
  if (Bytes.consume_front("\xFE\xFF"))
    return decodeUTF16(Bytes, llvm::endianness::big);
  Bytes.consume_front("\xEF\xBB\xBF");
  const llvm::UTF8 *Begin = Bytes.bytes_begin();
  if (llvm::isLegalUTF8String(&Begin, Bytes.bytes_end()))
    return Bytes.str();
  return decodeWindows1252(Bytes);
}

static std::string unifyLineEnds(StringRef Text) {
  if (!Text.contains('\r'))
    return Text.str();
  std::string Result;
  Result.reserve(Text.size());
  char Previous = 0;
  for (char C : Text) {
    if (C != '\n' || Previous != '\r')
      Result += C == '\r' ? '\n' : C;
    Previous = C;
  }
  return Result;
}

std::string l1c::decodeSource(StringRef Bytes) {
  std::string Text = decodeCharacters(Bytes);
  // DOS editors end a file with Ctrl-Z.
  return unifyLineEnds(StringRef(Text).rtrim('\x1A'));
}

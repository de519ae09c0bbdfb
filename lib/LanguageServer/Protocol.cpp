//===- Protocol.cpp - The protocol's places and failures ------------------===//

#include "Protocol.h"
#include "l1c/Basic/Unicode.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include <cassert>

using namespace l1c;
using namespace l1c::lsp;
using llvm::StringRef;

json::Value lsp::toJSON(const TextPosition &Position) {
  return json::Object{{"line", Position.Line},
                      {"character", Position.Character}};
}

json::Value lsp::toJSON(const TextRange &Range) {
  return json::Object{{"start", Range.Start}, {"end", Range.End}};
}

json::Value lsp::toJSON(const Location &Where) {
  return json::Object{{"uri", Where.Uri}, {"range", Where.Range}};
}

std::optional<TextPosition> lsp::readPosition(const json::Object &From,
                                              StringRef Field) {
  const json::Object *Position = From.getObject(Field);
  if (!Position)
    return std::nullopt;
  int64_t Line = Position->getInteger("line").value_or(-1);
  int64_t Character = Position->getInteger("character").value_or(-1);
  if (Line < 0 || Character < 0)
    return std::nullopt;
  return TextPosition{static_cast<size_t>(Line),
                      static_cast<size_t>(Character)};
}

std::optional<TextRange> lsp::readRange(const json::Object &From) {
  const json::Object *Range = From.getObject("range");
  if (!Range)
    return std::nullopt;
  std::optional<TextPosition> Start = readPosition(*Range, "start");
  std::optional<TextPosition> End = readPosition(*Range, "end");
  if (!Start || !End)
    return std::nullopt;
  return TextRange{std::min(*Start, *End), std::max(*Start, *End)};
}

/// A character beyond the first 65,536 takes a surrogate pair.
static unsigned unitsOf(char32_t Code) { return Code > 0xFFFF ? 2 : 1; }

LineTable::LineTable(StringRef Text, unsigned Hidden)
    : Text(Text), Hidden(Hidden) {
  for (size_t Offset = 0; Offset < Text.size();) {
    char Byte = Text[Offset];
    if (!llvm::isASCII(Byte)) {
      auto [Code, Size] = firstCharacter(Text.substr(Offset));
      auto [LastOffset, LastUnits] = Marks.back();
      size_t Units = LastUnits + (Offset - LastOffset) + unitsOf(Code);
      Offset += Size;
      Marks.emplace_back(Offset, Units);
      continue;
    }
    ++Offset;
    if (Byte == '\n' ||
        (Byte == '\r' && !Text.substr(Offset).starts_with("\n")))
      LineStarts.push_back(Offset);
  }
}

size_t LineTable::unitsBefore(size_t Offset) const {
  auto Later = llvm::partition_point(
      Marks, [&](const auto &Mark) { return Mark.first <= Offset; });
  auto [MarkOffset, MarkUnits] = *std::prev(Later);
  return MarkUnits + (Offset - MarkOffset);
}

TextPosition LineTable::positionOf(size_t Offset) const {
  assert(Offset <= Text.size() && "the offset is in another text");
  size_t Line = llvm::upper_bound(LineStarts, Offset) - LineStarts.begin() - 1;
  size_t Character = unitsBefore(Offset) - unitsBefore(LineStarts[Line]);
  return {Line, Line == 0 ? Character + Hidden : Character};
}

size_t LineTable::offsetOf(TextPosition Position) const {
  if (Position.Line >= LineStarts.size())
    return Text.size();
  size_t Offset = LineStarts[Position.Line];
  size_t Units = Position.Line == 0 ? Hidden : 0;
  while (Units < Position.Character && Offset < Text.size() &&
         Text[Offset] != '\n' && Text[Offset] != '\r') {
    auto [Code, Size] = firstCharacter(Text.substr(Offset));
    Offset += Size;
    Units += unitsOf(Code);
  }
  return Offset;
}

std::optional<std::string> lsp::pathOfUri(StringRef Uri) {
  if (!Uri.consume_front_insensitive("file:"))
    return std::nullopt;
  if (Uri.consume_front("//"))
    Uri.consume_front_insensitive("localhost");
  std::string Path;
  for (; !Uri.empty(); Uri = Uri.drop_front()) {
    uint8_t Byte = Uri.front();
    if (Byte == '%' && Uri.size() >= 3 &&
        llvm::tryGetHexFromNibbles(Uri[1], Uri[2], Byte))
      Uri = Uri.drop_front(2);
    Path += static_cast<char>(Byte);
  }
  if (!Path.starts_with('/') || StringRef(Path).contains('\0'))
    return std::nullopt;
  return Path;
}

std::string lsp::uriOfPath(StringRef AbsolutePath) {
  std::string Uri = "file://";
  for (char C : AbsolutePath) {
    if (llvm::isAlnum(C) || StringRef("/-._~").contains(C))
      Uri += C;
    else
      Uri += "%" + llvm::toHex(StringRef(&C, 1));
  }
  return Uri;
}

json::Value lsp::asText(StringRef Bytes) {
  return json::isUTF8(Bytes) ? Bytes.str() : json::fixUTF8(Bytes);
}

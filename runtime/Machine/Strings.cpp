//===- Strings.cpp - The primitives on strings ----------------------------===//
//
// Every string is finished in one place, which swaps it for the program's own
// literal if they are equal. That is why a `case` on a string compares words.
//
//===----------------------------------------------------------------------===//

#include "../Shell/Input.h"
#include "../Shell/Utf8.h"
#include "Values.h"
#include "l1c/Runtime/Shell.h"

#include <algorithm>

using namespace l1c;
using namespace l1c::rt;

static const Word *Literals;
static size_t NumLiterals;

void rt::startStrings(const Program &Compiled) {
  Literals = Compiled.Strings;
  NumLiterals = Compiled.NumStrings;
}

static bool startsCharacter(char Byte) { return (Byte & 0xC0) != 0x80; }
static Word lengthOf(Word String) { return objectOf(String)[2]; }

/// Makes a string of the \p Size bytes that \p Write stores. The \p Live values
/// are up to date when it is called.
template <typename WriteFn, typename... Words>
static Result build(Word *Sp, Word *Hp, size_t Size, WriteFn Write,
                    Words &...Live) {
  Word *Object = beginRaw(Sp, Hp, 1 + stringWords(Size), Live...);
  auto *Bytes = reinterpret_cast<char *>(Object + 3);
  Write(Bytes);
  Object[1] = Size;
  Object[2] = std::count_if(Bytes, Bytes + Size, startsCharacter);
  Result Made =
      finishRaw(Hp, Object, rawHeader(Raw::String, stringWords(Size)));

  const Word *End = Literals + NumLiterals;
  const Word *Found =
      std::lower_bound(Literals, End, Made.Value,
                       [](Word A, Word B) { return bytesOf(A) < bytesOf(B); });
  if (Found != End && bytesOf(*Found) == bytesOf(Made.Value))
    return {Hp, *Found};
  return Made;
}

static char *put(std::string_view Text, char *Out) {
  return std::copy(Text.begin(), Text.end(), Out);
}

Result rt::makeString(Word *Sp, Word *Hp, std::string_view Utf8) {
  return build(Sp, Hp, Utf8.size(), [&](char *Out) { put(Utf8, Out); });
}

/// Where the character at \p Index starts, or the end.
static size_t offsetOf(Word String, size_t Index) {
  std::string_view Bytes = bytesOf(String);
  if (lengthOf(String) == Bytes.size())
    return Index;
  for (size_t Offset = 0; Offset != Bytes.size(); ++Offset)
    if (startsCharacter(Bytes[Offset]) && Index-- == 0)
      return Offset;
  return Bytes.size();
}

static Result slice(Word *Sp, Word *Hp, Word String, size_t From, size_t To) {
  size_t Begin = offsetOf(String, From);
  size_t Size = offsetOf(String, To) - Begin;
  auto Write = [&](char *Out) {
    std::copy_n(bytesOf(String).begin() + Begin, Size, Out);
  };
  return build(Sp, Hp, Size, Write, String);
}

Result rt::l1c_str_at(Word *Sp, Word *Hp, Word String, Word Index) {
  return slice(Sp, Hp, String, toSmall(Index), toSmall(Index) + 1);
}

Result rt::l1c_str_char(Word *, Word *Hp, Word String, Word Index) {
  std::string_view Rest = bytesOf(String);
  Rest.remove_prefix(offsetOf(String, toSmall(Index)));
  return {Hp, immediateOf(Constructor::character(takeUtf8(Rest)))};
}

Result rt::l1c_str_drop(Word *Sp, Word *Hp, Word String, Word Count) {
  return slice(Sp, Hp, String, toSmall(Count), lengthOf(String));
}

Result rt::l1c_str_length(Word *, Word *Hp, Word String, Word) {
  return {Hp, fromSmall(static_cast<int64_t>(lengthOf(String)))};
}

Result rt::l1c_str_compare(Word *, Word *Hp, Word A, Word B) {
  // UTF-8 sorts by code point when its bytes are compared without sign.
  int Order = bytesOf(A).compare(bytesOf(B));
  return {Hp, fromSmall((Order > 0) - (Order < 0))};
}

Result rt::l1c_str_concat(Word *Sp, Word *Hp, Word A, Word B) {
  auto Write = [&](char *Out) { put(bytesOf(B), put(bytesOf(A), Out)); };
  return build(Sp, Hp, bytesOf(A).size() + bytesOf(B).size(), Write, A, B);
}

Result rt::l1c_str_join(Word *Sp, Word *Hp, Word List, Word) {
  auto ForEachPart = [&](auto Visit) {
    for (Word Cell = List; tagOf(Cell) == ConsTag; Cell = objectOf(Cell)[1])
      Visit(bytesOf(objectOf(Cell)[0]));
  };
  size_t Size = 0;
  ForEachPart([&](std::string_view Part) { Size += Part.size(); });
  auto Write = [&](char *Out) {
    ForEachPart([&](std::string_view Part) { Out = put(Part, Out); });
  };
  return build(Sp, Hp, Size, Write, List);
}

Result rt::l1c_int_to_str(Word *Sp, Word *Hp, Word Integer, Word) {
  Scratch Text;
  return makeString(Sp, Hp, formatInteger(Integer, Text));
}

Result rt::l1c_str_to_int(Word *Sp, Word *Hp, Word String, Word) {
  std::string_view Text = bytesOf(String);
  size_t Sign = Text.starts_with('-') ? 1 : 0;
  if (Text.size() == Sign ||
      Text.find_first_not_of("0123456789", Sign) != std::string_view::npos)
    return {Hp, immediateOf(Constructor::undefined())};
  return parseInteger(Sp, Hp, Text);
}

Result rt::l1c_open(Word *, Word *Hp, Word Path, Word Place) {
  size_t Stream = openInput(bytesOf(Path), bytesOf(Place));
  return {Hp, fromSmall(static_cast<int64_t>(Stream))};
}

static Word takeAscii(InputStream &From) {
  return immediateOf(Constructor::character(*From.Next++));
}

Result rt::l1c_read(Word *, Word *Hp, Word Stream, Word) {
  if (InputStream &From = InputStreams[toSmall(Stream)]; From.hasAscii())
    return {Hp, takeAscii(From)};
  uint32_t Code = readCharacter(toSmall(Stream));
  return {Hp, immediateOf(Code == EndOfInput ? Constructor::nil()
                                             : Constructor::character(Code))};
}

Result rt::l1c_buffered(Word *, Word *Hp, Word Stream, Word) {
  // Standard input has a test of its own, which the processor can guess. So it
  // reads the buffer without waiting to learn which stream this is.
  if (Stream == fromSmall(0) && InputStreams[0].continuesRun()) [[likely]]
    return {Hp, takeAscii(InputStreams[0])};
  InputStream &From = InputStreams[toSmall(Stream)];
  return {Hp, From.continuesRun() ? takeAscii(From)
                                  : immediateOf(Constructor::nil())};
}

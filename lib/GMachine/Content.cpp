//===- Content.cpp - Constant data, with its types ------------------------===//
//
// The runtime's structs become trees by way of Records.h, and objects by way of
// their tags. This file also names an object's words and spells immediates, so
// that G-code and LLVM IR agree on both.
//
//===----------------------------------------------------------------------===//

#include "l1c/GMachine/Content.h"

#include "l1c/Core/Spelling.h"

#include <bit>
#include <cstring>

using namespace l1c;
using namespace l1c::gm;
using llvm::StringRef;
using rt::FieldLayout;
using AddressFn = llvm::function_ref<Operand(size_t)>;

static_assert(std::endian::native == std::endian::little,
              "a number is read from its first bytes");

void Content::forEachOperand(
    llvm::function_ref<void(const Operand &)> Visit) const {
  Visit(Value);
  for (const Content &Part : Parts)
    Part.forEachOperand(Visit);
}

static Content readRecord(rt::RecordLayout Layout, const char *Bytes,
                          size_t Offset, AddressFn AddressAt);

/// A field that is no array, or one element of an array.
static Content readElement(const FieldLayout &Field, const char *Bytes,
                           size_t Offset, AddressFn AddressAt) {
  switch (Field.Holds) {
  case FieldLayout::Pointer:
    return {Content::Pointer, AddressAt(Offset)};
  case FieldLayout::Characters:
    return Content::text({Bytes + Offset, Field.Bytes});
  case FieldLayout::Record:
    return readRecord(Field.Inner, Bytes, Offset, AddressAt);
  case FieldLayout::Number:
    break;
  }
  uint64_t Number = 0;
  std::memcpy(&Number, Bytes + Offset, Field.Bytes);
  return Content::number(Number, Field.Bytes);
}

static Content readRecord(rt::RecordLayout Layout, const char *Bytes,
                          size_t Offset, AddressFn AddressAt) {
  std::vector<Content> Fields;
  for (const FieldLayout &Field : Layout.fields()) {
    auto Element = [&](size_t Index) {
      return readElement(
          Field, Bytes, Offset + Field.Offset + Index * Field.Bytes, AddressAt);
    };
    Content Read = Field.Length == 0 ? Element(0) : Content::array({});
    for (size_t Index = 0; Index != Field.Length; ++Index)
      Read.Parts.push_back(Element(Index));
    Fields.push_back(std::move(Read).named(Field.Name));
  }
  return Content::record(Layout.Name, std::move(Fields));
}

Content gm::contentOf(rt::RecordLayout Layout, const void *Bytes,
                      AddressFn AddressAt) {
  return readRecord(Layout, static_cast<const char *>(Bytes), 0, AddressAt);
}

namespace {
/// What an object with some tag is called, and its words.
struct ObjectForm {
  StringRef Type, Noun, First, Rest;
};
} // namespace

static ObjectForm formOf(Word Tag) {
  switch (Tag) {
  case rt::ThunkTag:
    return {"Thunk", "thunk", "state", "captured"};
  case rt::ConsTag:
    return {"Cons", "cons", "head", "tail"};
  case rt::FunctionTag:
    return {"Closure", "closure", "info", "captured"};
  default:
    assert(Tag == rt::BoxedTag && "every pointer has one of four tags");
    return {"Object", "object", "header", "field"};
  }
}

StringRef gm::nameOfTag(Word Tag) { return formOf(Tag).Noun; }

Content gm::objectOf(Word Tag, llvm::ArrayRef<Operand> Words) {
  assert(!Words.empty() && "an object has a first word");
  ObjectForm Form = formOf(Tag);
  Content First = Content::word(Words.front()).named(Form.First);
  if (Tag == rt::ConsTag)
    return Content::record(Form.Type.str(),
                           {First, Content::word(Words[1]).named(Form.Rest)});
  Content Rest = Content::array({}).named(Form.Rest);
  for (const Operand &Held : Words.drop_front())
    Rest.Parts.push_back(Content::word(Held));
  return Content::record(
      Form.Type.str() + "." + std::to_string(Rest.Parts.size()), {First, Rest});
}

std::string ObjectWord::name() const {
  ObjectForm Form = formOf(Tag);
  std::string Name =
      (Form.Noun + "." + (Index == 0 ? Form.First : Form.Rest)).str();
  if (Index != 0 && Tag != rt::ConsTag)
    Name += "." + std::to_string(Index - 1);
  return Name;
}

/// Whether \p Bits, which are no value, are the whole header of a constructor.
static bool isHeader(Word Bits) {
  if (rt::tagOf(Bits) != rt::ConstructorMark)
    return false;
  Constructor Con = rt::constructorOf(Bits);
  return rt::headerOf(Con) == Bits && Con.Tag <= Constructor::Limit &&
         Con.Of >= Family::Tuple && Con.Of <= Family::Closure &&
         !rt::isImmediate(Con);
}

std::string gm::meaningOf(const Operand &Immediate) {
  assert(Immediate.Is == Operand::Immediate && "only its bits are read");
  Word Bits = Immediate.Bits;
  if (Immediate.IsValue && rt::isSmall(Bits))
    return std::to_string(rt::toSmall(Bits));
  if (Immediate.IsValue)
    return core::spelling(rt::constructorOf(~Bits));
  if (Bits == rt::rawHeader(rt::Raw::Float, 1))
    return "header(float)";
  if (isHeader(Bits))
    return "header(" + core::spelling(rt::constructorOf(Bits)) + ")";
  return "";
}

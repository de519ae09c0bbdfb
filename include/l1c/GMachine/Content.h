//===- Content.h - Constant data, with its types --------------------------===//
//
// Each constant of a program is a tree of records and arrays, whose leaves are
// numbers, words and text. The tree says enough to lay the constant out, and to
// show it by its fields in G-code and in LLVM IR.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_GMACHINE_CONTENT_H
#define L1C_GMACHINE_CONTENT_H

#include "l1c/GMachine/Operand.h"
#include "l1c/Runtime/Records.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"

#include <string>
#include <vector>

namespace l1c::gm {

struct Content {
  enum Form : uint8_t {
    Number,  ///< Of so many Bytes.
    Word,    ///< A value or a header.
    Float,   ///< The bits of a double.
    Pointer, ///< An address with no tag, or null.
    Text,
    Record, ///< Characters is the name of its type.
    Array,
  };
  Form Is = Number;
  Operand Value = {};
  std::string Characters = {};
  std::vector<Content> Parts = {};
  unsigned Bytes = sizeof(rt::Word);
  /// Its name, where it is a field of a record.
  llvm::StringRef Field = {};

  static Content number(uint64_t N, unsigned Bytes = sizeof(rt::Word)) {
    return {.Is = Number, .Value = Operand::word(N), .Bytes = Bytes};
  }
  static Content word(Operand Value) { return {Word, Value}; }
  static Content text(std::string Bytes) {
    return {Text, {}, std::move(Bytes)};
  }
  static Content array(std::vector<Content> Elements) {
    return {Array, {}, {}, std::move(Elements)};
  }
  static Content record(std::string Type, std::vector<Content> Fields) {
    return {Record, {}, std::move(Type), std::move(Fields)};
  }
  Content named(llvm::StringRef Name) && {
    Field = Name;
    return std::move(*this);
  }

  void forEachOperand(llvm::function_ref<void(const Operand &)> Visit) const;
};

/// One of the runtime's structs, from its \p Bytes. \p AddressAt gives the
/// pointer that belongs at an offset.
Content contentOf(rt::RecordLayout Layout, const void *Bytes,
                  llvm::function_ref<Operand(size_t)> AddressAt);

/// An object of the heap, to which a pointer has \p Tag: `Cons`, `Thunk.2`,
/// `Closure.0` or `Object.3`. The number counts the words after the first.
Content objectOf(rt::Word Tag, llvm::ArrayRef<Operand> Words);

/// The word that lies \p Offset bytes from a tagged pointer.
struct ObjectWord {
  rt::Word Tag;
  unsigned Index;

  explicit ObjectWord(int64_t Offset)
      : Tag(-Offset & rt::TagMask), Index((Offset + Tag) / sizeof(rt::Word)) {}
  /// Such as `cons.tail`, `thunk.state` or `closure.captured.0`.
  std::string name() const;
};

/// `cons`, `thunk`, `closure` or `object`.
llvm::StringRef nameOfTag(rt::Word Tag);

/// What an immediate stands for, such as `2`, `True` or `header(Tuple/2)`.
/// Empty for any other bits.
std::string meaningOf(const Operand &Immediate);

} // namespace l1c::gm

#endif // L1C_GMACHINE_CONTENT_H

//===- DataSection.h - Add constants to a program -------------------------===//
//
// A constant's address carries the C++ type that the runtime reads it as, and a
// struct is filled in by the names of its fields. So a pointer that is put in
// the wrong field does not compile:
//
//     Record<Site> Error;
//     Error.point(Error->Message, Data.text("division by zero"));
//     Address<const Site *> Where = Data.add("site", Error);
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_GMACHINE_DATASECTION_H
#define L1C_LIB_GMACHINE_DATASECTION_H

#include "l1c/Core/UniqueNames.h"
#include "l1c/GMachine/GCode.h"

#include "llvm/ADT/DenseMap.h"

namespace l1c::gm {

/// An address that the runtime will read as a \p Pointer. By default, null.
template <typename Pointer> struct Address {
  Operand Value = Operand::word(0);
};

/// One of the runtime's structs, as it is being filled in.
template <typename T> class Record {
public:
  explicit Record(const T &Numbers = {}) : Fields(Numbers) {}

  T *operator->() { return &Fields; }

  /// Makes \p Field, which is a field of this record, point to \p Target.
  template <typename To, std::convertible_to<To> From>
  void point(To &Field, Address<From> Target) {
    size_t Offset = reinterpret_cast<const char *>(&Field) -
                    reinterpret_cast<const char *>(&Fields);
    assert(Offset < sizeof(T) && "the field is of another record");
    Targets[Offset] = Target.Value;
  }

  Content content() const {
    return contentOf(rt::layoutOf<T>(), &Fields, [&](size_t Offset) {
      auto Found = Targets.find(Offset);
      return Found == Targets.end() ? Operand::word(0) : Found->second;
    });
  }

private:
  T Fields;
  llvm::SmallDenseMap<size_t, Operand, 8> Targets;
};

class DataSection {
public:
  explicit DataSection(Program &Out) : Out(Out) {}

  /// \p Name gets a number if it is in use.
  Operand add(const llvm::Twine &Name, Content Holds);

  template <typename T>
  Address<const T *> add(const llvm::Twine &Name, const Record<T> &Filled) {
    return {add(Name, Filled.content())};
  }

  /// An array of structs. If it is empty, its address is null.
  template <typename T>
  Address<const T *> addTable(const llvm::Twine &Name, llvm::ArrayRef<T> Rows) {
    std::vector<Content> Elements;
    for (const T &Row : Rows)
      Elements.push_back(Record<T>(Row).content());
    return {addArray(Name, std::move(Elements))};
  }
  Address<const uint32_t *> addNumbers(const llvm::Twine &Name,
                                       llvm::ArrayRef<uint32_t> Numbers);
  Address<const Word *> addWords(const llvm::Twine &Name,
                                 llvm::ArrayRef<Operand> Words);

  /// A C string. Equal ones are stored once, under the name of the first.
  Address<const char *> text(const llvm::Twine &Name, llvm::StringRef Text);
  /// Code that the runtime defines.
  Address<rt::Code> external(const llvm::Twine &Name);

private:
  Operand addArray(const llvm::Twine &Name, std::vector<Content> Elements);

  Program &Out;
  core::UniqueNames Names;
  llvm::StringMap<Operand> Texts, Externals;
};

} // namespace l1c::gm

#endif // L1C_LIB_GMACHINE_DATASECTION_H

//===- TypePrinter.h - Write types as a language does ---------------------===//
//
// The three typed languages differ only in a few words, and in how they write
// a list. Tightest first, types bind in the order `List`, `*`, `+`, `->`.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_TYPES_TYPEPRINTER_H
#define L1C_TYPES_TYPEPRINTER_H

#include "l1c/Types/TypeStore.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringRef.h"

#include <string>

namespace l1c::types {

/// The defaults are those of typed SASL and of Reynolds' languages.
struct TypeNotation {
  llvm::StringRef Integer = "Int";
  llvm::StringRef Float = "Float";
  /// Only errors show it, since an open Number is Integer in the end.
  llvm::StringRef Number = "Number";
  llvm::StringRef Bool = "Bool";
  llvm::StringRef Unit = "Unit";
  /// `[a]` in place of `List a`.
  bool BracketedLists = false;
};

/// Names variables `a` to `z`, then `a1`, in the order in which it meets them.
/// Types that share a printer agree on the names.
class TypePrinter {
public:
  TypePrinter(const TypeStore &Store, const TypeNotation &Notation)
      : Store(Store), Notation(Notation) {}

  /// \p T, cut short once it is longer than \p MaxLength. Without that, ask
  /// TypeStore::isPrintable() first.
  std::string print(Type T, size_t MaxLength = std::string::npos);
  /// \p T in quotes for a message, and cut short if it is very long.
  std::string quote(Type T);

private:
  const TypeStore &Store;
  TypeNotation Notation;
  llvm::DenseMap<Type, unsigned> VariableNumbers;
};

} // namespace l1c::types

#endif // L1C_TYPES_TYPEPRINTER_H

//===- UniqueNames.h - Tell apart things of one name ----------------------===//
//
// Every listing tells apart things that ask for the same name in the same way.
// The first is `x`, and the next ones are `x.1` and `x.2`.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_CORE_UNIQUENAMES_H
#define L1C_CORE_UNIQUENAMES_H

#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/Twine.h"

namespace l1c::core {

class UniqueNames {
public:
  /// A name that has not been given before. It lasts as long as this table.
  llvm::StringRef take(const llvm::Twine &Wanted) {
    std::string Stem = Wanted.str();
    std::string Name = Stem;
    while (LastSuffix.contains(Name))
      Name = Stem + "." + std::to_string(++LastSuffix[Stem]);
    return LastSuffix.try_emplace(Name, 0).first->getKey();
  }

  bool contains(llvm::StringRef Name) const {
    return LastSuffix.contains(Name);
  }

  /// Keeps take() from giving \p Name.
  void reserve(llvm::StringRef Name) { LastSuffix.try_emplace(Name, 0); }

private:
  /// Holds each name that is in use, with the last number put after it.
  llvm::StringMap<unsigned> LastSuffix;
};

} // namespace l1c::core

#endif // L1C_CORE_UNIQUENAMES_H

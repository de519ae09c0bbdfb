//===- Containers.h - What LLVM 19's containers lack ----------------------===//
//
// Later versions of LLVM have these as methods. l1c builds with 19 too.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_BASIC_CONTAINERS_H
#define L1C_BASIC_CONTAINERS_H

#include "llvm/ADT/ArrayRef.h"

namespace l1c {

template <typename T> const T &consumeFront(llvm::ArrayRef<T> &Rest) {
  const T &First = Rest.front();
  Rest = Rest.drop_front();
  return First;
}

template <typename T> const T &consumeBack(llvm::ArrayRef<T> &Rest) {
  const T &Last = Rest.back();
  Rest = Rest.drop_back();
  return Last;
}

template <typename Map, typename Key>
typename Map::mapped_type lookupOr(const Map &Table, const Key &Wanted,
                                   typename Map::mapped_type Otherwise) {
  auto Found = Table.find(Wanted);
  return Found == Table.end() ? Otherwise : Found->second;
}

template <typename Set, typename Range>
void insertAll(Set &Into, const Range &Elements) {
  Into.insert(Elements.begin(), Elements.end());
}

} // namespace l1c

#endif // L1C_BASIC_CONTAINERS_H

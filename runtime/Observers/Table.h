//===- Table.h - A hash table with pairs of addresses for keys ------------===//
//
// The runtime has no C++ library, and so no map. This one is as small as the
// profile allows: it never removes a key.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_OBSERVERS_TABLE_H
#define L1C_RUNTIME_OBSERVERS_TABLE_H

#include "../Machine/Heap.h"

#include <cstdlib>
#include <span>
#include <utility>

namespace l1c::rt {

inline size_t hashOf(const void *First, const void *Second) {
  // Fibonacci hashing, whose best bits are the high ones.
  constexpr Word Golden = 0x9E37'79B9'7F4A'7C15;
  return (toWord(First) * Golden + toWord(Second)) * Golden >> 32;
}

/// Zeroed memory outside the heap, which is never freed.
template <typename T> T *allocateZeroed(size_t Count = 1) {
  void *Room = calloc(Count, sizeof(T));
  if (!Room)
    TheHeap.exhausted();
  return static_cast<T *>(Room);
}

template <typename T> class Table {
public:
  struct Entry {
    const void *First;
    const void *Second;
    /// Null in a free entry.
    T *Value;
  };

  /// The value for a key, which \p Make gives the first time.
  template <typename Fn>
  T *get(const void *First, const void *Second, Fn Make) {
    if (2 * Size >= Capacity)
      grow();
    Entry &Found = find(First, Second);
    if (!Found.Value) {
      Found = {First, Second, Make()};
      ++Size;
    }
    return Found.Value;
  }

  size_t size() const { return Size; }
  /// Includes the free ones.
  std::span<const Entry> entries() const { return {Entries, Capacity}; }

private:
  Entry &find(const void *First, const void *Second) {
    for (size_t Index = hashOf(First, Second);; ++Index) {
      Entry &Next = Entries[Index & (Capacity - 1)];
      if (!Next.Value || (Next.First == First && Next.Second == Second))
        return Next;
    }
  }

  void grow() {
    std::span<Entry> Old(Entries, Capacity);
    Capacity = Capacity == 0 ? 64 : 2 * Capacity;
    Entries = allocateZeroed<Entry>(Capacity);
    for (const Entry &Kept : Old)
      if (Kept.Value)
        find(Kept.First, Kept.Second) = Kept;
    free(Old.data());
  }

  Entry *Entries = nullptr;
  size_t Size = 0;
  /// A power of two.
  size_t Capacity = 0;
};

} // namespace l1c::rt

#endif // L1C_RUNTIME_OBSERVERS_TABLE_H

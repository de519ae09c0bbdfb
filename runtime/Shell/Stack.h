//===- Stack.h - A growing array, without the C++ library -----------------===//

#ifndef L1C_RUNTIME_SHELL_STACK_H
#define L1C_RUNTIME_SHELL_STACK_H

#include "Report.h"

#include <cstdlib>
#include <type_traits>

namespace l1c::rt {

template <typename T> class Stack {
  static_assert(std::is_trivially_copyable_v<T>);

public:
  Stack() = default;
  Stack(const Stack &) = delete;
  Stack &operator=(const Stack &) = delete;
  ~Stack() { std::free(Items); }

  void push(T Item) {
    if (Size == Capacity)
      grow();
    Items[Size++] = Item;
  }
  T pop() { return Items[--Size]; }
  void truncate(size_t NewSize) { Size = NewSize; }

  bool empty() const { return Size == 0; }
  size_t size() const { return Size; }
  T &top() { return Items[Size - 1]; }
  T &operator[](size_t Index) { return Items[Index]; }
  T *begin() { return Items; }
  T *end() { return Items + Size; }

private:
  void grow() {
    Capacity = 2 * Capacity + 16;
    void *Larger = nullptr;
    if (Capacity * sizeof(T) / 2 <= heapLimit())
      Larger = std::realloc(Items, Capacity * sizeof(T));
    if (!Larger)
      outOfMemory(heapLimit());
    Items = static_cast<T *>(Larger);
  }

  T *Items = nullptr;
  size_t Size = 0;
  size_t Capacity = 0;
};

} // namespace l1c::rt

#endif // L1C_RUNTIME_SHELL_STACK_H

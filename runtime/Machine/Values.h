//===- Values.h - Make integers and strings in the heap -------------------===//

#ifndef L1C_RUNTIME_MACHINE_VALUES_H
#define L1C_RUNTIME_MACHINE_VALUES_H

#include "Heap.h"

#include "l1c/Runtime/Runtime.h"

#include <cstdlib>

namespace l1c::rt {

/// Room for an object that holds no values, which finishRaw() then claims. May
/// collect, and so change \p Hp and the \p Live values.
template <typename... Words>
Word *beginRaw(Word *Sp, Word *&Hp, size_t Size, Words &...Live) {
  if (Hp + Size <= l1c_machine.HeapLimit) [[likely]]
    return Hp;
  return TheHeap.allocateRaw(Sp, Hp, Size, {&Live...});
}

/// \p Header may claim fewer words than were asked for.
inline Result finishRaw(Word *Hp, Word *Object, Word Header) {
  Object[0] = Header;
  return {Object == Hp ? Hp + 1 + rawWordsOf(Header) : Hp,
          toWord(Object) | BoxedTag};
}

/// Bytes outside the heap, which stay put during a collection.
class Scratch {
public:
  Scratch() = default;
  Scratch(const Scratch &) = delete;
  Scratch &operator=(const Scratch &) = delete;
  ~Scratch() { free(Bytes); }

  /// Forgets what it held.
  char *resize(size_t Size) {
    free(Bytes);
    Bytes = static_cast<char *>(malloc(Size + 1));
    if (!Bytes)
      TheHeap.exhausted();
    return Bytes;
  }

private:
  char *Bytes = nullptr;
};

/// Makes GMP report a lack of memory as the heap does.
void startIntegers();
/// \p Digits is decimal, after an optional `-`. It may lie in the heap.
Result parseInteger(Word *Sp, Word *Hp, std::string_view Digits);
std::string_view formatInteger(Word Integer, Scratch &Text);

void startStrings(const Program &Compiled);
/// \p Utf8 lies outside the heap.
Result makeString(Word *Sp, Word *Hp, std::string_view Utf8);

} // namespace l1c::rt

#endif // L1C_RUNTIME_MACHINE_VALUES_H

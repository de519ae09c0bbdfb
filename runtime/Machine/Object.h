//===- Object.h - Read the objects of Layout.h ----------------------------===//

#ifndef L1C_RUNTIME_MACHINE_OBJECT_H
#define L1C_RUNTIME_MACHINE_OBJECT_H

#include "l1c/Runtime/Layout.h"

#include <string_view>

namespace l1c::rt {

template <typename T> T *toPointer(Word Address) {
  return reinterpret_cast<T *>(Address); // NOLINT(performance-no-int-to-ptr)
}
inline Word toWord(const void *Address) {
  return reinterpret_cast<Word>(Address);
}

inline Word *objectOf(Word Value) { return toPointer<Word>(Value & ~TagMask); }
inline bool isPointer(Word Value) {
  return !isSmall(Value) && (Value & SignBit) == 0;
}

/// A tag that is known need not be masked off: it becomes part of an offset.
inline const Word *closureOf(Word Function) {
  return toPointer<Word>(Function - FunctionTag);
}
inline const FunctionInfo &functionInfo(Word Function) {
  return *toPointer<const FunctionInfo>(*closureOf(Function));
}
/// \p First is the first word of a thunk that has no value yet.
inline const ThunkInfo &thunkInfo(Word First) {
  return *toPointer<const ThunkInfo>(First - ThunkTag);
}

/// The value of a thunk that has one by now. Otherwise \p Value itself.
inline Word valueIfEvaluated(Word Value) {
  bool IsEvaluated =
      tagOf(Value) == ThunkTag && tagOf(*objectOf(Value)) != ThunkTag;
  return IsEvaluated ? *objectOf(Value) : Value;
}

/// The size of an object other than a list cell, from its first word.
inline size_t wordsOf(Word First) {
  if (tagOf(First) == ConstructorMark)
    return 1 + constructorOf(First).Arity;
  if (tagOf(First) == RawMark)
    return 1 + rawWordsOf(First);
  if (tagOf(First) == ThunkTag)
    return thunkInfo(First).Words;
  return toPointer<const FunctionInfo>(First)->Words;
}

/// The constructor of a data value.
inline Constructor constructorOfValue(Word Value) {
  if (tagOf(Value) == ConsTag)
    return Constructor::cons();
  return constructorOf(isPointer(Value) ? *objectOf(Value) : ~Value);
}

inline Kind kindOf(Word Value) {
  if (isSmall(Value))
    return Kind::Small;
  if (tagOf(Value) == ThunkTag)
    return Kind::Thunk;
  if (tagOf(Value) == FunctionTag)
    return Kind::Function;
  if (tagOf(Value) == BoxedTag && isPointer(Value) &&
      isRawHeader(*objectOf(Value))) {
    constexpr Kind ByClass[] = {Kind::Big, Kind::Float, Kind::String};
    return ByClass[static_cast<unsigned>(rawClassOf(*objectOf(Value)))];
  }
  return constructorOfValue(Value).kind();
}

inline std::string_view bytesOf(Word String) {
  const Word *Object = objectOf(String);
  return {reinterpret_cast<const char *>(Object + 3), Object[1]};
}

} // namespace l1c::rt

#endif // L1C_RUNTIME_MACHINE_OBJECT_H

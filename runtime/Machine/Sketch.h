//===- Sketch.h - A value in a few words ----------------------------------===//
//
// The trace and the chain of calls show values while the program runs. So a
// sketch evaluates nothing, allocates nothing in the heap, and is cut short.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_MACHINE_SKETCH_H
#define L1C_RUNTIME_MACHINE_SKETCH_H

#include "Object.h"

#include "l1c/Runtime/Runtime.h"

#include <initializer_list>

namespace l1c::rt {

/// A line of text that needs no allocation. What does not fit is dropped.
class Text {
public:
  void add(std::string_view Piece);
  void add(std::initializer_list<std::string_view> Pieces) {
    for (std::string_view Piece : Pieces)
      add(Piece);
  }
  /// If there are more than \p MostBytes, ends with `...` after those.
  void shorten(size_t MostBytes);

  size_t size() const { return Size; }
  const char *data() const { return Bytes; }
  operator std::string_view() const { return {Bytes, Size}; }

private:
  char Bytes[1024] = {};
  size_t Size = 0;
};

/// \p Number with commas between its thousands.
Text grouped(uint64_t Number);

struct SketchStyle {
  /// It follows a function's name, and so is short, and in brackets if
  /// negative.
  bool IsArgument = false;
  /// If set, every thunk is shown as `t` and this number. Otherwise one that
  /// has a value is shown as that.
  size_t (*NumberOfThunk)(Word) = nullptr;
};

void startSketches(const Notation &Spelling);
void sketch(Word Value, Text &Out, SketchStyle Style = {});
void sketchFloat(Word Bits, Text &Out, bool IsArgument = false);

} // namespace l1c::rt

#endif // L1C_RUNTIME_MACHINE_SKETCH_H

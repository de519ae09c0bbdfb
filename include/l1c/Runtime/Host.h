//===- Host.h - A machine, as the printer sees it -------------------------===//
//
// Compiled code and the reference evaluator represent values differently, yet
// must read arguments and print results alike. Each implements this interface,
// and the shell (Shell.h) does the rest once.
//
// Values stay on a stack inside the host, where a collector can see and move
// them. An operation works on the top of that stack.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_HOST_H
#define L1C_RUNTIME_HOST_H

#include "l1c/Runtime/Kind.h"

#include <cstddef>
#include <string_view>

namespace l1c::rt {

class Host {
public:
  /// Runs the program's main block, and pushes its value.
  virtual void pushProgram() = 0;
  /// \p Digits is decimal, after an optional `-`.
  virtual void pushInteger(std::string_view Digits) = 0;
  virtual void pushFloat(double Value) = 0;
  virtual void pushString(std::string_view Utf8) = 0;
  /// Replaces the fields, of which the last is on top, by the value they make.
  virtual void construct(Constructor Con) = 0;

  /// Pushes a copy of the value that lies \p Depth below the top.
  virtual void pick(size_t Depth) = 0;
  virtual void swap() = 0;
  virtual void drop() = 0;

  /// Replaces the top by its evaluated form.
  virtual void force() = 0;
  /// Replaces a function and, above it, an argument by the evaluated result.
  virtual void apply() = 0;

  virtual Kind kind() = 0;
  /// Of a data value.
  virtual Constructor constructor() = 0;
  /// Of a function: see [Printable functions].
  virtual uint32_t term() = 0;
  /// An integer in decimal, or a string. Valid until the next operation.
  virtual std::string_view text() = 0;
  virtual double floatValue() = 0;
  /// Replaces a data value by its fields, or a function that has a term by the
  /// values it holds. The first ends on top. Returns how many there are.
  virtual size_t expand() = 0;

  /// Prints any number of the characters that the list on top starts with, and
  /// leaves the rest of it. This is only a shortcut for the operations above.
  virtual void printCharacters() {}

protected:
  ~Host() = default;
};

} // namespace l1c::rt

#endif // L1C_RUNTIME_HOST_H

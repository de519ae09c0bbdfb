//===- Input.h - The characters of files and standard input ---------------===//
//
// Shell.h declares openInput() and readCharacter(). This is for native code,
// which takes most characters straight from the buffer.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_SHELL_INPUT_H
#define L1C_RUNTIME_SHELL_INPUT_H

#include "l1c/Runtime/Shell.h"

#include <string_view>

namespace l1c::rt {

struct InputStream {
  /// What has been read from the descriptor, and not yet by the program.
  const char *Next = "";
  const char *End = Next;
  /// Negative once its end has been met.
  int Descriptor = -1;
  char *Buffer = nullptr;
  char *Path = nullptr;
  char *Place = nullptr;

  std::string_view unread() const { return {Next, End}; }
  /// Whether the next character has been read, and is one byte.
  bool hasAscii() const { return Next != End && (*Next & 0x80) == 0; }
  /// Whether `buffered` may take it. That stops at regular steps, since the
  /// program builds a cell for each character of a run before it needs them.
  bool continuesRun() const {
    constexpr size_t LongestRun = 128;
    return unread().size() % LongestRun != 0 && hasAscii();
  }
};

/// By number. They last as long as the process, and the first is standard
/// input.
extern InputStream *InputStreams;

} // namespace l1c::rt

#endif // L1C_RUNTIME_SHELL_INPUT_H

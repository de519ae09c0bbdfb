//===- Shell.h - Options, arguments, results and errors -------------------===//
//
// Everything that a running program reads or writes, for compiled code and for
// the reference evaluator alike. It uses the C library alone.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_SHELL_H
#define L1C_RUNTIME_SHELL_H

#include "l1c/Runtime/Host.h"
#include "l1c/Runtime/Interface.h"

namespace l1c::rt {

enum class PrintForm : uint8_t { Value, List, Dot };

struct Options {
  bool Stats = false;
  /// `--gc-stress`: collect at every allocation, and check the heap.
  bool Stress = false;
  PrintForm Print = PrintForm::Value;
  /// In bytes. The defaults already allow for the process's limits.
  size_t MaxHeap = 0;
  size_t MaxStack = 0;
  /// Where a profile writes its folded stacks and its chart. May be null.
  const char *StacksFile = nullptr;
  const char *HeapChartFile = nullptr;
};

/// Reads the words that start with `--`. Ends the process on `--help` or a bad
/// option. Argv[0] is the program's name.
Options readOptions(const Interface &Program, int Argc,
                    const char *const *Argv);

/// For a program with no profile: ends the process if \p Opts asks for one.
void refuseProfileOptions(const Options &Opts);

/// Checks the other words, runs the program, applies its value to them and
/// prints the result.
void runShell(Host &Machine, const Interface &Program, const Options &Opts,
              int Argc, const char *const *Argv);

/// Writes what is buffered, and calls the hooks of atFinish().
void endRun();
/// The same, and then ends the process.
[[noreturn]] void finish(int Status);
void atFinish(void (*Hook)());
/// Ends the line of a value that an error cuts short, for a caller that will
/// write more after it.
void keepLinesWhole();

/// Opens a file, or standard input if \p Path is empty, and gives the number of
/// its stream. A failure, now or in reading, is a run-time error at \p Place.
size_t openInput(std::string_view Path, std::string_view Place);
constexpr uint32_t EndOfInput = UINT32_MAX;
/// The next code point of a stream, or EndOfInput.
uint32_t readCharacter(size_t Stream);
/// The same for the primitive `buffered`, which gives EndOfInput sooner.
uint32_t readBuffered(size_t Stream);

/// A real number as the flat notation prints it: `2.500000`, `1.000500e+03`.
class RealText {
public:
  explicit RealText(double Value);
  operator std::string_view() const { return Text; }

private:
  char Text[32] = {};
};

/// Reports a run-time error, and finishes.
[[noreturn]] void fail(const Site &Where);
/// The same, blaming the evaluated value on top of the running host's stack.
[[noreturn]] void failOnTop(const Site &Where);

/// Whether the program's container has room for so many more bytes.
bool hasSpareMemory(size_t Bytes);

/// Report that the limit was reached, and finish. Safe in a signal handler.
[[noreturn]] void stackOverflow(size_t Limit);
[[noreturn]] void outOfMemory(size_t Limit);

} // namespace l1c::rt

#endif // L1C_RUNTIME_SHELL_H

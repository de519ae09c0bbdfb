//===- Explainer.h - What follows the first line of a failure -------------===//
//
// A program that fails says what went wrong in one line. How it got there is
// said by whoever knows: the program itself under `--debug`, or a second run of
// it that l1c makes. If nobody does, a note names the flag.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_EXPLAINER_H
#define L1C_RUNTIME_EXPLAINER_H

#include "l1c/Runtime/Interface.h"

#include <cstddef>
#include <string_view>

namespace l1c::rt {

enum class Ending : uint8_t {
  Error,
  StackOverflow,
  OutOfMemory,
  Interrupt,
  /// The program has printed its result, in which there was a `?`.
  Undefined,
};

struct Failure {
  Ending How;
  /// Of an error.
  const Site *Where = nullptr;
  /// The limit that was reached, or the tag of the first `?`.
  size_t Detail = 0;
};

/// Both may be called in a signal handler.
struct Explainer {
  /// Gives what the first line says between "stack overflow: " and the limit.
  /// That is nothing, or ends in BlameEnd.
  std::string_view (*Blame)(const Failure &Overflow);
  /// Writes whole lines to standard error. Gives false if it has no answer.
  bool (*Explain)(const Failure &);
};
constexpr std::string_view BlameEnd = "If so, ";

void setExplainer(const Explainer &Knows);

/// False if the user wants no more than the first line, unless under `--debug`.
bool explanationsAreWanted();

/// Has Ctrl-C explained before it ends the process. If \p MustWait says so, the
/// signal is dropped, and must be raised again at a better time.
void explainInterrupts(bool (*MustWait)());

/// Copies what the program reads from standard input into a file, so that a
/// second run can read it from there.
void recordInput(int Descriptor);
/// False if some of the input so far is not there to be read again.
bool inputCanBeRepeated();

/// Whether the program has printed anything yet.
bool outputHasStarted();

} // namespace l1c::rt

#endif // L1C_RUNTIME_EXPLAINER_H

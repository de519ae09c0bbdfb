//===- Chain.h - The chain of calls, under `--debug` ----------------------===//
//
// Beside its own stacks, an observed program keeps one Call for each function
// or thunk that is running. Chain.cpp keeps that stack, ChainReport.cpp shows
// it, and Undefined.cpp remembers where each `?` came from.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_OBSERVERS_CHAIN_H
#define L1C_RUNTIME_OBSERVERS_CHAIN_H

#include "../Machine/Sketch.h"

#include "l1c/Runtime/Explainer.h"
#include "l1c/Runtime/Probes.h"

#include <span>

namespace l1c::rt {

struct Call {
  /// In place of a value that the collector has freed. No object has address 0.
  static constexpr Word Freed = BoxedTag;

  const Probe *Code;
  /// Where it made its last call. Not kept up for the innermost.
  const Probe *At;
  /// The last call in the user's own text on the way here, if there is one.
  /// For a thunk, on the way to where it was built.
  const Probe *Origin;
  /// How many tail calls came after this one and have been forgotten, and their
  /// code if it was always the same.
  size_t NumForgotten;
  const Probe *Forgotten;
  /// The values as text, from before any of them was freed. May be null.
  char *Snapshot;
  /// The arguments. For a thunk, itself and then its variables.
  Word Values[Probe::MostValues];

  size_t numValues() const {
    return Code->Count < Probe::MostValues ? Code->Count : Probe::MostValues;
  }
  bool isFloat(size_t Index) const { return (Code->Bits >> Index & 1) != 0; }
  bool isThunk() const { return Code->Is == Probe::Thunk; }
  bool inLibrary() const { return Code->Within->InLibrary != 0; }
};

/// The chain takes at most \p MaxBytes, and overflows there as a stack does.
void startChain(const Observation &Code, size_t MaxBytes);

/// The calls that are running, the outermost first.
std::span<Call> chain();
/// Where the innermost is. May be null.
inline const Probe *currentProbe() {
  return toPointer<const Probe>(l1c_machine.At);
}

/// Adds a call's arguments, each after a space, or a thunk's variables.
void sketchValues(const Call &Running, Text &Out);

// In ChainReport.cpp.

void startChainReport(const Observation &Code);
/// Tells the report which thunk has turned out to need itself.
void noteInfiniteLoop(Word Thunk);
/// Shows the line of \p Where with a caret.
void quote(const Probe &Where);

// In Undefined.cpp.

void explainOrigin(uint32_t TagOfUndefined);

} // namespace l1c::rt

#endif // L1C_RUNTIME_OBSERVERS_CHAIN_H

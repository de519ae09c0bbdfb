//===- Profile.h - Where time and memory go, under `--profile` ------------===//
//
// Profile.cpp counts, and keeps the tree of calls. Census.cpp follows what is
// alive in the heap. ProfileReport.cpp writes the tables and the folded stacks,
// and HeapChart.cpp the picture.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_OBSERVERS_PROFILE_H
#define L1C_RUNTIME_OBSERVERS_PROFILE_H

#include "../Machine/Heap.h"
#include "../Machine/Sketch.h"

#include "l1c/Runtime/Probes.h"
#include "l1c/Runtime/Shell.h"

#include <cstdio>
#include <span>

namespace l1c::rt {

/// What one definition has cost, without those that it calls.
struct Costs {
  /// Null if it has never run.
  const Definition *Of;
  uint64_t Calls;
  uint64_t Nanoseconds;
  uint64_t Words;
  uint64_t ThunksBuilt;
  uint64_t ThunksForced;
};

/// A node of the calling context tree: a definition, and how it was reached. A
/// recursion leads back to the node of its first call.
struct CallContext {
  /// Null at the root, which stands for the printing of the result.
  const Definition *Of;
  const CallContext *Caller;
  /// What the work is for: the Probe::Name of the nearest call that has one.
  const char *Purpose;
};

/// The time spent in the text of one definition, in one context. The two differ
/// where code was inlined.
struct Sample {
  const CallContext *Context;
  const Definition *Within;
  uint64_t Nanoseconds;
};

struct Measurements {
  std::span<Costs> Definitions;
  /// Some are empty.
  std::span<const Sample> Samples;
  uint64_t InCollector;
  /// In taking these measurements.
  uint64_t InProbes;
  /// In printing the result, and whatever else is in no definition.
  uint64_t Elsewhere;
};

void startProfile(const Observation &Code, const Options &Opts, Word *Hp);
/// Stops the clock.
Measurements finishProfile();

// In Census.cpp.

/// The objects that come from one place, for one purpose.
struct Band {
  const Probe *From;
  const char *Purpose;
  /// At the last census.
  uint64_t Words;
};

/// What was alive at one moment.
struct Census {
  static constexpr size_t MostBands = 12;
  struct Share {
    const Band *Of;
    uint64_t Words;
  };
  uint64_t Nanoseconds;
  uint64_t Words;
  /// The largest bands, of which the last ones may be null.
  Share Largest[MostBands];
};

/// Follows an \p Object of so many \p Words for as long as it lives.
void track(Word Object, size_t Words, const Probe &From, const char *Purpose);
/// Gives whether this collection should be a major one, and so a census.
bool beginCensus(const Generations &Spaces, bool Major);
void endCensus(const Generations &Spaces, bool Major, uint64_t Nanoseconds);
std::span<const Census> censuses();
/// Its Words are 0 if there has been none.
const Census &peakCensus();

// In ProfileReport.cpp and HeapChart.cpp.

/// Opens the files that \p Opts names, so that a bad one is found at once.
void startProfileReport(const Observation &Code, const Options &Opts);
void reportProfile();
/// Such as "48.0 MB".
Text describeSize(uint64_t Words);
/// Such as "for 'l' at a.sasl:4:9, by upto at a.sasl:2:30".
Text describeBand(const Band &Objects);
void writeHeapChart(FILE *Out);

} // namespace l1c::rt

#endif // L1C_RUNTIME_OBSERVERS_PROFILE_H

//===- Passes.h - The steps from supercombinators to G-code ---------------===//

#ifndef L1C_LIB_GMACHINE_PASSES_H
#define L1C_LIB_GMACHINE_PASSES_H

#include "Floats.h"
#include "ProbeTable.h"
#include "Statics.h"
#include "TraceTable.h"

namespace l1c::gm {

/// What the lowering of every supercombinator shares.
struct Context {
  const super::Program &Source;
  Statics &Data;
  FloatResults Floats;
  const Options &Opts;
  /// Null unless the code is observed.
  ProbeTable *Probes;
  /// Null unless the code is traced.
  TraceTable *Traces;
};

/// Fills in \p F. Its arithmetic is on integers of any size, every allocation
/// has a Reserve of its own, and nothing is on the root stack.
void lower(const super::Combinator &C, Context &Shared, Function &F);

/// Keeps one of each set of functions, or of constants, that are the same.
void foldIdenticalCode(Program &P);

/// Drops each Reserve that an earlier one has covered.
void mergeHeapChecks(Function &F);

/// Makes arithmetic assume small integers, and leave for a slow copy otherwise.
void speculate(Function &F);

/// Whether \p I is arithmetic that has a fast version and a general one.
bool hasTwoVersions(const Instr &I);

/// In place of speculate(): has a helper do each operation of several steps.
void useHelpers(Program &P);

/// Puts the live values on the root stack wherever the collector may run.
void layOutFrames(Function &F);

/// Marks the calls by which a thunk goes on with the stream that it is part of.
void inlineProducers(Program &P);

} // namespace l1c::gm

#endif // L1C_LIB_GMACHINE_PASSES_H

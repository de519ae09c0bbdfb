//===- SplitGroups.cpp - Dependency analysis, at every level --------------===//
//
// Lambda lifting takes each `rec` to be one cycle, and the space rules let a
// closure capture only what it needs. So even at -O0, each group is split into
// its strongly connected components, and unused bindings go:
//
//     rec {                              rec { even = ...; odd = ... }
//       main = ... even ...      =>      main = ... even ...
//       even = ... odd ...
//       odd = ... even ...
//       spare = ...
//     }
//
// That is just what `prune` does. It has a second name because this run of it
// cannot be skipped.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"

bool l1c::transforms::splitGroups(PassContext &Context) {
  return prune(Context);
}

//===- Passes.h - The passes over Core ------------------------------------===//
//
// Each is explained at the top of the file of its name, and returns whether it
// changed anything. Pipeline.cpp says in what order they run.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_TRANSFORMS_PASSES_H
#define L1C_LIB_TRANSFORMS_PASSES_H

#include "l1c/Core/Module.h"

namespace l1c::transforms {

bool prune(core::Module &M);
bool simplify(core::Module &M);
bool threadJumps(core::Module &M);
bool floatIn(core::Module &M);
bool specializeEntry(core::Module &M);
bool splitTerms(core::Module &M);
bool splitWorkers(core::Module &M);
bool staticArguments(core::Module &M);
bool applyFlow(core::Module &M);
bool alignCalls(core::Module &M);
bool defunctionalize(core::Module &M);
bool strictness(core::Module &M);
bool splitGuards(core::Module &M);
bool fuse(core::Module &M);
bool raiseArity(core::Module &M);
bool flattenParameters(core::Module &M);
bool flattenResults(core::Module &M);
bool accumulate(core::Module &M);
bool makeLoops(core::Module &M);
bool unroll(core::Module &M);
bool tryEagerly(core::Module &M);
bool tailModuloCons(core::Module &M);

/// The part of `strictness` that every level needs, to keep the space rules.
void breakSelectorChains(core::Module &M);

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_PASSES_H

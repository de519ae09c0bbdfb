//===- Pipeline.cpp - The optimiser, from Core to Core --------------------===//

#include "l1c/Transforms/Pipeline.h"

#include "Passes.h"

using namespace l1c;
using namespace l1c::transforms;

static constexpr Pass Table[] = {{"prune", prune}};

llvm::ArrayRef<Pass> transforms::allPasses() { return Table; }

const Pass *transforms::findPass(llvm::StringRef Name) {
  for (const Pass &P : Table)
    if (P.Name == Name)
      return &P;
  return nullptr;
}

void transforms::optimize(const core::Module &, unsigned OptLevel,
                          PassRunner Run) {
  if (OptLevel > 0)
    Run(Table[0]);
}

void transforms::prepareForLifting(core::Module &M) { prune(M); }

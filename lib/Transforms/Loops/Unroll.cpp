//===- Unroll.cpp - Inline a small function into itself -------------------===//
//
// This is recursion unrolling. In a small function the call costs as much as
// the work, and most calls of one that branches go no further than its base
// case. LLVM inlines no recursion, so it is done here:
//
//     size t = if leaf t then 1 else size (left t) + size (right t)
//
//     =>  size t = if leaf t then 1
//                  else (if leaf (left t) then 1 else size ... + size ...)
//                     + (if leaf (right t) then 1 else size ... + size ...)
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Rewrite.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

static bool buildsClosures(const Lambda &L) {
  bool Builds = false;
  forEachStmt(L.body(), [&](const Stmt *S) { Builds |= S->isLambdaOrDelay(); });
  return Builds;
}

/// Returns how many statements it added.
static unsigned unrollFunction(Module &M, Lambda &L) {
  const unsigned Size = sizeOf(L.body(), limits::LargestUnrolled);
  // Copies of a closure's code would only confuse the branch predictor.
  if (Size > limits::LargestUnrolled || buildsClosures(L))
    return 0;

  auto *Original = cast<Lambda>(M.shallowCopy(L));
  Original->body() = clone(M, L.body());
  unsigned Added = 0;
  for (unsigned Round = 0; Round != limits::UnrollRounds; ++Round) {
    std::vector<Stmt **> Calls = findCalls(L.body(), L, TailCalls::Skip);
    if (Size + Added + Calls.size() * Size > limits::LargestUnrolled)
      break;
    for (Stmt **Place : Calls) {
      const auto *Call = cast<Apply>(*Place);
      Block Copy = instantiate(M, *Original, Call->args());
      *Place = runInPlace(M, Call->Results, std::move(Copy));
      Added += Size;
    }
  }
  return Added;
}

bool transforms::unroll(PassContext &Context) {
  unsigned Added = 0;
  for (Lambda *L : Context.uses().selfRecursiveLambdas()) {
    if (Added >= limits::UnrollBudget) {
      Context.Notes.add(L->Loc, "unrolling stops here: out of budget");
      break;
    }
    Added += unrollFunction(Context.M, *L);
  }
  return Added != 0;
}

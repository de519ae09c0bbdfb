//===- Unroll.cpp - Inline a small recursive function into itself ---------===//
//
// In a small function the call costs as much as the work, and most calls of one
// that branches go no further than its base case. LLVM inlines no recursion, so
// it is done here, to the depth that a budget allows.
//
//===----------------------------------------------------------------------===//

#include "Census.h"
#include "Passes.h"
#include "Rewrite.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

static std::vector<Stmt **> findSelfCalls(Census &Vars, Lambda *L) {
  std::vector<Stmt **> Calls;
  forEachBlock(L->body(), Reach::SameFunction, [&](Block &B) {
    for (Stmt *&S : B.Stmts)
      if (Vars.calleeOf(S) == L && S != tailCall(B))
        Calls.push_back(&S);
  });
  return Calls;
}

/// Returns how many statements it added.
static unsigned unroll(Module &M, Census &Vars, Lambda *L) {
  constexpr unsigned LargestResult = 100;
  constexpr unsigned MostRounds = 2;
  const unsigned Size = sizeOf(L->body(), LargestResult);
  // Copies of a closure's code would only confuse the branch predictor.
  bool HasCode = Size > LargestResult;
  if (!HasCode)
    forEachStmt(L->body(), [&](const Stmt *S) { HasCode |= S->isCode(); });
  if (HasCode)
    return 0;

  unsigned Added = 0;
  const auto *Original = L;
  for (unsigned Round = 0; Round != MostRounds; ++Round) {
    std::vector<Stmt **> Calls = findSelfCalls(Vars, L);
    if (Calls.empty() || Size + Added + Calls.size() * Size > LargestResult)
      break;
    if (Round == 0) {
      Stmt *Copy = M.shallowCopy(*L);
      Copy->body() = clone(M, L->body());
      Original = cast<Lambda>(Copy);
    }
    for (Stmt **Call : Calls) {
      *Call = runInPlace(M, (*Call)->Results,
                         instantiate(M, *Original, cast<Apply>(*Call)->args()));
      Added += Size;
    }
  }
  return Added;
}

bool transforms::unroll(Module &M) {
  constexpr unsigned Budget = 2000;
  Census Vars(M.Main);
  unsigned Added = 0;
  for (Lambda *L : Vars.SelfRecursive)
    if (Added < Budget)
      Added += ::unroll(M, Vars, L);
  return Added != 0;
}

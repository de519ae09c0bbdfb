//===- MakeLoops.cpp - Turn self tail calls into jumps --------------------===//
//
// This is tail recursion elimination. The body becomes a `loop`, over just the
// parameters that change:
//
//     f = lambda(k, n) {                 f = lambda(k, n') {
//       ...                                loop f (n = n') {
//       r = apply f k m          =>          ...
//       return r                             jump f m
//     }                                  } }
//
// A function that is no longer recursive can then be inlined where it is used.
//
//===----------------------------------------------------------------------===//

#include "Loops/MakeLoops.h"
#include "Utils/Rewrite.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

MadeLoop transforms::makeLoop(Module &M, const Uses &Chains, Lambda &L,
                              llvm::ArrayRef<Block *> Repeats) {
  Label *Name = M.createLabel(L.result()->Name);
  std::vector<const Apply *> Calls;
  std::vector<Stmt *> Jumps;
  for (Block *B : Repeats) {
    assert(isExactCallOf(B->Stmts.back(), L) && "a repeat ends in a call");
    Calls.push_back(cast<Apply>(B->Stmts.back()));
    B->Stmts.pop_back();
    B->Exit = M.createJump(Name, {});
    Jumps.push_back(B->Exit);
  }

  // The body keeps the variables that change, and L gets new ones.
  llvm::SmallVector<Var *> Changing;
  llvm::SmallVector<Atom> Initial;
  for (auto [Index, Param] : llvm::enumerate(L.Params)) {
    auto PassesItOn = [&](const Apply *Call) {
      return Call->args()[Index] == Param;
    };
    // A parameter that nothing mentions must stay so: see [Ignored arguments].
    if (Chains.isUnused(Param) || llvm::all_of(Calls, PassesItOn))
      continue;
    for (auto [Call, Again] : llvm::zip_equal(Calls, Jumps))
      Again->Operands.push_back(Call->args()[Index]);
    Changing.push_back(Param);
    Param = M.copyVar(Param);
    Initial.push_back(Param);
  }
  Loop *Body = createLoop(M, Name, Changing, Initial, std::move(L.body()));
  Body->Loc = L.Loc;
  L.body() = Block{{}, Body};
  return {Body, std::move(Jumps)};
}

bool transforms::makeLoops(PassContext &Context) {
  const Uses &Chains = Context.uses();
  bool Changed = false;
  for (Lambda *L : Chains.lambdas()) {
    std::vector<Block *> Repeats;
    forEachReturn(L->body(), [&](Block &B) {
      if (isExactCallOf(tailCall(B), *L))
        Repeats.push_back(&B);
    });
    if (!Repeats.empty()) {
      makeLoop(Context.M, Chains, *L, Repeats);
      Changed = true;
    }
  }
  return Changed;
}

//===- MakeLoops.cpp - Turn a function's tail calls of itself to jumps ----===//
//
// The body becomes a `loop`, over just the parameters that change. A function
// that is no longer recursive can then be inlined where it is called.
//
//===----------------------------------------------------------------------===//

#include "MakeLoops.h"
#include "Census.h"
#include "Passes.h"
#include "Rewrite.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

MadeLoop transforms::makeLoop(Module &M, Lambda *L,
                              llvm::ArrayRef<Block *> Repeats) {
  auto *Body = M.create<Loop>({}, {}, L->Loc);
  Body->Name = M.createLabel(L->result()->Name);
  std::vector<Stmt *> Jumps;
  for (Block *B : Repeats) {
    B->Exit = M.createJump(Body->Name, {});
    Jumps.push_back(B->Exit);
  }
  for (auto [Index, Param] : llvm::enumerate(L->Params)) {
    auto Next = [&](Block *B) { return B->Stmts.back()->Operands[1 + Index]; };
    if (llvm::all_of(Repeats, [&](Block *B) { return Next(B) == Param; }))
      continue;
    for (Block *B : Repeats)
      B->Exit->Operands.push_back(Next(B));
    Body->Params.push_back(std::exchange(Param, M.copyVar(Param)));
    Body->Operands.push_back(Param);
  }
  for (Block *B : Repeats)
    B->Stmts.pop_back();
  Body->Blocks.push_back(std::exchange(L->body(), {{}, Body}));
  return {Body, std::move(Jumps)};
}

bool transforms::makeLoops(Module &M) {
  Census Vars(M.Main);
  bool Changed = false;
  for (Lambda *L : Vars.Lambdas) {
    std::vector<Block *> Repeats;
    forEachReturn(L->body(), [&](Block &B) {
      if (Vars.calleeOf(tailCall(B)) == L)
        Repeats.push_back(&B);
    });
    if (!Repeats.empty()) {
      makeLoop(M, L, Repeats);
      Changed = true;
    }
  }
  return Changed;
}

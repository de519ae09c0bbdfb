//===- Accumulate.cpp - Add up on the way down, in a loop -----------------===//
//
// Exact integers add in any order. So where a function ends with `a + f x`, it
// can add a to a running total and loop, in place of calling itself and adding
// after. The depth is counted so that runaway recursion still ends as a stack
// overflow.
//
//===----------------------------------------------------------------------===//

#include "Census.h"
#include "Passes.h"
#include "Rewrite.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class Accumulate {
public:
  Accumulate(Module &M, Census &Vars, Lambda *L) : M(M), Vars(Vars), L(L) {}

  bool run() {
    bool Gains = false;
    bool Possible = true;
    forEachReturn(L->body(), [&](const Block &B) {
      Gains |= summedCall(B) != nullptr;
      // Any other tail call would have the total to add after it.
      Possible &= B.Exit->Operands[0].kinds().within(KindSet::integer()) &&
                  (!tailCall(B) || Vars.calleeOf(tailCall(B)) == L);
    });
    // Where a recursive call would be left, the total only adds to its frame.
    size_t NumLeft = 0;
    if (Gains) {
      forEachStmt(L->body(),
                  [&](const Stmt *S) { NumLeft += Vars.calleeOf(S) == L; });
      forEachReturn(L->body(), [&](const Block &B) {
        NumLeft -= Possible && repeatIn(B);
      });
    }
    if (!Gains || !Possible || NumLeft != 0)
      return false;

    Total = M.createVar("total");
    Total->Kinds = KindSet::integer();
    Depth = createDepth(M);
    auto *Body = M.create<Loop>({}, {M.integer(0), M.integer(0)}, L->Loc);
    Body->Name = Again = M.createLabel(L->result()->Name);
    Body->Params = {Total, Depth};
    std::vector<Block *> Ends;
    forEachReturn(L->body(), [&](Block &B) { Ends.push_back(&B); });
    for (size_t I = 0; I != L->Params.size(); ++I) {
      if (llvm::all_of(Ends, [&](Block *B) { return keeps(*B, I); }))
        continue;
      Varying.push_back(I);
      Body->Params.push_back(
          std::exchange(L->Params[I], M.copyVar(L->Params[I])));
      Body->Operands.push_back(L->Params[I]);
    }
    for (Block *B : Ends)
      rewrite(*B);
    Body->Blocks.push_back(std::exchange(L->body(), {{}, Body}));
    return true;
  }

private:
  /// The recursive call, if \p B ends with it and a sum of its result.
  Stmt *summedCall(const Block &B) {
    if (B.Stmts.size() < 2)
      return nullptr;
    const auto *Sum = dyn_cast<Prim>(B.Stmts.back());
    Stmt *Call = B.Stmts.end()[-2];
    return Sum && Sum->Op == PrimOp::Add && Vars.calleeOf(Call) == L &&
                   B.Exit->Operands[0] == Sum->result() &&
                   llvm::count(Sum->Operands, Call->result()) == 1
               ? Call
               : nullptr;
  }

  Stmt *repeatIn(const Block &B) {
    return tailCall(B) ? tailCall(B) : summedCall(B);
  }

  bool keeps(const Block &B, size_t Param) {
    const Stmt *Call = repeatIn(B);
    return !Call || Call->Operands[1 + Param] == L->Params[Param];
  }

  Atom addToTotal(Block &B, Atom Value) {
    Stmt *Sum = M.create<Prim>(M.copyVar(Total), {Total, Value});
    B.Stmts.push_back(Sum);
    return Sum->result();
  }

  void rewrite(Block &B) {
    Stmt *Call = repeatIn(B);
    if (!Call) {
      B.Exit->Operands[0] = addToTotal(B, B.Exit->Operands[0]);
      return;
    }
    llvm::SmallVector<Atom> Args = {Total, Depth};
    Stmt *Last = B.Stmts.back();
    B.Stmts.pop_back();
    if (Last != Call) {
      B.Stmts.back() = createDeepen(M, Depth);
      Args[1] = B.Stmts.back()->result();
      Args[0] =
          addToTotal(B, Last->Operands[Last->Operands[0] == Call->result()]);
    }
    for (size_t I : Varying)
      Args.push_back(Call->Operands[1 + I]);
    B.Exit = M.createJump(Again, Args);
  }

  Module &M;
  Census &Vars;
  Lambda *L;
  Var *Total = nullptr;
  Var *Depth = nullptr;
  Label *Again = nullptr;
  /// The parameters that the loop changes.
  llvm::SmallVector<size_t> Varying;
};
} // namespace

bool transforms::accumulate(Module &M) {
  Census Vars(M.Main);
  bool Changed = false;
  for (Lambda *L : Vars.Lambdas)
    if (L->NumResults == 1)
      Changed |= Accumulate(M, Vars, L).run();
  return Changed;
}

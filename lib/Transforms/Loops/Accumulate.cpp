//===- Accumulate.cpp - Add up on the way down, in a loop -----------------===//
//
// Exact integers add in any order. So where a function ends with `a + f x`, it
// can add a to a running total and loop, in place of calling itself and adding
// after. The depth is counted so that runaway recursion still ends as a stack
// overflow.
//
//===----------------------------------------------------------------------===//

#include "MakeLoops.h"
#include "Passes.h"
#include "Utils/Rewrite.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class Accumulate {
public:
  Accumulate(Module &M, Uses &Vars, Lambda *L) : M(M), Vars(Vars), L(L) {}

  bool run() {
    if (!isWorthwhile())
      return false;
    Total = M.createVar("total");
    Total->Kinds = KindSet::integer();
    Depth = createDepth(M);

    std::vector<Block *> Repeats;
    std::vector<Carried> Next;
    forEachReturn(L->body(), [&](Block &B) {
      if (repeatIn(B)) {
        Repeats.push_back(&B);
        Next.push_back(addBeforeCall(B));
      } else {
        B.Exit->Operands[0] = addToTotal(B, B.Exit->Operands[0]);
      }
    });
    auto [Body, Jumps] = makeLoop(M, Vars, *L, Repeats);
    llvm::append_values(Body->Params, Total, Depth);
    llvm::append_values(Body->Operands, M.integer(0), M.integer(0));
    for (auto [Again, Values] : llvm::zip_equal(Jumps, Next))
      llvm::append_values(Again->Operands, Values.Total, Values.Depth);
    return true;
  }

private:
  /// What one turn of the loop hands to the next.
  struct Carried {
    Atom Total;
    Atom Depth;
  };

  bool isWorthwhile() {
    bool Gains = false;
    bool Possible = true;
    forEachReturn(L->body(), [&](const Block &B) {
      Gains |= summedCall(B) != nullptr;
      // Any other tail call would have the total to add after it.
      Possible &= B.Exit->Operands[0].kinds().within(KindSet::integer()) &&
                  (!tailCall(B) || Vars.exactCalleeOf(tailCall(B)) == L);
    });
    // Where a recursive call would be left, the total only adds to its frame.
    size_t NumLeft = 0;
    if (Gains) {
      forEachStmt(L->body(), [&](const Stmt *S) {
        NumLeft += Vars.exactCalleeOf(S) == L;
      });
      forEachReturn(L->body(), [&](const Block &B) {
        NumLeft -= Possible && repeatIn(B);
      });
    }
    return Gains && Possible && NumLeft == 0;
  }

  /// The recursive call, if \p B ends with it and a sum of its result.
  Stmt *summedCall(const Block &B) {
    if (B.Stmts.size() < 2)
      return nullptr;
    const auto *Sum = dyn_cast<Prim>(B.Stmts.back());
    Stmt *Call = B.Stmts.end()[-2];
    return Sum && Sum->Op == PrimOp::Add && Vars.exactCalleeOf(Call) == L &&
                   B.Exit->Operands[0] == Sum->result() &&
                   llvm::count(Sum->Operands, Call->result()) == 1
               ? Call
               : nullptr;
  }

  Stmt *repeatIn(const Block &B) {
    return tailCall(B) ? tailCall(B) : summedCall(B);
  }

  Atom addToTotal(Block &B, Atom Value) {
    Stmt *Sum = M.create<Prim>(M.copyVar(Total), {Total, Value});
    B.Stmts.push_back(Sum);
    return Sum->result();
  }

  /// Leaves the recursive call as the last statement of \p B.
  Carried addBeforeCall(Block &B) {
    Stmt *Call = summedCall(B);
    if (!Call)
      return {Total, Depth};
    const Stmt *Sum = B.Stmts.back();
    B.Stmts.pop_back();
    Stmt *Deeper = B.Stmts.back() = createDeepen(M, Depth);
    Atom More =
        addToTotal(B, Sum->Operands[Sum->Operands[0] == Call->result()]);
    B.Stmts.push_back(Call);
    return {More, Deeper->result()};
  }

  Module &M;
  Uses &Vars;
  Lambda *L;
  Var *Total = nullptr;
  Var *Depth = nullptr;
};
} // namespace

bool transforms::accumulate(PassContext &Context) {
  Module &M = Context.M;
  Uses Vars(M.Main);
  bool Changed = false;
  for (Lambda *L : Vars.lambdas())
    if (L->NumResults == 1)
      Changed |= Accumulate(M, Vars, L).run();
  return Changed;
}

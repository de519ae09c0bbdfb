//===- ConsumerSearch.cpp - Find the call that a list goes to -------------===//
//
// In a strict program errors have an order, so nothing that can fail may lie
// between the two calls. A lazy program may report any of its errors.
//
//===----------------------------------------------------------------------===//

#include "Data/ConsumerSearch.h"

#include "l1c/Analysis/Effects.h"
#include "l1c/Core/Walk.h"
#include "l1c/Pipeline/Limits.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class ConsumerSearch {
public:
  ConsumerSearch(Var *List, bool IsLazy, ForceFilter MayPass)
      : List(List), IsLazy(IsLazy), MayPass(MayPass) {}

  bool search(Block &B, size_t From) {
    for (Stmt *S : llvm::drop_begin(B.Stmts, From)) {
      if (auto *Call = dyn_cast<Apply>(S)) {
        Found.push_back({Call, &B});
        return llvm::count(Call->args(), List) == 1;
      }
      if (!spendFuel() || !canPass(S))
        return false;
    }
    if (!isa<Case>(B.Exit) || !spendFuel())
      return false;
    return llvm::all_of(B.Exit->Blocks,
                        [&](Block &Arm) { return search(Arm, 0); });
  }

  llvm::SmallVector<Consumption, 2> Found;

private:
  bool spendFuel() {
    ++NumPassed;
    return NumPassed <= limits::FurthestConsumer;
  }

  bool canPass(Stmt *S) const {
    if (!IsLazy)
      return hasOnly(Effects::Overflows, S);
    if (!hasOnly(Effects::Overflows | Effects::Fails | Effects::Forces, S))
      return false;
    if (isa<Force>(S))
      return MayPass(S);
    bool AllMayPass = true;
    if (isa<Join>(S))
      forEachBlock(S->body(), Reach::SameFunction, [&](const Block &B) {
        for (const Stmt *Inner : B.Stmts)
          AllMayPass &= !isa<Force>(Inner) || MayPass(Inner);
      });
    return AllMayPass;
  }

  Var *List;
  bool IsLazy;
  ForceFilter MayPass;
  unsigned NumPassed = 0;
};
} // namespace

llvm::SmallVector<Consumption, 2>
transforms::findConsumers(Block &B, size_t Index, bool IsLazy,
                          ForceFilter MayPass) {
  assert(isa<Apply>(B.Stmts[Index]) && "a list is produced by a call");
  ConsumerSearch Search(B.Stmts[Index]->result(), IsLazy, MayPass);
  if (!Search.search(B, Index + 1))
    return {};
  return Search.Found;
}

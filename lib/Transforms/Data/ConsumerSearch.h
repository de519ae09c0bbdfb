//===- ConsumerSearch.h - Find the call that a list goes to ---------------===//

#ifndef L1C_LIB_TRANSFORMS_CONSUMERSEARCH_H
#define L1C_LIB_TRANSFORMS_CONSUMERSEARCH_H

#include "l1c/Core/Module.h"

#include "llvm/ADT/STLExtras.h"

namespace l1c::transforms {

/// A call that is given a list, and the block that it is in.
struct Consumption {
  core::Apply *Call;
  core::Block *In;
};

/// Finds where the result of a call goes, if on every path it is passed
/// straight to another call.
class ConsumerSearch {
public:
  ConsumerSearch(const core::Module &M, core::Var *List) : M(M), List(List) {}

  bool search(core::Block &B, size_t From) {
    using namespace core;
    constexpr size_t Furthest = 24;
    for (Stmt *S :
         llvm::ArrayRef(B.Stmts).drop_front(From).take_front(Furthest)) {
      if (auto *Call = dyn_cast<Apply>(S)) {
        Found.push_back({Call, &B});
        return llvm::count(Call->args(), List) == 1;
      }
      if (!canPass(S))
        return false;
    }
    return B.Stmts.size() - From <= Furthest && isa<Case>(B.Exit) &&
           llvm::all_of(B.Exit->Blocks, [&](Block &Arm) {
             return Found.size() < Furthest && search(Arm, 0);
           });
  }

  llvm::SmallVector<Consumption, 2> Found;

private:
  /// Whether \p S is sure to be followed by the next statement.
  bool canPass(const core::Stmt *S,
               llvm::SmallVector<const core::Label *> Own = {}) const {
    using namespace core;
    if (const auto *P = dyn_cast<Prim>(S))
      return M.Lazy || !P->canFail() || P->Op == PrimOp::Deepen;
    if (const auto *J = dyn_cast<Jump>(S))
      return llvm::is_contained(Own, J->Target);
    if (const auto *J = dyn_cast<Join>(S))
      Own.push_back(J->Name);
    if (!isa<Join, Case>(S))
      return isa<Construct, Field, Lambda, Delay, Rec>(S) ||
             (M.Lazy && isa<Force, Check>(S));
    auto CanPass = [&](const Stmt *Inner) { return canPass(Inner, Own); };
    return llvm::all_of(S->Blocks, [&](const Block &B) {
      return llvm::all_of(B.Stmts, CanPass) && CanPass(B.Exit);
    });
  }

  const core::Module &M;
  core::Var *List;
};

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_CONSUMERSEARCH_H

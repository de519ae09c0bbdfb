//===- SplitGuards.cpp - Have a list's consumer take it evaluated ---------===//
//
// `take n l` does not force l if n is zero, so it must be passed a thunk. This
// pass splits such a function where it forces the list. The first part, the
// guard, is small and is inlined into every caller, the second part included:
//
//     take n l = if n < 1 then nil else take' n (force l)
//     take' n l = hd l : (if n - 1 < 1 then nil else take' (n - 1) (force (tl
//     l)))
//
// What is left takes an evaluated list, and can be fused with its producer.
//
//===----------------------------------------------------------------------===//

#include "Census.h"
#include "Passes.h"
#include "Rewrite.h"

#include "l1c/Runtime/Layout.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class SplitGuards {
public:
  explicit SplitGuards(Module &M) : M(M), Vars(M.Main) {}

  bool run() {
    forEachBlock(M.Main, Reach::Everything, [&](const Block &B) {
      for (Stmt *S : B.Stmts)
        if (Lambda *L = selfRecursive(S))
          if (const Stmt *Forced = findForceOfList(L))
            if (Lambda *Worker = split(L, Forced))
              cast<Rec>(S)->members().push_back(Worker);
    });
    return Changed;
  }

private:
  /// The only use of a parameter, if that forces it and L goes on to its tail.
  const Stmt *findForceOfList(Lambda *L) {
    for (auto [Index, Param] : llvm::enumerate(L->Params)) {
      const auto &Users = Vars[Param].Users;
      if (Users.size() != 1 || !isa<Force>(Users[0]))
        continue;
      for (const Stmt *Call : Vars[L->result()].Users) {
        const auto *Tail = Vars.calleeOf(Call) == L
                               ? Vars.defOf<Field>(Call->Operands[1 + Index])
                               : nullptr;
        if (Tail && Tail->Con == Constructor::cons() &&
            Tail->Operands[0] == Users[0]->result())
          return Users[0];
      }
    }
    return nullptr;
  }

  /// The block of \p L that holds \p Forced, if only tests lead to it. Adds
  /// what is bound on the way to \p Bound.
  static Block *findBlock(Block &B, const Stmt *Forced,
                          llvm::SmallVectorImpl<Var *> &Bound) {
    size_t NumBound = Bound.size();
    for (const Stmt *S : B.Stmts) {
      if (!isa<Prim, Field, Force, Check>(S))
        return Bound.truncate(NumBound), nullptr;
      llvm::append_range(Bound, S->Results);
      if (S == Forced)
        return &B;
    }
    if (isa<Case>(B.Exit))
      for (Block &Arm : B.Exit->Blocks)
        if (Block *Found = findBlock(Arm, Forced, Bound))
          return Found;
    return Bound.truncate(NumBound), nullptr;
  }

  Lambda *split(Lambda *L, const Stmt *Forced) {
    constexpr unsigned Largest = 100;
    constexpr unsigned LargestGuard = 18;
    unsigned Size = sizeOf(L->body(), Largest);
    llvm::SmallVector<Var *> Bound(L->Params.begin(), L->Params.end());
    Block *B = Size > Largest ? nullptr : findBlock(L->body(), Forced, Bound);
    if (!B || L->NumResults != 1)
      return nullptr;
    auto Next = std::next(llvm::find(B->Stmts, Forced));
    Block Rest = {{Next, B->Stmts.end()}, B->Exit};
    llvm::SetVector<Var *> Passed;
    forEachStmt(Rest, [&](const Stmt *S) {
      for (Atom A : S->Operands)
        if (llvm::is_contained(Bound, A.var()))
          Passed.insert(A.var());
    });
    if (Size - sizeOf(Rest, Largest) > LargestGuard ||
        Passed.size() > rt::RegisterArgs)
      return nullptr;

    Var *Name = M.copyVar(L->result());
    B->Stmts.erase(Next, B->Stmts.end());
    append(*B, tailCallOf(M, Name, atomsOf(Passed.getArrayRef())));
    Substitution Renaming;
    auto Params = copyVars(M, Passed.getArrayRef(), &Renaming);
    substitute(Rest, Renaming);
    forEachBlock(Rest, Reach::Everything, [&](Block &Inner) {
      for (Stmt *&S : Inner.Stmts)
        if (Vars.calleeOf(S) == L)
          S = runInPlace(M, S->Results,
                         instantiate(M, *L, cast<Apply>(S)->args()));
    });
    Changed = true;
    return createLambda(M, Name, Params, std::move(Rest), L->Loc);
  }

  Module &M;
  Census Vars;
  bool Changed = false;
};
} // namespace

bool transforms::splitGuards(Module &M) {
  if (!M.Lazy || !SplitGuards(M).run())
    return false;
  exposeTailCalls(M);
  return true;
}

//===- SplitGuards.cpp - Have a consumer take its list evaluated ----------===//
//
// This is partial inlining. `take n l` does not force l if n is zero, so it
// must be passed a thunk. Such a function is split where it forces the list.
// The first part, the guard, is small, and is inlined into every caller:
//
//     take n l = if n < 1 then nil else hd l : take (n - 1) (tl l)
//
//     =>  take n l = if n < 1 then nil else take' n (force l)
//         take' n l = hd l : (if n - 1 < 1 then nil
//                             else take' (n - 1) (force (tl l)))
//
// The second part takes an evaluated list, and can be fused with its producer.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Rewrite.h"

#include "llvm/ADT/SetVector.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

/// The block in \p B that holds \p Forced, if only tests lead to it. Adds what
/// is bound on the way to \p Bound.
static Block *findGuardedBlock(Block &B, const Stmt *Forced,
                               llvm::SmallVectorImpl<Var *> &Bound) {
  const size_t NumBound = Bound.size();
  auto IsPartOfTest = llvm::IsaPred<Prim, Field, Force, Check>;
  llvm::ArrayRef<Stmt *> Test =
      llvm::ArrayRef(B.Stmts).take_while(IsPartOfTest);
  for (const Stmt *S : Test) {
    llvm::append_range(Bound, S->Results);
    if (S == Forced)
      return &B;
  }
  if (Test.size() == B.Stmts.size() && isa<Case>(B.Exit))
    for (Block &Arm : B.Exit->Blocks)
      if (Block *Guarded = findGuardedBlock(Arm, Forced, Bound))
        return Guarded;
  Bound.truncate(NumBound);
  return nullptr;
}

namespace {
class SplitGuards {
public:
  explicit SplitGuards(PassContext &Context)
      : M(Context.M), Chains(Context.uses()) {}

  bool run() {
    bool Changed = false;
    forEachBlock(M.Main, Reach::Everything, [&](const Block &B) {
      for (Stmt *S : B.Stmts) {
        Lambda *L = selfRecursiveLambda(S);
        if (Lambda *Worker = L ? split(*L) : nullptr) {
          cast<Rec>(S)->members().push_back(Worker);
          Changed = true;
        }
      }
    });
    return Changed;
  }

private:
  /// Whether \p L calls itself with the tail of \p List as argument \p Index.
  bool recursOnTail(const Lambda &L, size_t Index, Var *List) {
    return llvm::any_of(Chains.usersOf(L.result()), [&](const Stmt *S) {
      if (!isExactCallOf(S, L))
        return false;
      const auto *Tail = Chains.defOf<Field>(cast<Apply>(S)->args()[Index]);
      return Tail && Tail->Con == Constructor::cons() &&
             Tail->Operands[0] == List;
    });
  }

  /// The only use of a parameter, if that forces it and L goes on to its tail.
  const Stmt *findForceOfList(const Lambda &L) {
    for (auto [Index, Param] : llvm::enumerate(L.Params)) {
      llvm::ArrayRef<Stmt *> Users = Chains.usersOf(Param);
      if (Users.size() == 1 && isa<Force>(Users[0]) &&
          recursOnTail(L, Index, Users[0]->result()))
        return Users[0];
    }
    return nullptr;
  }

  /// Leaves the guard in \p L, and returns the second part. Returns null if L
  /// is not worth splitting.
  Lambda *split(Lambda &L) {
    const Stmt *Forced = findForceOfList(L);
    if (!Forced || L.NumResults != 1)
      return nullptr;
    const unsigned Size = sizeOf(L.body(), limits::LargestGuardedFunction);
    if (Size > limits::LargestGuardedFunction)
      return nullptr;
    llvm::SmallVector<Var *> Bound(L.Params.begin(), L.Params.end());
    Block *Guarded = findGuardedBlock(L.body(), Forced, Bound);
    if (!Guarded)
      return nullptr;

    auto AfterForce = std::next(llvm::find(Guarded->Stmts, Forced));
    Block Rest = {{AfterForce, Guarded->Stmts.end()}, Guarded->Exit};
    llvm::SetVector<Var *> Passed;
    forEachStmt(Rest, [&](const Stmt *S) {
      for (Atom A : S->Operands)
        if (llvm::is_contained(Bound, A.var()))
          Passed.insert(A.var());
    });
    if (Size - sizeOf(Rest, Size) > limits::LargestGuard || Passed.empty() ||
        Passed.size() > rt::RegisterArgs)
      return nullptr;

    Var *Name = M.copyVar(L.result());
    Guarded->Stmts.erase(AfterForce, Guarded->Stmts.end());
    append(*Guarded, tailCallBlock(M, Name, atomsOf(Passed.getArrayRef())));
    Substitution Renaming;
    auto Params = copyVars(M, Passed.getArrayRef(), &Renaming);
    substitute(Rest, Renaming);
    inlineGuard(L, Rest);
    return createLambda(M, Name, Params, std::move(Rest), L.Loc);
  }

  void inlineGuard(const Lambda &Guard, Block &Into) {
    forEachBlock(Into, Reach::Everything, [&](Block &B) {
      for (Stmt *&S : B.Stmts)
        if (isExactCallOf(S, Guard)) {
          Block Copy = instantiate(M, Guard, cast<Apply>(S)->args());
          S = runInPlace(M, S->Results, std::move(Copy));
        }
    });
  }

  Module &M;
  const Uses &Chains;
};
} // namespace

bool transforms::splitGuards(PassContext &Context) {
  if (!Context.M.Lazy || !SplitGuards(Context).run())
    return false;
  core::exposeTailCalls(Context.M);
  return true;
}

//===- StaticArguments.cpp - Take a function out of a loop ----------------===//
//
// This is the static argument transformation. `map f` passes the same f to
// itself for ever, and is recursive, so it is never inlined. This makes it a
// plain function around a local loop:
//
//     map f l = ... map f (tl l) ...
//
//     =>  map f l = go l  where go l = ... go (tl l) ...
//
// Inlining it then gives a loop of its own to each known f.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Rewrite.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;
using llvm::ArrayRef;

namespace {
class StaticArguments {
public:
  explicit StaticArguments(PassContext &Context)
      : Context(Context), M(Context.M), Chains(Context.uses()) {}

  bool run() {
    bool Changed = false;
    for (Lambda *L : Chains.selfRecursiveLambdas())
      Changed |= transform(*L);
    return Changed;
  }

private:
  /// Whether \p V is called, or given to a function that may call it.
  bool isApplied(Var *V) {
    return llvm::any_of(Chains.usersOf(V), [&](const Stmt *S) {
      if (isa<Force>(S))
        return isApplied(S->result());
      const auto *Call = dyn_cast<Apply>(S);
      return Call && (Call->callee() == V || V->Kinds == Kind::Function);
    });
  }

  /// Whether all the \p Calls pass parameter \p Index on, perhaps forced.
  bool isStatic(const Lambda &L, size_t Index, ArrayRef<Apply *> Calls) {
    return llvm::all_of(Calls, [&](const Apply *Call) {
      Atom Arg = Call->args()[Index];
      if (const auto *Forced = Chains.defOf<Force>(Arg))
        Arg = Forced->Operands[0];
      return Arg == L.Params[Index];
    });
  }

  /// The calls that \p L makes of itself, unless it also uses itself as a
  /// value.
  static std::optional<llvm::SmallVector<Apply *>> findSelfCalls(Lambda &L) {
    llvm::SmallVector<Apply *> Calls;
    bool IsUsedAsValue = false;
    forEachStmt(L.body(), [&](Stmt *S) {
      if (isSaturatedCallOf(S, L))
        Calls.push_back(cast<Apply>(S));
      IsUsedAsValue |= usesAsValue(S, L);
    });
    if (IsUsedAsValue)
      return std::nullopt;
    return Calls;
  }

  bool transform(Lambda &L) {
    if (L.NumResults != 1 || isLargerThan(L.body(), limits::LargestStaticLoop))
      return false;
    auto Calls = findSelfCalls(L);
    if (!Calls)
      return false;
    llvm::SmallVector<unsigned> Varying;
    for (unsigned I = 0; I != L.Params.size(); ++I)
      if (!isStatic(L, I, *Calls) || !isApplied(L.Params[I]))
        Varying.push_back(I);
    if (Varying.empty() || Varying.size() == L.Params.size())
      return false;
    makeLocalLoop(L, *Calls, Varying);
    return true;
  }

  /// Moves the body of \p L to a local function of the \p Varying parameters.
  void makeLocalLoop(Lambda &L, ArrayRef<Apply *> Calls,
                     ArrayRef<unsigned> Varying) {
    Var *LoopName = M.copyVar(L.result());
    for (Apply *Call : Calls) {
      llvm::SmallVector<Atom, 2> Operands = {LoopName};
      for (unsigned I : Varying)
        Operands.push_back(Call->args()[I]);
      llvm::append_range(Operands, Call->args().drop_front(L.Params.size()));
      Call->Operands = std::move(Operands);
    }

    // The body keeps the variables that it had, and L gets new ones.
    llvm::SmallVector<Var *> LoopParams;
    llvm::SmallVector<Atom> FirstArgs;
    for (unsigned I : Varying) {
      LoopParams.push_back(L.Params[I]);
      L.Params[I] = M.copyVar(L.Params[I]);
      FirstArgs.push_back(
          unlessIgnored(Context, LoopParams.back(), L.Params[I]));
    }
    Lambda *LocalLoop =
        createLambda(M, LoopName, LoopParams, std::move(L.body()), L.Loc);
    L.body() = tailCallBlock(M, LoopName, FirstArgs);
    prepend(L.body(), createRec(M, {LocalLoop}));
  }

  PassContext &Context;
  Module &M;
  const Uses &Chains;
};
} // namespace

bool transforms::staticArguments(PassContext &Context) {
  return StaticArguments(Context).run();
}

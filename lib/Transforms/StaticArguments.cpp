//===- StaticArguments.cpp - Take a function argument out of a loop -------===//
//
// `map f` passes the same f to itself for ever, and is recursive, so it is
// never inlined. This makes it a plain function around a local loop:
//
//     map f l = go l  where go l = ... f ... go ...
//
// Inlining it then gives a loop of its own to each known f.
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
class StaticArguments {
public:
  explicit StaticArguments(Module &M) : M(M), Vars(M.Main) {}

  bool run() {
    bool Changed = false;
    for (Lambda *L : Vars.SelfRecursive)
      Changed |= split(L);
    return Changed;
  }

private:
  /// Whether \p V is called, or given to a function that may call it.
  bool isApplied(Var *V) {
    return llvm::any_of(Vars[V].Users, [&](const Stmt *S) {
      if (isa<Force>(S))
        return isApplied(S->result());
      return isa<Apply>(S) &&
             (S->Operands[0] == V || V->Kinds == Kind::Function);
    });
  }

  /// Whether \p Arg is \p Param, perhaps forced.
  bool isUnchanged(Atom Arg, Var *Param) {
    const auto *Forced = Vars.defOf<Force>(Arg);
    return (Forced ? Forced->Operands[0] : Arg) == Param;
  }

  bool split(Lambda *L) {
    constexpr unsigned Largest = 150;
    if (L->NumResults != 1 || sizeOf(L->body(), Largest) > Largest)
      return false;
    llvm::SmallVector<Apply *> Calls;
    bool OnlyCalls = true;
    forEachStmt(L->body(), [&](Stmt *S) {
      bool IsCall = isa<Apply>(S) && S->Operands[0] == L->result() &&
                    S->Operands.size() > L->Params.size();
      if (IsCall)
        Calls.push_back(cast<Apply>(S));
      OnlyCalls &= llvm::count(S->Operands, L->result()) == (IsCall ? 1 : 0);
    });
    llvm::SmallVector<unsigned> Varying;
    bool Gains = false;
    for (unsigned I = 0; I != L->Params.size(); ++I) {
      if (llvm::all_of(Calls,
                       [&](const Apply *Call) {
                         return isUnchanged(Call->args()[I], L->Params[I]);
                       }) &&
          isApplied(L->Params[I]))
        Gains = true;
      else
        Varying.push_back(I);
    }
    if (!OnlyCalls || !Gains || Varying.empty())
      return false;

    Var *Loop = M.copyVar(L->result());
    for (Apply *Call : Calls) {
      llvm::SmallVector<Atom, 2> Operands = {Loop};
      for (unsigned I : Varying)
        Operands.push_back(Call->args()[I]);
      llvm::append_range(Operands, Call->args().drop_front(L->Params.size()));
      Call->Operands = std::move(Operands);
    }
    llvm::SmallVector<Var *> Params;
    llvm::SmallVector<Atom> First;
    for (unsigned I : Varying) {
      Params.push_back(std::exchange(L->Params[I], M.copyVar(L->Params[I])));
      First.push_back(L->Params[I]);
    }
    Lambda *Inner = createLambda(M, Loop, Params, std::move(L->body()), L->Loc);
    L->body() = tailCallOf(M, Loop, First);
    L->body().Stmts.insert(L->body().Stmts.begin(), createRec(M, {Inner}));
    return true;
  }

  Module &M;
  Census Vars;
};
} // namespace

bool transforms::staticArguments(Module &M) { return StaticArguments(M).run(); }

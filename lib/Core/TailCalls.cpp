//===- TailCalls.cpp - Make tail calls of the calls in branches -----------===//
//
// A join point that is followed by nothing but passing its results on, with a
// `return` or a `jump`, is removed, and the jumps to it pass them on directly.
//
//===----------------------------------------------------------------------===//

#include "l1c/Core/Module.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;

namespace {
class TailCalls {
public:
  explicit TailCalls(Module &M) : M(M) {}

  void visit(Block &B) {
    // A dissolved join leaves its own exit, which may follow a join in turn.
    for (bool Dissolved = true; B.Exit && Dissolved;) {
      forward(B.Exit);
      Dissolved = dissolveLastJoin(B);
    }
    for (Stmt *S : B.Stmts)
      visitBlocks(S);
    if (B.Exit)
      visitBlocks(B.Exit);
  }

  bool hasChanged() const { return !Forwarded.empty(); }

private:
  void visitBlocks(Stmt *S) {
    for (Block &Inner : S->Blocks)
      visit(Inner);
  }

  /// Replaces a jump to a dissolved join by the exit that followed that join.
  void forward(Stmt *&Exit) {
    auto *J = dyn_cast<Jump>(Exit);
    if (Stmt *Onward = J ? Forwarded.lookup(J->Target) : nullptr) {
      Exit = M.shallowCopy(*Onward);
      Exit->Operands = J->Operands;
      Exit->Extent = J->Extent;
    }
  }

  bool dissolveLastJoin(Block &B) {
    auto *Last = B.Stmts.empty() ? nullptr : dyn_cast<Join>(B.Stmts.back());
    auto Same = [](Var *V, Atom A) { return A.var() == V; };
    if (!Last || !isa<Return, Jump>(B.Exit) ||
        !llvm::equal(Last->Results, B.Exit->Operands, Same))
      return false;
    Forwarded[Last->Name] = B.Exit;
    B.Stmts.pop_back();
    llvm::append_range(B.Stmts, Last->body().Stmts);
    B.Exit = Last->body().Exit;
    return true;
  }

  Module &M;
  llvm::DenseMap<Label *, Stmt *> Forwarded;
};
} // namespace

bool core::exposeTailCalls(Module &M) {
  TailCalls Walk(M);
  Walk.visit(M.Main);
  return Walk.hasChanged();
}

//===- Positions.h - Where each variable is used, as a range --------------===//
//
// Statements are numbered in the order in which they are printed, so that
// "all the uses lie in this block" is two comparisons.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_POSITIONS_H
#define L1C_POSITIONS_H

#include "l1c/Core/Walk.h"

#include "llvm/ADT/DenseMap.h"

namespace l1c::transforms {

/// From the first position to the last, both included.
struct Span {
  unsigned First = ~0U;
  unsigned Last = 0;

  unsigned size() const { return First <= Last ? Last - First + 1 : 0; }
  void include(Span Other) {
    First = std::min(First, Other.First);
    Last = std::max(Last, Other.Last);
  }
  bool contains(Span Other) const {
    return First <= Other.First && Other.Last <= Last;
  }
};

class Positions {
public:
  explicit Positions(const core::Block &Program) { number(Program); }

  /// Of \p S and all that is inside it.
  Span of(const core::Stmt *S) const { return Spans.lookup(S); }
  Span of(const core::Block &B) const {
    Span Whole = of(B.Exit);
    if (!B.Stmts.empty())
      Whole.include(of(B.Stmts.front()));
    return Whole;
  }
  /// Leaves out the uses of a `rec`'s members by one another.
  Span usesOf(const core::Var *V) { return Uses[V]; }
  bool isOnlyForced(const core::Var *V) { return !IsPassed[V]; }

private:
  void number(const core::Block &B) {
    for (const core::Stmt *S : B.Stmts)
      number(S);
    if (B.Exit)
      number(B.Exit);
  }
  void number(const core::Stmt *S) {
    unsigned Own = ++Count;
    for (core::Atom A : S->Operands)
      if (A.var()) {
        Uses[A.var()].include({Own, Own});
        IsPassed[A.var()] |= !isa<core::Force>(S);
      }
    for (const core::Block &Inner : S->Blocks)
      number(Inner);
    Spans[S] = {Own, Count};
    if (isa<core::Rec>(S))
      for (const core::Stmt *Member : S->body().Stmts)
        Uses[Member->result()] = {};
  }

  llvm::DenseMap<const core::Stmt *, Span> Spans;
  core::VarMap<Span> Uses;
  core::VarMap<bool> IsPassed;
  unsigned Count = 0;
};

} // namespace l1c::transforms

#endif // L1C_POSITIONS_H

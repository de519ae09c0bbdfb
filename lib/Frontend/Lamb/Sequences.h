//===- Sequences.h - Sequences and strings in Core ------------------------===//
//
// [Tails] The tail of a cell always evaluates to a sequence: `PRE` suspends its
// right operand together with a check. So nothing that walks one checks again.
//
// [Spines] `NODE` has to walk its children anyway, and keeps a copy in which no
// tail is a thunk. Selecting from such a spine evaluates nothing.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_LAMB_SEQUENCES_H
#define L1C_LIB_FRONTEND_LAMB_SEQUENCES_H

#include "l1c/Core/Builder.h"

namespace l1c::lamb {

using core::Atom;

/// Operands are evaluated, and of any kind unless it says otherwise.
class Sequences {
public:
  using ValueFn = core::Builder::ValueFn;

  /// How far a walk of a known length is written out, and not left to a loop.
  static constexpr unsigned MaxInlineWalk = 16;

  explicit Sequences(core::Builder &B) : B(B), M(B.module()) {}

  Atom undefined() { return M.constant(Constructor::undefined()); }
  Atom nil() { return M.constant(Constructor::nil()); }
  /// What \p Then gives if \p Value is of one of the \p Kinds, and else `?`.
  Atom ifKind(Atom Value, KindSet Kinds, ValueFn Then);

  Atom head(Atom Value);
  Atom tail(Atom Value);
  Atom element(Atom Value, Atom Index);
  /// The component of a spine, which may be a thunk. \p Index counts from 1.
  Atom componentOfSpine(Atom Spine, unsigned Index);
  Atom size(Atom Value);
  Atom hasSize(Atom Count, Atom Value);
  /// \p Else is built more than once.
  Atom ifSize(Atom Value, unsigned Count, bool IsSpine, ValueFn Then,
              ValueFn Else);
  Atom drop(Atom Count, Atom Value);
  /// \p Suspended may be a thunk.
  Atom prefix(Atom Count, Atom Suspended);

  /// These take sequences. append() copies its first, and walks only that.
  void walk(Atom Sequence);
  Atom append(Atom Front, Atom Back);
  Atom concatenate(Atom Sequence);
  Atom quote(Atom Sequence);
  /// The sequence of the characters of a string.
  Atom spell(Atom String);

  /// \p Index, if it is a constant from \p Least to MaxInlineWalk.
  static std::optional<unsigned> inlineCount(Atom Index, unsigned Least);

private:
  using Params = llvm::ArrayRef<core::Var *>;

  Atom call(core::Var *Function, llvm::ArrayRef<Atom> Args,
            KindSet Result = KindSet::evaluated());
  Atom first(Atom Cell) { return B.field(Cell, Constructor::cons(), 0); }
  Atom rest(Atom Cell, bool IsSpine = false);
  Atom ifCell(Atom Value, ValueFn Then, ValueFn Else);
  Atom ifCellOrString(Atom Value, ValueFn OfCell, ValueFn OfString);
  Atom component(Atom Cell, unsigned Index, bool IsSpine);
  Atom character(Atom String, Atom Index);
  Atom count(Atom Sequence, Atom SoFar);
  Atom strings(Atom Sequence);
  Atom plus(Atom Number, int Step);

  core::Builder &B;
  core::Module &M;
};

} // namespace l1c::lamb

#endif // L1C_LIB_FRONTEND_LAMB_SEQUENCES_H

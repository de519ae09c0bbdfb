//===- Operators.h - LAMB's operators in Core -----------------------------===//

#ifndef L1C_LIB_FRONTEND_LAMB_OPERATORS_H
#define L1C_LIB_FRONTEND_LAMB_OPERATORS_H

#include "Sequences.h"
#include "Vocabulary.h"

namespace l1c::lamb {

class Operators {
public:
  explicit Operators(core::Builder &B) : B(B), M(B.module()), Seq(B) {}

  /// Whether that operand is given to perform() suspended, and not evaluated.
  static bool isLazy(Op Does, size_t Operand);
  /// What \p Does tests its operand for, if that is all that it does.
  static std::optional<core::Pattern> testOf(Op Does);

  /// Any but `PRE`. \p EndsInSpine says that the last operand, if it is a
  /// sequence, is one of the [Spines].
  Atom perform(Op Does, llvm::ArrayRef<Atom> Operands, bool EndsInSpine);
  /// An auxiliary as a value.
  Atom function(const Operator &Auxiliary);
  /// Field 0 or 1 of what is known to be a node.
  Atom partOfNode(Atom Node, unsigned Index);

private:
  Atom monadic(Op Does, Atom Value);
  Atom onIntegers(core::PrimOp Prim, Atom Left, Atom Right);
  Atom logical(Op Does, Atom Left, Atom Right);
  Atom equality(bool IfEqual, Atom Left, Atom Right);
  Atom join(Atom Left, Atom Right, bool EndsInSpine);
  Atom textOf(Atom Value);
  Atom digit(Atom Value);
  Atom isEmpty(Atom Value);
  Atom truthOf(Atom Text);
  Atom test(Atom Value, core::Pattern Accepts, bool IfSo = true);

  core::Builder &B;
  core::Module &M;
  Sequences Seq;
};

} // namespace l1c::lamb

#endif // L1C_LIB_FRONTEND_LAMB_OPERATORS_H

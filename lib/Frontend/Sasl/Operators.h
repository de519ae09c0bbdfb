//===- Operators.h - Lower operators on evaluated operands ----------------===//
//
// Here are all the tests of kinds that a SASL program makes. Typed SASL keeps
// just the two that types cannot settle: an empty list has no head or tail, and
// functions cannot be compared.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_SASL_OPERATORS_H
#define L1C_LIB_FRONTEND_SASL_OPERATORS_H

#include "Ast.h"

#include "l1c/Core/Builder.h"

namespace l1c::sasl {

class Operators {
public:
  Operators(core::Builder &B, bool KindsAreProven)
      : B(B), M(B.module()), KindsAreProven(KindsAreProven) {}

  /// `hd` and `tl` give the field as it is, which may be a thunk.
  core::Atom unary(const Expr &E, core::Atom Operand);
  core::Atom binary(const Expr &E, core::Atom Left, core::Atom Right);

  /// Fails at \p E unless \p Value is a boolean.
  void checkCondition(const Expr &E, core::Atom Value);
  /// Fails at \p E unless \p Value is a list.
  void checkList(const Expr &E, core::Atom Value);

private:
  void checkInteger(const Expr &E, core::Atom Value);
  core::Atom onIntegers(const Expr &E, core::Atom Left, core::Atom Right);
  core::Atom order(const Expr &E, core::Atom Left, core::Atom Right);
  core::Atom equal(const Expr &E, core::Atom Left, core::Atom Right);
  core::Atom isNil(core::Atom List);
  core::Atom differ(core::Atom Left, core::Atom Right);

  core::Builder &B;
  core::Module &M;
  bool KindsAreProven;
};

} // namespace l1c::sasl

#endif // L1C_LIB_FRONTEND_SASL_OPERATORS_H

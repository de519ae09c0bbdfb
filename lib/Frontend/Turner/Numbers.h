//===- Numbers.h - Arithmetic on integers and reals -----------------------===//
//
// Each operator is lowered to a test for two integers, which go to a primitive,
// and a call of a shared function for anything else:
//
//     check a number;  check b number
//     case a, b { integer, integer -> add a b
//                 _                -> realAdd a b }
//
// The checks come first, so that only a real can reach the call. In a program
// that makes no real, flow analysis then removes the call and the tests.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_TURNER_NUMBERS_H
#define L1C_LIB_FRONTEND_TURNER_NUMBERS_H

#include "l1c/Core/Builder.h"

namespace l1c::turner {

/// The operator or function that a run-time error blames.
struct Blame {
  llvm::StringRef Name;
  SourceLoc Loc;

  /// Such as "'+' expects a number".
  std::string expects(llvm::StringRef What) const;
};

/// The operands of all these are evaluated, and may be of any kind.
class Numbers {
public:
  using Atom = core::Atom;
  using PrimOp = core::PrimOp;

  explicit Numbers(core::Builder &B) : B(B), M(B.module()) {}

  /// The constant that the real literal \p Text stands for.
  const core::Literal *real(llvm::StringRef Text);

  void check(Atom Value, Blame By);
  Atom add(Atom Left, Atom Right, Blame By);
  Atom subtract(Atom Left, Atom Right, Blame By);
  Atom multiply(Atom Left, Atom Right, Blame By);
  Atom divide(Atom Left, Atom Right, Blame By);
  Atom quotient(Atom Left, Atom Right, Blame By);
  Atom remainder(Atom Left, Atom Right, Blame By);
  /// \p Exactly raises an integer to a power that is not negative.
  Atom power(Atom Left, Atom Right, Atom Exactly, Blame By);
  /// \p Op is one of the four orderings of integers.
  Atom compare(PrimOp Op, Atom Left, Atom Right, Blame By);
  /// Whether adding \p Right to \p Left makes no difference to a float.
  Atom isMuchGreater(Atom Left, Atom Right, Blame By);
  Atom floor(Atom Value, Blame By);
  /// \p Op is a function of one float.
  Atom applyToFloat(PrimOp Op, Atom Value, Blame By);

private:
  Atom onNumbers(Atom Left, Atom Right, Blame By,
                 core::Builder::ValueFn OnIntegers,
                 core::Builder::ValueFn Otherwise);
  Atom arithmetic(PrimOp OnIntegers, PrimOp OnFloats, Atom Left, Atom Right,
                  Blame By);
  Atom onReals(PrimOp Op, llvm::ArrayRef<Atom> Operands, Blame By);
  Atom toFloat(Atom Number);
  Atom fromFloat(Atom Float);
  Atom truncate(Atom Number);
  void checkDivisor(Atom Divisor, Blame By);

  core::Builder &B;
  core::Module &M;
};

} // namespace l1c::turner

#endif // L1C_LIB_FRONTEND_TURNER_NUMBERS_H

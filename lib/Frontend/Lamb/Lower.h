//===- Lower.h - Translate LAMBASIC to Core -------------------------------===//
//
// evaluate() computes an expression's value now, and suspend() gives something
// that will. Conditionals are in LowerTests.cpp.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_LAMB_LOWER_H
#define L1C_LIB_FRONTEND_LAMB_LOWER_H

#include "Ast.h"
#include "Operators.h"

namespace l1c::lamb {

/// What is known of a value at this point.
struct Place {
  /// May be a thunk.
  Atom Value;
  /// See [Tails] and [Spines].
  bool IsSequence = false, IsSpine = false;
  /// See [Tested variables].
  Family Of = Family::Undefined;
  Atom Fields[2] = {};
};

/// A condition that is true, or else false, just if Subject fits Accepts.
struct Test {
  const Expr *Subject;
  core::Pattern Accepts;
  bool IfSo = true;
};

class Lowering {
public:
  Lowering(const Tree &Ast, core::Module &M)
      : M(M), B(M), Seq(B), Ops(B), Places(Ast.Variables.size()) {}

  void run(const Expr &Root) { B.finish(evaluate(Root)); }

private:
  using ValueFn = core::Builder::ValueFn;

  Atom evaluate(const Expr &E);
  Place suspend(const Expr &E, SourceLoc Loc);
  Atom pass(const Expr &E) { return suspend(E, E.Loc).Value; }
  Atom literal(const Expr &E);
  Place existing(const Expr &E);
  Atom selectFromSpine(const Expr &E);
  bool isSpine(const Expr &E);

  void define(const Expr &Let);
  void defineTogether(const Group &G);
  Atom lowerLambda(const Expr &E, core::Var *Name);
  Atom lowerSequence(const Expr &E);
  Atom lowerPre(const Expr &E);
  Atom lowerPrimitive(const Primitive &P, const Expr &E);
  Atom lowerApplication(const Expr &E);

  // In Origins.cpp.

  /// \p Result. If that is `?` and the module wants origins, it remembers that
  /// it came of doing \p What to the \p Operands.
  Atom withOrigin(Atom Result, const llvm::Twine &What,
                  llvm::ArrayRef<Atom> Operands, SourceLoc Loc);
  Atom applyWithOrigins(Atom Callee, llvm::ArrayRef<Atom> Args, SourceLoc Loc);
  /// \p Result, which the primitive \p E has given for \p Operands.
  Atom withOrigin(Atom Result, const Expr &E, llvm::ArrayRef<Atom> Operands);
  Atom failedMatch(const Expr &Condition);
  static bool isFromPattern(const Expr &E) { return !E.Span.Caret.isValid(); }

  Atom lowerIf(const Expr &E);
  std::optional<Test> asTest(const Expr &E);
  Atom choose(const Expr &Condition, ValueFn Then, ValueFn Else);
  Atom chooseByTest(const Test &T, ValueFn Then, ValueFn Else);
  Atom require(const Expr &Condition, bool Wanted, ValueFn Then, ValueFn Else);

  core::Module &M;
  core::Builder B;
  Sequences Seq;
  Operators Ops;
  /// By Variable::Id.
  std::vector<Place> Places;
};

} // namespace l1c::lamb

#endif // L1C_LIB_FRONTEND_LAMB_LOWER_H

//===- Lower.h - Translate Reynolds' languages to Core --------------------===//
//
// One translation serves both strategies. evaluate() gives an expression's
// value now. pass() gives what is bound or stored, which under the lazy
// strategy may be a thunk. Kind checks are built only under `--untyped`.
//
// Lower.cpp has functions, bindings and operators. LowerData.cpp has tuples,
// alternatives, lists and patterns.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_REYNOLDS_LOWER_H
#define L1C_LIB_FRONTEND_REYNOLDS_LOWER_H

#include "Shapes.h"
#include "l1c/Core/Builder.h"
#include "l1c/Frontend/Reynolds/Analysis.h"

#include "llvm/ADT/BitVector.h"

namespace l1c::reynolds {

class Lowering {
public:
  Lowering(const Analysis &Checked, core::Module &M);
  void run();

private:
  using Atom = core::Atom;
  using AtomList = llvm::SmallVector<Atom, 4>;
  using AtomFn = llvm::function_ref<Atom(Atom)>;
  struct SumBranch;

  Atom evaluate(const Expr &E);
  Atom pass(const Expr &E);
  AtomList passAll(llvm::ArrayRef<Expr *> Parts);
  void expect(Atom Value, KindSet Kinds, llvm::StringRef Operator,
              SourceLoc Loc);

  Atom lowerNegate(const Expr &E);
  Atom lowerOperator(const Expr &E);
  Atom lowerLogic(const Expr &E);
  Atom lowerIf(const Expr &E);
  bool ignoresPart(const Pattern &P) const;
  llvm::SmallVector<const Pattern *> parametersOf(const Expr &Lambda) const;
  Atom lowerLambda(const Expr &E, core::Var *Name);
  Atom lowerApply(const Expr &E);
  core::Misuse onMisuse() const;
  Atom call(Atom Callee, llvm::ArrayRef<Atom> Args, SourceLoc Loc);
  Atom applyInPlace(const Expr &Function, llvm::ArrayRef<Atom> Args);
  core::Var *declare(const Pattern &P, const Expr *Value = nullptr);
  void define(core::Var *Name, const Expr &Value, SourceLoc Loc);
  void lowerGroup(const Group &G);
  void defineSelectors(const Pattern &P);
  Atom lowerRec(const Expr &E);

  void bind(const Pattern &P, Atom Value);
  Atom suspendField(const Pattern &Whole, Atom Tuple, unsigned Index,
                    core::Var *Name);
  Atom withWidth(Atom Value, unsigned Width, SourceLoc Loc,
                 core::Builder::ValueFn Then);
  Atom select(Atom Value, unsigned Index, SourceLoc Loc, AtomFn Then);
  Atom lowerField(const Expr &E, AtomFn Then);
  Atom lowerAlternative(const Expr &E);
  Atom lowerList(const Expr &E);
  Atom lowerListCase(const Expr &E);
  Atom lowerSumCase(const Expr &E);
  bool canCarry(const Expr &Branch, Constructor Shape) const;
  void dispatch(const Expr &E, Atom Subject,
                llvm::MutableArrayRef<SumBranch> Branches, core::Label *Done);
  void testShapes(const Expr &E, Atom Subject,
                  llvm::ArrayRef<SumBranch> Branches, core::Label *Done);
  AtomList unpack(const Expr &Branch, Atom Subject, Constructor Shape);
  Atom payloadOf(Atom Subject, Constructor Shape);
  Atom runBranch(const Expr &Branch, llvm::ArrayRef<Atom> Inputs);

  const Expr &Root;
  /// Null under `--untyped`.
  const Typing *Types;
  bool IsLazy;
  Shapes Built;
  core::Module &M;
  core::Builder B;
  /// What each pattern is bound to, by its Id.
  std::vector<Atom> Values;
  /// The patterns that some name refers to, by their Ids.
  llvm::BitVector Used;
  /// How many parameters each known function has.
  llvm::DenseMap<core::Var *, unsigned> Arities;
};

} // namespace l1c::reynolds

#endif // L1C_LIB_FRONTEND_REYNOLDS_LOWER_H

//===- Lower.h - Translate Amaral's language to Core ----------------------===//
//
// Every Core variable is given the kinds that its type allows, which is what
// lets a Float stay in a register. The only thunks are the definitions without
// parameters, which wait for their first use.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_AMARAL_LOWER_H
#define L1C_LIB_FRONTEND_AMARAL_LOWER_H

#include "Stages.h"
#include "l1c/Core/Builder.h"

namespace l1c::amaral {

class Lowering {
public:
  Lowering(const Tree &Ast, const types::TypeStore &Store, core::Module &M)
      : Ast(Ast), Store(Store), M(M), B(M), Values(Ast.Variables.size()) {}

  void run();

private:
  using Atom = core::Atom;
  using AtomList = llvm::SmallVector<Atom, 4>;
  using VarList = llvm::SmallVector<core::Var *, 4>;

  // Lower.cpp
  void defineAll(const Group &S);
  void declare(const Definition &D);
  void define(const Definition &D);
  Atom chooseClause(const Definition &D, llvm::ArrayRef<Atom> Arguments);
  void bind(llvm::ArrayRef<Pattern *> Patterns, llvm::ArrayRef<Atom> Matched);
  Atom evaluate(const Expr &E);
  Atom literal(const Expr &E);
  Atom lowerName(const Expr &E);
  Atom lowerApply(const Expr &E);
  Atom lowerList(const Expr &E);
  KindSet kindsOf(types::Type T) const;
  core::Var *createVar(types::Type T, llvm::StringRef Name = {});
  Atom withType(Atom Value, types::Type T) const;
  Atom unit() { return M.constant(Constructor::tuple(0)); }

  // LowerOperator.cpp
  Atom lowerPredefined(const Expr &Name, Atom Argument);
  Atom lowerNegate(const Expr &E);
  Atom lowerNumeric(const Expr &E);
  Atom lowerEquality(const Expr &E);
  Atom compare(const Expr &E, Atom Left, Atom Right);
  Atom lowerLogic(const Expr &E);
  Atom append(Atom Front, Atom Back);

  // LowerProcedure.cpp
  Atom lowerBlock(const Block &Body, bool IsProcedure = false);
  void assign(const Statement &S, Atom Value);
  Atom lowerBranch(const Expr &E);
  void lowerLoop(const Expr &E);
  Atom lowerYieldingLoop(const Expr &E);
  void test(const Expr &Condition, core::Builder::BlockFn Then,
            core::Builder::BlockFn Else);
  VarList createVars(llvm::ArrayRef<const Variable *> Variables);
  AtomList valuesOf(llvm::ArrayRef<const Variable *> Variables) const;
  template <typename Range>
  void setValues(llvm::ArrayRef<const Variable *> Variables, const Range &New) {
    for (auto [V, Value] : llvm::zip(Variables, New))
      Values[V->Id] = Value;
  }

  const Tree &Ast;
  const types::TypeStore &Store;
  core::Module &M;
  core::Builder B;
  /// What each variable holds at this point, by its Id.
  std::vector<Atom> Values;
};

} // namespace l1c::amaral

#endif // L1C_LIB_FRONTEND_AMARAL_LOWER_H

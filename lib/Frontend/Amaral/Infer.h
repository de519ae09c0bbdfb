//===- Infer.h - Infer the types of Amaral's language ---------------------===//
//
// Hindley-Milner. The type that a context expects is carried into clauses,
// branches and blocks, so that an error points at the small expression that is
// wrong and not at the large one around it.
//
// A name that takes part in an error fits every type from then on, which keeps
// one mistake to one error.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_AMARAL_INFER_H
#define L1C_LIB_FRONTEND_AMARAL_INFER_H

#include "Stages.h"
#include "l1c/Types/Checker.h"

#include "llvm/ADT/MapVector.h"

namespace l1c::amaral {

class Inference : types::Checker {
public:
  Inference(types::TypeStore &Store, Diagnostics &Diags)
      : Checker(Store, TypeSpelling, Diags) {}

  void run(Tree &Ast);

private:
  using Type = types::Type;
  using TypeVariables = llvm::MapVector<llvm::StringRef, Type>;

  // InferDecl.cpp
  void checkGroup(const Group &S);
  void checkComponent(const Component<Definition> &C);
  void declare(Definition &D, TypeVariables &Promised);
  void checkClauses(const Definition &D);
  void finish(Definition &D, const TypeVariables &Promised, bool IsFaulty);
  Type translate(const TypeExpr &T, TypeVariables &Variables);
  Type generalSignature(const Definition &D);
  void checkPattern(Pattern &P, Type Expected);

  // InferExpr.cpp
  Type infer(Expr &E);
  Type inferForm(Expr &E);
  /// Returns the error, if E itself was to blame, for the caller to add advice.
  Diagnostic *check(Expr &E, Type Expected, llvm::StringRef Subject);
  Diagnostic *require(SourceSpan Where, Type Expected, Type Found,
                      llvm::StringRef Subject);
  Type inferName(const Expr &E);
  Type inferApply(const Expr &E);
  Type inferList(const Expr &E);
  Type inferCons(const Expr &E);
  Type inferOperands(const Expr &E, Type Operand);
  void checkCondition(Expr &E);
  void checkBranch(Expr &E, Type Expected);
  Diagnostic *checkBlock(const Block &B, Type Expected);
  void checkAssignment(const Statement &S);
};

} // namespace l1c::amaral

#endif // L1C_LIB_FRONTEND_AMARAL_INFER_H

//===- Lower.h - From the tree to Core ------------------------------------===//
//
// An expression is lowered in one of two ways: evaluate() computes its value
// now, and suspend() gives something that will.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_TURNER_LOWER_H
#define L1C_LIB_FRONTEND_TURNER_LOWER_H

#include "Ast.h"
#include "Numbers.h"
#include "l1c/Basic/SourceManager.h"

namespace l1c::turner {

class Lowering {
public:
  using Atom = core::Atom;
  using Atoms = llvm::SmallVector<Atom>;
  using ValueFn = core::Builder::ValueFn;

  Lowering(const Tree &Ast, const SourceManager &Sources, core::Module &M)
      : Ast(Ast), Sources(Sources), M(M), B(M), Arithmetic(B),
        Values(Ast.Variables.size()) {}
  void run();

private:
  // LowerProgram.cpp
  Atom lowerQueries(Atom ApplyAll, Atom Arguments);
  Atom defineApplyAll(SourceLoc Loc);
  Atom readAll(llvm::StringRef Path, bool MayReadAhead, SourceLoc Loc);
  Atom readRun(Atom Stream, Atom First, ValueFn Rest, SourceLoc Loc);

  // LowerDefinitions.cpp
  void defineTogether(llvm::ArrayRef<Definition *> Members);
  void defineAlone(const Definition &D);
  Atom defineFunction(const Definition &D, core::Var *Name, size_t FirstClause,
                      llvm::ArrayRef<Atom> Earlier);
  Atom tryClauses(const Definition &D, size_t First,
                  llvm::ArrayRef<Atom> Arguments);
  Atom failToMatch(const Definition &D, llvm::ArrayRef<Atom> Arguments);
  void definePattern(const Definition &D);
  Atom match(llvm::ArrayRef<llvm::ArrayRef<Expr *>> Rows,
             llvm::ArrayRef<Atom> Subjects,
             llvm::function_ref<Atom(size_t)> OnMatch, ValueFn OnFailure);

  // Lower.cpp
  Atom evaluate(const Expr &E);
  Atom suspend(const Expr &E);
  Atom constant(const Expr &E);
  Atom existing(const Expr &E);
  Atom condition(const Expr &E, Blame By);
  Atom lowerApplication(const Expr &E);
  Atom applyOrIndex(Atom Callee, Atom Argument, SourceLoc Loc);
  Atom lowerUnary(const Expr &E);
  Atom lowerBinary(const Expr &E);
  Atom lowerComposition(const Expr &E);
  Atom order(core::PrimOp Op, Atom Left, Atom Right, Blame By);
  Atom equal(Atom Left, Atom Right, SourceLoc Loc);

  // LowerBuiltins.cpp
  Atom lowerBuiltin(const Expr &Name, llvm::ArrayRef<Expr *> Arguments);
  Atom applyBuiltin(const Expr &Name, Atom Argument);
  Atom codeOf(Atom Character);
  Atom decode(Atom Code, Blame By);
  Atom numeral(Atom Number);

  // LowerLists.cpp
  using StepFn = llvm::function_ref<Atom(Atom, ValueFn)>;
  Atom lowerList(const Expr &E, const Expr *Tail);
  Atom lowerString(llvm::StringRef Text);
  Atom lowerAppend(const Expr &E);
  Atom lowerLength(const Expr &E);
  Atom lowerRange(const Expr &E);
  Atom lowerQualifiers(const Expr &Element, llvm::ArrayRef<Expr *> Qualifiers,
                       ValueFn Rest);
  Atom lowerGenerator(llvm::ArrayRef<Expr *> Names, Atom List, Blame By,
                      llvm::function_ref<Atom(ValueFn)> Inner, ValueFn Rest);
  Atom forEachInRange(const Expr &Range, StepFn Step, ValueFn Rest);
  Atom forEachInList(Atom List, Blame By, StepFn Step, ValueFn Rest);
  Atom takeApart(Atom List, Blame By, ValueFn IfEmpty,
                 llvm::function_ref<Atom(Atom, Atom)> IfCell);
  Atom cons(Atom Head, ValueFn Tail, SourceLoc Loc);
  Atom recursiveFunction(llvm::StringRef Name,
                         llvm::ArrayRef<core::Var *> Params, SourceLoc Loc,
                         llvm::function_ref<Atom(Atom)> Body);
  Atom call(Atom Function, llvm::ArrayRef<Atom> Arguments, SourceLoc Loc) {
    return B.apply(Function, Arguments, Loc, core::Misuse::Impossible);
  }

  const Tree &Ast;
  const SourceManager &Sources;
  core::Module &M;
  core::Builder B;
  Numbers Arithmetic;
  /// What stands for each variable, by its Id. It may be a thunk.
  std::vector<Atom> Values;
  /// The characters of each `READ`, which is a constant of the program.
  llvm::DenseMap<const Expr *, Atom> Files;
};

} // namespace l1c::turner

#endif // L1C_LIB_FRONTEND_TURNER_LOWER_H

//===- Slips.cpp - Warn of what is accepted, but hardly meant -------------===//
//
// A procedure is pure, and an assignment to a new name declares it. So a
// mistyped name, a forgotten `<-` or an early `yield` is no error. Each leaves
// a statement that has no effect, which is what this file looks for.
//
//===----------------------------------------------------------------------===//

#include "Stages.h"
#include "l1c/Basic/Typos.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::amaral;
using types::Form;

L1C_WARNING(UnreadAssignment, "nothing reads this value of '{0}'");
L1C_WARNING(UnusedValue, "this value is not used");
L1C_WARNING(UnchangingLoop, "nothing in this loop changes its condition");
L1C_WARNING(FloatByUse, "this makes '{0}' give a Float wherever it is used");

/// Adds the variables that \p E reads to \p Read.
static void findReads(const Expr &E, llvm::SetVector<const Variable *> &Read) {
  if (E.Target)
    Read.insert(E.Target);
  for (const Expr *Part : E.Parts)
    findReads(*Part, Read);
}

namespace {
class SlipFinder {
public:
  SlipFinder(const Tree &Ast, const types::TypeStore &Store, Diagnostics &Diags)
      : Ast(Ast), Store(Store), Diags(Diags), Uses(Ast.Variables.size()) {}

  void run() {
    for (const Expr &E : Ast.Exprs)
      if (E.Target)
        Uses[E.Target->Id].push_back(&E);
    for (const Clause &C : Ast.Clauses)
      if (C.Body->Is == Expr::Do)
        checkBlock(C.Body->Blocks[0], /*IsUsed=*/true);
    for (const Definition *D : Ast.File.Definitions)
      checkResultType(*D);
  }

private:
  void checkBlock(const Block &B, bool IsUsed) {
    for (const Statement &S : B.Statements) {
      bool GivesResult = IsUsed && B.GivesValue && &S == &B.Statements.back();
      const Expr &Value = *S.Value;
      if (Value.Is == Expr::Loop)
        checkLoop(Value);
      for (const Block &Inner : Value.Blocks)
        checkBlock(Inner, GivesResult || S.Target);
      if (S.Target)
        checkAssignment(S);
      else if (!GivesResult && Value.Blocks.empty() && Value.Is != Expr::Unit)
        reportUnused(S);
    }
  }

  void reportUnused(const Statement &S) {
    Diags.report(S.Value->Span, UnusedValue)
        .note(S.Yields ? "'yield' does not leave the procedure, whose value is "
                         "that of its last statement"
                       : "to keep it, assign it, as in 'x <- ...;'");
  }

  void checkAssignment(const Statement &S) {
    const Variable *Assigned = S.Target->Binds;
    bool Declares = Assigned && Assigned->Loc == S.Target->Loc;
    if (Declares ? !Uses[Assigned->Id].empty() : !S.IsDead)
      return;
    Diagnostic &Warning =
        Diags.report(S.Target->Loc, UnreadAssignment, Assigned->Name);
    if (!Declares || Diags.pending().size() > Diagnostics::MaxErrors)
      return;
    // An update mostly reads the variable that it means.
    llvm::SetVector<const Variable *> Read;
    findReads(*S.Value, Read);
    SpellingSuggester Suggester(Assigned->Name);
    for (const Variable *Other : Read)
      if (!Other->Defined && Other->Name != Assigned->Name)
        Suggester.consider(Other->Name);
    Warning.suggest(Suggester.best());
  }

  void checkLoop(const Expr &Loop) {
    const Expr &Condition = *Loop.Parts[0];
    llvm::SetVector<const Variable *> Read;
    findReads(Condition, Read);
    auto IsRead = [&](const Variable *V) { return Read.contains(V); };
    if (Condition.Text == "False" || llvm::any_of(Loop.Updated, IsRead))
      return;
    std::vector<std::string> Names;
    for (const Variable *V : Read)
      if (!V->Defined && V->Builtin == Predefined::None)
        Names.push_back("'" + V->Name.str() + "'");
    Diags.report(Condition.Span, UnchangingLoop)
        .note("once it starts, it never ends{0}{1}",
              Names.empty() ? "" : "; it should assign ",
              llvm::join(Names, " or "));
  }

  bool mentionsFloat(types::Type T) const {
    while (Store.form(T) == Form::List)
      T = Store.first(T);
    return Store.form(T) == Form::Float || Store.form(T) == Form::Function;
  }

  /// The type of a number is never generalised. So one use of `length` beside a
  /// Float makes it a Float in its other uses too.
  void checkResultType(const Definition &D) {
    types::Type Result = D.Name->Type;
    for (unsigned I = 0; I != D.arity(); ++I) {
      if (Store.form(Result) != Form::Function ||
          mentionsFloat(Store.first(Result)))
        return;
      Result = Store.second(Result);
    }
    if (D.Declared || D.arity() == 0 || Store.form(Result) != Form::Float)
      return;
    SourceLoc Begin = D.Clauses.front()->Loc;
    SourceLoc End = D.Clauses.back()->Body->Span.Range.End;
    auto IsOutside = [&](SourceLoc Loc) { return Loc < Begin || Loc >= End; };
    auto UsedOutside = [&](const Expr *Use) { return IsOutside(Use->Loc); };
    // A function that computes with Floats itself is meant to give one.
    auto IsOwnFloat = [&](const Expr &E) {
      return !IsOutside(E.Loc) &&
             (E.Is == Expr::Float ||
              (E.Target && E.Target != D.Name &&
               (E.Target->Defined || E.Target->Builtin != Predefined::None)));
    };
    SourceLoc Cause = Store.origin(Result);
    if (Cause.isValid() && IsOutside(Cause) &&
        D.Clauses.back()->Where.Clauses.empty() &&
        llvm::count_if(Uses[D.Name->Id], UsedOutside) > 1 &&
        llvm::none_of(Ast.Exprs, IsOwnFloat))
      Diags.report(Cause, FloatByUse, D.Name->Name)
          .note("to keep it an Integer, write 'toFloat ({0} ...)' where a "
                "Float is needed",
                D.Name->Name);
  }

  const Tree &Ast;
  const types::TypeStore &Store;
  Diagnostics &Diags;
  /// By Variable::Id.
  std::vector<llvm::SmallVector<const Expr *, 1>> Uses;
};
} // namespace

void amaral::warnOfSlips(const Tree &Ast, const types::TypeStore &Store,
                         Diagnostics &Diags) {
  SlipFinder(Ast, Store, Diags).run();
}

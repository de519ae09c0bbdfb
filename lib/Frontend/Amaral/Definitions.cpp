//===- Definitions.cpp - Gather clauses into definitions ------------------===//
//
// The clauses of a function stand together and have one arity. A signature may
// stand anywhere in the same scope.
//
//===----------------------------------------------------------------------===//

#include "Stages.h"
#include "l1c/Basic/Typos.h"
#include "l1c/Syntax/CommonErrors.h"

#include "llvm/ADT/StringMap.h"

using namespace l1c;
using namespace l1c::amaral;

L1C_ERROR(ArityDiffers, "this clause of '{0}' has {1}, but the first has {2}");
L1C_ERROR(SecondSignature, "'{0}' already has a signature");
L1C_ERROR(LoneSignature, "'{0}' has a signature, but no definition");

namespace {
class Collector {
public:
  Collector(Group &S, Tree &Ast, Diagnostics &Diags)
      : S(S), Ast(Ast), Diags(Diags) {}

  void run() {
    for (Clause *C : S.Clauses)
      add(*C);
    for (const Signature &Declared : S.Signatures)
      add(Declared);
  }

private:
  Definition &definitionOf(llvm::StringRef Name, SourceLoc Loc) {
    Definition *&D = ByName[Name];
    if (!D) {
      D = &Ast.Definitions.emplace_back(
          Definition{Ast.createVariable(Name, Loc)});
      D->Name->Defined = D;
      S.Definitions.push_back(D);
    }
    return *D;
  }

  void add(Clause &C) {
    Definition &D = definitionOf(C.Name, C.Loc);
    if (C.Body && (D.Clauses.empty() || continues(D, C)))
      D.Clauses.push_back(&C);
    else
      D.IsDamaged = true;
    if (C.Body)
      Latest = &D;
  }

  /// Whether \p C can be the next clause of \p D. If not, says why.
  bool continues(const Definition &D, const Clause &C) {
    SourceLoc First = D.Clauses.front()->Loc;
    size_t Arity = C.Parameters.size();
    if (D.arity() == 0 && Arity == 0)
      Diags.report(C.Loc, DefinedTwice, C.Name)
          .noteAt(First, "this gave it its value, which never changes; choose "
                         "another name");
    else if (Latest != &D)
      Diags.report(C.Loc, ClausesApart, C.Name)
          .noteAt(D.Clauses.back()->Loc,
                  "move it next to this clause, or choose another name");
    else if (Arity != D.arity())
      Diags
          .report(
              C.Loc, ArityDiffers, C.Name,
              formatMessage("{0} parameter{1}", Arity, Arity == 1 ? "" : "s"),
              D.arity())
          .noteAt(First, "give them all the same number, with '_' for one that "
                         "is not used");
    else
      return true;
    return false;
  }

  void add(const Signature &Declared) {
    if (!ByName.contains(Declared.Name))
      reportLone(Declared);
    Definition &D = definitionOf(Declared.Name, Declared.Loc);
    D.IsDamaged |= D.Clauses.empty();
    if (!D.Declared)
      D.Declared = &Declared;
    else
      Diags.report(Declared.Loc, SecondSignature, Declared.Name)
          .noteAt(D.Declared->Loc, "the first is here; remove one");
  }

  void reportLone(const Signature &Declared) {
    if (Diags.isFull() || Ast.Skipped.mayDefine(Declared.Name))
      return;
    SpellingSuggester Suggester(Declared.Name);
    for (const Definition *D : S.Definitions)
      if (!D->Declared)
        Suggester.consider(D->Name->Name);
    Diagnostic &Error =
        Diags.report(Declared.Loc, LoneSignature, Declared.Name);
    if (Suggester.best().empty())
      Error.note("define it in the same scope, as in '{0} x = ...;'",
                 Declared.Name);
    Error.suggest(Suggester.best());
  }

  Group &S;
  Tree &Ast;
  Diagnostics &Diags;
  llvm::StringMap<Definition *> ByName;
  const Definition *Latest = nullptr;
};
} // namespace

void amaral::collectDefinitions(Tree &Ast, Diagnostics &Diags) {
  Collector(Ast.File, Ast, Diags).run();
  for (Clause &C : Ast.Clauses)
    if (C.Body)
      Collector(C.Where, Ast, Diags).run();
}

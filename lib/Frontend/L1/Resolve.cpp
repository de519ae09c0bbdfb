//===- Resolve.cpp - Find the binder of each variable ---------------------===//
//
// An unbound name is reported once, however often it is used.
//
//===----------------------------------------------------------------------===//

#include "l1c/Frontend/L1/Parser.h"
#include "l1c/Syntax/NameTable.h"
#include "llvm/ADT/StringSet.h"

using namespace l1c;
using namespace l1c::l1;

namespace {
class Resolver {
public:
  Resolver(const Ast &Tree, Diagnostics &Diags)
      : Tree(Tree), Diags(Diags), Visible(Diags.index()) {}
  void resolve(Term &T);

private:
  using Table = NameTable<const Term *>;

  void resolveVariable(Term &Variable);
  void resolveDefinition(Term &Definition);

  const Term *findLaterDefinition(const Term &Variable) const;

  const Ast &Tree;
  Diagnostics &Diags;
  Table Visible;
  /// The `let`s whose own right sides are being resolved.
  Table BeingDefined;
  llvm::StringSet<> Reported;
};
} // namespace

void Resolver::resolve(Term &T) {
  Table::Scope Scope(Visible);
  Term *Rest = &T;
  for (; Rest->isDefinition(); Rest = &Rest->body())
    resolveDefinition(*Rest);

  if (Rest->is(TermKind::Variable))
    resolveVariable(*Rest);
  else if (Rest->is(TermKind::Lambda))
    Visible.bind(Rest->Name, Rest, Declaration::parameter(Rest->NameLoc));
  for (Term *Part : Rest->Parts)
    resolve(*Part);
}

void Resolver::resolveDefinition(Term &Definition) {
  const Term &Bound = Definition.bound();
  auto Declared = Declaration::definition(
      Definition.NameLoc, Bound.Span.Range.End, Bound.is(TermKind::Lambda));
  if (Definition.isRecursive()) {
    Visible.bind(Definition.Name, &Definition, Declared);
    resolve(Definition.bound());
    return;
  }
  Table::Scope Scope(BeingDefined);
  BeingDefined.bind(Definition.Name, &Definition);
  resolve(Definition.bound());
  Visible.bind(Definition.Name, &Definition, Declared);
}

const Term *Resolver::findLaterDefinition(const Term &Variable) const {
  for (const Term &T : Tree.terms())
    if (T.isDefinition() && T.Name == Variable.Name && T.Loc > Variable.Loc)
      return &T;
  return nullptr;
}

void Resolver::resolveVariable(Term &Variable) {
  llvm::StringRef Name = Variable.Name;
  if (const Term **Binder = Visible.use(Name, Variable.Loc)) {
    Variable.Binder = *Binder;
    return;
  }
  if (!Reported.insert(Name).second)
    return;
  const Term **Own = BeingDefined.lookup(Name);
  const Term *Later =
      Own || Diags.isFull() ? nullptr : findLaterDefinition(Variable);
  Diagnostic &Error =
      reportUnboundName(Diags, Variable.Loc, Name,
                        Own || Later ? "" : Visible.suggest(Name), lexicon());
  if (Own)
    Error.noteAt((*Own)->Loc,
                 "'let' is not recursive; a function that calls itself needs "
                 "'letrec'");
  if (Own && (*Own)->bound().is(TermKind::Lambda))
    Error.replace((*Own)->Loc, "letrec");
  if (Later)
    Error.noteAt(Later->Loc, "it is defined only later; move it up, or if the "
                             "two call each other, define it inside the first");
}

void l1::resolveNames(Ast &Tree, Diagnostics &Diags) {
  Resolver(Tree, Diags).resolve(*Tree.Root);
}

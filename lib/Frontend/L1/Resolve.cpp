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
  explicit Resolver(Diagnostics &Diags) : Diags(Diags) {}
  void resolve(Term &T);

private:
  using Table = NameTable<const Term *>;

  void resolveVariable(Term &Variable);
  void resolveDefinition(Term &Definition);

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
    Visible.bind(Rest->Name, Rest);
  for (Term *Part : Rest->Parts)
    resolve(*Part);
}

void Resolver::resolveDefinition(Term &Definition) {
  if (Definition.isRecursive()) {
    Visible.bind(Definition.Name, &Definition);
    resolve(Definition.bound());
    return;
  }
  Table::Scope Scope(BeingDefined);
  BeingDefined.bind(Definition.Name, &Definition);
  resolve(Definition.bound());
  Visible.bind(Definition.Name, &Definition);
}

void Resolver::resolveVariable(Term &Variable) {
  llvm::StringRef Name = Variable.Name;
  if (const Term **Binder = Visible.lookup(Name)) {
    Variable.Binder = *Binder;
    return;
  }
  if (!Reported.insert(Name).second)
    return;
  const Term **Own = BeingDefined.lookup(Name);
  Diagnostic &Error = reportUnboundName(
      Diags, Variable.Loc, Name, Own ? "" : Visible.suggest(Name), lexicon());
  if (Own)
    Error.noteAt((*Own)->Loc,
                 "'let' is not recursive; a function that calls itself needs "
                 "'letrec'");
}

void l1::resolveNames(Ast &Tree, Diagnostics &Diags) {
  Resolver(Diags).resolve(*Tree.Root);
}

//===- Patterns.cpp - Hand patterns to the pattern compiler ---------------===//

#include "Patterns.h"
#include "Stages.h"
#include "l1c/Match/Match.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <cstdlib>

using namespace l1c;
using namespace l1c::amaral;
using types::TypeStore;

L1C_WARNING(MissingCase, "no clause of '{0}' matches '{0} {1}'");
L1C_WARNING(UnreachableClause, "this clause of '{0}' is never used");

match::Value amaral::numberOf(llvm::StringRef Digits, bool IsNegative,
                              types::Type T, const TypeStore &Store) {
  std::string Text = (IsNegative ? "-" : "") + Digits.str();
  if (Store.form(T) == types::Form::Float)
    return std::strtod(Text.c_str(), nullptr);
  return parseBigInt(Text);
}

static void addTests(match::Clauses &Match, const Pattern &P,
                     match::Place Where, const TypeStore &Store) {
  constexpr Constructor Cons = Constructor::cons();
  switch (P.Is) {
  case Pattern::Wildcard:
  case Pattern::Unit:
    return;
  case Pattern::Name:
    return Match.bind(Where);
  case Pattern::Integer:
  case Pattern::Float:
    return Match.require(Where, numberOf(P.Text, P.IsNegative, P.Type, Store));
  case Pattern::Boolean:
    return Match.require(Where, Constructor::boolean(P.Text == "True"));
  case Pattern::List:
  case Pattern::Cons:
    break;
  }
  bool HasTail = P.Is == Pattern::Cons;
  for (const Pattern *Element :
       llvm::ArrayRef(P.Parts).drop_back(HasTail ? 1 : 0)) {
    Match.require(Where, Cons);
    addTests(Match, *Element, Match.field(Where, Cons, 0), Store);
    Where = Match.field(Where, Cons, 1);
  }
  if (HasTail)
    addTests(Match, *P.Parts.back(), Where, Store);
  else
    Match.require(Where, Constructor::nil());
}

void amaral::addClause(match::Clauses &Match,
                       llvm::ArrayRef<Pattern *> Patterns,
                       const TypeStore &Store) {
  Match.addClause();
  for (auto [Subject, P] : llvm::enumerate(Patterns))
    addTests(Match, *P, Subject, Store);
}

match::Clauses amaral::clausesOf(const Definition &Function,
                                 const TypeStore &Store) {
  match::Clauses Match(Function.arity());
  for (const Clause *C : Function.Clauses)
    addClause(Match, C->Parameters, Store);
  return Match;
}

void amaral::checkCoverage(const Tree &Ast, const TypeStore &Store,
                           Diagnostics &Diags) {
  for (const Definition &D : Ast.Definitions) {
    if (D.arity() == 0)
      continue;
    const Variable &Name = *D.Name;
    match::Coverage Faults = match::checkCoverage(clausesOf(D, Store));
    if (Faults.Missing)
      Diags
          .report(Name.Loc, MissingCase, Name.Name,
                  llvm::join(*Faults.Missing, " "))
          .note("such a call is a run-time error; add a clause for it");
    for (unsigned Index : Faults.Unreachable)
      Diags.report(D.Clauses[Index]->Loc, UnreachableClause, Name.Name)
          .note("clauses are tried from the top, and those above match all "
                "that this one does");
  }
}

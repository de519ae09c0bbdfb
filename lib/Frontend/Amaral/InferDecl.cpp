//===- InferDecl.cpp - The types of definitions and patterns --------------===//
//
// A signature's variables are ordinary ones while its definition is checked. If
// they are not all still distinct and general afterwards, it promised too much.
//
//===----------------------------------------------------------------------===//

#include "Infer.h"
#include "l1c/Types/TypeErrors.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVectorExtras.h"

using namespace l1c;
using namespace l1c::amaral;
using types::Type;

void amaral::inferTypes(Tree &Ast, types::TypeStore &Store,
                        Diagnostics &Diags) {
  Inference(Store, Diags).run(Ast);
}

void Inference::run(Tree &Ast) {
  checkGroup(Ast.File);
  if (Ast.Entry && !Store.isPrintable(infer(*Ast.Entry)))
    giveUp(Ast.Entry->Span, "the program");
  Store.defaultNumbers();
  indexTypes(Ast.Variables, [](const Variable &V) { return V.Type; });
}

void Inference::checkGroup(const Group &S) {
  for (const Component<Definition> &C : S.Components)
    checkComponent(C);
}

void Inference::checkComponent(const Component<Definition> &C) {
  unsigned Before = numFaults();
  std::vector<TypeVariables> Promises(C.Members.size());
  Store.enterLevel();
  for (auto [D, Promised] : llvm::zip(C.Members, Promises))
    declare(*D, Promised);
  for (const Definition *D : C.Members)
    checkClauses(*D);
  Store.leaveLevel();

  bool IsFaulty = numFaults() != Before;
  for (const Definition *D : C.Members)
    generalise(D->Name->Type, D->Name->Loc, D->Name->Name);
  for (auto [D, Promised] : llvm::zip(C.Members, Promises))
    finish(*D, Promised, IsFaulty || D->IsDamaged);
}

/// Gives \p D a type with an arrow for each of its parameters.
void Inference::declare(Definition &D, TypeVariables &Promised) {
  Variable &Name = *D.Name;
  Name.Type = Store.variable();
  for (unsigned I = 0; I != D.arity(); ++I)
    Name.Type = Store.function(Store.variable(), Name.Type);
  if (!D.Declared)
    return;
  Type Declared = translate(*D.Declared->Type, Promised);
  if (!unify(Declared, Name.Type))
    return;
  types::reportTooManyParameters(Diags, Name.Loc, Name.Name, quote(Declared))
      .noteAt(D.Declared->Loc,
              "a signature gives the type of each parameter and then of the "
              "result, with '->' between them");
  D.Clauses.clear();
  D.Declared = nullptr;
}

void Inference::checkClauses(const Definition &D) {
  // A faulty use may replace the name's type, so this one is kept.
  Type Whole = D.Name->Type;
  for (Clause *C : D.Clauses) {
    Type Rest = Whole;
    for (Pattern *P : C->Parameters) {
      // An earlier definition of the group may have made such a use already.
      if (Store.form(Rest) != types::Form::Function)
        Rest = Store.function(Store.variable(), Store.variable());
      checkPattern(*P, Store.first(Rest));
      Rest = Store.second(Rest);
    }
    checkGroup(C->Where);
    if (C->IsMisread)
      unknown();
    else
      check(*C->Body, Rest, "this result");
  }
}

void Inference::finish(Definition &D, const TypeVariables &Promised,
                       bool IsFaulty) {
  Variable &Name = *D.Name;
  if (IsFaulty || hasGivenUp()) {
    Name.Type = D.Declared ? generalSignature(D) : Store.anything();
    return;
  }
  if (Store.areGeneral(llvm::to_vector(llvm::make_second_range(Promised))))
    return;
  Diagnostic &Error =
      types::reportTooGeneral(Diags, Store, Notation, D.Declared->Loc,
                              Name.Name, generalSignature(D), Name.Type);
  for (llvm::StringRef Word : {"int", "integer", "float", "bool"})
    if (Promised.contains(Word))
      Error.note("'{0}' is a type variable, as it starts with a small letter",
                 Word);
  Name.Type = Store.anything();
}

Type Inference::generalSignature(const Definition &D) {
  TypeVariables Variables;
  Store.enterLevel();
  Type Declared = translate(*D.Declared->Type, Variables);
  Store.leaveLevel();
  return Store.generalise(Declared) ? Declared : Store.anything();
}

Type Inference::translate(const TypeExpr &T, TypeVariables &Variables) {
  switch (T.Is) {
  case TypeExpr::Integer:
    return Store.integer(T.Loc);
  case TypeExpr::Float:
    return Store.real(T.Loc);
  case TypeExpr::Bool:
    return Store.boolean(T.Loc);
  case TypeExpr::Unit:
    return Store.unit(T.Loc);
  case TypeExpr::List:
    return Store.list(translate(*T.First, Variables), T.Loc);
  case TypeExpr::Function: {
    Type Parameter = translate(*T.First, Variables);
    return Store.function(Parameter, translate(*T.Second, Variables), T.Loc);
  }
  case TypeExpr::Variable:
    break;
  }
  return Variables.try_emplace(T.Text, Store.variable()).first->second;
}

void Inference::checkPattern(Pattern &P, Type Expected) {
  P.Type = Expected;
  auto Require = [&](Type Own) {
    return require(P.Loc, Expected, Own, "this pattern");
  };
  switch (P.Is) {
  case Pattern::Wildcard:
    return;
  case Pattern::Name:
    if (P.Binds->Type == Type{})
      P.Binds->Type = Expected;
    else if (require(P.Loc, P.Binds->Type, Expected,
                     formatMessage("the new value of '{0}'", P.Text)))
      P.Binds->Type = Store.anything();
    return;
  case Pattern::Integer:
    Require(Store.number(P.Loc));
    return;
  case Pattern::Float:
    Require(Store.real(P.Loc));
    return;
  case Pattern::Boolean:
    Require(Store.boolean(P.Loc));
    return;
  case Pattern::Unit:
    Require(Store.unit(P.Loc));
    return;
  case Pattern::List:
  case Pattern::Cons:
    break;
  }

  Type Element = Store.variable();
  Type List = Store.list(Element, P.Loc);
  Diagnostic *Error = Require(List);
  for (Pattern *Part : P.Parts)
    checkPattern(*Part, P.Is == Pattern::Cons && Part == P.Parts.back()
                            ? List
                            : Element);
  if (Error)
    P.forEachName([&](Pattern &Name) { Name.Binds->Type = Store.anything(); });
}

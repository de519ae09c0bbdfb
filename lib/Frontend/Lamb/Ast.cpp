//===- Ast.cpp - The tree of LAMB, LAMBASIC and SUPER ---------------------===//

#include "Ast.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::lamb;
using llvm::ArrayRef;
using llvm::StringRef;

void Pattern::forEachName(llvm::function_ref<void(Variable &)> Visit) const {
  if (Name)
    Visit(*Name);
  for (const Pattern *Part : Parts)
    Part->forEachName(Visit);
}

void Expr::forEachChild(llvm::function_ref<void(Expr *&)> Visit) {
  for (Group &G : Groups)
    for (Definition &D : G.Definitions)
      Visit(D.Value);
  for (Expr *&Operand : Parts)
    Visit(Operand);
}

std::optional<Primitive> lamb::asPrimitive(const Expr &E) {
  if (E.Is == Expr::Operation)
    return Primitive{E.Performs->Does, E.Parts};
  const Variable *Callee = E.Is == Expr::Apply ? E.Parts[0]->Target : nullptr;
  if (!Callee || !Callee->Auxiliary ||
      Callee->Auxiliary->Arity + 1 != E.Parts.size())
    return std::nullopt;
  return Primitive{Callee->Auxiliary->Does, ArrayRef(E.Parts).drop_front()};
}

Tree::Tree() {
  for (const Operator &Auxiliary : auxiliaries())
    variable(Auxiliary.Spelling, {})->Auxiliary = &Auxiliary;
}

Variable *Tree::variable(StringRef Name, SourceLoc Loc) {
  auto Id = static_cast<unsigned>(Variables.size());
  return &Variables.emplace_back(Variable{Name, Loc, Id});
}

Variable *Tree::temporary(StringRef Hint, SourceLoc Loc) {
  Variable *Made = variable(Hint, Loc);
  Made->IsGenerated = true;
  return Made;
}

StringRef Tree::save(StringRef Text) {
  return Saved.insert(Text).first->first();
}

Pattern *Tree::pattern(Pattern P) {
  P.HasNames = P.Name != nullptr;
  P.HasTests = P.Is != Pattern::Any && P.Is != Pattern::Sequence;
  P.Size = 1;
  for (const Pattern *Part : P.Parts) {
    P.HasNames |= Part->HasNames;
    P.HasTests |= Part->HasTests;
    P.Size += Part->Size;
  }
  return &Patterns.emplace_back(std::move(P));
}

Pattern *Tree::binder(Variable *Name) {
  return pattern({Pattern::Any, Name->Loc, Name});
}

Expr *Tree::make(Expr::Form Is, SourceLoc Loc, std::vector<Expr *> Parts) {
  return &Exprs.emplace_back(Expr{Is, Loc, std::move(Parts)});
}

Expr *Tree::number(StringRef Digits, SourceLoc Loc) {
  Expr *E = make(Expr::Number, Loc);
  E->Text = save(Digits);
  return E;
}

Expr *Tree::use(Variable *Target, SourceLoc Loc) {
  Expr *E = make(Expr::Name, Loc);
  E->Target = Target;
  return E;
}

Expr *Tree::operation(Op Does, SourceLoc Loc, std::vector<Expr *> Parts) {
  Expr *E = make(Expr::Operation, Loc, std::move(Parts));
  E->Performs = &operatorFor(Does);
  return E;
}

Expr *Tree::callAuxiliary(Op Does, SourceLoc Loc, ArrayRef<Expr *> Args) {
  auto Callee = llvm::find_if(
      Variables, [&](const Variable &V) { return V.Auxiliary->Does == Does; });
  return apply(use(&*Callee, Loc), Args);
}

Expr *Tree::apply(Expr *Function, ArrayRef<Expr *> Args) {
  if (!Args.empty() && Function->Is != Expr::Apply)
    Function = make(Expr::Apply, Function->Loc, {Function});
  llvm::append_range(Function->Parts, Args);
  return Function;
}

Expr *Tree::lambda(ArrayRef<Pattern *> Params, Expr *Body, SourceLoc Loc) {
  if (Params.empty())
    return Body;
  Expr *E = Body->Is == Expr::Lambda ? Body : make(Expr::Lambda, Loc, {Body});
  E->Loc = Loc;
  E->Patterns.insert(E->Patterns.begin(), Params.begin(), Params.end());
  return E;
}

Expr *Tree::let(std::vector<Group> Groups, Expr *Body, SourceLoc Loc) {
  llvm::erase_if(Groups, [](const Group &G) { return G.Definitions.empty(); });
  if (Groups.empty())
    return Body;
  Expr *E = make(Expr::Let, Loc, {Body});
  E->Groups = std::move(Groups);
  return E;
}

//===- EtaReduce.cpp - Remove redundant supercombinators ------------------===//
//
// `$X a x = AP AP $Y a x` becomes `$X = $Y`, and then `$Y` takes the place of
// `$X`. Dropping a parameter is sound only if what remains is known to be a
// function: here, if `$Y` waits for two arguments before it does anything.
//
// So a supercombinator is reduced after the one that it calls. In a cycle, one
// of them must keep its parameters, or none would be a function any more.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::lamb;

namespace {
class EtaReducer {
public:
  explicit EtaReducer(Tree &Ast) : Ast(Ast) {}

  void run();

private:
  struct Combinator {
    Definition *Is;
    enum : uint8_t { New, Waiting, Reduced } State = New;
    /// With fewer arguments than this, it is known to be a function.
    size_t Awaits = 0;
    /// What takes its place, if it is redundant.
    Variable *Replacement = nullptr;
  };

  Combinator *find(const Variable *Name) {
    auto Found = Combinators.find(Name);
    return Found == Combinators.end() ? nullptr : &Found->second;
  }
  void reduce(Combinator &C);
  void removeIfRedundant(Combinator &C);
  void replaceIn(Expr &E);

  Tree &Ast;
  llvm::DenseMap<const Variable *, Combinator> Combinators;
};
} // namespace

static Expr *&bodyOf(Definition &D) {
  return D.Value->Is == Expr::Lambda ? D.Value->body() : D.Value;
}

/// The variable that \p Body is, or applies; or null.
static Variable *calleeOf(const Expr &Body) {
  return Body.Is == Expr::Apply ? Body.Parts[0]->Target : Body.Target;
}

/// Counts the uses of each variable in \p E. Returns whether \p E calls
/// nothing.
static bool survey(Expr &E, llvm::DenseMap<const Variable *, unsigned> &Uses) {
  ++Uses[E.Target];
  bool IsSimple = E.Is != Expr::Apply && E.Is != Expr::Let;
  E.forEachChild([&](Expr *Child) { IsSimple &= survey(*Child, Uses); });
  return IsSimple;
}

/// Drops what parameters it can from a lambda whose body is an application.
static void dropParameters(Expr &Lambda) {
  std::vector<Expr *> &Call = Lambda.body()->Parts;
  llvm::DenseMap<const Variable *, unsigned> Uses;
  // The arguments that remain would be shared between calls. One that calls
  // something might then keep a whole stream alive, or come to need itself.
  if (!llvm::all_of(Call, [&](Expr *Part) { return survey(*Part, Uses); }))
    return;
  while (!Lambda.Patterns.empty() && Call.size() > 1 &&
         Call.back()->Target == Lambda.Patterns.back()->Name &&
         Uses[Call.back()->Target] == 1) {
    Lambda.Patterns.pop_back();
    Call.pop_back();
  }
  if (Call.size() == 1)
    Lambda.body() = Call.front();
}

void EtaReducer::reduce(Combinator &C) {
  Expr *&Value = C.Is->Value;
  const Expr &Body = *bodyOf(*C.Is);
  const Variable *Callee = calleeOf(Body);
  size_t Wanted = 0;
  if (Callee && Callee->Auxiliary)
    Wanted = Callee->Auxiliary->Arity;
  else if (const Combinator *Called = find(Callee))
    Wanted = Called->Awaits;
  size_t Given = Body.Is == Expr::Apply ? Body.Parts.size() - 1 : 0;

  C.Awaits = Value->Patterns.size() + Wanted - std::min(Wanted, Given);
  if (Value->Is == Expr::Lambda && Given != 0 && Given <= Wanted) {
    dropParameters(*Value);
    if (Value->Patterns.empty())
      Value = Value->body();
  }
  if (Value->Is == Expr::Name)
    removeIfRedundant(C);
  C.State = Combinator::Reduced;
}

/// \p C is just another name for something.
void EtaReducer::removeIfRedundant(Combinator &C) {
  Variable &Name = *C.Is->name();
  Variable *Target = C.Is->Value->Target;
  if (const Combinator *Other = find(Target)) {
    if (Other->State != Combinator::Reduced)
      return;
    Target = Other->Replacement ? Other->Replacement : Target;
  }
  if (Target->IsGenerated && !Name.IsGenerated) {
    Target->Name = Name.Name;
    Target->IsGenerated = false;
  }
  if (&Name != Ast.Root->body()->Target || Target->Name == EntryName)
    C.Replacement = Target;
}

void EtaReducer::replaceIn(Expr &E) {
  if (const Combinator *C = find(E.Target); C && C->Replacement)
    E.Target = C->Replacement;
  E.forEachChild([&](Expr *Child) { replaceIn(*Child); });
}

void EtaReducer::run() {
  std::vector<Definition> &Program = Ast.Root->Groups.front().Definitions;
  for (Definition &D : Program)
    Combinators[D.name()] = {&D};
  for (const Definition &D : Program) {
    std::vector<Combinator *> Callers;
    for (Combinator *C = find(D.name()); C && C->State == Combinator::New;
         C = find(calleeOf(*bodyOf(*C->Is)))) {
      C->State = Combinator::Waiting;
      Callers.push_back(C);
    }
    for (Combinator *C : llvm::reverse(Callers))
      reduce(*C);
  }
  replaceIn(*Ast.Root);
  llvm::erase_if(Program, [&](const Definition &D) {
    return find(D.name())->Replacement != nullptr;
  });
}

void lamb::etaReduce(Tree &Ast) { EtaReducer(Ast).run(); }

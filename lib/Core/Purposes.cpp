//===- Purposes.cpp - What the source calls the result of a call ----------===//
//
// A statement is for the variable that it binds, or else for the parameter that
// it is passed as, or else for whatever the thunk around it is for.
//
//===----------------------------------------------------------------------===//

#include "l1c/Core/Purposes.h"

#include "l1c/Core/Walk.h"

using namespace l1c;
using namespace l1c::core;

Purposes::Purposes(const Module &M, const SourceFunctions &Source)
    : Source(Source) {
  forEachStmt(M.Main, [&](const Stmt *S) {
    if (const auto *Function = dyn_cast<Lambda>(S))
      Lambdas[S->result()] = Function;
  });
  forEachStmt(M.Main, [&](const Stmt *S) {
    if (const auto *Call = dyn_cast<Apply>(S))
      nameArguments(*Call);
  });
  visit(M.Main, {});
}

void Purposes::nameArguments(const Apply &Call) {
  const Lambda *Callee = Lambdas.lookup(Call.callee().var());
  const SourceFunction *Defined = Callee ? Source.originOf(*Callee) : nullptr;
  // A recursion only hands on what it was given for.
  if (!Defined || Defined->InLibrary || Defined == Source.holderOf(Call.Loc))
    return;
  for (auto [Argument, Parameter] : llvm::zip(Call.args(), Callee->Params))
    if (Argument.var())
      PassedAs.try_emplace(Argument.var(), Parameter->Name);
}

void Purposes::visit(const Block &B, Purpose Around) {
  for (const Stmt *S : B.Stmts)
    visit(*S, Around);
  if (B.Exit)
    visit(*B.Exit, Around);
}

void Purposes::visit(const Stmt &S, Purpose Around) {
  const SourceFunction *Holder = Source.holderOf(S.Loc);
  Purpose Own = isa<Lambda>(S) ? Purpose() : Around;
  if (isa<Delay, Apply>(S) && Holder && !Holder->InLibrary) {
    llvm::StringRef Name = S.result()->Name;
    if (isa<Delay>(S) && !Name.empty())
      ThunkNames[S.Loc.raw()] = Name;
    if (Name.empty())
      Name = PassedAs.lookup(S.result());
    if (!Name.empty())
      Own = {Name, S.Loc};
  }
  if (S.Loc.isValid() && !Own.Name.empty())
    ByPlace[S.Loc.raw()] = Own;

  const auto *Call = dyn_cast<Apply>(&S);
  if (const Lambda *Callee =
          Call ? Lambdas.lookup(Call->callee().var()) : nullptr) {
    const SourceFunction *Defined = Source.originOf(*Callee);
    if (Defined && Defined != Holder &&
        !ByCallee.try_emplace(Defined, Own).second)
      ByCallee[Defined] = {};
  }
  for (const Block &Inner : S.Blocks)
    visit(Inner, Own);
}

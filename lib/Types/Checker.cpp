//===- Checker.cpp - What every type checker does -------------------------===//

#include "l1c/Types/Checker.h"
#include "l1c/Basic/SourceIndex.h"
#include "l1c/Types/TypeErrors.h"

#include <utility>

using namespace l1c;
using namespace l1c::types;

L1C_ERROR(NotApplicable, "this has type {0}, and cannot take an argument");
L1C_ERROR(ExtraArgument, "this function has type {0}, and takes {1}, not {2}");

std::optional<Mismatch> Checker::unify(Type Expected, Type Found) {
  if (GaveUp || Diags.isFull())
    return std::nullopt;
  std::optional<Mismatch> Clash = Store.unify(Expected, Found);
  NumFaults += Clash ? 1 : 0;
  return Clash;
}

Type Checker::unknown() {
  ++NumFaults;
  return Store.variable();
}

Type Checker::instantiate(Type T, SourceLoc Use, llvm::StringRef Name) {
  if (GaveUp)
    return unknown();
  if (std::optional<Type> Instance = Store.instantiate(T))
    return *Instance;
  giveUp(Use, formatMessage("'{0}'", Name));
  return unknown();
}

Diagnostic *Checker::requireFunction(Type &Rest, const Call &C,
                                     unsigned Taken) {
  if (Store.form(Rest) == Form::Function)
    return nullptr;
  Type Function =
      Store.function(Store.variable(), Store.variable(), C.Function.Caret);
  Type Found = std::exchange(Rest, Function);
  if (!unify(Function, Found))
    return nullptr;
  Diagnostic &Error =
      Taken == 0
          ? Diags.report(C.Function, NotApplicable, quote(C.Callee))
          : Diags.report(
                C.Arguments[Taken], ExtraArgument, quote(C.Callee),
                formatMessage("{0} argument{1}", Taken, Taken == 1 ? "" : "s"),
                C.Arguments.size());
  Error.Name = Taken == 0 ? NotAFunctionName : ExtraArgumentName;
  return &Error;
}

void Checker::generalise(Type T, SourceLoc Loc, llvm::StringRef Name) {
  if (!GaveUp && !Store.generalise(T))
    giveUp(Loc, formatMessage("'{0}'", Name));
}

void Checker::printIntoIndex(std::vector<std::pair<SourceLoc, Type>> Declared) {
  constexpr size_t MostShown = 500;
  llvm::sort(Declared);
  // All that is inside one definition shares a printer, so that an `a` in the
  // type of a parameter is the `a` in the type of its function.
  std::optional<TypePrinter> Printer;
  SourceLoc EndOfDefinition;
  for (auto [Loc, T] : Declared) {
    Symbol *Named = Diags.index()->symbolAt(Loc);
    if (!Named)
      continue;
    if (Loc >= EndOfDefinition) {
      Printer.emplace(Store, Notation);
      EndOfDefinition = Named->Declared.End;
    }
    if (T != Type{} && !Store.isAnything(T))
      Named->Type = Printer->print(T, MostShown);
  }
}

void Checker::giveUp(SourceSpan Where, llvm::StringRef Subject) {
  if (!std::exchange(GaveUp, true))
    reportTooLarge(Diags, Where, Subject);
}

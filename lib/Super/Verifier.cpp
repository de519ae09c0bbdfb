//===- Verifier.cpp - Check the supercombinators --------------------------===//
//
// Each body is checked as Core is, with only its parameters, its captures and
// the static data in scope. So a variable that lambda lifting has left free is
// a fault. Each `close` and `call` must also fit the code that it names.
//
//===----------------------------------------------------------------------===//

#include "l1c/Core/Verifier.h"
#include "l1c/Runtime/Layout.h"
#include "l1c/Super/Super.h"

#include "llvm/ADT/DenseSet.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::super;

static std::string faultOfReference(const Program &P, const Stmt &S) {
  const Combinator *Code = P.ByName.lookup(S.Operands.front().var());
  if (!Code)
    return "the first operand names no supercombinator";
  const size_t NumGiven = S.Operands.size() - 1;
  if (isa<Close>(S)) {
    if (Code->Is == Combinator::Direct)
      return "code that is only called has no closure";
    if (Code->Params.size() > rt::MaxArity && !Code->IsOnlyCalled)
      return "a function value has too many parameters";
    return NumGiven == Code->Captures.size() ? "" : "wrong number of captures";
  }
  if (Code->Is == Combinator::Thunk)
    return "a thunk is forced, and not called";
  if (S.Results.size() != Code->NumResults)
    return "wrong number of results";
  // A closure that has captured anything is passed to its own code first.
  size_t NumTaken = Code->Params.size() + (Code->Captures.empty() ? 0 : 1);
  return NumGiven == NumTaken ? "" : "wrong number of arguments";
}

llvm::Error super::verify(const Program &P) {
  llvm::DenseSet<const Var *> Statics;
  for (const Stmt *S : P.Statics)
    Statics.insert(S->result());
  auto IsGlobal = [&](const Var *V) {
    return Statics.contains(V) || P.ByName.contains(V);
  };
  auto FaultOf = [&](const Stmt &S) { return faultOfReference(P, S); };

  for (const Combinator &C : P.Combinators) {
    std::vector<Var *> Inputs = C.Params;
    llvm::append_range(Inputs, C.Captures);
    if (C.Self)
      Inputs.push_back(C.Self);
    LiftedBody Code = {C.Body, Inputs, C.NumResults, IsGlobal, FaultOf};
    if (llvm::Error Found = core::verify(P.Core, Code))
      return llvm::createStringError("in '" + C.Name->Name +
                                     "': " + toString(std::move(Found)));
  }
  return llvm::Error::success();
}

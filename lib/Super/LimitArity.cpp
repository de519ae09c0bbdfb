//===- LimitArity.cpp - Keep unknown calls within the registers -----------===//

#include "LimitArity.h"

#include "l1c/Core/FreeVariables.h"
#include "l1c/Runtime/Layout.h"

using namespace l1c;
using namespace l1c::core;

/// Makes \p Outer take its first parameters, and return a lambda of the rest.
static Lambda *splitParameters(Module &M, Lambda *Outer) {
  auto *Inner =
      M.create<Lambda>(M.createVar(Outer->result()->Name), {}, Outer->Loc);
  Inner->Params.assign(Outer->Params.begin() + rt::MaxArity,
                       Outer->Params.end());
  Outer->Params.truncate(rt::MaxArity);
  if (Outer->Term != NoTerm) {
    Inner->Term = PartialTerm;
    Inner->Operands.push_back(Outer->result());
    llvm::append_range(Inner->Operands, Outer->Params);
  }
  Inner->Blocks.push_back(std::move(Outer->body()));
  Outer->body() = {{Inner}, M.create<Return>({}, Atom(Inner->result()))};
  return Inner;
}

void super::limitArity(Module &M) {
  std::vector<Lambda *> Wide;
  forEachStmt(M.Main, [&](Stmt *S) {
    if (isa<Lambda>(S) && S->Params.size() > rt::MaxArity)
      Wide.push_back(cast<Lambda>(S));
  });
  if (Wide.empty())
    return;
  VarMap<Usage> Uses = findUsage(M);
  for (Lambda *L : Wide)
    if (Uses[L->result()].Escapes)
      while (L->Params.size() > rt::MaxArity)
        L = splitParameters(M, L);
}

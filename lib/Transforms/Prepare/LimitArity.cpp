//===- LimitArity.cpp - Curry functions of many parameters ----------------===//
//
// An unknown call passes all its arguments in registers. So a function that is
// used as a value, and has more than rt::MaxArity parameters, is curried:
//
//     f = lambda(a, ..., f, g, h) {      f = lambda(a, ..., f) {
//       BODY                       =>      f.rest = lambda(g, h) { BODY }
//     }                                    return f.rest
//                                        }
//
//===----------------------------------------------------------------------===//

#include "Passes.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

/// Makes \p Outer take its first parameters, and return a lambda of the rest.
static Lambda *splitParameters(Module &M, Lambda *Outer) {
  assert(Outer->NumResults == 1 && "a function value has one result");
  Lambda *Inner =
      createLambda(M, M.createVar(Outer->result()->Name.str() + ".rest"),
                   llvm::ArrayRef(Outer->Params).drop_front(rt::MaxArity),
                   std::move(Outer->body()), Outer->Loc);
  Outer->Params.truncate(rt::MaxArity);
  if (Outer->Term != NoTerm) {
    Inner->Term = PartialTerm;
    Inner->Operands.push_back(Outer->result());
    llvm::append_range(Inner->Operands, Outer->Params);
  }
  Outer->body() = returnBlock(M, Atom(Inner->result()));
  Outer->body().Stmts.push_back(Inner);
  return Inner;
}

bool transforms::limitArity(PassContext &Context) {
  const Uses &Chains = Context.uses();
  llvm::SmallPtrSet<Stmt *, 4> Curried;
  for (Lambda *L : Chains.lambdas()) {
    if (L->Params.size() <= rt::MaxArity || !Chains.isUsedAsValue(*L))
      continue;
    while (L->Params.size() > rt::MaxArity) {
      Curried.insert(L);
      L = splitParameters(Context.M, L);
    }
  }
  // The term of the inner lambda mentions the outer, which so needs a `rec`.
  forEachBlock(Context.M.Main, Reach::Everything, [&](Block &B) {
    for (Stmt *&S : B.Stmts)
      if (Curried.contains(S) && cast<Lambda>(S)->Term != NoTerm)
        S = createRec(Context.M, {S});
  });
  return !Curried.empty();
}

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
#include "Utils/Rewrite.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

bool transforms::limitArity(PassContext &Context) {
  const Uses &Chains = Context.uses();
  llvm::SmallPtrSet<Stmt *, 4> Curried;
  for (Lambda *L : Chains.lambdas()) {
    if (L->Params.size() <= rt::MaxArity || !Chains.isUsedAsValue(*L))
      continue;
    while (L->Params.size() > rt::MaxArity) {
      Curried.insert(L);
      L = splitParameters(Context.M, L, rt::MaxArity);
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

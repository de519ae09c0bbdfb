//===- SplitTerms.cpp - Give terms functions that only print --------------===//
//
// A printable function holds every function that its term mentions: see
// [Printable functions]. So all of those would count as values that the runtime
// may see, which no pass may change. This is a worker/wrapper split for
// printing. In terms, each is replaced by a twin that prints the same and has
// no code:
//
//     f = lambda(x) term 1 { A }         f' = lambda(x) term 1 { unreachable }
//     g = lambda(y) term 2 f {     =>    f = lambda(x) term 1 { A }
//       ... apply f y ...                g = lambda(y) term 2 f' {
//     }                                    ... apply f y ...
//                                        }
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Edits.h"
#include "Utils/Rewrite.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

static Lambda *createTwin(Module &M, const Lambda &L) {
  Var *Name = M.copyVar(L.result());
  Lambda *Twin =
      createLambda(M, Name, copyVars(M, L.Params), unreachableBlock(M), L.Loc);
  Twin->Term = L.Term;
  Twin->Operands = L.Operands;
  return Twin;
}

bool transforms::splitTerms(PassContext &Context) {
  const Uses &Chains = Context.uses();
  Edits Plan;
  llvm::DenseMap<const Lambda *, Lambda *> Twins;
  // A twin has a term too, so this list grows as it is walked.
  std::vector<Lambda *> Holders = Chains.lambdas().vec();
  for (size_t I = 0; I != Holders.size(); ++I)
    for (Atom &Held : Holders[I]->Operands) {
      const auto *L = Chains.defOf<Lambda>(Held);
      if (!L || isUnreachable(L->body()))
        continue;
      Lambda *&Twin = Twins[L];
      if (!Twin) {
        Twin = createTwin(Context.M, *L);
        Plan.insertBefore(L, Twin);
        Holders.push_back(Twin);
      }
      Held = Twin->result();
    }
  return Plan.apply(Context.M.Main);
}

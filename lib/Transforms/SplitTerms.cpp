//===- SplitTerms.cpp - Give terms functions that are only printed --------===//
//
// A printable function holds every function that its term mentions: see
// [Printable functions]. So all of those would count as values that the runtime
// may see, which no pass may change. Here each is replaced, in terms, by a twin
// that prints the same and has no code.
//
//===----------------------------------------------------------------------===//

#include "Census.h"
#include "Edits.h"
#include "Passes.h"
#include "Rewrite.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

bool transforms::splitTerms(Module &M) {
  Census Vars(M.Main);
  Edits Plan;
  llvm::DenseMap<const Lambda *, Var *> Twins;
  std::vector<Lambda *> Holders = Vars.Lambdas;
  for (size_t I = 0; I != Holders.size(); ++I)
    for (Atom &Held : Holders[I]->Operands) {
      const auto *L = Vars.defOf<Lambda>(Held);
      if (!L || isUnreachable(L->body()))
        continue;
      Var *&Name = Twins[L];
      if (!Name) {
        Name = M.copyVar(L->result());
        Lambda *Twin = createLambda(M, Name, copyVars(M, L->Params),
                                    unreachableBlock(M), L->Loc);
        Twin->Term = L->Term;
        Twin->Operands = L->Operands;
        Plan.insertBefore(L, Twin);
        Holders.push_back(Twin);
      }
      Held = Name;
    }
  return Plan.apply(M.Main);
}

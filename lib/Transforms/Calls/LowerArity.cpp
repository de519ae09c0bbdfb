//===- LowerArity.cpp - Take only the arguments that come together --------===//
//
// This is currying, the reverse of `raise-arity`. A function that is never
// given all its arguments at once takes only the first, and returns a function
// of the rest:
//
//     f = lambda(x, y) { BODY }          f = lambda(x) {
//     ...                        =>        f.rest = lambda(y) { BODY }
//     g = apply unknown a                  return f.rest
//                                        }
//
// The runtime then builds no partial applications of it. Its calls are exact,
// too, and so may be defunctionalized.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Rewrite.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

bool transforms::lowerArity(PassContext &Context) {
  const Flow &Values = Context.flow();
  bool Changed = false;
  for (Lambda *L : Context.uses().lambdas()) {
    const size_t Given = Values.mostArgumentsOf(L);
    if (Given == 0 || Given == L->Params.size() || L->Term != NoTerm ||
        Values.escapes(L))
      continue;
    splitParameters(Context.M, L, Given);
    Context.Notes.add(L->Loc, "curried " + describe(*L) +
                                  ": no call gives it all its arguments");
    Changed = true;
  }
  return Changed;
}

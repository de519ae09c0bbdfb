//===- ExposeTailCalls.cpp - Make tail calls of last calls ----------------===//
//
// Inlining and defunctionalization leave calls in join points, where they are
// last in effect but not in form. This dissolves such a join point:
//
//     x = join j {                       r = apply f a
//       r = apply f a            =>      return r
//       jump j r
//     }
//     return x
//
// The simplifier does the same, but may have been skipped. The work is done in
// Core/TailCalls.cpp, since the evaluator needs it too.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"

bool l1c::transforms::exposeTailCalls(PassContext &Context) {
  return core::exposeTailCalls(Context.M);
}

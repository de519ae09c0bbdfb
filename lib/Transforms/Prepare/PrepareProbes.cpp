//===- PrepareProbes.cpp - Get a program ready to be observed -------------===//
//
// A profile must count the calls of the source's functions, whatever the
// optimiser makes of them. So each starts with a `count`, which is inlined
// along with it:
//
//     f = lambda(x) {            f = lambda(x) {
//       y = add x 1       =>       %1 = count 0
//       return y                   y = add x 1
//     }                            return y
//                                }
//
// A cost is put down to a function by the location of its statement. So this
// pass also gives a location to each statement that has none, from its
// neighbours.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

/// The location of a definition belongs to that, and not to the code around it.
static bool lendsLocation(const Stmt *S) {
  bool IsDefinition = S->isLambdaOrDelay() && !S->result()->Name.empty();
  return S->Loc.isValid() && !IsDefinition;
}

/// A statement takes the location of the next that has one, since it prepares
/// that one's operands. Those after the last take the last, or else \p Around.
static void locate(Block &B, SourceLoc Around) {
  std::vector<Stmt *> All = B.Stmts;
  if (B.Exit)
    All.push_back(B.Exit);
  SourceLoc Near = Around;
  for (const Stmt *S : All)
    if (lendsLocation(S))
      Near = S->Loc;
  for (Stmt *S : llvm::reverse(All)) {
    if (lendsLocation(S))
      Near = S->Loc;
    else if (isa<Construct, Force, Prim, Apply>(S))
      S->Loc = Near;
    for (Block &Inner : S->Blocks)
      locate(Inner, S->isLambdaOrDelay() ? S->Loc : Near);
  }
}

bool transforms::prepareProbes(PassContext &Context) {
  Module &M = Context.M;
  locate(M.Main, M.Loc);
  forEachStmt(M.Main, [&](Stmt *S) {
    if (!isa<Lambda>(S) || S->result()->Name.empty() || !S->Loc.isValid())
      return;
    std::vector<Stmt *> &Body = S->body().Stmts;
    Body.insert(Body.begin(), createPrim(M, M.createVar(), PrimOp::Count,
                                         Atom(M.integer(0)), S->Loc));
  });
  return true;
}

//===- SpecializeEntry.cpp - Copy the program for integers ----------------===//
//
// This is function versioning, of the whole program. Where misuse gives `?`, an
// argument of the wrong kind is not stopped by the first test that it meets.
// Its `?` seems to flow everywhere, so every test stays, and every function has
// a path on which it needs nothing. So two copies are made:
//
//     DEFINITIONS                    main = lambda(n) {
//     main = lambda(n) { ... }         case n {
//     return main                =>      integer -> { COPY 1; apply main1 n }
//                                        _ -> { COPY 2; apply main2 n }
//                                    } }
//                                    return main
//
// Flow analysis keeps them apart, and as a rule finds that the second does
// little but return `?`.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Rewrite.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

/// The lambda that is the program's value, if the program is worth copying.
static const Lambda *findEntry(PassContext &Context) {
  const Block &Main = Context.M.Main;
  if (Context.M.OnExtraArgument != Misuse::GivesUndefined ||
      !isa<Return>(Main.Exit))
    return nullptr;
  // The program's own statements will run later, so they must only allocate.
  if (!llvm::all_of(Main.Stmts, onlyAllocates))
    return nullptr;
  if (isLargerThan(Main, limits::LargestSpecializedProgram)) {
    Context.Notes.add(Context.M.Loc, "not copied for integer arguments: out of "
                                     "budget, as the program is too large");
    return nullptr;
  }
  return Context.uses().defOf<Lambda>(Main.Exit->Operands[0]);
}

/// A copy of the program, which goes on to apply its value to \p Args.
static Block runCopy(Module &M, llvm::ArrayRef<Var *> Args) {
  Block Copy = clone(M, M.Main);
  append(Copy, tailCallBlock(M, Copy.Exit->Operands[0], atomsOf(Args)));
  return Copy;
}

bool transforms::specializeEntry(PassContext &Context) {
  Module &M = Context.M;
  const Lambda *Entry = findEntry(Context);
  if (!Entry)
    return false;

  llvm::SmallVector<Var *> Params = copyVars(M, Entry->Params);
  Label *Otherwise = M.createLabel("otherwise");
  Block ForIntegers = runCopy(M, Params);
  for (Var *Param : Params) {
    Param->Kinds = KindSet::evaluated();
    Case *Test = createCase(M, Param, {KindSet::integer(), Pattern()},
                            {ForIntegers, jumpBlock(M, Otherwise)});
    ForIntegers = Block{{}, Test};
  }
  Block Body = runCopy(M, Params);
  prepend(Body, createJoin(M, {}, Otherwise, ForIntegers));

  Var *Name = M.copyVar(Entry->result());
  M.Main = returnBlock(M, Atom(Name));
  prepend(M.Main, createLambda(M, Name, Params, Body, Entry->Loc));
  Context.allowForCopy();
  return true;
}

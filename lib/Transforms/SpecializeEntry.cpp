//===- SpecializeEntry.cpp - Copy the program for integer arguments -------===//
//
// Where misuse gives `?`, an argument of the wrong kind is not stopped by the
// first test that it meets. Its `?` seems to flow everywhere, so every test
// stays, and every function has a path on which it needs nothing.
//
// This pass makes two copies of such a program: one for arguments that are all
// integers, and one for the rest. Flow analysis keeps them apart, and as a rule
// finds that one of them does little but return `?`.
//
//===----------------------------------------------------------------------===//

#include "Census.h"
#include "Passes.h"
#include "Rewrite.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

bool transforms::specializeEntry(Module &M) {
  constexpr unsigned Largest = 2000;
  if (M.OnExtraArgument != Misuse::GivesUndefined ||
      !isa<Return>(M.Main.Exit) || sizeOf(M.Main, Largest) > Largest)
    return false;
  // The program's own statements will run later, so they must only allocate.
  auto *Entry = Census(M.Main).defOf<Lambda>(M.Main.Exit->Operands[0]);
  if (!Entry ||
      !llvm::all_of(M.Main.Stmts, llvm::IsaPred<Lambda, Delay, Construct, Rec>))
    return false;

  llvm::SmallVector<Var *> Params = copyVars(M, Entry->Params);
  auto RunCopy = [&] {
    Block Copy = clone(M, M.Main);
    append(Copy, tailCallOf(M, Copy.Exit->Operands[0], atomsOf(Params)));
    return Copy;
  };
  Label *Otherwise = M.createLabel("otherwise");
  Block Tested = RunCopy();
  for (Var *Param : Params) {
    Param->Kinds = KindSet::evaluated();
    Tested = {{},
              createCase(M, Param, {KindSet::integer(), Pattern()},
                         {Tested, {{}, M.createJump(Otherwise, {})}})};
  }
  Block Body = {{createJoin(M, {}, Otherwise, Tested)}};
  append(Body, RunCopy());
  Var *Name = M.copyVar(Entry->result());
  M.Main = {{createLambda(M, Name, Params, Body, Entry->Loc)},
            M.create<Return>({}, Atom(Name))};
  return true;
}

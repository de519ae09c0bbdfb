//===- SpecializeResult.cpp - Copy the program for plain results ----------===//
//
// This is function versioning again. If the program's result may be a function,
// the runtime may apply that or print its term, so no pass may change it. Where
// data is encoded as functions, one doubt about the result pins down all the
// data. But a program is pure, and so can be run a second time:
//
//     DEFINITIONS                        DEFINITIONS
//     main = lambda(n) { ... }           main = lambda(n) { ... }
//     return main                =>      entry = lambda(n) {
//                                          COPY; r = apply main' n
//                                          case r { function -> { apply main n
//                                          }
//                                                   _ -> { return r } } }
//                                        return entry
//
// No function of the copy is ever seen. So printing as a term costs nothing
// until it happens, and then costs one more run.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Rewrite.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

static bool readsInput(const Block &Program) {
  bool Reads = false;
  forEachStmt(Program, [&](const Stmt *S) {
    const auto *P = dyn_cast<Prim>(S);
    Reads |= P && effectOf(P->Op) == PrimEffect::ReadsInput;
  });
  return Reads;
}

/// The lambda that is the program's value, if the program is worth copying.
static const Lambda *findEntry(PassContext &Context) {
  const Module &M = Context.M;
  // The type of a typed program says whether its result is a function.
  if (!M.Type.empty() || !isa<Return>(M.Main.Exit))
    return nullptr;
  const auto *Entry = Context.uses().defOf<Lambda>(M.Main.Exit->Operands[0]);
  if (!Entry)
    return nullptr;
  const KindSet Results = Context.flow().resultOf(Entry).kinds();
  if (!Results.overlaps(Kind::Function) || Results == Kind::Function ||
      readsInput(M.Main))
    return nullptr;
  if (isLargerThan(M.Main, limits::LargestSpecializedProgram)) {
    Context.Notes.add(M.Loc, "not copied for plain results: out of budget, as "
                             "the program is too large");
    return nullptr;
  }
  return Entry;
}

bool transforms::specializeResult(PassContext &Context) {
  Module &M = Context.M;
  const Lambda *Entry = findEntry(Context);
  if (!Entry)
    return false;

  llvm::SmallVector<Var *> Params = copyVars(M, Entry->Params);
  llvm::SmallVector<Atom> Args = atomsOf(Params);
  Block Body = clone(M, M.Main);
  Var *Result = M.createVar("result");
  Body.Stmts.push_back(
      createCall(M, Result, Body.Exit->Operands[0], Args, Entry->Loc));
  Body.Exit = createCase(
      M, Result, {Kind::Function, Pattern()},
      {tailCallBlock(M, Entry->result(), Args), returnBlock(M, Atom(Result))});

  Var *Name = M.copyVar(Entry->result());
  Lambda *Outer = createLambda(M, Name, Params, std::move(Body), Entry->Loc);
  Outer->Term = Entry->Term;
  Outer->Operands = Entry->Operands;
  M.Main.Stmts.push_back(Outer);
  M.Main.Exit->Operands = {Name};
  Context.allowForCopy();
  Context.Notes.add(M.Loc, "copied the program for results that are not "
                           "functions");
  return true;
}

//===- Leftovers.cpp - Remark on what the passes have left ----------------===//
//
// Only when the last pass has run is it known which thunks and calls stay. Each
// then gets a remark, with the last reason that a pass gave for leaving it.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

std::string transforms::describe(const Lambda &L) {
  llvm::StringRef Name = L.result()->Name;
  return Name.empty() ? "a lambda" : ("'" + Name + "'").str();
}

static void remarkOnCall(PassContext &Context, const Apply &Call) {
  Remarks &Notes = Context.Notes;
  const Lambda *Callee = Context.uses().defOf<Lambda>(Call.callee());
  if (!Callee) {
    llvm::StringRef Reason = Notes.reasonFor(Chance::MakeCallKnown, Call.Loc);
    Notes.add(Call.Loc,
              "left as an unknown call: " +
                  (Reason.empty() ? "no pass has found its function" : Reason));
    return;
  }
  llvm::StringRef NotInlined = Notes.reasonFor(Chance::Inline, Call.Loc);
  if (!NotInlined.empty())
    Notes.add(Call.Loc, describe(*Callee) + " not inlined: " + NotInlined);
  llvm::StringRef NotFused = Notes.reasonFor(Chance::Fuse, Call.Loc);
  if (!NotFused.empty())
    Notes.add(Call.Loc, describe(*Callee) + " not fused: " + NotFused);
}

static void remarkOnThunk(Remarks &Notes, const Delay &Thunk) {
  llvm::StringRef Reason = Notes.reasonFor(Chance::AvoidThunk, Thunk.Loc);
  if (Reason.empty())
    Reason = "it is not known to be needed, nor to be cheap";
  Notes.add(Thunk.Loc, "left as a thunk: " + Reason);
}

void transforms::remarkOnWhatIsLeft(PassContext &Context) {
  if (!Context.Notes.areWanted())
    return;
  forEachStmt(Context.M.Main, [&](const Stmt *S) {
    if (const auto *Call = dyn_cast<Apply>(S))
      remarkOnCall(Context, *Call);
    if (const auto *Thunk = dyn_cast<Delay>(S))
      remarkOnThunk(Context.Notes, *Thunk);
  });
}

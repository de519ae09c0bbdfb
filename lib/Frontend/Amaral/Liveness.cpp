//===- Liveness.cpp - Find the variables that are still needed ------------===//
//
// A branch or a loop hands the variables that it updates to a join point. To
// hand on one that nobody will read would keep its value alive, and would stand
// between a last call and its return. So this pass walks each procedure
// backwards with the set of updated variables that may yet be read.
//
// A loop needs no fixed point: what is live at its start is what is live after
// it, and what one round reads before assigning.
//
//===----------------------------------------------------------------------===//

#include "Stages.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SparseBitVector.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::amaral;

/// By Variable::Id.
using LiveSet = llvm::SparseBitVector<>;

static VariableList liveUpdates(const Expr &E, const LiveSet &Live) {
  VariableList Result;
  llvm::copy_if(E.Updated, std::back_inserter(Result),
                [&](const Variable *V) { return Live.test(V->Id); });
  return Result;
}

namespace {
/// Each visit turns what is live after a node into what is live before it.
class Liveness {
public:
  void visit(Block &B, LiveSet &Live) {
    for (Statement &S : llvm::reverse(B.Statements)) {
      const Variable *Assigned = S.Target ? S.Target->Binds : nullptr;
      S.IsDead = Assigned && Assigned->Loc != S.Target->Loc &&
                 !Live.test(Assigned->Id);
      if (S.Target)
        S.Target->forEachName([&](Pattern &P) { Live.reset(P.Binds->Id); });
      visit(*S.Value, Live);
    }
  }

private:
  void visit(Expr &E, LiveSet &Live) {
    if (E.Is == Expr::Loop)
      return visitLoop(E, Live);
    if (E.Is == Expr::Branch) {
      E.LiveAfter = liveUpdates(E, Live);
      LiveSet Else = Live;
      visit(E.Blocks[0], Live);
      visit(E.Blocks[1], Else);
      Live |= Else;
    }
    if (E.Target && E.Target->IsUpdated)
      Live.set(E.Target->Id);
    for (Expr *Part : E.Parts)
      visit(*Part, Live);
  }

  void visitLoop(Expr &Loop, LiveSet &Live) {
    Loop.LiveAfter = liveUpdates(Loop, Live);
    Live |= readsOf(Loop);
    Loop.Carried = liveUpdates(Loop, Live);
    if (IsSummarising)
      return;
    LiveSet Round = Live;
    visit(Loop.Blocks[0], Round);
  }

  /// What one round of \p Loop may read before it assigns it.
  const LiveSet &readsOf(Expr &Loop) {
    if (auto Known = Reads.find(&Loop); Known != Reads.end())
      return Known->second;
    llvm::SaveAndRestore Summary(IsSummarising, true);
    LiveSet Live;
    visit(Loop.Blocks[0], Live);
    visit(*Loop.Parts[0], Live);
    return Reads[&Loop] = std::move(Live);
  }

  llvm::DenseMap<const Expr *, LiveSet> Reads;
  /// What is recorded meanwhile is overwritten by the real visit that follows.
  bool IsSummarising = false;
};
} // namespace

void amaral::findLiveVariables(Tree &Ast) {
  for (const Clause &C : Ast.Clauses) {
    LiveSet Live;
    if (C.Body->Is == Expr::Do)
      Liveness().visit(C.Body->Blocks[0], Live);
  }
}

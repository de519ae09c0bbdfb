//===- TailModuloCons.cpp - Build a list from its front -------------------===//
//
// This is tail recursion modulo cons. In `x : f rest`, only the allocation of
// the cell waits for the call. So the cell can be allocated first, with a hole,
// and the call made last, to a version of f that stores its result there:
//
//     f l = ...                          f.fill hole depth l = ...
//       r = apply f rest                   c = construct Cons x _
//       c = construct Cons x r     =>      fill hole c
//       return c                           apply f.fill c (deepen depth) rest
//
// That is a tail call, and so a loop. See [Depth] for what it counts.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Rewrite.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
/// A recursive call whose result only goes into a field.
struct GuardedCall {
  Apply *Call;
  Construct *Cell;
  unsigned Index;
};

class TailModuloCons {
public:
  TailModuloCons(Module &M, Lambda &L) : M(M), L(L) {}

  /// Returns the function that fills, or null if L does not call for one.
  Lambda *run() {
    if (!findHoles())
      return nullptr;
    Filler = M.createVar(L.result()->Name.str() + ".fill");
    Hole = M.createVar("hole");
    Hole->Kinds = HoleCon.kind();
    Depth = createDepth(M);
    llvm::SmallVector<Var *> Own = copyVars(M, L.Params);
    Block Body = instantiate(M, L, atomsOf(Own));
    forEachReturn(Body, [&](Block &B) { fillInsteadOfReturning(B); });

    // L itself builds the first cell, has the rest filled in, and returns it.
    forEachReturn(L.body(), [&](Block &B) {
      if (std::optional<GuardedCall> Guarded = guardedCallIn(B))
        B.Stmts.push_back(openCell(B, *Guarded, M.integer(0)));
    });
    llvm::SmallVector<Var *> Params = {Hole, Depth};
    llvm::append_range(Params, Own);
    return createLambda(M, Filler, Params, std::move(Body), L.Loc);
  }

private:
  /// Whether \p S may run before the call that it follows.
  static bool canPrecedeCall(const Stmt *S) {
    return isa<Construct, Prim>(S) && isPure(S) && !readsFields(S);
  }

  std::optional<GuardedCall> guardedCallIn(const Block &B) const {
    auto Last = llvm::find_if_not(llvm::reverse(B.Stmts), canPrecedeCall);
    if (Last == B.Stmts.rend() || !isExactCallOf(*Last, L))
      return std::nullopt;
    auto *Call = cast<Apply>(*Last);
    size_t NumUses = llvm::count(B.Exit->Operands, Call->result());
    std::optional<GuardedCall> Guarded;
    for (Stmt *S : llvm::make_range(Last.base(), B.Stmts.end()))
      for (auto [Index, A] : llvm::enumerate(S->Operands)) {
        if (A != Call->result())
          continue;
        ++NumUses;
        if (auto *Cell = dyn_cast<Construct>(S))
          Guarded = {Call, Cell, static_cast<unsigned>(Index)};
      }
    return NumUses == 1 ? Guarded : std::nullopt;
  }

  /// Sets where the holes are. Returns whether every recursive call would
  /// become a tail call, and all the holes are in the same field.
  bool findHoles() {
    constexpr size_t NumNewParams = 2;
    if (L.NumResults != 1 ||
        L.Params.size() + NumNewParams > rt::RegisterArgs ||
        isLargerThan(L.body(), limits::LargestFillingFunction))
      return false;
    size_t NumCalls = 0;
    size_t NumTailCalls = 0;
    llvm::SmallVector<GuardedCall> AllGuarded;
    forEachStmt(L.body(),
                [&](const Stmt *S) { NumCalls += isExactCallOf(S, L); });
    forEachReturn(L.body(), [&](const Block &B) {
      NumTailCalls += isExactCallOf(tailCall(B), L);
      if (std::optional<GuardedCall> Guarded = guardedCallIn(B))
        AllGuarded.push_back(*Guarded);
    });
    if (AllGuarded.empty() || AllGuarded.size() + NumTailCalls != NumCalls)
      return false;
    HoleCon = AllGuarded.front().Cell->Con;
    HoleIndex = AllGuarded.front().Index;
    return llvm::all_of(AllGuarded, [&](const GuardedCall &Guarded) {
      return Guarded.Cell->Con == HoleCon && Guarded.Index == HoleIndex;
    });
  }

  Apply *callFiller(Atom Cell, Atom AtDepth, const Apply &Original) {
    llvm::SmallVector<Atom> Args = {Cell, AtDepth};
    llvm::append_range(Args, Original.args());
    return createCall(M, M.createVar(), Filler, Args, Original.Loc);
  }

  /// Takes the call out of \p B, and returns one that fills in its result.
  Apply *openCell(Block &B, const GuardedCall &Guarded, Atom AtDepth) {
    llvm::erase(B.Stmts, Guarded.Call);
    Guarded.Cell->Operands[HoleIndex] = M.integer(0);
    Guarded.Cell->IsOpen = true;
    return callFiller(Guarded.Cell->result(), AtDepth, *Guarded.Call);
  }

  /// Has \p B store its result in the hole. What it returns is ignored.
  void fillInsteadOfReturning(Block &B) {
    Atom &Result = B.Exit->Operands[0];
    if (isExactCallOf(tailCall(B), L)) {
      B.Stmts.back() = callFiller(Hole, Depth, *cast<Apply>(tailCall(B)));
      Result = B.Stmts.back()->result();
      return;
    }
    std::optional<GuardedCall> Guarded = guardedCallIn(B);
    B.Stmts.push_back(createFill(M, Hole, HoleCon, HoleIndex, Result));
    Result = M.integer(0);
    if (!Guarded)
      return;
    Prim *Deeper = createDeepen(M, Depth);
    Apply *FillRest = openCell(B, *Guarded, Deeper->result());
    B.Stmts.push_back(Deeper);
    B.Stmts.push_back(FillRest);
    Result = FillRest->result();
  }

  Module &M;
  Lambda &L;
  Constructor HoleCon{};
  unsigned HoleIndex = 0;
  /// The function that fills, and its first two parameters.
  Var *Filler = nullptr;
  Var *Hole = nullptr;
  Var *Depth = nullptr;
};
} // namespace

bool transforms::tailModuloCons(PassContext &Context) {
  Module &M = Context.M;
  bool Changed = false;
  forEachBlock(M.Main, Reach::Everything, [&](const Block &B) {
    for (Stmt *S : B.Stmts) {
      Lambda *L = selfRecursiveLambda(S);
      if (Lambda *Filler = L ? TailModuloCons(M, *L).run() : nullptr) {
        cast<Rec>(S)->members().push_back(Filler);
        Changed = true;
      }
    }
  });
  return Changed;
}

//===- TailModuloCons.cpp - Build a list from its front, in a loop --------===//
//
// In `x : f rest`, only the allocation of the cell waits for the call. So the
// cell can be allocated first, with a hole, and the call made last, to a
// version of f that stores its result in that hole:
//
//     f l = ...                         f.fill hole depth l = ...
//       r = apply f rest                  c = construct Cons x _
//       c = construct Cons x r            fill hole c
//       return c                          apply f.fill c (deepen depth) rest
//
// That is a tail call, and so a loop. The depth is counted so that runaway
// recursion still ends as a stack overflow.
//
//===----------------------------------------------------------------------===//

#include "Census.h"
#include "Passes.h"
#include "Rewrite.h"

#include "l1c/Runtime/Layout.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
/// A recursive call whose result only goes into a field.
struct Site {
  Apply *Call;
  Construct *Cell;
  unsigned Index;
};

class TailModuloCons {
public:
  TailModuloCons(Module &M, Lambda *L) : M(M), L(L) {}

  /// Returns the function that fills, or null if there is no call for one.
  Lambda *run() {
    if (!isLinear())
      return nullptr;
    Name = M.createVar(L->result()->Name.str() + ".fill");
    Hole = M.createVar("hole");
    Hole->Kinds = Con.kind();
    Depth = createDepth(M);
    Substitution Renaming;
    llvm::SmallVector<Var *> Params = {Hole, Depth};
    llvm::append_range(Params, copyVars(M, L->Params, &Renaming));
    Block Body = clone(M, L->body(), std::move(Renaming));

    forEachReturn(Body, [&](Block &B) { rewriteFilling(B); });
    forEachReturn(L->body(), [&](Block &B) {
      if (std::optional<Site> Found = siteIn(B))
        B.Stmts.push_back(openCell(B, *Found, M.integer(0)));
    });
    return createLambda(M, Name, Params, std::move(Body), L->Loc);
  }

private:
  bool isSelfCall(const Stmt *S) const {
    return llvm::isa_and_present<Apply>(S) && S->Operands[0] == L->result() &&
           S->Operands.size() == 1 + L->Params.size();
  }

  std::optional<Site> siteIn(const Block &B) const {
    auto Last = llvm::find_if_not(llvm::reverse(B.Stmts), [](const Stmt *S) {
      return isa<Construct>(S) || (isa<Prim>(S) && !cast<Prim>(S)->canFail());
    });
    if (Last == B.Stmts.rend() || !isSelfCall(*Last))
      return std::nullopt;
    Atom Result = (*Last)->result();
    size_t NumUses = llvm::count(B.Exit->Operands, Result);
    std::optional<Site> Found;
    for (Stmt *S : llvm::make_range(Last.base(), B.Stmts.end())) {
      NumUses += llvm::count(S->Operands, Result);
      const Atom *Use = llvm::find(S->Operands, Result);
      if (Use != S->Operands.end() && isa<Construct>(S))
        Found = {cast<Apply>(*Last), cast<Construct>(S),
                 static_cast<unsigned>(Use - S->Operands.begin())};
      // Joining strings is the one primitive that reads fields.
      if (isa<Prim>(S) && cast<Prim>(S)->Op == PrimOp::StrJoin)
        return std::nullopt;
    }
    return NumUses == 1 ? Found : std::nullopt;
  }

  /// Whether every recursive call would become a tail call, with holes alike.
  bool isLinear() {
    constexpr unsigned Largest = 200;
    if (L->NumResults != 1 || L->Params.size() + 2 > rt::RegisterArgs ||
        sizeOf(L->body(), Largest) > Largest)
      return false;
    size_t NumCalls = 0;
    size_t NumTails = 0;
    llvm::SmallVector<Site> Sites;
    forEachStmt(L->body(), [&](const Stmt *S) { NumCalls += isSelfCall(S); });
    forEachReturn(L->body(), [&](const Block &B) {
      NumTails += isSelfCall(tailCall(B));
      if (std::optional<Site> Found = siteIn(B))
        Sites.push_back(*Found);
    });
    if (Sites.empty() || Sites.size() + NumTails != NumCalls)
      return false;
    Con = Sites.front().Cell->Con;
    Index = Sites.front().Index;
    return llvm::all_of(Sites, [&](const Site &S) {
      return S.Cell->Con == Con && S.Index == Index;
    });
  }

  Apply *callFilling(Atom Cell, Atom AtDepth, const Apply *Original) {
    Apply *Call = createCall(M, M.createVar(), Name, {Cell, AtDepth});
    llvm::append_range(Call->Operands, Original->args());
    Call->Loc = Original->Loc;
    return Call;
  }

  /// Takes the call out of \p B, and returns one that fills in its result.
  Apply *openCell(Block &B, const Site &At, Atom AtDepth) {
    llvm::erase(B.Stmts, At.Call);
    At.Cell->Operands[Index] = M.integer(0);
    At.Cell->IsOpen = true;
    return callFilling(At.Cell->result(), AtDepth, At.Call);
  }

  void rewriteFilling(Block &B) {
    Atom &Result = B.Exit->Operands[0];
    if (isSelfCall(tailCall(B))) {
      B.Stmts.back() = callFilling(Hole, Depth, cast<Apply>(B.Stmts.back()));
      Result = B.Stmts.back()->result();
      return;
    }
    std::optional<Site> Found = siteIn(B);
    auto *Store = M.create<Fill>({}, {Hole, Result});
    Store->Con = Con;
    Store->Index = Index;
    B.Stmts.push_back(Store);
    Result = M.integer(0);
    if (!Found)
      return;
    Prim *Deeper = createDeepen(M, Depth);
    Apply *Rest = openCell(B, *Found, Deeper->result());
    llvm::append_values(B.Stmts, Deeper, Rest);
    Result = Rest->result();
  }

  Module &M;
  Lambda *L;
  /// Where the holes are.
  Constructor Con{};
  unsigned Index = 0;
  /// Of the function that fills.
  Var *Name = nullptr;
  Var *Hole = nullptr;
  Var *Depth = nullptr;
};
} // namespace

bool transforms::tailModuloCons(Module &M) {
  bool Changed = false;
  forEachBlock(M.Main, Reach::Everything, [&](const Block &B) {
    for (Stmt *S : B.Stmts) {
      Lambda *L = selfRecursive(S);
      if (Lambda *Filling = L ? TailModuloCons(M, L).run() : nullptr) {
        cast<Rec>(S)->members().push_back(Filling);
        Changed = true;
      }
    }
  });
  return Changed;
}

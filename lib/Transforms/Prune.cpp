//===- Prune.cpp - Remove what is never used, and split groups ------------===//
//
// Walks each block backward, so that all the uses of a binding have been seen
// by the time it is reached. One that has none, and can neither fail nor loop,
// is dropped, and what only it used goes with it.
//
// A `rec` keeps just the members that can be reached from outside it, and is
// split into its cycles, each after those that it uses.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Rewrite.h"

#include "l1c/Basic/Dependencies.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class Prune {
public:
  explicit Prune(Module &M) : M(M) {}

  bool run() {
    forEachStmt(M.Main, [&](Stmt *S) {
      if (isa<Lambda>(S))
        Vars[S->result()].Arity = S->Params.size();
    });
    visit(M.Main);
    return Changed;
  }

private:
  /// A `rec` whose members are being visited.
  struct Group {
    std::vector<DefinitionList> Uses;
    std::vector<unsigned> Reached;
    unsigned Visiting = 0;
  };
  struct VarInfo {
    bool Used = false;
    unsigned Arity = 0;
    Group *In = nullptr;
    unsigned Position = 0;
  };

  void use(Var *V) {
    VarInfo &Info = Vars[V];
    if (Info.In) {
      Info.In->Uses[Info.In->Visiting].push_back(Info.Position);
      if (!Info.Used)
        Info.In->Reached.push_back(Info.Position);
    }
    Info.Used = true;
  }

  /// Whether \p S does nothing but bind its results, or go on to \p Done.
  bool isPure(const Stmt *S, const Label *Done, unsigned Depth = 0) {
    constexpr unsigned Deepest = 16;
    auto IsPureBlock = [&](const Block &B) {
      auto IsPure = [&](const Stmt *T) { return isPure(T, Done, Depth + 1); };
      return Depth < Deepest && llvm::all_of(B.Stmts, IsPure) && IsPure(B.Exit);
    };
    if (const auto *P = dyn_cast<Prim>(S))
      return !P->canFail();
    if (const auto *A = dyn_cast<Apply>(S))
      return A->callee().var() &&
             A->args().size() < Vars[A->callee().var()].Arity;
    if (const auto *J = dyn_cast<Jump>(S))
      return J->Target == Done;
    if (const auto *J = dyn_cast<Join>(S))
      Done = J->Name;
    if (isa<Join, Case>(S))
      return llvm::all_of(S->Blocks, IsPureBlock);
    return isa<Construct, Field, Lambda, Delay, Rec>(S);
  }

  bool isUsed(const Var *V) { return Vars[V].Used; }

  void dropUnusedResults(Join *S) {
    if (llvm::all_of(S->Results, [&](Var *V) { return isUsed(V); }))
      return;
    Changed = true;
    AllResults[S->Name] = S->Results;
    llvm::erase_if(S->Results, [&](Var *V) { return !isUsed(V); });
  }

  void dropUnusedArguments(Jump *S) {
    auto Found = AllResults.find(S->Target);
    if (Found == AllResults.end())
      return;
    llvm::SmallVector<Atom, 2> Kept;
    for (auto [Result, Arg] : llvm::zip_equal(Found->second, S->Operands))
      if (isUsed(Result))
        Kept.push_back(Arg);
    S->Operands = std::move(Kept);
  }

  void keep(Stmt *S) {
    if (auto *J = dyn_cast<Join>(S))
      dropUnusedResults(J);
    if (auto *J = dyn_cast<Jump>(S))
      dropUnusedArguments(J);
    for (Atom A : S->Operands)
      if (A.var())
        use(A.var());
    for (Block &Inner : S->Blocks)
      visit(Inner);
  }

  void split(Rec *S, std::vector<Stmt *> &Backward) {
    std::vector<Stmt *> Members = std::move(S->members());
    Group G;
    G.Uses.resize(Members.size());
    for (auto [Position, Member] : llvm::enumerate(Members)) {
      VarInfo &Info = Vars[Member->result()];
      Info.In = &G;
      Info.Position = Position;
      if (Info.Used)
        G.Reached.push_back(Position);
    }
    for (size_t I = 0; I != G.Reached.size(); ++I)
      keep(Members[G.Visiting = G.Reached[I]]);
    for (Stmt *Member : Members)
      Vars[Member->result()].In = nullptr;

    std::vector<DefinitionList> Cycles = dependencyGroups(G.Uses);
    Changed |= Cycles.size() != 1;
    for (const DefinitionList &Cycle : llvm::reverse(Cycles)) {
      Stmt *First = Members[Cycle.front()];
      if (!isRecursive(Cycle, G.Uses)) {
        Changed = true;
        if (isUsed(First->result()))
          Backward.push_back(First);
        continue;
      }
      Rec *Part = Cycles.size() == 1 ? S : createRec(M, {});
      for (unsigned Position : Cycle)
        Part->members().push_back(Members[Position]);
      Backward.push_back(Part);
    }
  }

  void visit(Block &B) {
    keep(B.Exit);
    std::vector<Stmt *> Backward;
    Backward.reserve(B.Stmts.size());
    for (Stmt *S : llvm::reverse(B.Stmts)) {
      if (auto *Cycle = dyn_cast<Rec>(S)) {
        split(Cycle, Backward);
      } else if (llvm::none_of(S->Results, [&](Var *V) { return isUsed(V); }) &&
                 isPure(S, nullptr)) {
        Changed = true;
      } else {
        keep(S);
        Backward.push_back(S);
      }
    }
    B.Stmts.assign(Backward.rbegin(), Backward.rend());
  }

  Module &M;
  VarMap<VarInfo> Vars;
  /// The results that a join had, if it has lost some.
  llvm::DenseMap<const Label *, llvm::SmallVector<Var *, 1>> AllResults;
  bool Changed = false;
};
} // namespace

bool transforms::prune(Module &M) { return Prune(M).run(); }

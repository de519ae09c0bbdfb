//===- Prune.cpp - Remove what is never used ------------------------------===//
//
// This is dead code elimination, with dependency analysis of each `rec`:
//
//     a = mul n n
//     b = add a 1                =>      q = quot 1 n      -- it can fail
//     q = quot 1 n                       return n
//     return n
//
// It walks each block backward, so that all the uses of a binding have been
// seen by the time it is reached. One that has no uses and no effects is
// dropped, and what only it used goes with it.
//
// A `rec` keeps just the members that can be reached from outside it, and is
// split into its cycles, each after those that it uses.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"

#include "l1c/Basic/Dependencies.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class Prune {
public:
  explicit Prune(Module &M) : M(M) {}

  bool run() {
    forEachStmt(M.Main, [&](Stmt *S) {
      if (auto *L = dyn_cast<Lambda>(S))
        Vars[L->result()].Function = L;
    });
    visit(M.Main);
    return Changed;
  }

private:
  /// A `rec` whose members are being visited. They go by their positions.
  struct Group {
    std::vector<DefinitionList> Mentions;
    /// The members that are known to be live, in the order of their finding.
    std::vector<unsigned> Reached;
    unsigned Visiting = 0;
  };
  struct Liveness {
    bool IsLive = false;
    /// The lambda that binds it, if one does.
    const Lambda *Function = nullptr;
    /// Its group and its position there, while that group is being visited.
    Group *In = nullptr;
    unsigned Position = 0;
  };

  bool isLive(const Var *V) { return Vars[V].IsLive; }

  void markLive(Var *V) {
    Liveness &Entry = Vars[V];
    if (Group *G = Entry.In) {
      G->Mentions[G->Visiting].push_back(Entry.Position);
      if (!Entry.IsLive)
        G->Reached.push_back(Entry.Position);
    }
    Entry.IsLive = true;
  }

  bool isPartialApplication(const Stmt *S) {
    const auto *Call = dyn_cast<Apply>(S);
    if (!Call || !Call->callee().var())
      return false;
    const Lambda *Callee = Vars[Call->callee().var()].Function;
    return Callee && !saturates(*Call, *Callee);
  }

  bool isDead(const Stmt *S) {
    return llvm::none_of(S->Results, [&](Var *V) { return isLive(V); }) &&
           (isPure(S) || isPartialApplication(S));
  }

  void dropDeadResults(Join *S) {
    if (llvm::all_of(S->Results, [&](Var *V) { return isLive(V); }))
      return;
    Changed = true;
    FormerResults[S->Name] = S->Results;
    llvm::erase_if(S->Results, [&](Var *V) { return !isLive(V); });
  }

  void dropDeadArguments(Jump *S) {
    auto Former = FormerResults.find(S->Target);
    if (Former == FormerResults.end())
      return;
    llvm::SmallVector<Atom, 2> Kept;
    for (auto [Result, Arg] : llvm::zip_equal(Former->second, S->Operands))
      if (isLive(Result))
        Kept.push_back(Arg);
    S->Operands = std::move(Kept);
  }

  /// Marks what \p S uses as live, and prunes its blocks.
  void keep(Stmt *S) {
    if (auto *J = dyn_cast<Join>(S))
      dropDeadResults(J);
    if (auto *J = dyn_cast<Jump>(S))
      dropDeadArguments(J);
    for (Atom A : S->Operands)
      if (A.var())
        markLive(A.var());
    for (Block &Inner : S->Blocks)
      visit(Inner);
  }

  /// Keeps the live members, and returns which of the others each mentions.
  std::vector<DefinitionList> keepLiveMembers(llvm::ArrayRef<Stmt *> Members) {
    Group G;
    G.Mentions.resize(Members.size());
    for (auto [Position, Member] : llvm::enumerate(Members)) {
      Liveness &Entry = Vars[Member->result()];
      Entry.In = &G;
      Entry.Position = Position;
      if (Entry.IsLive)
        G.Reached.push_back(Position);
    }
    // Keeping one member may reach more.
    for (size_t I = 0; I != G.Reached.size(); ++I) {
      G.Visiting = G.Reached[I];
      keep(Members[G.Visiting]);
    }
    for (Stmt *Member : Members)
      Vars[Member->result()].In = nullptr;
    return std::move(G.Mentions);
  }

  /// Adds the live parts of \p S to \p Reversed, the last of them first.
  void split(Rec *S, std::vector<Stmt *> &Reversed) {
    std::vector<Stmt *> Members = std::exchange(S->members(), {});
    std::vector<DefinitionList> Mentions = keepLiveMembers(Members);
    std::vector<DefinitionList> Parts = dependencyGroups(Mentions);
    Changed |= Parts.size() != 1;
    for (const DefinitionList &Part : llvm::reverse(Parts)) {
      if (!isRecursive(Part, Mentions)) {
        Changed = true;
        Stmt *Single = Members[Part.front()];
        if (isLive(Single->result()))
          Reversed.push_back(Single);
        continue;
      }
      Rec *Cycle = Parts.size() == 1 ? S : createRec(M, {});
      for (unsigned Position : Part)
        Cycle->members().push_back(Members[Position]);
      Reversed.push_back(Cycle);
    }
  }

  void visit(Block &B) {
    keep(B.Exit);
    std::vector<Stmt *> Reversed;
    Reversed.reserve(B.Stmts.size());
    for (Stmt *S : llvm::reverse(B.Stmts)) {
      if (auto *Members = dyn_cast<Rec>(S)) {
        split(Members, Reversed);
      } else if (isDead(S)) {
        Changed = true;
      } else {
        keep(S);
        Reversed.push_back(S);
      }
    }
    B.Stmts.assign(Reversed.rbegin(), Reversed.rend());
  }

  Module &M;
  VarMap<Liveness> Vars;
  /// The results that a join had, if it has lost some.
  llvm::DenseMap<const Label *, llvm::SmallVector<Var *, 1>> FormerResults;
  bool Changed = false;
};
} // namespace

bool transforms::prune(PassContext &Context) { return Prune(Context.M).run(); }

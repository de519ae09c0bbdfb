//===- FlattenParameters.cpp - Pass only what is needed -------------------===//
//
// Rewrites the parameters of each join, and of each function whose calls are
// all known. One that is unused, or always the same constant, goes. One that is
// an object, built by a caller only to be taken apart, is replaced by its
// fields.
//
// The callers take that object apart and the body builds it again. Wherever the
// two meet a construction or a `field`, the simplifier cancels them.
//
//===----------------------------------------------------------------------===//

#include "Census.h"
#include "Edits.h"
#include "Passes.h"
#include "Rewrite.h"

#include "l1c/Runtime/Layout.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;
using llvm::ArrayRef;

namespace {
class FlattenParameters {
public:
  explicit FlattenParameters(Module &M) : M(M), Vars(M.Main) {}

  bool run() {
    llvm::DenseMap<const Label *, llvm::SmallVector<Stmt *, 2>> Jumps;
    std::vector<Join *> Joins;
    forEachStmt(M.Main, [&](Stmt *S) {
      if (auto *J = dyn_cast<Jump>(S))
        Jumps[J->Target].push_back(J);
      if (auto *J = dyn_cast<Join>(S))
        Joins.push_back(J);
    });
    for (Join *J : Joins)
      for (Stmt *Rebuilt : flatten(J->Results, Jumps[J->Name]))
        Plan.insertAfter(J, Rebuilt);
    for (Lambda *L : Vars.Lambdas) {
      if (!Vars.isOnlyCalled(L))
        continue;
      std::vector<Stmt *> Rebuilt = flatten(L->Params, Vars[L->result()].Users);
      L->body().Stmts.insert(L->body().Stmts.begin(), Rebuilt.begin(),
                             Rebuilt.end());
    }
    Plan.apply(M.Main);
    return Changed;
  }

private:
  /// One parameter, and what each call or jump passes for it.
  struct Column {
    Var *Param;
    /// Leaves out the parameter itself.
    llvm::SmallVector<Atom> Args = {};
    /// The uses that do more than pass it on as itself.
    size_t NumUses = 0;
    size_t NumReads = 0;
  };

  static Atom argument(const Stmt *Site, size_t Index) {
    return Site->Operands[Index + (isa<Apply>(Site) ? 1 : 0)];
  }

  Column columnOf(Var *Param, size_t Index, ArrayRef<Stmt *> Sites) {
    Column C = {Param};
    for (const Stmt *Site : Sites)
      if (argument(Site, Index) != Param)
        C.Args.push_back(argument(Site, Index));
    C.NumUses = Vars[Param].Users.size() - (Sites.size() - C.Args.size());
    C.NumReads = llvm::count_if(Vars[Param].Users, llvm::IsaPred<Field>);
    return C;
  }

  /// The constructor of \p C, if its fields are better passed than itself.
  std::optional<Constructor> shapeToFlatten(const Column &C) {
    auto IsBuilt = [&](Atom A) { return Vars.defOf<Construct>(A) != nullptr; };
    const Atom *Built = llvm::find_if(C.Args, IsBuilt);
    if (Built == C.Args.end() || C.NumReads == 0)
      return std::nullopt;
    Constructor Con = Vars.defOf<Construct>(*Built)->Con;
    auto HasShape = [&](Atom A) {
      return A.var() && A.var()->Shape == Con &&
             !A.kinds().overlaps(Kind::Thunk);
    };
    if (!HasShape(C.Param) && !llvm::all_of(C.Args, HasShape))
      return std::nullopt;
    // Building it again must cost no more than was saved.
    if (C.NumReads != C.NumUses &&
        (C.NumUses != Vars[C.Param].Users.size() ||
         !llvm::all_of(C.Args, [&](Atom A) { return Vars.isFresh(A); })))
      return std::nullopt;
    return Con;
  }

  /// Returns the statements that bind the old parameters from the new.
  std::vector<Stmt *> flatten(llvm::SmallVectorImpl<Var *> &Params,
                              ArrayRef<Stmt *> Sites) {
    if (Sites.empty())
      return {};
    bool IsFunction = isa<Apply>(Sites.front());
    std::vector<Stmt *> Rebuilt;
    llvm::SmallVector<Var *> NewParams;
    std::vector<llvm::SmallVector<Atom>> NewArgs(Sites.size());
    size_t Width = Params.size();
    for (auto [Index, Param] : llvm::enumerate(Params)) {
      Column C = columnOf(Param, Index, Sites);
      bool IsConstant = !C.Args.empty() && C.Args.front().literal() &&
                        llvm::all_equal(C.Args);
      if (IsConstant || C.NumUses == 0) {
        if (C.NumUses != 0)
          Rebuilt.push_back(createBinding(M, Param, C.Args.front()));
        --Width;
        continue;
      }
      std::optional<Constructor> Con = shapeToFlatten(C);
      if (!Con || Width - 1 + Con->Arity > rt::RegisterArgs) {
        NewParams.push_back(Param);
        for (auto [Site, Args] : llvm::zip_equal(Sites, NewArgs))
          Args.push_back(argument(Site, Index));
        continue;
      }
      Width += Con->Arity - 1;
      auto Fields = createVars(M, Con->Arity);
      llvm::append_range(NewParams, Fields);
      Rebuilt.push_back(createConstruct(M, Param, *Con, atomsOf(Fields)));
      for (auto [Site, Args] : llvm::zip_equal(Sites, NewArgs))
        llvm::append_range(
            Args, readFields(M, Plan, Site, argument(Site, Index), *Con));
    }

    // A function needs a parameter, if only one that it ignores.
    if (IsFunction && NewParams.empty()) {
      if (Params.size() == 1 && Rebuilt.empty() &&
          llvm::all_of(Sites, [](Stmt *S) { return argument(S, 0).literal(); }))
        return {};
      NewParams.push_back(M.createVar());
      NewArgs.assign(Sites.size(), {M.integer(0)});
    }
    Changed |= NewParams != Params;
    Params = NewParams;
    for (auto [Site, Args] : llvm::zip_equal(Sites, NewArgs)) {
      Site->Operands.truncate(IsFunction ? 1 : 0);
      llvm::append_range(Site->Operands, Args);
    }
    return Rebuilt;
  }

  Module &M;
  Census Vars;
  Edits Plan;
  bool Changed = false;
};
} // namespace

bool transforms::flattenParameters(Module &M) {
  return FlattenParameters(M).run();
}

//===- FlattenParameters.cpp - Pass only what is needed -------------------===//
//
// This is argument flattening, or unboxing, with dead argument elimination. It
// rewrites the parameters of each join, and of each function whose calls are
// all known. One that is unused, or always the same constant, goes. One that is
// an object, built by a caller only to be taken apart, becomes its fields:
//
//     f = lambda(p) { ... }              f = lambda(x, y) {
//     r = apply f q              =>        p = construct Tuple/2 x y; ... }
//                                        a = field Tuple/2 0 q
//                                        b = field Tuple/2 1 q
//                                        r = apply f a b
//
// Wherever a `field` then meets a `construct`, the simplifier cancels them.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Edits.h"
#include "Utils/Rewrite.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;
using llvm::ArrayRef;

/// What a call or a jump passes for parameter \p Index.
static Atom argumentOf(const Stmt *Site, size_t Index) {
  const auto *Call = dyn_cast<Apply>(Site);
  return Call ? Call->args()[Index] : Site->Operands[Index];
}

namespace {
class FlattenParameters {
public:
  explicit FlattenParameters(PassContext &Context)
      : M(Context.M), Chains(Context.uses()) {}

  bool run() {
    llvm::DenseMap<const Label *, llvm::SmallVector<Stmt *, 2>> Jumps;
    std::vector<Join *> Joins;
    forEachStmt(M.Main, [&](Stmt *S) {
      if (auto *J = dyn_cast<Jump>(S))
        Jumps[J->Target].push_back(J);
      if (auto *J = dyn_cast<Join>(S))
        Joins.push_back(J);
    });
    for (Join *Point : Joins)
      for (Stmt *S : flatten(Point->Results, Jumps[Point->Name]))
        Plan.insertAfter(Point, S);
    for (Lambda *L : Chains.lambdas())
      if (Chains.isOnlyCalledExactly(*L))
        prepend(L->body(), flatten(L->Params, Chains.usersOf(L->result())));
    Plan.apply(M.Main);
    return Changed;
  }

private:
  /// One parameter, and what the calls or jumps pass for it.
  struct Column {
    Var *Param;
    /// This leaves out the parameter itself.
    llvm::SmallVector<Atom> Args = {};
    /// The uses that do more than pass it on as itself.
    size_t NumUses = 0;
    /// The uses that only take a field.
    size_t NumReads = 0;

    bool isConstant() const {
      return !Args.empty() && Args.front().literal() && llvm::all_equal(Args);
    }
  };

  /// The new parameters and arguments, as they are put together.
  struct Signature {
    llvm::SmallVector<Var *> Params;
    /// A list for each call or jump.
    std::vector<llvm::SmallVector<Atom>> Args;
    /// These statements bind the old parameters from the new.
    std::vector<Stmt *> Prologue;
  };

  Column columnOf(Var *Param, size_t Index, ArrayRef<Stmt *> Sites) {
    Column C = {Param};
    for (const Stmt *Site : Sites)
      if (argumentOf(Site, Index) != Param)
        C.Args.push_back(argumentOf(Site, Index));
    size_t NumPassedOn = Sites.size() - C.Args.size();
    C.NumUses = Chains.usersOf(Param).size() - NumPassedOn;
    C.NumReads = llvm::count_if(Chains.usersOf(Param), llvm::IsaPred<Field>);
    return C;
  }

  /// The constructor of \p C, if its fields are better passed than itself.
  std::optional<Constructor> shapeToFlatten(const Column &C) {
    auto IsBuilt = [&](Atom A) { return Chains.defOf<Construct>(A); };
    const Atom *Built = llvm::find_if(C.Args, IsBuilt);
    if (Built == C.Args.end() || C.NumReads == 0)
      return std::nullopt;
    Constructor Con = Chains.defOf<Construct>(*Built)->Con;
    auto HasShape = [&](Atom A) {
      return A.var() && A.var()->Shape == Con &&
             !A.kinds().overlaps(Kind::Thunk);
    };
    if (!HasShape(C.Param) && !llvm::all_of(C.Args, HasShape))
      return std::nullopt;
    if (C.NumReads == C.NumUses)
      return Con;

    // The object is needed whole, so it will be built again. That pays only if
    // every caller is spared from building it.
    bool IsPassedOn = C.NumUses != Chains.usersOf(C.Param).size();
    auto IsFresh = [&](Atom A) { return Chains.isFresh(A); };
    if (IsPassedOn || !llvm::all_of(C.Args, IsFresh))
      return std::nullopt;
    return Con;
  }

  void passAsItIs(Var *Param, size_t Index, ArrayRef<Stmt *> Sites,
                  Signature &New) {
    New.Params.push_back(Param);
    for (auto [Site, Args] : llvm::zip_equal(Sites, New.Args))
      Args.push_back(argumentOf(Site, Index));
  }

  void passFields(Var *Param, size_t Index, Constructor Con,
                  ArrayRef<Stmt *> Sites, Signature &New) {
    llvm::SmallVector<Var *> Fields = createVars(M, Con.Arity);
    llvm::append_range(New.Params, Fields);
    New.Prologue.push_back(createConstruct(M, Param, Con, atomsOf(Fields)));
    for (auto [Site, Args] : llvm::zip_equal(Sites, New.Args))
      llvm::append_range(
          Args, readFields(M, Plan, Site, argumentOf(Site, Index), Con));
  }

  Signature chooseSignature(ArrayRef<Var *> Params, ArrayRef<Stmt *> Sites) {
    Signature New;
    New.Args.resize(Sites.size());
    for (auto [Index, Param] : llvm::enumerate(Params)) {
      Column C = columnOf(Param, Index, Sites);
      if (C.NumUses == 0)
        continue;
      if (C.isConstant()) {
        New.Prologue.push_back(createBinding(M, Param, C.Args.front()));
        continue;
      }
      std::optional<Constructor> Con = shapeToFlatten(C);
      size_t NumOthers = New.Params.size() + (Params.size() - Index - 1);
      if (Con && NumOthers + Con->Arity <= rt::RegisterArgs)
        passFields(Param, Index, *Con, Sites, New);
      else
        passAsItIs(Param, Index, Sites, New);
    }
    return New;
  }

  /// Rewrites \p Params and their \p Sites, which are all the calls or all the
  /// jumps. Returns the statements that bind the old parameters.
  std::vector<Stmt *> flatten(llvm::SmallVectorImpl<Var *> &Params,
                              ArrayRef<Stmt *> Sites) {
    if (Sites.empty())
      return {};
    const bool IsFunction = isa<Apply>(Sites.front());
    Signature New = chooseSignature(Params, Sites);

    // A function needs a parameter, if only one that it ignores.
    if (IsFunction && New.Params.empty()) {
      auto PassesLiteral = [](Stmt *S) { return argumentOf(S, 0).literal(); };
      bool IsSoAlready = Params.size() == 1 && New.Prologue.empty() &&
                         llvm::all_of(Sites, PassesLiteral);
      if (IsSoAlready)
        return {};
      New.Params.push_back(M.createVar());
      New.Args.assign(Sites.size(), {M.integer(0)});
    }
    Changed |= New.Params != Params;
    Params = New.Params;
    for (auto [Site, Args] : llvm::zip_equal(Sites, New.Args)) {
      Site->Operands.truncate(IsFunction ? 1 : 0);
      llvm::append_range(Site->Operands, Args);
    }
    return New.Prologue;
  }

  Module &M;
  const Uses &Chains;
  Edits Plan;
  bool Changed = false;
};
} // namespace

bool transforms::flattenParameters(PassContext &Context) {
  return FlattenParameters(Context).run();
}

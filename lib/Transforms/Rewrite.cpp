//===- Rewrite.cpp - The edits that passes make to Core -------------------===//

#include "Rewrite.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;
using llvm::ArrayRef;

static void substituteOperands(Stmt *S, const Substitution &With) {
  for (Atom &A : S->Operands)
    if (Atom New = With.lookup(A.var()))
      A = New;
}

void transforms::substitute(const Block &B, const Substitution &With) {
  if (!With.empty())
    forEachStmt(B, [&](Stmt *S) { substituteOperands(S, With); });
}

namespace {
class Cloner {
public:
  Cloner(Module &M, Substitution With) : M(M), With(std::move(With)) {}

  /// Replaces everything in \p B, which is shared with the original, by copies.
  void unshare(Block &B) {
    for (Stmt *&S : B.Stmts)
      S = copy(S);
    if (B.Exit)
      B.Exit = copy(B.Exit);
  }

private:
  void rename(Var *&V) {
    Atom &New = With[V];
    if (!New)
      New = M.copyVar(V);
    V = New.var();
  }

  void rename(Label *&L) { L = Labels[L] = M.createLabel(L->Name); }

  Stmt *copy(const Stmt *Original) {
    Stmt *S = M.shallowCopy(*Original);
    // The members of a group may be used before they are bound.
    for (const Stmt *Binding : bindings(S))
      for (Var *V : Binding->Results)
        rename(V);
    substituteOperands(S, With);
    for (Var *&V : llvm::concat<Var *>(S->Results, S->Params))
      rename(V);
    if (auto *J = dyn_cast<Join>(S))
      rename(J->Name);
    if (auto *L = dyn_cast<Loop>(S))
      rename(L->Name);
    if (auto *J = dyn_cast<Jump>(S))
      J->Target = Labels.lookup_or(J->Target, J->Target);
    for (Block &Inner : S->Blocks)
      unshare(Inner);
    return S;
  }

  Module &M;
  Substitution With;
  llvm::DenseMap<const Label *, Label *> Labels;
};
} // namespace

Block transforms::clone(Module &M, const Block &B, Substitution With) {
  Block Copy = B;
  Cloner(M, std::move(With)).unshare(Copy);
  return Copy;
}

llvm::SmallVector<Var *> transforms::copyVars(Module &M, ArrayRef<Var *> Vars,
                                              Substitution *Renaming) {
  llvm::SmallVector<Var *> Copies;
  for (Var *V : Vars) {
    Copies.push_back(M.copyVar(V));
    if (Renaming)
      (*Renaming)[V] = Copies.back();
  }
  return Copies;
}

Block transforms::instantiate(Module &M, const Lambda &L, ArrayRef<Atom> Args) {
  Substitution With;
  for (auto [Param, Arg] : llvm::zip_equal(L.Params, Args))
    With[Param] = Arg;
  return clone(M, L.body(), std::move(With));
}

llvm::SmallVector<Var *> transforms::createVars(Module &M, size_t Count) {
  llvm::SmallVector<Var *> Vars;
  while (Vars.size() != Count)
    Vars.push_back(M.createVar());
  return Vars;
}

llvm::SmallVector<Atom> transforms::atomsOf(ArrayRef<Var *> Vars) {
  return {Vars.begin(), Vars.end()};
}

void transforms::append(Block &B, const Block &More) {
  llvm::append_range(B.Stmts, More.Stmts);
  B.Exit = More.Exit;
}

void transforms::dropArguments(Apply *Call, size_t Count, Atom Callee) {
  Call->Operands.erase(Call->Operands.begin(), Call->Operands.begin() + Count);
  Call->Operands.front() = Callee;
}

void transforms::prependCall(const Apply &First, Apply *Second) {
  Second->Operands.erase(Second->Operands.begin());
  Second->Operands.insert(Second->Operands.begin(), First.Operands.begin(),
                          First.Operands.end());
  Second->Generation = std::max(First.Generation, Second->Generation);
}

Join *transforms::createBinding(Module &M, Var *Name, Atom Value) {
  return runInPlace(M, Name, {{}, M.create<Return>({}, Value)});
}

Join *transforms::createJoin(Module &M, ArrayRef<Var *> Results, Label *Name,
                             Block Body) {
  auto *S = M.create<Join>(Results);
  S->Name = Name;
  S->Blocks.push_back(std::move(Body));
  return S;
}

Join *transforms::runInPlace(Module &M, ArrayRef<Var *> Results, Block Body) {
  Label *Done = M.createLabel();
  forEachReturn(
      Body, [&](Block &B) { B.Exit = M.createJump(Done, B.Exit->Operands); });
  return createJoin(M, Results, Done, std::move(Body));
}

void transforms::dropFinalForces(Block &Body) {
  forEachReturn(Body, [](Block &B) {
    if (const Stmt *Last = finalForce(B)) {
      B.Exit->Operands = Last->Operands;
      B.Stmts.pop_back();
    }
  });
}

const Stmt *transforms::finalForce(const Block &B) {
  if (B.Stmts.empty() || !llvm::isa_and_present<Return>(B.Exit))
    return nullptr;
  const Stmt *Last = B.Stmts.back();
  return isa<Force>(Last) && B.Exit->Operands.size() == 1 &&
                 B.Exit->Operands[0].var() == Last->result()
             ? Last
             : nullptr;
}

Lambda *transforms::createLambda(Module &M, Var *Name, ArrayRef<Var *> Params,
                                 Block Body, SourceLoc Loc) {
  auto *S = M.create<Lambda>(Name, {}, Loc);
  Name->Kinds = Kind::Function;
  S->Params.assign(Params);
  S->Blocks.push_back(std::move(Body));
  return S;
}

Apply *transforms::createCall(Module &M, ArrayRef<Var *> Results, Atom Callee,
                              ArrayRef<Atom> Args) {
  auto *S = M.create<Apply>(Results, Callee);
  llvm::append_range(S->Operands, Args);
  for (Var *V : Results)
    if (Results.size() == 1)
      V->Kinds &= KindSet::evaluated();
  return S;
}

Block transforms::tailCallOf(Module &M, Atom Callee, ArrayRef<Atom> Args) {
  Var *Result = M.createVar();
  return {{createCall(M, Result, Callee, Args)},
          M.create<Return>({}, Atom(Result))};
}

Construct *transforms::createConstruct(Module &M, Var *Name, Constructor Con,
                                       ArrayRef<Atom> Fields) {
  auto *S = M.create<Construct>(Name, Fields);
  S->Con = Con;
  Name->Kinds = Con.kind();
  Name->Shape = Con;
  return S;
}

Field *transforms::createField(Module &M, Var *Name, Atom Of, Constructor Con,
                               unsigned Index) {
  auto *S = M.create<Field>(Name, Of);
  S->Con = Con;
  S->Index = Index;
  return S;
}

Var *transforms::createDepth(Module &M) {
  Var *Depth = M.createVar("depth");
  Depth->Kinds = Kind::Small;
  return Depth;
}

Prim *transforms::createDeepen(Module &M, Atom Depth) {
  auto *S = M.create<Prim>(createDepth(M), Depth);
  S->Op = PrimOp::Deepen;
  return S;
}

Rec *transforms::createRec(Module &M, std::vector<Stmt *> Members) {
  auto *S = M.create<Rec>();
  S->Blocks.push_back({std::move(Members)});
  return S;
}

Case *transforms::createCase(Module &M, Atom Value, ArrayRef<Pattern> Patterns,
                             std::vector<Block> Arms) {
  auto *S = M.create<Case>({}, Value);
  S->Patterns.assign(Patterns);
  S->Blocks = std::move(Arms);
  return S;
}

Block transforms::unreachableBlock(Module &M) {
  return {{}, M.create<Unreachable>()};
}

bool transforms::isUnreachable(const Block &B) {
  return B.Stmts.empty() && isa<Unreachable>(B.Exit);
}

unsigned transforms::sizeOf(const Block &B, unsigned Limit, Reach How) {
  size_t Size = B.Stmts.size() + 1;
  auto AddInner = [&](const Stmt *S) {
    for (const Block &Inner : S->Blocks)
      if (Size <= Limit && (How == Reach::Everything || !S->isCode()))
        Size += sizeOf(Inner, Limit - Size, How);
  };
  if (Size <= Limit)
    llvm::for_each(B.Stmts, AddInner);
  if (B.Exit)
    AddInner(B.Exit);
  return Size;
}

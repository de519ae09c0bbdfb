//===- Rewrite.cpp - The edits that many passes make ----------------------===//

#include "Utils/Rewrite.h"

#include "l1c/Analysis/Blocks.h"
#include "l1c/Analysis/KnownCalls.h"
#include "l1c/Basic/Containers.h"
#include "l1c/Core/Create.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;
using llvm::ArrayRef;

static void substituteOperands(Stmt *S, const Substitution &With) {
  for (Atom &A : S->Operands)
    A = lookupOr(With, A.var(), A);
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
  Var *copyOf(const Var *V) {
    Atom &Copy = With[V];
    if (!Copy)
      Copy = M.copyVar(V);
    return Copy.var();
  }

  Label *copyOf(const Label *L) {
    Label *Copy = M.createLabel(L->Name);
    Labels[L] = Copy;
    return Copy;
  }

  Stmt *copy(const Stmt *Original) {
    Stmt *S = M.shallowCopy(*Original);
    // The members of a group may be used before they are bound.
    for (const Stmt *Binding : bindings(S))
      for (const Var *V : Binding->Results)
        copyOf(V);
    substituteOperands(S, With);
    for (Var *&V : llvm::concat<Var *>(S->Results, S->Params))
      V = copyOf(V);
    if (auto *J = dyn_cast<Join>(S))
      J->Name = copyOf(J->Name);
    if (auto *L = dyn_cast<Loop>(S))
      L->Name = copyOf(L->Name);
    if (auto *J = dyn_cast<Jump>(S))
      J->Target = lookupOr(Labels, J->Target, J->Target);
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

Block transforms::instantiate(Module &M, const Lambda &L, ArrayRef<Atom> Args) {
  Substitution With;
  for (auto [Param, Arg] : llvm::zip_equal(L.Params, Args))
    With[Param] = Arg;
  return clone(M, L.body(), std::move(With));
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

void transforms::append(Block &B, const Block &More) {
  llvm::append_range(B.Stmts, More.Stmts);
  B.Exit = More.Exit;
}

void transforms::prepend(Block &B, ArrayRef<Stmt *> First) {
  B.Stmts.insert(B.Stmts.begin(), First.begin(), First.end());
}

void transforms::dropArguments(Apply *Call, size_t Count, Atom Callee) {
  assert(Count < Call->args().size() && "a call needs an argument");
  Call->Operands.erase(Call->Operands.begin(), Call->Operands.begin() + Count);
  Call->Operands.front() = Callee;
}

void transforms::prependCall(const Apply &First, Apply *Second) {
  assert(Second->callee() == First.result() && "the calls must be a chain");
  Second->Operands.erase(Second->Operands.begin());
  Second->Operands.insert(Second->Operands.begin(), First.Operands.begin(),
                          First.Operands.end());
  Second->Generation = std::max(First.Generation, Second->Generation);
}

Lambda *transforms::splitParameters(Module &M, Lambda *Outer, size_t Count) {
  assert(Outer->NumResults == 1 && "a function value has one result");
  const std::string Name = Outer->result()->Name.str();
  Lambda *Inner =
      createLambda(M, M.createVar(Name.empty() ? "" : Name + ".rest"),
                   ArrayRef(Outer->Params).drop_front(Count),
                   std::move(Outer->body()), Outer->Loc);
  Outer->Params.truncate(Count);
  if (Outer->Term != NoTerm) {
    Inner->Term = PartialTerm;
    Inner->Operands.push_back(Outer->result());
    llvm::append_range(Inner->Operands, Outer->Params);
  }
  Outer->body() = returnBlock(M, Atom(Inner->result()));
  Outer->body().Stmts.push_back(Inner);
  return Inner;
}

Join *transforms::runInPlace(Module &M, ArrayRef<Var *> Results, Block Body) {
  Label *Done = M.createLabel();
  forEachReturn(Body, [&](Block &B) {
    assert(B.Exit->Operands.size() == Results.size() && "one for each value");
    B.Exit = M.createJump(Done, B.Exit->Operands);
  });
  return createJoin(M, Results, Done, std::move(Body));
}

Join *transforms::createBinding(Module &M, Var *Name, Atom Value) {
  return runInPlace(M, Name, returnBlock(M, Value));
}

Fill *transforms::createFill(Module &M, Atom Cell, Constructor Con,
                             unsigned Index, Atom Value) {
  auto *Store = M.create<Fill>({}, {Cell, Value});
  Store->Con = Con;
  Store->Index = Index;
  return Store;
}

void transforms::dropFinalForces(Block &Body) {
  forEachReturn(Body, [](Block &B) {
    if (const Stmt *Last = finalForce(B)) {
      B.Exit->Operands = Last->Operands;
      B.Stmts.pop_back();
    }
  });
}

Var *transforms::createDepth(Module &M) {
  Var *Depth = M.createVar("depth");
  Depth->Kinds = Kind::Small;
  return Depth;
}

Prim *transforms::createDeepen(Module &M, Atom Depth) {
  return createPrim(M, createDepth(M), PrimOp::Deepen, Depth);
}

std::vector<Stmt **> transforms::findCalls(Block &Body, const Lambda &Callee,
                                           TailCalls Last) {
  std::vector<Stmt **> Calls;
  forEachBlock(Body, Reach::SameFunction, [&](Block &B) {
    for (Stmt *&S : B.Stmts)
      if (isExactCallOf(S, Callee) &&
          (Last == TailCalls::Count || S != tailCall(B)))
        Calls.push_back(&S);
  });
  return Calls;
}

//===- Simplify.cpp - Do at compile time what is known then ---------------===//
//
// One walk forward, which takes statements from the rest of a block and writes
// them out again, knowing what the statements before them established. It folds
// constants, reads the fields of known constructions, drops tests whose outcome
// is known, and shares repeated computations.
//
// A rewrite puts its result back at the front of the rest of the block, where
// it is simplified in its turn. So an inlined body sees the arguments of its
// call, and what follows it sees its result. What falls out of use is left for
// the `prune` pass.
//
//===----------------------------------------------------------------------===//

#include "Fold.h"
#include "Passes.h"
#include "Rewrite.h"
#include "Simplifier.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

bool Simplifier::run() {
  Uses.add(M.Main);
  rewrite(M.Main);
  return Changed;
}

Simplifier::Rest Simplifier::Rest::of(Block B) {
  std::ranges::reverse(B.Stmts);
  return {std::move(B.Stmts), B.Exit};
}

void Simplifier::rewrite(Block &B) {
  Facts::Scope Inside(Known);
  Rest OuterAhead = std::exchange(Ahead, Rest::of(std::exchange(B, {})));
  Block *OuterOut = std::exchange(Out, &B);
  ++Nesting;
  while (!B.Exit) {
    Stmt *Next = Ahead.Exit;
    if (!Ahead.Backward.empty()) {
      Next = Ahead.Backward.back();
      Ahead.Backward.pop_back();
    }
    visit(Next);
  }
  --Nesting;
  Out = OuterOut;
  Ahead = std::move(OuterAhead);
}

void Simplifier::visit(Stmt *S) {
  for (Atom &A : S->Operands)
    A = Known.resolve(A);
  switch (S->Is) {
  case StmtKind::Prim:
    return visitPrim(cast<Prim>(S));
  case StmtKind::Field:
    return visitField(cast<Field>(S));
  case StmtKind::Force:
    return visitForce(cast<Force>(S));
  case StmtKind::Check:
    return visitCheck(cast<Check>(S));
  case StmtKind::Apply:
    return visitApply(cast<Apply>(S));
  case StmtKind::Lambda:
    return visitLambda(cast<Lambda>(S));
  case StmtKind::Delay:
    return visitDelay(cast<Delay>(S));
  case StmtKind::Rec:
    return visitRec(cast<Rec>(S));
  case StmtKind::Join:
    return visitJoin(cast<Join>(S));
  case StmtKind::Jump:
    return visitJump(cast<Jump>(S));
  case StmtKind::Case:
    return visitCase(cast<Case>(S));
  case StmtKind::Loop:
    rewrite(S->body());
    return emit(S);
  default:
    return emit(S);
  }
}

void Simplifier::emit(Stmt *S) {
  ++FunctionSize;
  if (S->isExit()) {
    Out->Exit = S;
    return;
  }
  if (auto *Built = dyn_cast<Construct>(S))
    S->result()->Shape = Built->Con;
  if (S->Results.size() == 1)
    Known.define(S);
  Out->Stmts.push_back(S);
}

void Simplifier::replace(const Var *V, Atom With) {
  Known.replace(V, With);
  Changed = true;
}

/// Ends the block with an error that blames the first operand of \p S.
void Simplifier::failWith(const Stmt *S, llvm::StringRef Message) {
  auto *Failure = M.create<Fail>({}, S->Operands.front(), S->Loc);
  Failure->Message = Message;
  emit(Failure);
  Changed = true;
}

void Simplifier::emitUnlessComputed(Stmt *S) {
  if (Var *Earlier = Known.findOrRemember(S))
    replace(S->result(), Earlier);
  else
    emit(S);
}

void Simplifier::visitPrim(Prim *S) {
  if (Atom Result = foldPrim(M, *S))
    return replace(S->result(), Result);
  // Which a typed language knows without a test.
  if (isArithmetic(S->Op) && S->Op != PrimOp::ToFloat)
    for (Atom A : S->Operands)
      Known.narrow(A, KindSet::integer());
  emitUnlessComputed(S);
}

void Simplifier::visitField(Field *S) {
  const auto *Built = Known.defOf<Construct>(S->Operands[0]);
  if (Built && !Built->IsOpen && S->reads(Built->Con))
    return replace(S->result(), Built->Operands[S->Index]);
  emitUnlessComputed(S);
}

void Simplifier::visitCheck(Check *S) {
  KindSet Kinds = Known.kindsOf(S->Operands[0]) - Kind::Thunk;
  if (Kinds.within(S->Allowed))
    Changed = true;
  else if (Kinds.overlaps(S->Allowed))
    emit(S);
  else
    failWith(S, S->Message);
  Known.narrow(S->Operands[0], S->Allowed);
}

void Simplifier::visitCase(Case *S) {
  size_t NumArms = S->Blocks.size();
  dropImpossibleArms(*S, Known);
  Changed |= S->Blocks.size() != NumArms;
  if (S->Blocks.empty())
    return emit(unreachableBlock(M).Exit);
  if (S->Blocks.size() == 1) {
    assumeArm(M, *S, 0, Known);
    Ahead = Rest::of(std::move(S->body()));
    return;
  }
  for (auto [Index, Arm] : llvm::enumerate(S->Blocks)) {
    Facts::Scope InArm(Known);
    assumeArm(M, *S, Index, Known);
    rewrite(Arm);
  }
  Stmt *Merged = mergeArms(M, *S);
  Changed |= Merged != nullptr;
  emit(Merged ? Merged : S);
}

void Simplifier::visitJoin(Join *S) {
  // Moving nests the rest of the block, and later walks recurse on nesting.
  constexpr unsigned DeepestMove = 200;
  const auto *Onward = dyn_cast<Jump>(Ahead.Exit);
  bool CanCopy =
      Ahead.Backward.empty() &&
      (isa<Return>(Ahead.Exit) ||
       (Onward && Continuations[Onward->Target].Is != Continuation::Moved));
  bool CanMove = Uses.jumpsTo(S->Name) <= 1 &&
                 (Nesting < DeepestMove || isa<Jump>(S->body().Exit));
  if (!CanCopy && !CanMove)
    return keepJoin(S);
  Continuation &K = Continuations[S->Name];
  K.Is = CanCopy ? Continuation::Copied : Continuation::Moved;
  K.Point = S;
  K.After = std::exchange(Ahead, Rest::of(std::move(S->body())));
  Changed = true;
}

void Simplifier::keepJoin(Join *S) {
  Continuations[S->Name].Kinds.resize(S->Results.size());
  rewrite(S->body());
  const Continuation &K = Continuations[S->Name];
  Changed |= K.NumJumps < 2 && Uses.jumpsTo(S->Name) >= 2 &&
             !isa<Loop>(S->body().Exit);
  if (K.NumJumps == 0) {
    llvm::append_range(Out->Stmts, S->body().Stmts);
    return emit(S->body().Exit);
  }
  for (auto [Result, Kinds] : llvm::zip_equal(S->Results, K.Kinds))
    Result->Kinds &= Kinds;
  emit(S);
}

void Simplifier::visitJump(Jump *S) {
  Continuation &K = Continuations[S->Target];
  if (K.Is == Continuation::Kept) {
    ++K.NumJumps;
    for (auto [Kinds, A] : llvm::zip(K.Kinds, S->Operands))
      Kinds |= Known.kindsOf(A);
    return emit(S);
  }
  for (auto [Result, A] : llvm::zip_equal(K.Point->Results, S->Operands))
    replace(Result, A);
  if (K.Is == Continuation::Moved)
    Ahead = std::move(K.After);
  else
    Ahead.Exit = M.shallowCopy(*K.After.Exit);
}

bool transforms::simplify(Module &M) { return Simplifier(M).run(); }

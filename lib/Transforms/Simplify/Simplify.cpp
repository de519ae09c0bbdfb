//===- Simplify.cpp - Do at compile time what is known then ---------------===//
//
// The simplifier, as GHC calls it. It does constant folding, common
// subexpression elimination, case of known constructor, and inlining:
//
//     p = construct Tuple/2 6 y
//     a = field Tuple/2 0 p
//     check a integer "..."      =>      p = construct Tuple/2 6 y
//     b = mul a 7                        return 42
//     return b
//
// It is one walk forward, which takes statements from the remainder of a block
// and writes them out again, knowing what the earlier ones established. A rule
// puts its result back at the front of the remainder, where it is simplified in
// its turn. So an inlined body sees the arguments of its call, and what follows
// sees its result. What falls out of use, like p, is left for `prune`.
//
//===----------------------------------------------------------------------===//

#include "Simplify/Fold.h"
#include "Simplify/Simplifier.h"
#include "Utils/Rewrite.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

bool Simplifier::run() {
  // Operands get their best names even where nothing else changes.
  Context.forgetUses();
  Counts.add(M.Main);
  rewrite(M.Main);
  return Changed;
}

Simplifier::Remainder Simplifier::Remainder::of(Block B) {
  std::ranges::reverse(B.Stmts);
  return {std::move(B.Stmts), B.Exit};
}

Stmt *Simplifier::Remainder::popFront() {
  if (Reversed.empty())
    return Exit;
  Stmt *Next = Reversed.back();
  Reversed.pop_back();
  return Next;
}

void Simplifier::rewrite(Block &B) {
  Facts::Scope Inside(Known);
  llvm::SaveAndRestore Deeper(Nesting, Nesting + 1);
  llvm::SaveAndRestore OuterOutput(Output, &B);
  Remainder OuterInput = std::move(Input);
  Input = Remainder::of(std::move(B));
  B = Block();
  while (!B.Exit)
    visit(Input.popFront());
  Input = std::move(OuterInput);
}

void Simplifier::rewriteBodyOf(Stmt *LambdaOrDelay) {
  llvm::SaveAndRestore OuterSize(FunctionSize, 0U);
  rewrite(LambdaOrDelay->body());
}

void Simplifier::resolveOperands(Stmt *S) {
  for (Atom &A : S->Operands)
    A = Known.resolve(A);
}

void Simplifier::visit(Stmt *S) {
  resolveOperands(S);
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
  assert(!Output->Exit && "the block has ended");
  ++FunctionSize;
  if (S->isExit()) {
    Output->Exit = S;
    return;
  }
  if (auto *Built = dyn_cast<Construct>(S))
    S->result()->Shape = Built->Con;
  if (S->Results.size() == 1)
    Known.define(S);
  Output->Stmts.push_back(S);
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

/// Makes the body of a lambda or a delay the next thing to be simplified.
void Simplifier::runHere(llvm::ArrayRef<Var *> Results, Block Body) {
  Join *InPlace = runInPlace(M, Results, std::move(Body));
  Counts.addJumps(*InPlace);
  Input.pushFront(InPlace);
  Changed = true;
}

//===----------------------------------------------------------------------===//
// Data
//===----------------------------------------------------------------------===//

void Simplifier::emitUnlessComputed(Stmt *S) {
  if (Var *Earlier = Known.findOrRemember(S))
    replace(S->result(), Earlier);
  else
    emit(S);
}

static bool isPowerOfTwo(Atom A) {
  const BigInt *N = A.integer();
  return N && mpz_popcount(N->get_mpz_t()) == 1;
}

/// Whether a test has shown that \p Quotient leaves no remainder.
bool Simplifier::dividesExactly(const Prim &Quotient) {
  const Atom Zero = M.integer(0);
  Var *Rest =
      Known.find(PrimOp::Rem, Quotient.Operands[0], Quotient.Operands[1]);
  if (!Rest)
    return false;
  Var *IsZero = Known.find(PrimOp::Eq, Rest, Zero);
  return Known.resolve(Rest) == Zero ||
         (IsZero && Known.resolve(IsZero) == M.boolean(true));
}

void Simplifier::visitPrim(Prim *S) {
  if (Atom Result = foldPrim(M, *S))
    return replace(S->result(), Result);
  if (S->Op == PrimOp::Peek &&
      !Known.kindsOf(S->Operands[0]).overlaps(Kind::Thunk))
    return replace(S->result(), S->Operands[0]);
  // A quotient with no remainder needs no rounding, and `div` by a power of two
  // is then only a shift.
  if (S->Op == PrimOp::Quot && isPowerOfTwo(S->Operands[1]) &&
      dividesExactly(*S))
    S->Op = PrimOp::Div;
  // A typed language has no `check` to show that these are integers.
  if (isArithmetic(S->Op) && S->Op != PrimOp::ToFloat)
    for (Atom A : S->Operands)
      Known.narrow(A, KindSet::integer());
  if (effectOf(S->Op) == PrimEffect::ReadsInput ||
      effectOf(S->Op) == PrimEffect::Counts)
    emit(S);
  else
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
    Changed = true; // It always passes, and is dropped.
  else if (Kinds.overlaps(S->Allowed))
    emit(S);
  else
    failWith(S, S->Message);
  Known.narrow(S->Operands[0], S->Allowed);
}

//===----------------------------------------------------------------------===//
// Control
//===----------------------------------------------------------------------===//

void Simplifier::visitCase(Case *S) {
  size_t NumArms = S->Blocks.size();
  dropImpossibleArms(*S, Known);
  Changed |= S->Blocks.size() != NumArms;
  if (S->Blocks.empty())
    return emit(M.create<Unreachable>());
  if (S->Blocks.size() == 1) {
    assumeArm(M, *S, 0, Known);
    Input = Remainder::of(std::move(S->body()));
    return;
  }
  for (auto [Index, Arm] : llvm::enumerate(S->Blocks)) {
    Facts::Scope InArm(Known);
    assumeArm(M, *S, Index, Known);
    rewrite(Arm);
  }
  Changed |= liftConstantTest(M, *S);
  Stmt *Merged = mergeArms(M, *S);
  Changed |= Merged != nullptr;
  emit(Merged ? Merged : S);
}

/// Whether all that is left of the block is an exit that may be duplicated.
bool Simplifier::isRemainderCopyable() {
  if (!Input.Reversed.empty())
    return false;
  if (const auto *Onward = dyn_cast<Jump>(Input.Exit))
    return Continuations[Onward->Target].Fate != Continuation::Moved;
  return isa<Return>(Input.Exit);
}

/// Dissolves the join if what follows it can go to each of its jumps.
void Simplifier::visitJoin(Join *S) {
  bool CanCopy = isRemainderCopyable();
  bool MayNest = Nesting < limits::DeepestMove || isa<Jump>(S->body().Exit);
  bool CanMove = Counts.jumpsTo(S->Name) <= 1 && MayNest;
  if (!CanCopy && !CanMove)
    return keepJoin(S);
  Continuation &Next = Continuations[S->Name];
  Next.Fate = CanCopy ? Continuation::Copied : Continuation::Moved;
  Next.Point = S;
  Next.After = std::move(Input);
  Input = Remainder::of(std::move(S->body()));
  Changed = true;
}

/// Whether \p S is as good as a primitive. Keeping its result for a later one
/// holds on to no object.
static bool onlyComputesNumber(const Join &S) {
  if (S.Results.size() != 1 || !S.result()->Kinds.within(KindSet::integer()) ||
      isLargerThan(S.body(), limits::LargestSharedJoin) || !isPure(&S))
    return false;
  bool Allocates = false;
  forEachStmt(S.body(),
              [&](const Stmt *Inner) { Allocates |= onlyAllocates(Inner); });
  return !Allocates;
}

void Simplifier::keepJoin(Join *S) {
  Continuations[S->Name].Kinds.resize(S->Results.size());
  rewrite(S->body());
  const Continuation &Next = Continuations[S->Name];
  // If it has lost all its jumps but one, another round can dissolve it.
  bool HasLostJumps = Next.NumJumps < 2 && Counts.jumpsTo(S->Name) >= 2;
  Changed |= HasLostJumps && !isa<Loop>(S->body().Exit);
  if (Next.NumJumps == 0) {
    llvm::append_range(Output->Stmts, S->body().Stmts);
    return emit(S->body().Exit);
  }
  for (auto [Result, Kinds] : llvm::zip_equal(S->Results, Next.Kinds))
    Result->Kinds &= Kinds;
  if (onlyComputesNumber(*S))
    emitUnlessComputed(S);
  else
    emit(S);
}

void Simplifier::visitJump(Jump *S) {
  Continuation &Next = Continuations[S->Target];
  if (Next.Fate == Continuation::Kept) {
    ++Next.NumJumps;
    // A loop keeps no kinds here, so this does nothing for a jump to one.
    for (auto [Kinds, A] : llvm::zip(Next.Kinds, S->Operands))
      Kinds |= Known.kindsOf(A);
    return emit(S);
  }
  for (auto [Result, A] : llvm::zip_equal(Next.Point->Results, S->Operands))
    replace(Result, A);
  if (Next.Fate == Continuation::Moved)
    Input = std::move(Next.After);
  else
    Input.Exit = M.shallowCopy(*Next.After.Exit);
}

bool transforms::simplify(PassContext &Context) {
  return Simplifier(Context).run();
}

//===- SimplifyCode.cpp - The simplifier on functions and thunks ----------===//
//
// A function that is called once, or a thunk that is forced once, waits until
// the walk comes to that use, and its body is then run in place. Any other body
// is simplified where it stands, and only then may be copied to a call.
//
//===----------------------------------------------------------------------===//

#include "Cheap.h"
#include "Rewrite.h"
#include "Simplifier.h"

#include "l1c/Core/Selectors.h"
#include "l1c/Core/Terms.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;
using llvm::ArrayRef;

void Simplifier::rewriteCode(Stmt *S) {
  llvm::SaveAndRestore Size(FunctionSize, 0U);
  rewrite(S->body());
}

void Simplifier::runHere(ArrayRef<Var *> Results, Block Body) {
  Join *InPlace = runInPlace(M, Results, std::move(Body));
  Uses.addJumps(*InPlace);
  Ahead.Backward.push_back(InPlace);
  Changed = true;
}

//===----------------------------------------------------------------------===//
// Functions
//===----------------------------------------------------------------------===//

void Simplifier::visitLambda(Lambda *S) {
  S->result()->Kinds = Kind::Function;
  const auto *Call = Uses.soleUser<Apply>(S->result());
  if (Call && Call->args().size() >= S->Params.size() &&
      sizeOf(S->body(), LargeFunction, Reach::SameFunction) <= LargeFunction)
    Waiting[S->result()] = S;
  else
    finishLambda(S);
}

void Simplifier::finishLambda(Lambda *S) {
  rewriteCode(S);
  Policy.offer(*S, /*NumUses=*/0);
  emit(S);
}

/// Makes members of the values that a member only suspends: `ones = delay
/// { c = construct Cons 1 ones; return c }` is a cycle with no thunk in it.
void Simplifier::spliceValues(Rec *S) {
  std::vector<Stmt *> &Members = S->members();
  for (size_t I = 0; I != Members.size(); ++I) {
    Stmt *Member = Members[I];
    if (!isa<Delay>(Member) || Member->body().Stmts.empty())
      continue;
    const Block &Body = Member->body();
    Stmt *Value = Body.Stmts.back();
    if (!llvm::all_of(Body.Stmts, llvm::IsaPred<Lambda, Delay, Construct>) ||
        !isa<Return>(Body.Exit) || Body.Exit->Operands[0] != Value->result())
      continue;
    Value->result()->Name = Member->result()->Name;
    Known.replace(Member->result(), Value->result());
    Members[I] = Value;
    llvm::append_range(Members, llvm::drop_end(Body.Stmts));
    Changed = true;
  }
}

void Simplifier::visitRec(Rec *S) {
  // Chosen first, since it goes by the names that the members had.
  InliningOrder Order = chooseLoopBreakers(*S);
  llvm::SmallPtrSet<Stmt *, 4> Ordered(llvm::from_range, Order.Inlinable);
  spliceValues(S);
  for (Stmt *Member : S->members()) {
    for (Atom &A : Member->Operands)
      A = Known.resolve(A);
    if (isa<Lambda>(Member))
      Member->result()->Kinds = Kind::Function;
    Known.define(Member);
  }
  for (Lambda *L : Order.Inlinable) {
    rewriteCode(L);
    Policy.offer(*L, Uses.count(L->result()));
  }
  for (Stmt *Member : S->members())
    if (Member->isCode() && !Ordered.contains(Member))
      rewriteCode(Member);
  emit(S);
}

void Simplifier::visitApply(Apply *S) {
  Var *Name = S->callee().var();
  if (Stmt *Single = Name ? std::exchange(Waiting[Name], nullptr) : nullptr) {
    if (FunctionSize < LargeFunction)
      return inlineCall(S, cast<Lambda>(Single), /*Copy=*/false);
    for (Atom &A : Single->Operands)
      A = Known.resolve(A);
    finishLambda(cast<Lambda>(Single));
  }
  auto *L = Known.defOf<Lambda>(S->callee());
  if (!L)
    return applyUnknown(S);
  if (S->args().size() < L->Params.size())
    return saturate(S, L);
  if (FunctionSize < 2 * LargeFunction && Policy.shouldCopy(*L, *S))
    return inlineCall(S, L, /*Copy=*/true);
  if (S->args().size() == L->Params.size())
    S->OnMisuse = Misuse::Impossible;
  if (!mergeWithNextCall(S))
    emit(S);
}

void Simplifier::applyUnknown(Apply *S) {
  bool CanWork = Known.kindsOf(S->callee()).overlaps(Kind::Function);
  if (!CanWork && S->OnMisuse == Misuse::Fails)
    return failWith(S, message::NotAFunction);
  if (!CanWork && S->OnMisuse == Misuse::GivesUndefined)
    return replace(S->result(), M.constant(Constructor::undefined()));
  if (S->OnMisuse == Misuse::Fails)
    Known.narrow(S->callee(), Kind::Function);
  emit(S);
}

/// Makes a lambda of a partial application, so that its calls are known ones.
void Simplifier::saturate(Apply *S, const Lambda *L) {
  auto Missing = copyVars(M, ArrayRef(L->Params).drop_front(S->args().size()));
  // It must not keep alive what it will never look at.
  for (size_t I = 0; I != S->args().size(); ++I)
    if (Uses.count(L->Params[I]) == 0 && !printsArgument(M, L->Term, I))
      S->Operands[1 + I] = M.integer(0);
  llvm::SmallVector<Atom> Args(S->args());
  llvm::append_range(Args, Missing);
  Block Body = tailCallOf(M, S->callee(), Args);
  cast<Apply>(Body.Stmts.front())->Generation = S->Generation;
  Uses.add(Body);
  Lambda *Partial = createLambda(M, S->result(), Missing, Body, S->Loc);
  if (L->Term != NoTerm) {
    Partial->Term = PartialTerm;
    Partial->Operands = S->Operands;
  }
  Ahead.Backward.push_back(Partial);
  Changed = true;
}

void Simplifier::inlineCall(Apply *S, Lambda *L, bool Copy) {
  llvm::SmallVector<Atom> Args(S->args().take_front(L->Params.size()));
  llvm::SmallVector<Var *, 1> Results = S->Results;
  uint8_t Generation = Policy.nextGeneration(*L, *S);
  if (Args.size() < S->args().size()) {
    Results = {M.createVar()};
    Results[0]->Kinds = KindSet::evaluated();
    dropArguments(S, Args.size(), Results[0]);
    Ahead.Backward.push_back(S);
  }
  if (!Copy) {
    for (auto [Param, Arg] : llvm::zip_equal(L->Params, Args))
      Known.replace(Param, Arg);
    return runHere(Results, std::move(L->body()));
  }

  Substitution Renaming;
  for (auto [Param, Arg] :
       llvm::zip_equal(copyVars(M, L->Params, &Renaming), Args))
    Known.replace(Param, Arg);
  Block Body = clone(M, L->body(), std::move(Renaming));
  forEachStmt(Body, [&](Stmt *Inner) {
    if (auto *Call = dyn_cast<Apply>(Inner))
      Call->Generation = std::max(Call->Generation, Generation);
  });
  Uses.add(Body);
  runHere(Results, std::move(Body));
}

/// Turns `g = apply f a; x = apply g b` into `x = apply f a b`, which shows
/// `raise-arity` that f is always given more.
bool Simplifier::mergeWithNextCall(Apply *S) {
  if (S->Results.size() != 1 || S->OnMisuse != Misuse::Impossible)
    return false;
  auto *Next = Uses.soleUser<Apply>(S->result());
  constexpr size_t Lookahead = 8;
  for (Stmt *Later :
       llvm::reverse(ArrayRef(Ahead.Backward).take_back(Lookahead))) {
    if (Later == Next) {
      prependCall(*S, Next);
      return true;
    }
    if (!isa<Lambda, Delay, Construct>(Later))
      break;
  }
  return false;
}

//===----------------------------------------------------------------------===//
// Thunks
//===----------------------------------------------------------------------===//

/// Whether running \p Body at once is as quick as building a thunk of it, and
/// cannot be told from that.
static bool isCheapBody(Block &Body, Facts &Known) {
  if (sizeOf(Body, MostCheapStatements, Reach::SameFunction) >
      MostCheapStatements)
    return false;
  bool Cheap = true;
  forEachBlock(Body, Reach::SameFunction, [&](const Block &B) {
    auto KindsOf = [&](Atom A) { return Known.kindsOf(A); };
    for (const Stmt *S : B.Stmts)
      Cheap &= isCheap(S, KindsOf) || S == finalForce(B);
    Cheap &= isCheap(B.Exit, KindsOf);
  });
  return Cheap;
}

void Simplifier::visitDelay(Delay *S) {
  // Until a selector is forced, the collector may resolve it: see [Selectors].
  Var *Name = S->result();
  if (Uses.soleUser<Force>(Name) && Uses.runsAtMostOnce(Name) &&
      (Uses.isUsedPromptly(Name) || !matchSelector(S->body()))) {
    Waiting[Name] = S;
    return;
  }
  rewriteCode(S);
  Block &Body = S->body();
  if (!isCheapBody(Body, Known)) {
    hoistFields(S);
    return emit(S);
  }
  Changed = true;
  dropFinalForces(Body);
  if (!isa<Return>(Body.Exit) || llvm::any_of(Body.Stmts, llvm::IsaPred<Join>))
    return emit(runInPlace(M, Name, std::move(Body)));
  for (Stmt *Inner : Body.Stmts)
    emit(Inner);
  replace(Name, Body.Exit->Operands[0]);
}

/// Has a thunk capture the fields that it reads, if it needs no more of their
/// object. The object and its other fields can then be freed.
void Simplifier::hoistFields(Delay *S) {
  constexpr unsigned LargestBody = 100;
  constexpr unsigned MostFields = 2;
  Block &Body = S->body();
  if (sizeOf(Body, LargestBody) > LargestBody)
    return;
  llvm::SmallDenseMap<const Var *, unsigned> Mentions;
  llvm::SmallDenseMap<const Var *, unsigned> Reads;
  llvm::SmallPtrSet<const Var *, 8> Local;
  forEachStmt(Body, [&](const Stmt *Inner) {
    Local.insert_range(Inner->Results);
    for (Atom A : Inner->Operands)
      ++Mentions[A.var()];
  });
  auto ObjectRead = [&](const Stmt *Inner) -> Var * {
    const auto *Read = dyn_cast<Field>(Inner);
    if (!Read || Local.contains(Read->Operands[0].var()))
      return nullptr;
    std::optional<Constructor> Shape = Known.shapeOf(Read->Operands[0]);
    return Shape && Read->reads(*Shape) ? Read->Operands[0].var() : nullptr;
  };
  for (const Stmt *Inner : Body.Stmts)
    ++Reads[ObjectRead(Inner)];
  llvm::erase_if(Body.Stmts, [&](Stmt *Inner) {
    Var *Object = ObjectRead(Inner);
    if (!Object || Reads[Object] != Mentions[Object] ||
        Reads[Object] > MostFields)
      return false;
    emit(Inner);
    return Changed = true;
  });
}

void Simplifier::visitForce(Force *S) {
  Atom Thunk = S->Operands[0];
  KindSet Kinds = Known.kindsOf(Thunk);
  if (Stmt *Single = Thunk.var() ? Waiting[Thunk.var()] : nullptr) {
    if (S->result()->Name.empty())
      S->result()->Name = Thunk.var()->Name;
    return runHere(S->result(), std::move(Single->body()));
  }
  if (!Kinds.overlaps(Kind::Thunk))
    return replace(S->result(), Thunk);
  S->result()->Kinds &= Kinds - Kind::Thunk;
  if (S->result()->Name.empty())
    S->result()->Name = Thunk.var()->Name;
  if (Thunk.var()->Shape)
    S->result()->Shape = Thunk.var()->Shape;
  Known.equate(Thunk, S->result());
  emit(S);
}

//===- SimplifyCalls.cpp - The simplifier on functions --------------------===//
//
// This is inlining, or beta reduction. The body runs in a join point, which
// stands for the return:
//
//     f = lambda(x) {                    r = join done {
//       y = add x 1                        y = add a 1
//       return y                 =>        jump done y
//     }                                  }
//     r = apply f a
//
// A function that is called once waits until the walk comes to that call, and
// its body is then moved there. Any other body is simplified where it stands,
// and only then may be copied to a call. Inlining.cpp decides which are.
//
//===----------------------------------------------------------------------===//

#include "Simplify/Simplifier.h"
#include "Utils/Rewrite.h"

#include "l1c/Core/Terms.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;
using llvm::ArrayRef;

void Simplifier::visitLambda(Lambda *S) {
  S->result()->Kinds = Kind::Function;
  const auto *Call = Counts.soleUser<Apply>(S->result());
  if (Call && saturates(*Call, *S) &&
      !isLargerThan(S->body(), limits::LargeFunction, Reach::SameFunction))
    Waiting[S->result()] = S;
  else
    finishLambda(S);
}

void Simplifier::finishLambda(Lambda *S) {
  rewriteBodyOf(S);
  Policy.offer(*S, Counts.count(S->result()), /*IsInGroup=*/false);
  emit(S);
}

void Simplifier::visitRec(Rec *S) {
  // This is chosen first, since it goes by the names that the members had.
  std::vector<Lambda *> Inlinable = orderForInlining(*S);
  spliceValues(S);
  for (Stmt *Member : S->members()) {
    resolveOperands(Member);
    if (isa<Lambda>(Member))
      Member->result()->Kinds = Kind::Function;
    Known.define(Member);
  }
  for (Lambda *L : Inlinable) {
    rewriteBodyOf(L);
    Policy.offer(*L, Counts.count(L->result()), /*IsInGroup=*/true);
  }
  llvm::SmallPtrSet<Stmt *, 4> Done(Inlinable.begin(), Inlinable.end());
  for (Stmt *Member : S->members())
    if (Member->isLambdaOrDelay() && !Done.contains(Member))
      rewriteBodyOf(Member);
  emit(S);
}

void Simplifier::visitApply(Apply *S) {
  Var *Name = S->callee().var();
  if (Name && Waiting[Name]) {
    auto *CalledOnce = cast<Lambda>(Waiting[Name]);
    Waiting[Name] = nullptr;
    if (FunctionSize < limits::LargeFunction) {
      Context.Notes.add(S->Loc, "inlined " + describe(*CalledOnce) +
                                    ": this is its only call");
      return inlineCall(S, *CalledOnce, CalledOnce->Params,
                        std::move(CalledOnce->body()));
    }
    resolveOperands(CalledOnce);
    finishLambda(CalledOnce);
  }

  auto *L = Known.defOf<Lambda>(S->callee());
  if (!L)
    return applyUnknown(S);
  if (!saturates(*S, *L))
    return etaExpand(S, L);
  if (Policy.shouldCopy(*L, *S, FunctionSize))
    return inlineCopy(S, *L);
  if (isExactCallOf(S, *L))
    S->OnMisuse = Misuse::Impossible;
  if (!mergeWithNextCall(S))
    emit(S);
}

void Simplifier::applyUnknown(Apply *S) {
  bool MayBeFunction = Known.kindsOf(S->callee()).overlaps(Kind::Function);
  if (!MayBeFunction && S->OnMisuse == Misuse::Fails)
    return failWith(S, message::NotAFunction);
  if (!MayBeFunction && S->OnMisuse == Misuse::GivesUndefined)
    return replace(S->result(), M.constant(Constructor::undefined()));
  if (S->OnMisuse == Misuse::Fails)
    Known.narrow(S->callee(), Kind::Function);
  emit(S);
}

/// Makes a lambda of a partial application, so that its calls are known ones.
/// `p = apply f a` becomes `p = lambda(y) { r = apply f a y; return r }`.
void Simplifier::etaExpand(Apply *S, const Lambda *L) {
  // The closure must not keep alive what the function will never look at.
  for (size_t I = 0; I != S->args().size(); ++I)
    if (Counts.count(L->Params[I]) == 0 && !printsArgument(M, L->Term, I))
      S->Operands[1 + I] = M.integer(0);

  auto Missing = copyVars(M, ArrayRef(L->Params).drop_front(S->args().size()));
  llvm::SmallVector<Atom> Args(S->args());
  llvm::append_range(Args, Missing);
  Block Body = tailCallBlock(M, S->callee(), Args);
  cast<Apply>(tailCall(Body))->Generation = S->Generation;
  Counts.add(Body);
  Lambda *Partial = createLambda(M, S->result(), Missing, Body, S->Loc);
  if (L->Term != NoTerm) {
    Partial->Term = PartialTerm;
    Partial->Operands = S->Operands;
  }
  Input.pushFront(Partial);
  Changed = true;
}

/// Runs \p Body, which is that of \p L or a copy, in place of the call \p S.
void Simplifier::inlineCall(Apply *S, const Lambda &L, ArrayRef<Var *> Params,
                            Block Body) {
  assert(saturates(*S, L) && "the body needs all its arguments");
  for (auto [Param, Arg] : llvm::zip(Params, S->args()))
    Known.replace(Param, Arg);
  if (S->args().size() == Params.size())
    return runHere(S->Results, std::move(Body));

  // The other arguments go to what the body returns.
  Var *Returned = M.createVar();
  Returned->Kinds = KindSet::evaluated();
  dropArguments(S, Params.size(), Returned);
  Input.pushFront(S);
  runHere(Returned, std::move(Body));
}

void Simplifier::inlineCopy(Apply *S, const Lambda &L) {
  llvm::SmallVector<Var *> Params = copyVars(M, L.Params);
  Block Body = instantiate(M, L, atomsOf(Params));
  uint8_t Generation = Policy.nextGeneration(L, *S);
  forEachStmt(Body, [&](Stmt *Inner) {
    if (auto *Call = dyn_cast<Apply>(Inner))
      Call->Generation = std::max(Call->Generation, Generation);
  });
  Counts.add(Body);
  inlineCall(S, L, Params, std::move(Body));
}

/// Turns `g = apply f a; x = apply g b` into `x = apply f a b`, which shows
/// `raise-arity` that f is always given more.
bool Simplifier::mergeWithNextCall(Apply *S) {
  if (S->Results.size() != 1 || S->OnMisuse != Misuse::Impossible)
    return false;
  auto *Next = Counts.soleUser<Apply>(S->result());
  ArrayRef<Stmt *> Nearest =
      ArrayRef(Input.Reversed).take_back(limits::FurthestMergedCall);
  for (Stmt *Later : llvm::reverse(Nearest)) {
    if (Later == Next) {
      Next->Operands.front() = S->result();
      prependCall(*S, Next);
      Context.forgetAnalyses();
      return true;
    }
    if (!onlyAllocates(Later))
      break;
  }
  return false;
}

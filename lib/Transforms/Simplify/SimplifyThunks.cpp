//===- SimplifyThunks.cpp - The simplifier on thunks ----------------------===//
//
// A thunk that is forced once waits until the walk comes to that force, and its
// body is then moved there. A thunk whose body is cheap is run where it stands,
// which is known as cheap eagerness:
//
//     t = delay {                        t = construct Cons x Nil
//       c = construct Cons x Nil   =>
//       return c
//     }
//
//===----------------------------------------------------------------------===//

#include "Simplify/Simplifier.h"
#include "Utils/Rewrite.h"

#include "l1c/Core/Selectors.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

/// The last statement of the body of \p S, if S is a thunk that only allocates
/// and returns what it built last.
static Stmt *valueBuiltBy(const Stmt *S) {
  if (!isa<Delay>(S) || S->body().Stmts.empty())
    return nullptr;
  const Block &Body = S->body();
  if (!llvm::all_of(Body.Stmts, llvm::IsaPred<Lambda, Delay, Construct>))
    return nullptr;
  Stmt *Last = Body.Stmts.back();
  bool IsReturned =
      isa<Return>(Body.Exit) && Body.Exit->Operands[0] == Last->result();
  return IsReturned ? Last : nullptr;
}

/// Makes members of the values that a member only suspends. So `ones = delay
/// { c = construct Cons 1 ones; return c }` is a cycle with no thunk in it.
void Simplifier::spliceValues(Rec *S) {
  std::vector<Stmt *> &Members = S->members();
  for (size_t I = 0; I != Members.size(); ++I) {
    Stmt *Thunk = Members[I];
    Stmt *Value = valueBuiltBy(Thunk);
    if (!Value)
      continue;
    Value->result()->Name = Thunk->result()->Name;
    replace(Thunk->result(), Value->result());
    Members[I] = Value;
    llvm::append_range(Members, llvm::drop_end(Thunk->body().Stmts));
  }
}

void Simplifier::visitDelay(Delay *S) {
  Var *Name = S->result();
  if (Counts.soleUser<Force>(Name) && Counts.runsAtMostOnce(Name)) {
    // While other work is done, a selector must exist for the collector to
    // resolve it: see [Selectors].
    if (Counts.isUsedBeforeAnyWork(Name) || !matchSelector(S->body())) {
      Waiting[Name] = S;
      return;
    }
  }
  rewriteBodyOf(S);
  if (isCheapBody(S->body()))
    return runCheapThunk(S);
  hoistFields(S);
  emit(S);
}

/// See [Cheapness]. A final force is cheap too, because it is left undone.
bool Simplifier::isCheapBody(Block &Body) {
  if (isLargerThan(Body, limits::MostCheapStatements, Reach::SameFunction))
    return false;
  auto IsSmall = [&](Atom A) { return Known.kindsOf(A).within(Kind::Small); };
  bool Cheap = true;
  forEachBlock(Body, Reach::SameFunction, [&](const Block &B) {
    for (const Stmt *S : B.Stmts)
      Cheap &= isCheap(S, IsSmall) || S == finalForce(B);
    Cheap &= isCheap(B.Exit, IsSmall);
  });
  return Cheap;
}

/// The body of \p S has been simplified already, and is not walked again.
void Simplifier::runCheapThunk(Delay *S) {
  Changed = true;
  Block &Body = S->body();
  dropFinalForces(Body);
  bool Branches =
      !isa<Return>(Body.Exit) || llvm::any_of(Body.Stmts, llvm::IsaPred<Join>);
  if (Branches)
    return emit(runInPlace(M, S->result(), std::move(Body)));
  for (Stmt *Inner : Body.Stmts)
    emit(Inner);
  replace(S->result(), Body.Exit->Operands[0]);
}

/// Has a thunk capture the fields that it reads, if it needs no more of their
/// object. The object and its other fields can then be freed:
///
///     t = delay {                       h = field Cons 0 l
///       h = field Cons 0 l      =>      t = delay { ... }
///       ... }
void Simplifier::hoistFields(Delay *S) {
  Block &Body = S->body();
  if (isLargerThan(Body, limits::LargestHoistingThunk))
    return;
  llvm::SmallDenseMap<const Var *, unsigned> NumMentions;
  llvm::SmallPtrSet<const Var *, 8> Local;
  forEachStmt(Body, [&](const Stmt *Inner) {
    Local.insert(Inner->Results.begin(), Inner->Results.end());
    for (Atom A : Inner->Operands)
      ++NumMentions[A.var()];
  });

  // The object from outside that a statement reads, if it is safe to read now.
  auto ObjectReadBy = [&](const Stmt *Inner) -> Var * {
    const auto *Read = dyn_cast<Field>(Inner);
    if (!Read || Local.contains(Read->Operands[0].var()))
      return nullptr;
    std::optional<Constructor> Shape = Known.shapeOf(Read->Operands[0]);
    return Shape && Read->reads(*Shape) ? Read->Operands[0].var() : nullptr;
  };
  llvm::SmallDenseMap<const Var *, unsigned> NumReads;
  for (const Stmt *Inner : Body.Stmts)
    ++NumReads[ObjectReadBy(Inner)];

  std::vector<Stmt *> Staying;
  for (Stmt *Inner : Body.Stmts) {
    Var *Object = ObjectReadBy(Inner);
    if (Object && NumReads[Object] == NumMentions[Object] &&
        NumReads[Object] <= limits::MostHoistedFields) {
      emit(Inner);
      Changed = true;
    } else {
      Staying.push_back(Inner);
    }
  }
  Body.Stmts = std::move(Staying);
}

void Simplifier::visitForce(Force *S) {
  Var *Thunk = S->Operands[0].var();
  Var *Value = S->result();
  KindSet Kinds = Known.kindsOf(S->Operands[0]);
  bool IsWaiting = Thunk && Waiting[Thunk];
  if (!IsWaiting && !Kinds.overlaps(Kind::Thunk))
    return replace(Value, S->Operands[0]);
  if (Value->Name.empty())
    Value->Name = Thunk->Name;
  if (IsWaiting)
    return runHere(Value, std::move(Waiting[Thunk]->body()));

  Value->Kinds &= Kinds - Kind::Thunk;
  if (Thunk->Shape)
    Value->Shape = Thunk->Shape;
  // From here on the value stands for the thunk, so it is not forced again.
  Known.equate(Thunk, Value);
  emit(S);
}

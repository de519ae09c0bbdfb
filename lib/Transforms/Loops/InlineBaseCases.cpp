//===- InlineBaseCases.cpp - Spare the calls that go no further -----------===//
//
// This is partial inlining. Half the nodes of a tree are leaves, so half the
// calls of a function that walks it only test their argument and return. So
// its first test and its base cases are copied to each call that it still makes
// of itself after `unroll`:
//
//                                        x = join done {
//                                          join recur {
//                                            case left {
//     x = apply value left       =>            small -> { jump done left }
//                                              Cons -> { jump recur } } }
//                                          y = apply value left
//                                          jump done y }
//
// A call that is still made repeats the test, which costs little.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Edits.h"
#include "Utils/Rewrite.h"

#include "l1c/Basic/Containers.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class BaseCases {
public:
  BaseCases(Module &M, const Lambda &L)
      : M(M), L(L),
        Turns(L.body().Stmts.empty() ? dyn_cast<Loop>(L.body().Exit) : nullptr),
        Start(Turns ? Turns->body() : L.body()) {}

  /// How many statements a copy has, or 0 if there is no base case to copy.
  unsigned size() const {
    if (!isa<Case>(Start.Exit) || !llvm::all_of(Start.Stmts, canBeRepeated))
      return 0;
    unsigned Size = 0;
    for (const Block &Arm : Start.Exit->Blocks)
      if (isBaseCase(Arm))
        Size += sizeOf(Arm, limits::LargestBaseCase);
    return Size == 0 ? 0 : Size + Start.Stmts.size() + 1;
  }

  /// What takes the place of \p Call.
  Stmt *inlineAt(const Apply &Call) {
    Label *Recur = M.createLabel("recur");
    Block Trimmed = {Start.Stmts, M.shallowCopy(*Start.Exit)};
    for (Block &Arm : Trimmed.Exit->Blocks)
      if (!isBaseCase(Arm))
        Arm = jumpBlock(M, Recur);

    Stmt *Again = M.shallowCopy(Call);
    Again->Results = copyVars(M, Call.Results);
    Block Body = returnBlock(M, atomsOf(Again->Results));
    Body.Stmts = {createJoin(M, {}, Recur, clone(M, Trimmed, bind(Call))),
                  Again};
    return runInPlace(M, Call.Results, std::move(Body));
  }

private:
  static bool canBeRepeated(const Stmt *S) {
    auto IsSmall = [](Atom A) { return A.kinds() == Kind::Small; };
    return isa<Check>(S) ||
           (isa<Prim, Field>(S) && isPure(S) && isCheap(S, IsSmall));
  }

  /// Whether \p Arm is short, makes no call or object, and takes no new turn.
  bool isBaseCase(const Block &Arm) const {
    if (isLargerThan(Arm, limits::LargestBaseCase) || isa<Fail>(Arm.Exit))
      return false;
    bool GoesOn = false;
    forEachStmt(Arm, [&](const Stmt *S) {
      const auto *Onward = dyn_cast<Jump>(S);
      GoesOn |= runsOtherCode(S) || onlyAllocates(S) ||
                (Onward && Turns && Onward->Target == Turns->Name);
    });
    return !GoesOn;
  }

  /// What the variables that the first test sees stand for, in \p Call.
  Substitution bind(const Apply &Call) const {
    Substitution Values;
    for (auto [Param, Arg] : llvm::zip_equal(L.Params, Call.args()))
      Values[Param] = Arg;
    if (Turns)
      for (auto [Param, First] :
           llvm::zip_equal(Turns->Params, Turns->Operands))
        Values.try_emplace(Param, lookupOr(Values, First.var(), First));
    return Values;
  }

  Module &M;
  const Lambda &L;
  /// The loop that L's tail calls have become, or null.
  const Loop *Turns;
  /// The block that L starts with, inside that loop.
  const Block &Start;
};
} // namespace

bool transforms::inlineBaseCases(PassContext &Context) {
  Edits Plan;
  unsigned Added = 0;
  for (Lambda *L : Context.uses().selfRecursiveLambdas()) {
    BaseCases Leaves(Context.M, *L);
    const unsigned Size = Leaves.size();
    if (Size == 0 || isLargerThan(L->body(), limits::LargeFunction))
      continue;
    const std::vector<Stmt **> Calls =
        findCalls(L->body(), *L, TailCalls::Skip);
    // A recursion that does not branch comes to its base case only once.
    const size_t Growth = Calls.size() * Size;
    if (Calls.size() < 2 || Growth > limits::LargestUnrolled ||
        Added + Growth > limits::BaseCaseBudget)
      continue;
    for (Stmt **Place : Calls)
      Plan.replace(*Place, Leaves.inlineAt(*cast<Apply>(*Place)));
    Added += Growth;
    Context.Notes.add(L->Loc, "inlined the base cases of " + describe(*L));
  }
  return Plan.apply(Context.M.Main);
}

//===- ThreadJumps.cpp - Send a jump on to its arm ------------------------===//
//
// This is jump threading, or case of case. Where a join's result is examined at
// once, a jump that passes a constant or a new object already knows what will
// be found:
//
//     x = join j {                       join b {
//       ... jump j True ...                join a {
//       ... jump j y ...                     x = join j {
//     }                          =>            ... jump a ...
//     case x {                                 ... jump j y ... }
//       True -> A                            case x { True -> jump a
//       False -> B                                    False -> jump b } }
//     }                                    A }
//                                        B
//
// The arms become joins themselves, which leaves a test so small that it can be
// copied to that jump. The simplifier then folds the copy, as shown.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Rewrite.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;
using llvm::ArrayRef;

static bool hasBlocks(const Stmt *S) { return !S->Blocks.empty(); }

/// Whether the statements \p Between and then \p Exit would be simpler if
/// \p Result were known.
static bool examines(ArrayRef<Stmt *> Between, const Stmt *Exit,
                     const Var *Result) {
  // These are the variables that would be known too.
  llvm::SmallPtrSet<const Var *, 4> Settled = {Result};
  auto IsSettled = [&](Atom A) {
    return A.literal() || Settled.contains(A.var());
  };
  for (const Stmt *S : Between) {
    bool OpensResult =
        isa<Apply, Field, Force>(S) && S->Operands[0].var() == Result;
    if (OpensResult && !isa<Case>(Exit))
      return true;
    if (llvm::all_of(S->Operands, IsSettled))
      Settled.insert(S->Results.begin(), S->Results.end());
  }
  return isa<Case>(Exit) && IsSettled(Exit->Operands[0]);
}

/// The position of the last join in \p Stmts, if at most \p Furthest statements
/// follow it and none of those has blocks.
static std::optional<size_t> findLastJoin(ArrayRef<Stmt *> Stmts,
                                          size_t Furthest) {
  for (size_t Distance = 0; Distance <= Furthest && Distance < Stmts.size();
       ++Distance) {
    size_t Position = Stmts.size() - 1 - Distance;
    if (isa<Join>(Stmts[Position]))
      return Position;
    if (hasBlocks(Stmts[Position]))
      break;
  }
  return std::nullopt;
}

namespace {
class ThreadJumps {
public:
  explicit ThreadJumps(PassContext &Context)
      : M(Context.M), Chains(Context.uses()) {}

  bool run() {
    forEachBlock(M.Main, Reach::Everything, [&](Block &B) { nestJoins(B); });
    forEachBlock(M.Main, Reach::Everything, [&](Block &B) { thread(B); });
    return Changed;
  }

private:
  /// Whether more is known of \p Arg than of the \p Result that it becomes.
  bool isBetterKnown(Atom Arg, const Var *Result) {
    if (Arg.literal() || Chains.defOf<Construct>(Arg) ||
        Chains.defOf<Lambda>(Arg) || Chains.defOf<Delay>(Arg))
      return true;
    return !Arg.kinds().empty() && Arg.kinds().within(KindSet::integer()) &&
           !Result->Kinds.within(KindSet::integer());
  }

  /// The blocks whose jump to \p Point would gain by a copy of what follows.
  std::vector<Block *> findKnownJumps(Join *Point, ArrayRef<Stmt *> Between,
                                      const Stmt *Exit) {
    auto *Examined = llvm::find_if(Point->Results, [&](const Var *Result) {
      return examines(Between, Exit, Result);
    });
    if (Examined == Point->Results.end())
      return {};
    size_t Index = Examined - Point->Results.begin();
    std::vector<Block *> Jumps;
    forEachJumpTo(*Point, [&](Block &From) {
      if (isBetterKnown(From.Exit->Operands[Index], *Examined))
        Jumps.push_back(&From);
    });
    return Jumps;
  }

  bool isAnyUsedAfter(ArrayRef<Stmt *> Bindings, const Stmt *Place) {
    for (const Stmt *S : Bindings)
      for (const Var *V : S->Results)
        if (Chains.spanOfUses(V).Last > Chains.spanOf(Place).Last)
          return true;
    return false;
  }

  /// Turns `x = join j {...}; y = join k { case x ... }` into
  /// `y = join k { x = join j {...}; case x ... }`, if x is not used later.
  void nestInNext(std::vector<Stmt *> &Before, Join *Next) {
    Block &Body = Next->body();
    if (!isa<Case>(Body.Exit) ||
        Body.Stmts.size() > limits::LongestThreadedTest ||
        llvm::any_of(Body.Stmts, hasBlocks))
      return;
    std::optional<size_t> Start =
        findLastJoin(Before, limits::LongestThreadedTest - Body.Stmts.size());
    if (!Start)
      return;
    auto *Point = cast<Join>(Before[*Start]);
    std::vector<Stmt *> Moved = ArrayRef(Before).drop_front(*Start).vec();
    if (isLargerThan(Point->body(), limits::LargestNestedJoin) ||
        isAnyUsedAfter(Moved, Next))
      return;
    llvm::append_range(Moved, Body.Stmts);
    if (findKnownJumps(Point, ArrayRef(Moved).drop_front(), Body.Exit).empty())
      return;
    Before.resize(*Start);
    Body.Stmts = std::move(Moved);
    Changed = true;
  }

  void nestJoins(Block &B) {
    for (Stmt *S : std::exchange(B.Stmts, {})) {
      if (auto *Next = dyn_cast<Join>(S))
        nestInNext(B.Stmts, Next);
      B.Stmts.push_back(S);
    }
  }

  /// Leaves a jump in arm \p Index of \p Test, which lies in \p Inside. Returns
  /// a block that runs Inside in a new join, and then the arm's old body. That
  /// is passed those of the variables \p Bound in Inside that it may use.
  Block liftArm(Case *Test, size_t Index, Block Inside, ArrayRef<Var *> Bound) {
    llvm::SmallVector<Var *> Used;
    for (Var *V : Bound)
      if (Chains.spanOfUses(V).Last > Chains.spanOf(Test).First)
        Used.push_back(V);
    Substitution Renaming;
    Join *Entry = createJoin(M, copyVars(M, Used, &Renaming), M.createLabel(),
                             std::move(Inside));
    Block Arm = std::exchange(Test->Blocks[Index],
                              jumpBlock(M, Entry->Name, atomsOf(Used)));
    substitute(Arm, Renaming);
    prepend(Arm, Entry);

    // The arm no longer lies under the test, so its parameter carries the fact.
    Var *Examined = Renaming.lookup(Test->Operands[0].var()).var();
    const Constructor *Con = Test->Patterns[Index].constructor();
    if (Examined && Con) {
      Examined->Kinds = Con->kind();
      Examined->Shape = *Con;
    }
    return Arm;
  }

  /// Lifts all the arms of the exit of \p B, around its statements from
  /// \p Start on.
  void liftArms(Block &B, size_t Start) {
    Stmt *Exit = B.Exit;
    Block Nested = {ArrayRef(B.Stmts).drop_front(Start).vec(), Exit};
    llvm::SmallVector<Var *> Bound;
    for (const Stmt *S : Nested.Stmts)
      llvm::append_range(Bound, S->Results);
    for (size_t I = 0; I != Exit->Blocks.size(); ++I)
      Nested = liftArm(cast<Case>(Exit), I, std::move(Nested), Bound);
    B.Stmts.resize(Start);
    append(B, Nested);
  }

  void thread(Block &B) {
    std::optional<size_t> Start =
        findLastJoin(B.Stmts, limits::LongestThreadedTest);
    if (!Start || !isa<Case, Return, Jump>(B.Exit))
      return;
    auto *Point = cast<Join>(B.Stmts[*Start]);
    if (Chains.spanOf(Point).size() > limits::LargestThreadedJoin ||
        Chains.spanOf(B.Exit).size() > limits::LargestThreadedJoin)
      return;
    Block Test = {ArrayRef(B.Stmts).drop_front(*Start + 1).vec(), B.Exit};
    std::vector<Block *> Jumps = findKnownJumps(Point, Test.Stmts, Test.Exit);
    if (Jumps.empty() ||
        Jumps.size() * Test.Exit->Blocks.size() > limits::MostThreadedArms)
      return;

    liftArms(B, *Start);
    for (Block *From : Jumps) {
      Substitution With;
      for (auto [Result, Arg] :
           llvm::zip_equal(Point->Results, From->Exit->Operands))
        With[Result] = Arg;
      append(*From, clone(M, Test, std::move(With)));
    }
    Changed = true;
  }

  Module &M;
  const Uses &Chains;
  bool Changed = false;
};
} // namespace

bool transforms::threadJumps(PassContext &Context) {
  return ThreadJumps(Context).run();
}

//===- ThreadJumps.cpp - Send a jump on to the arm it would choose --------===//
//
// This is "case of case". Where a join's result is examined at once, a jump
// that passes a constant or a new object already knows what will be found:
//
//     x = join j { ... jump j True ... }
//     case x { True -> A; False -> B }
//
// The arms become joins themselves, which leaves a test so small that it can be
// copied to that jump. The simplifier then folds the copy.
//
//===----------------------------------------------------------------------===//

#include "Census.h"
#include "Passes.h"
#include "Positions.h"
#include "Rewrite.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;
using llvm::ArrayRef;

namespace {
class ThreadJumps {
public:
  explicit ThreadJumps(Module &M) : M(M), Vars(M.Main), Where(M.Main) {}

  bool run() {
    forEachBlock(M.Main, Reach::Everything, [&](Block &B) { nestJoins(B); });
    forEachBlock(M.Main, Reach::Everything, [&](Block &B) { thread(B); });
    return Changed;
  }

private:
  /// How many statements may lie between a join and the test of its result.
  static constexpr size_t LongestTest = 4;

  static bool hasBlocks(const Stmt *S) { return !S->Blocks.empty(); }

  /// Whether the statements \p Between and the exit \p S would be simpler if
  /// \p Result were known.
  static bool examines(ArrayRef<Stmt *> Between, const Stmt *S,
                       const Var *Result) {
    llvm::SmallPtrSet<const Var *, 4> Settled = {Result};
    auto IsSettled = [&](Atom A) {
      return A.literal() || Settled.contains(A.var());
    };
    for (const Stmt *Step : Between) {
      if (isa<Apply, Field, Force>(Step) && Step->Operands[0].var() == Result &&
          !isa<Case>(S))
        return true;
      if (llvm::all_of(Step->Operands, IsSettled))
        Settled.insert_range(Step->Results);
    }
    return isa<Case>(S) && IsSettled(S->Operands[0]);
  }

  bool isKnown(Atom A, const Var *Result) {
    auto Coarse = [](KindSet Kinds) {
      return Kinds.overlaps(KindSet::integer()) ? Kinds | KindSet::integer()
                                                : Kinds;
    };
    return A.literal() || Vars.defOf<Construct>(A) || Vars.defOf<Lambda>(A) ||
           Vars.defOf<Delay>(A) ||
           (Coarse(A.kinds()) == KindSet::integer() &&
            !Result->Kinds.within(KindSet::integer()));
  }

  /// The blocks whose jump to \p Point would gain by a copy of what follows.
  std::vector<Block *> findKnownJumps(Join *Point, ArrayRef<Stmt *> Between,
                                      const Stmt *Exit) {
    std::vector<Block *> Found;
    for (auto [Index, Result] : llvm::enumerate(Point->Results)) {
      if (!examines(Between, Exit, Result))
        continue;
      forEachJumpTo(*Point, [&](Block &From) {
        if (isKnown(From.Exit->Operands[Index], Result))
          Found.push_back(&From);
      });
      break;
    }
    return Found;
  }

  /// Turns `x = join j {...}; y = join k { case x ... }` into
  /// `y = join k { x = join j {...}; case x ... }`, if x is not used later.
  void nestInNext(std::vector<Stmt *> &Before, Join *Next) {
    size_t Start = Before.size();
    while (Start != 0 && Before.size() - Start < LongestTest &&
           !hasBlocks(Before[Start - 1]))
      --Start;
    auto *Point = Start == 0 ? nullptr : dyn_cast<Join>(Before[--Start]);
    Block &Body = Next->body();
    constexpr unsigned LargestMoved = 500;
    if (!Point || !isa<Case>(Body.Exit) || Body.Stmts.size() > LongestTest ||
        llvm::any_of(Body.Stmts, hasBlocks) ||
        sizeOf(Point->body(), LargestMoved) > LargestMoved)
      return;
    llvm::SmallVector<Stmt *> Moved(ArrayRef(Before).drop_front(Start));
    for (const Stmt *S : Moved)
      for (const Var *V : S->Results)
        if (Where.usesOf(V).Last > Where.of(Next).Last)
          return;
    llvm::append_range(Moved, Body.Stmts);
    ArrayRef<Stmt *> Test = ArrayRef(Moved).drop_front();
    if (Test.size() > LongestTest ||
        findKnownJumps(Point, Test, Body.Exit).empty())
      return;
    Before.resize(Start);
    Body.Stmts.assign(Moved.begin(), Moved.end());
    Changed = true;
  }

  void nestJoins(Block &B) {
    for (Stmt *S : std::exchange(B.Stmts, {})) {
      if (auto *Next = dyn_cast<Join>(S))
        nestInNext(B.Stmts, Next);
      B.Stmts.push_back(S);
    }
  }

  /// Moves the body of an arm out, and leaves a jump to it. It is passed those
  /// of \p Bound that it may use.
  std::pair<Join *, Block> liftArm(Case *Test, size_t Index,
                                   ArrayRef<Var *> Bound) {
    Block &Arm = Test->Blocks[Index];
    llvm::SmallVector<Var *> Used;
    for (Var *V : Bound)
      if (Where.usesOf(V).Last > Where.of(Test).First)
        Used.push_back(V);
    Substitution Renaming;
    Join *Entry =
        createJoin(M, copyVars(M, Used, &Renaming), M.createLabel(), {});
    substitute(Arm, Renaming);
    Var *Examined = Renaming.lookup(Test->Operands[0].var()).var();
    if (const Constructor *Con = Test->Patterns[Index].constructor();
        Con && Examined) {
      Examined->Kinds = Con->kind();
      Examined->Shape = *Con;
    }
    return {Entry,
            std::exchange(Arm, {{}, M.createJump(Entry->Name, atomsOf(Used))})};
  }

  void thread(Block &B) {
    auto Last = llvm::find_if(llvm::reverse(B.Stmts), hasBlocks);
    size_t Distance = Last - B.Stmts.rbegin();
    if (Last == B.Stmts.rend() || Distance > LongestTest || !isa<Join>(*Last) ||
        !isa<Case, Return, Jump>(B.Exit))
      return;
    auto *Point = cast<Join>(*Last);
    // Both are walked, which down a long chain of tests would be quadratic.
    constexpr unsigned Largest = 600;
    if (Where.of(Point).size() > Largest || Where.of(B.Exit).size() > Largest)
      return;
    Block Test = {ArrayRef(B.Stmts).take_back(Distance).vec(), B.Exit};
    std::vector<Block *> Known = findKnownJumps(Point, Test.Stmts, B.Exit);
    constexpr size_t MostCopiedArms = 200;
    if (Known.empty() || Known.size() * B.Exit->Blocks.size() > MostCopiedArms)
      return;

    Block Nested = {ArrayRef(B.Stmts).take_back(Distance + 1).vec(), B.Exit};
    B.Stmts.resize(B.Stmts.size() - Distance - 1);
    llvm::SmallVector<Var *> Bound;
    for (const Stmt *S : Nested.Stmts)
      llvm::append_range(Bound, S->Results);
    for (size_t I = 0; I != B.Exit->Blocks.size(); ++I) {
      auto [Entry, Arm] = liftArm(cast<Case>(B.Exit), I, Bound);
      Entry->body() = std::move(Nested);
      Nested = std::move(Arm);
      Nested.Stmts.insert(Nested.Stmts.begin(), Entry);
    }
    append(B, Nested);

    for (Block *From : Known) {
      Substitution With;
      for (auto [Result, Arg] :
           llvm::zip_equal(Point->Results, From->Exit->Operands))
        With[Result] = Arg;
      append(*From, clone(M, Test, std::move(With)));
    }
    Changed = true;
  }

  Module &M;
  Census Vars;
  Positions Where;
  bool Changed = false;
};
} // namespace

bool transforms::threadJumps(Module &M) { return ThreadJumps(M).run(); }

//===- RunAhead.cpp - Build a stream a few cells at a time ----------------===//
//
// This is speculative evaluation of a stream's spine, which is also known as
// chunking. Each cell of a lazy list costs a thunk, a call and an update. But
// where the next cell needs only what has been evaluated already, it can be
// built at once, for much less:
//
//     copy l = ...                       copy l = ...
//       t = delay { copy (tl l) }          c = construct Cons x _
//       c = construct Cons x t     =>      apply copy.ahead c 15 l
//       return c                           return c
//
//     copy.ahead hole fuel l =
//       if there is fuel, and `tl l` has a value: do as `copy` does, but
//         c = construct Cons x _;  fill hole c
//         apply copy.ahead c (fuel - 1) (tl l)
//       otherwise:
//         t = delay { copy (tl l) };  fill hole t
//
// So a source such as `from` gives its cells in runs, and each stage after it
// finds a run waiting. The fuel bounds what is wasted on cells that are never
// needed. Attempt.h says when a step is given up.
//
//===----------------------------------------------------------------------===//

#include "Laziness/Attempt.h"
#include "Passes.h"
#include "Utils/Rewrite.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
/// A place where a producer returns a cell whose thunk calls it again.
struct Place {
  Block *Where;
  Construct *Cell;
  unsigned Index;
  Delay *Rest;
  /// The variables of the producer that the thunk mentions.
  llvm::SmallVector<Var *> Captured;
  /// The function that fills in the cell.
  Var *Ahead = nullptr;
};

class RunAhead {
public:
  RunAhead(PassContext &Context, Lambda &Producer)
      : M(Context.M), Context(Context), Producer(Producer) {}

  /// Returns whether there are any, in a producer that can run ahead.
  bool findPlaces() {
    if (Producer.NumResults != 1 ||
        isLargerThan(Producer.body(), limits::LargestRunningAhead) ||
        hasSeveralLoops())
      return false;
    forEachReturn(Producer.body(), [&](Block &B) { findPlace(B); });
    return !Places.empty() && Places.size() <= limits::MostPlacesAhead &&
           canBeAttempted(Producer.body());
  }

  /// \p Group is the `rec` of the producer.
  void rewrite(Rec &Group) {
    assert(!Places.empty() && "the places must have been found");
    for (Place &P : Places)
      openCell(P);
    std::vector<Stmt *> Functions;
    for (const Place &P : Places)
      Functions.push_back(createAhead(P));
    // A single function is defined where it is called, and becomes a loop
    // there.
    std::vector<Stmt *> &Caller = Places.front().Where->Stmts;
    if (Functions.size() == 1)
      Caller.insert(Caller.end() - 1, createRec(M, std::move(Functions)));
    else
      llvm::append_range(Group.members(), Functions);
  }

private:
  /// Too much work would be lost when the attempt at such a step is given up.
  bool hasSeveralLoops() const {
    unsigned NumLoops = 0;
    forEachBlock(Producer.body(), Reach::SameFunction,
                 [&](const Block &B) { NumLoops += isa<Loop>(B.Exit); });
    return NumLoops > 1;
  }

  /// The blocks of \p Thunk that end by calling the producer.
  llvm::SmallVector<Block *> findCallsIn(Block &Thunk) const {
    llvm::SmallVector<Block *> Calls;
    forEachReturn(Thunk, [&](Block &B) {
      if (isExactCallOf(tailCall(B), Producer))
        Calls.push_back(&B);
    });
    return Calls;
  }

  /// Whether the only calls in \p Body are tail calls. Those leave the stream
  /// to the producer or to another function, and do not come before a cell.
  static bool canBeAttempted(Block &Body) {
    auto Obstacles = findObstacles(Body);
    forEachReturn(Body, [&](const Block &B) { Obstacles.erase(tailCall(B)); });
    return Obstacles.empty();
  }

  llvm::SmallVector<Var *> capturedBy(const Delay *Thunk) const {
    const auto Outer = Context.freeVariables().of(&Producer);
    auto Captured = Context.freeVariables().of(Thunk);
    llvm::erase_if(Captured,
                   [&](Var *V) { return llvm::is_contained(Outer, V); });
    return Captured;
  }

  void findPlace(Block &B) {
    const Uses &Chains = Context.uses();
    auto *Cell = Chains.defOf<Construct>(B.Exit->Operands[0]);
    if (!Chains.isFresh(B.Exit->Operands[0]) || Cell->IsOpen ||
        !llvm::is_contained(B.Stmts, Cell))
      return;
    llvm::SmallVector<Place, 1> Found;
    for (auto [Index, Part] : llvm::enumerate(Cell->Operands)) {
      auto *Rest = Chains.defOf<Delay>(Part);
      if (Rest && !findCallsIn(Rest->body()).empty())
        Found.push_back(
            {&B, Cell, static_cast<unsigned>(Index), Rest, capturedBy(Rest)});
    }
    // An object with two such thunks is a tree, and no stream.
    if (Found.size() != 1)
      return;
    constexpr size_t NumNewParams = 2;
    const Place &P = Found.front();
    if (llvm::is_contained(B.Stmts, P.Rest) &&
        Chains.usersOf(P.Rest->result()).size() == 1 &&
        P.Captured.size() + NumNewParams <= rt::RegisterArgs &&
        findCallsIn(P.Rest->body()).size() == 1 &&
        canBeAttempted(P.Rest->body()))
      Places.push_back(P);
  }

  /// Has the producer leave a hole in the cell, and call a function to fill it.
  void openCell(Place &P) {
    P.Ahead = M.createVar(Producer.result()->Name.str() + ".ahead");
    P.Cell->Operands[P.Index] = M.integer(0);
    P.Cell->IsOpen = true;
    llvm::erase(P.Where->Stmts, P.Rest);
    llvm::SmallVector<Atom> Args = {P.Cell->result(),
                                    M.integer(limits::MostCellsAhead)};
    llvm::append_range(Args, P.Captured);
    P.Where->Stmts.push_back(
        createCall(M, M.createVar(), P.Ahead, Args, P.Rest->Loc));
  }

  bool callsAhead(const Stmt *S) const {
    return isa<Apply>(S) && llvm::any_of(Places, [&](const Place &P) {
             return cast<Apply>(S)->callee() == P.Ahead;
           });
  }

  /// Has \p B store its result in the \p Hole, and go on with the next cell if
  /// it has one. What it returns is ignored.
  void fillInsteadOfReturning(Block &B, const Place &P, Var *Hole, Var *Fuel) {
    Atom &Result = B.Exit->Operands[0];
    Stmt *Store = createFill(M, Hole, P.Cell->Con, P.Index, Result);
    if (B.Stmts.empty() || !callsAhead(B.Stmts.back())) {
      B.Stmts.push_back(Store);
      Result = M.integer(0);
      return;
    }
    Stmt *Next = B.Stmts.back();
    Prim *Spend =
        createPrim(M, M.copyVar(Fuel), PrimOp::Sub, {Fuel, M.integer(1)});
    Next->Operands[2] = Spend->result();
    B.Stmts.insert(B.Stmts.end() - 1, {Store, Spend});
    Result = Next->result();
  }

  /// The body of the thunk, with the producer's body in place of its call.
  Block createStep(const Place &P, const Substitution &Renaming) {
    Block Step = clone(M, P.Rest->body(), Renaming);
    Block &Caller = *findCallsIn(Step).front();
    const auto *Call = cast<Apply>(Caller.Stmts.back());
    Caller.Stmts.pop_back();
    append(Caller, instantiate(M, Producer, Call->args()));
    runThunksInPlace(Step);
    return Step;
  }

  /// A thunk that `try-eagerly` could compute may find its inputs ready only
  /// later, when its cell is asked for. So the step needs them ready too.
  void runThunksInPlace(Block &Step) {
    forEachBlock(Step, Reach::SameFunction, [&](Block &B) {
      for (Stmt *&S : B.Stmts) {
        if (!isa<Delay>(S) || !isWorthAttempting(S->body()))
          continue;
        runThunksInPlace(S->body());
        dropFinalForces(S->body());
        S = runInPlace(M, S->Results, std::move(S->body()));
      }
    });
  }

  Lambda *createAhead(const Place &P) {
    Var *Hole = M.createVar("hole");
    Hole->Kinds = P.Cell->Con.kind();
    Var *Fuel = M.createVar("fuel");
    Fuel->Kinds = Kind::Small;
    Substitution Renaming;
    llvm::SmallVector<Var *> Params = {Hole, Fuel};
    llvm::append_range(Params, copyVars(M, P.Captured, &Renaming));

    Label *Suspend = M.createLabel("suspend");
    Block Step = createStep(P, Renaming);
    makeAttempt(M, Step, Suspend,
                [&](const Apply &Call) { return callsAhead(&Call); });
    prepend(Step, giveUpIfSpent(M, Fuel, Suspend));

    substitute(P.Rest->body(), Renaming);
    Block Body = returnBlock(M, Atom(P.Rest->result()));
    Body.Stmts = {createJoin(M, {}, Suspend, std::move(Step)), P.Rest};
    forEachReturn(Body,
                  [&](Block &B) { fillInsteadOfReturning(B, P, Hole, Fuel); });
    return createLambda(M, P.Ahead, Params, std::move(Body), Producer.Loc);
  }

  Module &M;
  PassContext &Context;
  Lambda &Producer;
  llvm::SmallVector<Place, 2> Places;
};
} // namespace

bool transforms::runAhead(PassContext &Context) {
  // Inner producers come first, as a copy of an outer one holds them.
  std::vector<Rec *> Groups;
  std::vector<unsigned> Sizes;
  forEachBlock(Context.M.Main, Reach::Everything, [&](const Block &B) {
    for (Stmt *S : B.Stmts) {
      Lambda *Producer = selfRecursiveLambda(S);
      if (Producer && RunAhead(Context, *Producer).findPlaces()) {
        Groups.push_back(cast<Rec>(S));
        Sizes.push_back(sizeOf(Producer->body(), limits::LargestRunningAhead));
      }
    }
  });

  const unsigned Largest = largestAffordable(Sizes, limits::RunAheadBudget);
  unsigned Copied = 0;
  for (auto [Group, Size] : llvm::zip_equal(Groups, Sizes)) {
    Lambda &Producer = *selfRecursiveLambda(Group);
    RunAhead Stream(Context, Producer);
    if (Size > Largest || Copied > 2 * limits::RunAheadBudget ||
        !Stream.findPlaces())
      continue;
    Stream.rewrite(*Group);
    Context.Notes.add(Producer.Loc, describe(Producer) +
                                        " builds its list a few cells ahead, "
                                        "when its inputs are there");
    Copied += Size;
  }
  return Copied != 0;
}

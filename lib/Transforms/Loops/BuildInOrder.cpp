//===- BuildInOrder.cpp - Append to a list that would be reversed ---------===//
//
// A loop often collects its results backwards, and reverses them at the end. If
// nothing else sees that list, it can be built from its front, as
// `tail-modulo-cons` builds one. There is then nothing to reverse:
//
//                                       first = construct Cons _ _
//     loop next (seen = Nil) {          loop next (last = first) {
//       c = construct Cons x seen  =>     c = construct Cons x _
//                                         fill last c
//       jump next c                       jump next c
//       ...                               ...
//       r = seen, reversed onto b         fill last b
//     }                                   r = field Cons 1 first }
//
// The first cell is a dummy, so that an empty list has a last cell too.
//
// The variables that hold the list on its way are called a *web*. Filling a
// cell changes it, so each of them must be used at most once on any path.
//
//===----------------------------------------------------------------------===//

#include "Loops/Reversal.h"
#include "Passes.h"
#include "Utils/Edits.h"
#include "Utils/Rewrite.h"

#include "llvm/ADT/SetOperations.h"
#include "llvm/ADT/SetVector.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
/// The joins and loops of one function.
struct Labels {
  Labels(Block &Body, const Uses &Chains);

  /// The variables that the operands of \p S go to, if it is a loop or a jump.
  llvm::ArrayRef<Var *> targetsOf(const Stmt *S) const {
    if (const auto *Onward = dyn_cast<Jump>(S))
      return Variables.lookup(Onward->Target);
    return isa<Loop>(S) ? llvm::ArrayRef(S->Params) : llvm::ArrayRef<Var *>();
  }

  llvm::MapVector<const Stmt *, Reversal> Reversals;
  /// The results of each join, and the parameters of each loop.
  llvm::DenseMap<const Label *, llvm::ArrayRef<Var *>> Variables;
  /// The values that each of those is given. A reversal's are left out.
  llvm::DenseMap<const Var *, llvm::SmallVector<Atom, 2>> Sources;
};

/// A list that is only added to at its front, passed along, and reversed.
struct Web {
  llvm::SetVector<Var *> Holders;
  llvm::SmallPtrSet<const Stmt *, 2> Reversals;
  /// The constant that stands for the empty list.
  const Literal *Empty = nullptr;
};

/// Checks that no path uses a variable of a web twice.
class SingleUse {
public:
  explicit SingleUse(const Web &List) : List(List) {}

  bool holdsIn(const Block &Body) {
    walk(Body, {});
    return Holds;
  }

private:
  /// The variables of the web that are bound, and not yet used on any path.
  using Unused = llvm::SmallPtrSet<const Var *, 4>;

  void bind(llvm::ArrayRef<Var *> Vars, Unused &Left) const {
    for (Var *V : Vars)
      if (List.Holders.contains(V))
        Left.insert(V);
  }

  void walk(const Block &B, Unused Left) {
    for (const Stmt *S : B.Stmts)
      step(S, Left);
    if (B.Exit)
      step(B.Exit, Left);
  }

  void step(const Stmt *S, Unused &Left) {
    for (Atom A : S->Operands)
      if (List.Holders.contains(A.var()))
        Holds &= Left.erase(A.var());

    if (const auto *Onward = dyn_cast<Jump>(S)) {
      jump(Onward->Target, Left);
    } else if (const auto *Repeat = dyn_cast<Loop>(S)) {
      BeforeLoop[Repeat->Name] = Left;
      bind(S->Params, Left);
    }
    // A function or a thunk may use none of the variables around it.
    for (const Block &Inner : S->Blocks)
      walk(Inner, isa<Join, Loop, Case>(S) ? Left : Unused());
    if (const auto *Point = dyn_cast<Join>(S))
      Left = AfterJoin.lookup(Point->Name);
    bind(S->Results, Left);
  }

  void jump(const Label *Target, const Unused &Left) {
    // What one turn of a loop has used from outside, the next would use again.
    if (auto Before = BeforeLoop.find(Target); Before != BeforeLoop.end())
      Holds &= llvm::set_is_subset(Before->second, Left);
    else if (auto [After, IsNew] = AfterJoin.try_emplace(Target, Left); !IsNew)
      llvm::set_intersect(After->second, Left);
  }

  const Web &List;
  llvm::DenseMap<const Label *, Unused> BeforeLoop;
  llvm::DenseMap<const Label *, Unused> AfterJoin;
  bool Holds = true;
};

class BuildInOrder {
public:
  BuildInOrder(PassContext &Context, Block &Body)
      : Context(Context), M(Context.M), Chains(Context.uses()), Body(Body),
        Points(Body, Chains) {}

  /// Returns whether it changed the function.
  bool run() {
    for (auto [Repeat, Roles] : Points.Reversals) {
      Var *Reversed = Repeat->Operands[Roles.From].var();
      if (!Reversed || FirstCells.contains(Reversed))
        continue;
      Web List;
      if (findWeb(Reversed, List) && SingleUse(List).holdsIn(Body))
        adopt(List);
    }
    if (FirstCells.empty())
      return false;
    forEachBlock(Body, Reach::SameFunction, [&](Block &B) { passCells(B); });
    forEachBlock(Body, Reach::SameFunction, [&](Block &B) { bindCells(B); });
    Plan.apply(Body);
    return true;
  }

private:
  bool findWeb(Var *Reversed, Web &List) const {
    List.Holders.insert(Reversed);
    // The web grows as it is searched.
    for (size_t I = 0; I != List.Holders.size(); ++I) {
      Var *V = List.Holders[I];
      auto AddUser = [&](const Stmt *User) { return addUser(User, V, List); };
      if (!addSources(V, List) || !llvm::all_of(Chains.usersOf(V), AddUser))
        return false;
    }
    return List.Empty != nullptr;
  }

  // These three return whether what they are given may be part of a web.

  static bool addValue(Atom A, Web &List) {
    if (A.var()) {
      List.Holders.insert(A.var());
      return true;
    }
    if (!List.Empty)
      List.Empty = A.literal();
    return A.literal() == List.Empty && List.Empty->constructor();
  }

  bool addSources(Var *V, Web &List) const {
    if (const auto *Cell = Chains.defOf<Construct>(V))
      return Cell->Con == Constructor::cons() && !Cell->IsOpen &&
             addValue(Cell->Operands[1], List);
    const auto Given = Points.Sources.find(V);
    return Given != Points.Sources.end() &&
           llvm::all_of(Given->second,
                        [&](Atom A) { return addValue(A, List); });
  }

  bool addUser(const Stmt *User, Var *V, Web &List) const {
    if (isa<Construct>(User))
      return User->Operands[0] != V && addValue(User->result(), List);
    if (const auto *Found = Points.Reversals.find(User);
        Found != Points.Reversals.end()) {
      List.Reversals.insert(User);
      return User->Operands[Found->second.Onto] != V;
    }
    const llvm::ArrayRef<Var *> Targets = Points.targetsOf(User);
    for (auto [Target, Given] : llvm::zip(Targets, User->Operands))
      if (Given == V)
        List.Holders.insert(Target);
    return !Targets.empty();
  }

  /// From now on, each variable of the web holds the last cell of the list.
  /// Another one beside it holds the first.
  void adopt(const Web &List) {
    for (Var *V : List.Holders) {
      V->Kinds = Kind::Cons;
      V->Shape = Constructor::cons();
      FirstCells[V] = M.copyVar(V);
      FirstCells[V]->Name = "first";
    }
    for (const Stmt *Repeat : List.Reversals)
      Needless[Repeat] = List.Empty;
  }

  struct Ends {
    Atom First;
    Atom Last;
  };

  /// The cells of \p List, which is an operand of \p User.
  Ends endsOf(Atom List, const Stmt *User) {
    if (List.var())
      return {FirstCells.lookup(List.var()), List};
    Construct *Dummy =
        createConstruct(M, M.createVar("first"), Constructor::cons(),
                        {M.integer(0), M.integer(0)});
    Dummy->IsOpen = true;
    Plan.insertBefore(User, Dummy);
    return {Dummy->result(), Dummy->result()};
  }

  Stmt *fillTail(Atom Cell, Atom Tail) {
    return createFill(M, Cell, Constructor::cons(), 1, Tail);
  }

  /// Rewrites the statements of \p B that add to a list, or pass it on.
  void passCells(Block &B) {
    for (Stmt *S : B.Stmts) {
      if (!isa<Construct>(S) || !FirstCells.contains(S->result()))
        continue;
      const Ends Before = endsOf(S->Operands[1], S);
      S->Operands[1] = M.integer(0);
      cast<Construct>(S)->IsOpen = true;
      Plan.insertAfter(S, fillTail(Before.Last, S->result()));
      Plan.insertAfter(S,
                       createBinding(M, FirstCells[S->result()], Before.First));
    }
    for (auto [Index, Target] : llvm::enumerate(Points.targetsOf(B.Exit))) {
      if (!FirstCells.contains(Target))
        continue;
      const Ends Passed = endsOf(B.Exit->Operands[Index], B.Exit);
      B.Exit->Operands[Index] = Passed.Last;
      B.Exit->Operands.push_back(Passed.First);
    }
  }

  /// Has the joins and loops of \p B receive the first cells, or finish a list.
  void bindCells(Block &B) {
    auto Extend = [&](auto &Variables) {
      for (Var *V : llvm::to_vector(Variables))
        if (Var *First = FirstCells.lookup(V))
          Variables.push_back(First);
    };
    for (Stmt *S : B.Stmts)
      if (isa<Join>(S))
        Extend(S->Results);
    if (Needless.contains(B.Exit))
      finishList(B);
    else if (isa<Loop>(B.Exit))
      Extend(B.Exit->Params);
  }

  /// Replaces the reversal that ends \p B with what it does after its last
  /// turn.
  void finishList(Block &B) {
    const Stmt *Repeat = B.Exit;
    const auto [From, Onto] = Points.Reversals.lookup(Repeat);
    const Literal *Empty = Needless[Repeat];
    const Ends Whole = endsOf(Repeat->Operands[From], Repeat);
    B.Stmts.push_back(fillTail(Whole.Last, Repeat->Operands[Onto]));
    B.Stmts.push_back(createField(M, Repeat->Params[Onto], Whole.First,
                                  Constructor::cons(), 1));
    const Block &After =
        cast<Case>(Repeat->body().Exit)->armFor(*Empty->constructor());
    substitute(After, {{Repeat->Params[From], Empty}});
    append(B, After);
    Context.Notes.add(Repeat->Loc, "built a list in order, and dropped the "
                                   "loop that reversed it");
  }

  PassContext &Context;
  Module &M;
  const Uses &Chains;
  Block &Body;
  const Labels Points;
  llvm::DenseMap<const Var *, Var *> FirstCells;
  /// The reversals that are to go, and the empty list at which each ends.
  llvm::DenseMap<const Stmt *, const Literal *> Needless;
  Edits Plan;
};
} // namespace

Labels::Labels(Block &Body, const Uses &Chains) {
  std::vector<const Stmt *> Exits;
  forEachBlock(Body, Reach::SameFunction, [&](const Block &B) {
    Exits.push_back(B.Exit);
    for (const Stmt *S : B.Stmts)
      if (const auto *Point = dyn_cast<Join>(S))
        Variables[Point->Name] = S->Results;
    if (const auto *Repeat = dyn_cast<Loop>(B.Exit)) {
      if (std::optional<Reversal> Roles = asReversal(*Repeat, Chains))
        Reversals[Repeat] = *Roles;
      else
        Variables[Repeat->Name] = Repeat->Params;
    }
  });
  for (const Stmt *Exit : Exits)
    if (!Reversals.contains(Exit))
      for (auto [Target, Given] : llvm::zip(targetsOf(Exit), Exit->Operands))
        Sources[Target].push_back(Given);
}

bool transforms::buildInOrder(PassContext &Context) {
  std::vector<Block *> Bodies = {&Context.M.Main};
  forEachStmt(Context.M.Main, [&](Stmt *S) {
    if (S->isLambdaOrDelay())
      Bodies.push_back(&S->body());
  });
  bool Changed = false;
  // Each web costs a walk over its function.
  for (Block *Body : Bodies)
    if (!isLargerThan(*Body, 2 * limits::LargeFunction, Reach::SameFunction))
      Changed |= BuildInOrder(Context, *Body).run();
  return Changed;
}

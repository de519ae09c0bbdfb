//===- Outline.cpp - Split up supercombinators that are too large ---------===//
//
// This is function outlining, the opposite of inlining:
//
//     function f (x) {                   function f (x) {
//       a = add x 1                        a = add x 1
//       ... 500 statements ...     =>      z = call f.part a
//       return z                           return z
//     }                                  }
//
// LLVM's time on one function grows faster than its size, and generated
// programs have functions of any size. So parts of a large body become
// supercombinators of their own, which are passed the variables that they use
// and return those that are used after them. Two kinds of part will do:
//
//  - A whole block. If it can go on to several places, it returns which.
//  - A run of statements from the middle of a long block. It ends where the
//    fewest variables cross, which in a list literal is the matching cell.
//
//===----------------------------------------------------------------------===//

#include "l1c/Basic/Containers.h"
#include "l1c/Core/Walk.h"
#include "l1c/Pipeline/Limits.h"
#include "l1c/Super/Super.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Support/SaveAndRestore.h"

#include <numeric>

using namespace l1c;
using namespace l1c::core;
using namespace l1c::super;
using llvm::ArrayRef;

namespace {

class Outline {
public:
  explicit Outline(Program &P) : P(P), M(P.Core) {
    for (const Stmt *S : P.Statics)
      Global.insert(S->result());
  }

  void run() {
    for (size_t I = 0, End = P.Combinators.size(); I != End; ++I) {
      Within = &P.Combinators[I];
      shrink(Within->Body);
    }
  }

private:
  /// How some statements connect with the code around them.
  struct Boundary {
    llvm::SetVector<Var *> Inputs;
    /// Each `return`, and each jump to a label outside.
    llvm::SmallVector<Stmt *> Exits;
  };

  template <typename Part> Boundary boundaryOf(const Part &Code) {
    Boundary Found;
    llvm::DenseSet<const void *> Own;
    forEachStmt(Code, [&](Stmt *S) {
      for (const Stmt *Binding : bindings(S))
        insertAll(Own, Binding->Results);
      insertAll(Own, S->Params);
      if (isa<Join, Loop>(S))
        Own.insert(isa<Join>(S) ? cast<Join>(S)->Name : cast<Loop>(S)->Name);
      for (Atom A : S->Operands)
        if (Var *V = A.var(); V && !Own.contains(V) && !Global.contains(V) &&
                              !P.ByName.contains(V))
          Found.Inputs.insert(V);
      if (isa<Return>(S) ||
          (isa<Jump>(S) && !Own.contains(cast<Jump>(S)->Target)))
        Found.Exits.push_back(S);
    });
    return Found;
  }

  static size_t sizeOf(Stmt *S) {
    size_t Size = 0;
    forEachStmt(S, [&](const Stmt *) { ++Size; });
    return Size;
  }

  /// Makes a supercombinator of \p Body, and returns a call of it.
  Stmt *callOf(Block Body, ArrayRef<Var *> Inputs, ArrayRef<Var *> Results) {
    Combinator &Part = P.create(Within->Name->Name + ".part", Within->Loc);
    Part.IsPart = true;
    Part.IsOneOff = Within->IsOneOff && !IsInLoop;
    Part.Params = Inputs;
    Part.NumResults = Results.size();
    Part.Body = std::move(Body);
    auto *S = M.create<Call>(Results, Atom(Part.Name), Within->Loc);
    llvm::append_range(S->Operands, Inputs);
    return S;
  }

  static const Label *targetOf(const Stmt *Exit) {
    return isa<Jump>(Exit) ? cast<Jump>(Exit)->Target : nullptr;
  }

  /// What the caller of a part does next. If it has a choice, the last of
  /// \p Results is the number of the way that the part left by.
  Stmt *leaveBy(ArrayRef<Stmt *> Ways, ArrayRef<Var *> Results) {
    auto *Choice = M.create<Case>();
    for (auto [Index, Way] : llvm::enumerate(Ways)) {
      Stmt *Exit = M.shallowCopy(*Way);
      llvm::copy(Results.take_front(Way->Operands.size()),
                 Exit->Operands.begin());
      Choice->Patterns.push_back(M.integer(Index));
      Choice->Blocks.push_back({{}, Exit});
    }
    if (Ways.size() == 1)
      return Choice->body().Exit;
    Choice->Operands = {Results.back()};
    return Choice;
  }

  /// Leaves little but a call in \p B, if it can.
  void moveBlock(Block &B) {
    Boundary Edge = boundaryOf(B);
    llvm::SmallVector<Stmt *> Ways;
    llvm::DenseMap<const Label *, size_t> Numbers;
    size_t Width = 0;
    for (Stmt *Exit : Edge.Exits) {
      if (Numbers.try_emplace(targetOf(Exit), Ways.size()).second)
        Ways.push_back(Exit);
      Width = std::max(Width, Exit->Operands.size());
    }
    // After a choice, the part's own tail calls would no longer be last.
    bool HasTailCall = false;
    forEachBlock(B, Reach::SameFunction, [&](const Block &Inner) {
      HasTailCall |= tailCall(Inner) != nullptr;
    });
    bool Chooses = Ways.size() > 1;
    if (Ways.empty() || (Chooses && HasTailCall) ||
        Edge.Inputs.size() + Ways.size() > limits::LargestCombinator / 2)
      return;

    llvm::SmallVector<Var *> Results;
    while (Results.size() != Width + (Chooses ? 1 : 0))
      Results.push_back(M.createVar());
    Stmt *Onward = leaveBy(Ways, Results);
    llvm::DenseSet<Stmt *> Leaving(Edge.Exits.begin(), Edge.Exits.end());
    forEachBlock(B, Reach::SameFunction, [&](Block &Inner) {
      if (!Leaving.contains(Inner.Exit))
        return;
      Stmt *Back = M.create<Return>({}, Inner.Exit->Operands);
      Back->Operands.resize(Width, M.integer(0));
      if (Chooses)
        Back->Operands.push_back(M.integer(Numbers[targetOf(Inner.Exit)]));
      Inner.Exit = Back;
    });
    B = {{callOf(std::move(B), Edge.Inputs.getArrayRef(), Results)}, Onward};
  }

  /// Where to end a run that starts at \p First, which is First if nowhere.
  /// Leaves in \p LastUse the index of the last statement to use each variable.
  size_t chooseEnd(const Block &B, size_t First,
                   llvm::DenseMap<const Var *, size_t> &LastUse) {
    std::vector<Boundary> Edges;
    for (Stmt *S : llvm::concat<Stmt *const>(
             ArrayRef(B.Stmts).drop_front(First), ArrayRef(B.Exit))) {
      for (Var *V : Edges.emplace_back(boundaryOf(S)).Inputs)
        LastUse[V] = First + Edges.size() - 1;
    }
    llvm::DenseSet<const Var *> Own, Inputs;
    size_t NumOutputs = 0;
    size_t Best = First;
    size_t LeastCrossing = limits::LargestCombinator / 2;
    for (size_t I = First;
         I != B.Stmts.size() && Edges[I - First].Exits.empty(); ++I) {
      for (Var *V : Edges[I - First].Inputs) {
        if (!Own.contains(V))
          Inputs.insert(V);
        else if (LastUse[V] == I)
          --NumOutputs;
      }
      for (const Stmt *Binding : bindings(B.Stmts[I]))
        for (Var *V : Binding->Results) {
          Own.insert(V);
          NumOutputs += LastUse.contains(V);
        }
      // A run is at least as long as what comes before it.
      if (I >= 2 * First && Inputs.size() + NumOutputs <= LeastCrossing) {
        LeastCrossing = Inputs.size() + NumOutputs;
        Best = I + 1;
      }
    }
    return Best;
  }

  /// Moves out at least a quarter of the statements of \p B, if it can.
  bool moveRun(Block &B) {
    size_t First = std::max<size_t>(B.Stmts.size() / 4, 1);
    llvm::DenseMap<const Var *, size_t> LastUse;
    size_t End = B.Stmts.size() > First ? chooseEnd(B, First, LastUse) : First;
    if (End == First)
      return false;
    Block Run = {ArrayRef(B.Stmts).slice(First, End - First).vec()};
    llvm::SmallVector<Var *> Outputs;
    for (Stmt *const &S : Run.Stmts)
      for (const Stmt *Binding : bindings(S))
        llvm::copy_if(Binding->Results, std::back_inserter(Outputs),
                      [&](Var *V) { return LastUse.lookup(V) >= End; });
    Run.Exit = M.create<Return>();
    llvm::append_range(Run.Exit->Operands, Outputs);
    shrink(Run);
    Boundary Edge = boundaryOf(Run);
    B.Stmts.erase(B.Stmts.begin() + First + 1, B.Stmts.begin() + End);
    B.Stmts[First] = callOf(std::move(Run), Edge.Inputs.getArrayRef(), Outputs);
    return true;
  }

  /// Returns how many statements are left in \p S.
  size_t shrink(Stmt *S) {
    if (isa<Rec>(S))
      return sizeOf(S);
    llvm::SaveAndRestore Outer(IsInLoop, IsInLoop || isa<Loop>(S));
    llvm::SmallVector<size_t, 2> Sizes;
    for (Block &Inner : S->Blocks)
      Sizes.push_back(shrink(Inner));
    size_t Total = std::accumulate(Sizes.begin(), Sizes.end(), size_t{1});
    for (auto [Inner, Size] : llvm::zip(S->Blocks, Sizes))
      if (Total > limits::LargestCombinator && Size > limits::LeastOutlined) {
        // One that has to stay is not counted again, nor tried at every level.
        moveBlock(Inner);
        constexpr size_t CallAndExit = 2;
        Total -= Size - CallAndExit;
      }
    return Total;
  }

  /// Returns how many statements are left in \p B.
  size_t shrink(Block &B) {
    size_t Size = shrink(B.Exit);
    for (Stmt *S : B.Stmts)
      Size += shrink(S);
    while (Size > limits::LargestCombinator && moveRun(B)) {
      Size = sizeOf(B.Exit);
      for (Stmt *S : B.Stmts)
        Size += sizeOf(S);
    }
    return Size;
  }

  Program &P;
  Module &M;
  llvm::DenseSet<const Var *> Global;
  Combinator *Within = nullptr;
  bool IsInLoop = false;
};

} // namespace

void super::outline(Program &P) { Outline(P).run(); }

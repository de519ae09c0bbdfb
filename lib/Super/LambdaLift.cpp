//===- LambdaLift.cpp - Make every function a supercombinator -------------===//
//
// This is lambda lifting, with closure conversion where lifting will not do:
//
//     f = lambda(n) {                    function g (n, x) { add x n }
//       g = lambda(x) { add x n }        thunk t [n] { call g n 1 }
//       t = delay { apply g 1 }    =>    function f (n) {
//       ...                                t = close t n
//     }                                    ... }
//
// Each lambda and delay moves to the top level, and gets its free variables in
// one of three ways:
//
//  - It has none but other such functions, and constants. It is *static*.
//  - It is only ever called. It is *lifted*: the free variables become its
//    first parameters, and each call passes them. Nothing is allocated.
//  - Otherwise a closure or thunk *captures* them, and just them, which is what
//    the space rules ask.
//
// The choice is made from the outside in, because mentioning a lifted function
// means mentioning what is passed to it.
//
//===----------------------------------------------------------------------===//

#include "l1c/Analysis/FreeVariables.h"
#include "l1c/Analysis/OneOffCode.h"
#include "l1c/Analysis/Uses.h"
#include "l1c/Pipeline/Limits.h"
#include "l1c/Runtime/Layout.h"
#include "l1c/Super/Super.h"

#include "llvm/ADT/SmallPtrSet.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::super;
using llvm::ArrayRef;

namespace {
class LambdaLift {
public:
  explicit LambdaLift(Program &P)
      : M(P.Core), Chains(M.Main), Free(M.Main), OneOff(M.Main, Chains), P(P) {
    forEachStmt(M.Main, [&](Stmt *S) {
      if (isa<Lambda>(S))
        Placed[S->result()].IsOnlyCalled =
            !Chains.isUsedAsValue(*cast<Lambda>(S));
      if (S->isLambdaOrDelay() && !isOnlyCalled(S))
        for (const Var *V : Free.of(S))
          Placed[V].IsCaptured = true;
    });
  }

  void run() {
    assert(P.Combinators.empty() && "the program is lifted already");
    Combinator &Main = P.create("main", M.Loc);
    Main.Body = std::move(M.Main);
    Main.IsOneOff = OneOff.isBulky();
    // Rewriting a body appends the supercombinators that it held.
    for (size_t I = 0; I != P.Combinators.size(); ++I)
      rewrite(P.Combinators[I].Body, P.Combinators[I]);
  }

private:
  using VarSet = llvm::SmallSetVector<Var *, 8>;

  struct Placement {
    bool IsOnlyCalled = false;
    /// A thunk, or a function that is used as a value, mentions it.
    bool IsCaptured = false;
    bool Static = false;
    /// For a function: its code, and what a call passes before the arguments.
    Combinator *Code = nullptr;
    std::vector<Var *> Passed;
  };

  /// Adds the variables that must be at hand to run or build \p S.
  void addNeeds(Stmt *S, VarSet &Needs) {
    for (Var *V : Free.of(S)) {
      const Placement &Place = Placed[V];
      if (Place.Code && Place.Code->Is == Combinator::Direct)
        Needs.insert(Place.Passed.begin(), Place.Passed.end());
      else if (!Place.Static && V != S->result())
        Needs.insert(V);
    }
  }

  /// A constant thunk is not static either, but lives in the heap and is
  /// captured like any other. So its value is let go with the last code that
  /// mentions it.
  static bool isMutable(const Stmt *S) {
    return isa<Delay>(S) || (isa<Construct>(S) && cast<Construct>(S)->IsOpen);
  }

  bool isOnlyCalled(Stmt *S) { return Placed[S->result()].IsOnlyCalled; }

  /// Lifting must not push arguments out of registers, nor make the closures
  /// that mention the function much larger.
  bool isWorthLifting(Stmt *S, size_t NumFree) {
    if (!isOnlyCalled(S))
      return false;
    if (S->Params.size() > rt::MaxArity)
      return true;
    return S->Params.size() + NumFree <= rt::RegisterArgs &&
           (NumFree <= limits::MostLiftedIntoClosure ||
            !Placed[S->result()].IsCaptured);
  }

  /// Places one binding, or one cycle of them. Returns what to run in its
  /// stead.
  Stmt *place(Stmt *Group, const Combinator &Within) {
    ArrayRef<Stmt *> Members = bindings(Group);
    VarSet Outer;
    for (Stmt *S : Members)
      addNeeds(S, Outer);
    llvm::SmallPtrSet<Var *, 8> Own;
    for (Stmt *S : Members)
      Own.insert(S->result());
    Outer.remove_if([&](Var *V) { return Own.contains(V); });

    bool Static = Outer.empty() && llvm::none_of(Members, isMutable);
    bool Lifted = llvm::all_of(
        Members, [&](Stmt *S) { return isWorthLifting(S, Outer.size()); });
    for (Stmt *S : Members) {
      Placed[S->result()].Static = Static;
      if (S->isLambdaOrDelay())
        hoist(S, Within, (Static || Lifted) && isOnlyCalled(S), Outer);
    }

    std::vector<Stmt *> Built;
    for (Stmt *S : Members)
      if (Stmt *Allocation = S->isLambdaOrDelay() ? close(S) : S)
        Built.push_back(Allocation);
    if (Static)
      llvm::append_range(P.Statics, Built);
    if (Static || Built.empty())
      return nullptr;
    if (!isa<Rec>(Group))
      return Built.front();
    cast<Rec>(Group)->members() = std::move(Built);
    return Group;
  }

  void hoist(Stmt *S, const Combinator &Within, bool Direct,
             const VarSet &Outer) {
    Var *V = S->result();
    llvm::StringRef Parent = Within.Name->Name.split('.').first;
    Combinator &C =
        V->Name.empty()
            ? P.create(Parent + (isa<Delay>(S) ? ".thunk" : ".lambda"), S->Loc)
            : P.create(V->Name, S->Loc);
    Placed[V].Code = &C;
    C.Extent = S->Extent;
    C.Body = std::move(S->body());
    C.IsOneOff = OneOff.isBulky() && OneOff.runsOnce(S);
    C.IsOnlyCalled = isOnlyCalled(S);
    C.Is = isa<Delay>(S) ? Combinator::Thunk : Combinator::Closure;
    if (Direct) {
      C.Is = Combinator::Direct;
      C.Params.assign(Outer.begin(), Outer.end());
      Placed[V].Passed = C.Params;
      C.NumLifted = Outer.size();
    }
    llvm::append_range(C.Params, S->Params);
    if (auto *L = dyn_cast<Lambda>(S))
      C.NumResults = L->NumResults;
  }

  /// The `close` that stands for a lambda or delay, unless none is needed.
  Stmt *close(Stmt *S) {
    Var *V = S->result();
    Combinator &C = *Placed[V].Code;
    if (C.Is == Combinator::Direct)
      return nullptr;
    VarSet Needs;
    addNeeds(S, Needs);
    C.Self = V;
    C.Captures.assign(Needs.begin(), Needs.end());
    if (!C.Captures.empty())
      Placed[V].Passed = {V};
    if (auto *L = dyn_cast<Lambda>(S)) {
      C.Term = L->Term;
      C.TermValues.assign(L->Operands.begin(), L->Operands.end());
    }
    auto *Allocation = M.create<Close>(V, Atom(C.Name), S->Loc);
    Allocation->Extent = S->Extent;
    llvm::append_range(Allocation->Operands, C.Captures);
    return Allocation;
  }

  void rewriteApply(Apply *S, std::vector<Stmt *> &Out) {
    const Lambda *Function = Chains.saturatedCalleeOf(S);
    if (!Function) {
      Out.push_back(S);
      return;
    }
    const Var *Callee = Function->result();
    const size_t Arity = Function->Params.size();
    auto *Known =
        M.create<Call>(S->Results, Atom(Placed[Callee].Code->Name), S->Loc);
    Known->Extent = S->Extent;
    llvm::append_range(Known->Operands, Placed[Callee].Passed);
    llvm::append_range(Known->Operands, S->args().take_front(Arity));
    Out.push_back(Known);
    if (S->args().size() == Arity)
      return;
    Known->Results = {M.createVar()};
    S->Operands.erase(S->Operands.begin(), S->Operands.begin() + Arity);
    S->Operands.front() = Known->result();
    Out.push_back(S);
  }

  void rewrite(Block &B, const Combinator &Within) {
    std::vector<Stmt *> Out;
    for (Stmt *S : B.Stmts) {
      if (isa<Lambda, Delay, Construct, Rec>(S)) {
        if (Stmt *Allocation = place(S, Within))
          Out.push_back(Allocation);
      } else if (auto *A = dyn_cast<Apply>(S)) {
        rewriteApply(A, Out);
      } else {
        for (Block &Inner : S->Blocks)
          rewrite(Inner, Within);
        Out.push_back(S);
      }
    }
    B.Stmts = std::move(Out);
    for (Block &Inner : B.Exit->Blocks)
      rewrite(Inner, Within);
  }

  Module &M;
  analysis::Uses Chains;
  analysis::FreeVariables Free;
  analysis::OneOffCode OneOff;
  VarMap<Placement> Placed;
  Program &P;
};
} // namespace

void super::liftLambdas(Program &P) { LambdaLift(P).run(); }

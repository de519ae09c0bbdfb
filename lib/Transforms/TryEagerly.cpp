//===- TryEagerly.cpp - Skip a thunk whose inputs turn out to be there ----===//
//
// Many a thunk only does arithmetic on other thunks, and by the time that it is
// built those have often been evaluated. This pass puts a copy of its body in
// front of it, in which anything that would be slow or could fail gives up and
// builds the thunk after all:
//
//     x = join done {
//       join slow { a' = peek a; case a' { thunk -> jump slow ... jump done v }
//       } t = delay { a' = force a ... return v } jump done t
//     }
//
// Each value that is computed so lets the next one be, and a whole stream or
// table is then made of plain values.
//
//===----------------------------------------------------------------------===//

#include "Cheap.h"
#include "Passes.h"
#include "Rewrite.h"

#include "llvm/ADT/SmallPtrSet.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class Attempt {
public:
  explicit Attempt(Module &M) : M(M), Slow(M.createLabel("suspend")) {}

  static bool isWorthwhile(Block &Body) {
    constexpr unsigned Largest = 80;
    if (sizeOf(Body, Largest) > Largest)
      return false;
    bool Possible = true;
    bool Returns = false;
    llvm::SmallPtrSet<const Stmt *, 4> Rare;
    forEachStmt(Body, [&](const Stmt *S) {
      if (const Stmt *Call = fallbackOf(S))
        Rare.insert(Call);
    });
    forEachBlock(Body, Reach::SameFunction, [&](const Block &B) {
      for (const Stmt *S : B.Stmts)
        Possible &= canBeCheap(S) || isa<Force, Check>(S) || isDivision(S) ||
                    Rare.contains(S);
      Returns |= isa<Return>(B.Exit);
    });
    return Possible && Returns;
  }

  /// What to run in place of \p Thunk.
  Stmt *build(Stmt *Thunk) {
    Block Fast = clone(M, Thunk->body());
    dropFinalForces(Fast);
    forEachBlock(Fast, Reach::SameFunction, [&](Block &B) { guard(B); });
    Var *Name = Thunk->result();
    Join *Whole = runInPlace(M, Name, std::move(Fast));
    Thunk->Results = {M.copyVar(Name)};
    Whole->body() = {{createJoin(M, {}, Slow, std::move(Whole->body())), Thunk},
                     M.createJump(Whole->Name, Atom(Thunk->result()))};
    return Whole;
  }

private:
  static bool isDivision(const Stmt *S) {
    const auto *P = dyn_cast<Prim>(S);
    return P && core::isDivision(P->Op);
  }

  /// The call that \p S leaves the uncommon kinds to, if it is such a test.
  static const Stmt *fallbackOf(const Stmt *S) {
    const auto *Test = dyn_cast<Case>(S);
    if (!Test || !Test->Patterns.front().kindSet() ||
        Test->Blocks.back().Stmts.empty())
      return nullptr;
    return dyn_cast<Apply>(Test->Blocks.back().Stmts.front());
  }

  /// Gives up unless the test comes out as \p Passes. Binds \p Results to
  /// Value.
  Stmt *require(Atom Value, Pattern Test, bool Passes,
                llvm::ArrayRef<Var *> Results = {}) {
    Label *Next = M.createLabel();
    llvm::SmallVector<Atom> Args(Results.size(), Value);
    std::vector<Block> Arms = {{{}, M.createJump(Next, Args)},
                               {{}, M.createJump(Slow, {})}};
    if (!Passes)
      std::swap(Arms[0], Arms[1]);
    return createJoin(M, Results, Next,
                      {{}, createCase(M, Value, {Test, Pattern()}, Arms)});
  }

  void guardPrim(const Prim *S, std::vector<Stmt *> &Out) {
    if (S->canFail())
      Out.push_back(require(S->Operands[1], M.integer(0), false));
    if (S->canFail() || !isCheap(S, [](Atom A) { return A.kinds(); }))
      for (Atom A : S->Operands)
        Out.push_back(require(A, Kind::Small, true));
  }

  void guard(Block &B) {
    for (Stmt *S : std::exchange(B.Stmts, {})) {
      if (isa<Apply>(S)) {
        B.Exit = M.createJump(Slow, {});
        return;
      }
      if (isa<Force>(S)) {
        Var *Seen = M.copyVar(S->result());
        Seen->Kinds |= Kind::Thunk;
        auto *Peek = M.create<Prim>(Seen, S->Operands, S->Loc);
        Peek->Op = PrimOp::Peek;
        B.Stmts.push_back(Peek);
        S = require(Seen, Kind::Thunk, false, S->Results);
      } else if (const auto *Test = dyn_cast<Check>(S)) {
        S = require(S->Operands[0], Test->Allowed, true);
      } else if (const auto *P = dyn_cast<Prim>(S)) {
        guardPrim(P, B.Stmts);
      }
      B.Stmts.push_back(S);
    }
    if (isa<Fail>(B.Exit))
      B.Exit = M.createJump(Slow, {});
    if (auto *Repeat = dyn_cast<Loop>(B.Exit))
      limitRounds(Repeat);
  }

  /// A look-up in a short environment is worth trying, and a long walk is not.
  void limitRounds(Loop *S) {
    constexpr int MostRounds = 12;
    Var *Fuel = M.createVar("fuel");
    Fuel->Kinds = Kind::Small;
    auto *Spend = M.create<Prim>(M.copyVar(Fuel), {Fuel, M.integer(1)});
    Spend->Op = PrimOp::Sub;
    forEachStmt(S->body(), [&](Stmt *Inner) {
      if (isa<Jump>(Inner) && cast<Jump>(Inner)->Target == S->Name)
        Inner->Operands.push_back(Spend->result());
    });
    S->Params.push_back(Fuel);
    S->Operands.push_back(M.integer(MostRounds));
    std::vector<Stmt *> &Body = S->body().Stmts;
    Body.insert(Body.begin(), {require(Fuel, M.integer(0), false), Spend});
  }

  Module &M;
  Label *Slow;
};
} // namespace

bool transforms::tryEagerly(Module &M) {
  constexpr unsigned MostAttempts = 300;
  unsigned Attempts = 0;
  auto VisitCode = [&](Block &Body) {
    forEachBlock(Body, Reach::SameFunction, [&](Block &B) {
      for (Stmt *&S : B.Stmts)
        if (isa<Delay>(S) && Attempts != MostAttempts &&
            Attempt::isWorthwhile(S->body())) {
          S = Attempt(M).build(S);
          ++Attempts;
        }
    });
  };
  // The program's own block runs once, and is left alone.
  std::vector<Stmt *> Code;
  forEachStmt(M.Main, [&](Stmt *S) {
    if (S->isCode())
      Code.push_back(S);
  });
  for (Stmt *S : llvm::reverse(Code))
    VisitCode(S->body());
  return Attempts != 0;
}

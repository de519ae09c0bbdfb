//===- Fold.cpp - Primitives and cases whose outcome is known -------------===//
//
// These are the simplifier's rules for constant folding, and for a `case` on a
// value of which something is known:
//
//     b = lt 1 2                 =>      A
//     case b { True -> A; False -> B }
//
//===----------------------------------------------------------------------===//

#include "Simplify/Fold.h"

#include "l1c/Analysis/Blocks.h"
#include "l1c/Core/Create.h"
#include "l1c/Pipeline/Limits.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

static Atom foldIntegers(Module &M, PrimOp Op, const BigInt &A,
                         const BigInt &B) {
  // C++ rounds toward zero, which is up when the quotient is negative.
  auto RoundsUp = [&] { return A % B != 0 && (A < 0) != (B < 0); };
  switch (Op) {
  case PrimOp::Add:
    return M.integer(A + B);
  case PrimOp::Sub:
    return M.integer(A - B);
  case PrimOp::Mul:
    return M.integer(A * B);
  case PrimOp::Quot:
    return M.integer(A / B);
  case PrimOp::Rem:
    return M.integer(A % B);
  case PrimOp::Div:
    return M.integer(A / B - (RoundsUp() ? 1 : 0));
  case PrimOp::Mod:
    return M.integer(RoundsUp() ? BigInt(A % B + B) : BigInt(A % B));
  case PrimOp::Eq:
    return M.boolean(A == B);
  case PrimOp::Ne:
    return M.boolean(A != B);
  case PrimOp::Lt:
    return M.boolean(A < B);
  case PrimOp::Le:
    return M.boolean(A <= B);
  case PrimOp::Gt:
    return M.boolean(A > B);
  case PrimOp::Ge:
    return M.boolean(A >= B);
  default:
    return {};
  }
}

/// The integer that \p A is, unless it is none or is too long to fold.
static const BigInt *shortInteger(Atom A) {
  const BigInt *N = A.integer();
  return N && mpz_size(N->get_mpz_t()) <= limits::MostFoldedLimbs ? N : nullptr;
}

/// Folds `x + 0`, `0 + x`, `x - 0`, `x * 1` and `1 * x` to x.
static Atom foldIdentity(PrimOp Op, Atom Left, Atom Right) {
  auto IsIdentity = [&](Atom A) {
    return A.integer() && *A.integer() == (Op == PrimOp::Mul ? 1 : 0);
  };
  bool Commutes = Op == PrimOp::Add || Op == PrimOp::Mul;
  if ((Commutes || Op == PrimOp::Sub) && IsIdentity(Right))
    return Left;
  return Commutes && IsIdentity(Left) ? Right : Atom();
}

Atom transforms::foldPrim(Module &M, const Prim &S) {
  Atom Left = S.Operands.front();
  Atom Right = S.Operands.back();
  if (S.canFail())
    return {};
  if (shortInteger(Left) && shortInteger(Right))
    return foldIntegers(M, S.Op, *Left.integer(), *Right.integer());
  if ((S.Op == PrimOp::StrEq || S.Op == PrimOp::Same) && Left.literal() &&
      Right.literal())
    return M.boolean(Left == Right);

  return foldIdentity(S.Op, Left, Right);
}

/// The kinds of which \p Test accepts every value.
static KindSet wholeKinds(const Pattern &Test) {
  constexpr KindSet HaveOneConstructor = {Kind::Nil, Kind::Cons, Kind::Node,
                                          Kind::Undefined};
  return Test.kindSet() ? Test.kinds() : Test.kinds() & HaveOneConstructor;
}

void transforms::dropImpossibleArms(Case &S, const Facts &Known) {
  Atom Value = S.Operands[0];
  std::optional<Constructor> Shape = Known.shapeOf(Value);
  // These are the kinds that no arm so far is sure to accept.
  KindSet Unmatched = Known.kindsOf(Value);
  auto MayAccept = [&](const Pattern &Test) {
    if (!Test.kinds().overlaps(Unmatched))
      return false;
    if (Value.literal())
      return Test.accepts(Value.literal());
    return !Shape || Test.accepts(*Shape);
  };

  auto Patterns = std::exchange(S.Patterns, {});
  std::vector<Block> Arms = std::exchange(S.Blocks, {});
  for (auto [Test, Arm] : llvm::zip_equal(Patterns, Arms)) {
    if (!MayAccept(Test) || analysis::isUnreachable(Arm))
      continue;
    S.Patterns.push_back(Test);
    S.Blocks.push_back(std::move(Arm));
    if (Shape || Value.literal())
      break; // The value is known, so this arm is sure to accept it.
    Unmatched = Unmatched - wholeKinds(Test);
  }
}

void transforms::assumeArm(Module &M, const Case &S, size_t Index,
                           Facts &Known) {
  Atom Value = S.Operands[0];
  const Pattern &Test = S.Patterns[Index];
  auto Earlier = llvm::ArrayRef(S.Patterns)
                     .take_front(Index)
                     .take_front(limits::MostEarlierArms);
  KindSet Kinds = Known.kindsOf(Value) & Test.kinds();
  for (const Pattern &Failed : Earlier)
    Kinds = Kinds - wholeKinds(Failed);

  std::optional<Constructor> Shape;
  if (Test.constructor())
    Shape = *Test.constructor();
  else if (Kinds == Kind::Nil)
    Shape = Constructor::nil();
  for (bool B : {false, true})
    if (Kinds == Kind::Bool &&
        llvm::is_contained(Earlier, Pattern(Constructor::boolean(B))))
      Shape = Constructor::boolean(!B);

  if (Test.literal())
    Known.equate(Value, Test.literal());
  else if (Shape && Shape->Arity == 0)
    Known.equate(Value, M.constant(*Shape));
  else
    Known.narrow(Value, Kinds, Shape);
}

/// What \p Exit does when \p Truth is \p Holds, if that can be said without
/// copying anything but the exit.
static std::optional<Block> assuming(Module &M, const Stmt &Exit, Var *Truth,
                                     bool Holds) {
  if (const auto *Test = dyn_cast<Case>(&Exit)) {
    if (Test->Operands[0] != Truth || Test->Blocks.size() != 2 ||
        !Test->Patterns[0].constructor())
      return std::nullopt;
    return Test->armFor(Constructor::boolean(Holds));
  }
  if (!isa<Jump, Return>(Exit))
    return std::nullopt;
  Stmt *Copy = M.shallowCopy(Exit);
  std::ranges::replace(Copy->Operands, Atom(Truth), Atom(M.boolean(Holds)));
  return Block{{}, Copy};
}

// The two tests become one comparison of words:
//
//     case x {                               case x {
//       integer -> {                           0 -> A
//         zero = eq x 0                =>      integer -> B
//         case zero { True -> A                _ -> C }
//                     False -> B } }
//       _ -> C }
bool transforms::liftConstantTest(Module &M, Case &S) {
  auto AcceptsSmall = [](const Pattern &Test) {
    return Test.kinds().overlaps(Kind::Small);
  };
  const size_t Index =
      llvm::find_if(S.Patterns, AcceptsSmall) - S.Patterns.begin();
  if (Index == S.Patterns.size() || !S.Patterns[Index].kindSet())
    return false;
  Block &Arm = S.Blocks[Index];
  const auto *Test =
      Arm.Stmts.size() == 1 ? dyn_cast<Prim>(Arm.Stmts.front()) : nullptr;
  if (!Test || Test->Op != PrimOp::Eq || Test->Operands[0] != S.Operands[0])
    return false;
  const Literal *Constant = Test->Operands[1].literal();
  if (!Constant || Constant->kind() != Kind::Small)
    return false;
  std::optional<Block> IfEqual = assuming(M, *Arm.Exit, Test->result(), true);
  std::optional<Block> IfNot = assuming(M, *Arm.Exit, Test->result(), false);
  if (!IfEqual || !IfNot)
    return false;
  Arm = std::move(*IfNot);
  S.Patterns.insert(S.Patterns.begin(), Pattern(Constant));
  S.Blocks.insert(S.Blocks.begin(), std::move(*IfEqual));
  return true;
}

static bool leaveAlike(const Stmt *A, const Stmt *B) {
  if (isa<Jump>(A) && isa<Jump>(B))
    return cast<Jump>(A)->Target == cast<Jump>(B)->Target;
  return isa<Return>(A) && isa<Return>(B);
}

Stmt *transforms::mergeArms(Module &M, const Case &S) {
  const Stmt *First = S.Blocks.front().Exit;
  if (!llvm::all_of(S.Blocks, [&](const Block &Arm) {
        return Arm.Stmts.empty() && leaveAlike(Arm.Exit, First);
      }))
    return nullptr;

  llvm::SmallVector<Atom, 2> Operands;
  for (size_t I = 0; I != First->Operands.size(); ++I) {
    // The arms may all give one atom, or each give what it has just matched.
    bool Same = true;
    bool Examined = true;
    for (auto [Test, Arm] : llvm::zip_equal(S.Patterns, S.Blocks)) {
      Atom Given = Arm.Exit->Operands[I];
      Same &= Given == First->Operands[I];
      Examined &= Given == S.Operands[0] ||
                  (Given.literal() && Test == Pattern(Given.literal()));
    }
    if (!Same && !Examined)
      return nullptr;
    Operands.push_back(Same ? First->Operands[I] : S.Operands[0]);
  }
  Stmt *Merged = M.shallowCopy(*First);
  Merged->Operands = std::move(Operands);
  return Merged;
}

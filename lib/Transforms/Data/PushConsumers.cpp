//===- PushConsumers.cpp - Bring a list's consumer next to its producer ---===//
//
// This is a commuting conversion. In `sum (take n l)`, the guard of `take`
// comes between the two calls, and `fuse` cannot see that one feeds the other.
// So the consumer is called in each arm instead:
//
//     l = join j {                       s = join j {
//       case none {                        case none {
//         True -> { jump j Nil }             True -> { a = apply sum Nil
//         False -> {               =>                  jump j a }
//           t = apply take' n m              False -> {
//           jump j t } } }                     t = apply take' n m
//     s = apply sum l                          b = apply sum t
//                                              jump j b } } }
//
//===----------------------------------------------------------------------===//

#include "Data/PushConsumers.h"
#include "Utils/Rewrite.h"

#include "l1c/Basic/Containers.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class PushConsumers {
public:
  /// \p Chains are those of the code that is to be rewritten.
  PushConsumers(PassContext &Context, const Uses &Chains)
      : M(Context.M), Program(Context.uses()), Chains(Chains) {
    insertAll(Recursive, Program.selfRecursiveLambdas());
  }

  bool run(Block &Body) {
    bool Changed = false;
    forEachBlock(Body, Reach::Everything, [&](Block &B) {
      // Going backwards, nothing that is still to be visited is moved.
      for (size_t I = B.Stmts.size(); I-- != 0;)
        Changed |= isa<Join>(B.Stmts[I]) && pushInto(B, I);
    });
    return Changed;
  }

private:
  bool callsRecursion(const Stmt *S) const {
    return Recursive.contains(Program.exactCalleeOf(S));
  }

  /// Whether \p Arm, which ends in a jump, passes on a list that a recursion
  /// has just made.
  bool endsInProducer(const Block &Arm) const {
    return !Arm.Stmts.empty() && callsRecursion(Arm.Stmts.back()) &&
           Arm.Stmts.back()->Results.size() == 1 &&
           Arm.Exit->Operands[0] == Arm.Stmts.back()->result() &&
           Chains.usersOf(Arm.Stmts.back()->result()).size() == 1;
  }

  /// The call of a recursion that is the only use of the list that \p Point
  /// gives, or null.
  Stmt *consumerOf(const Join &Point) const {
    if (Point.Results.size() != 1 ||
        !Point.result()->Kinds.overlaps(Kind::Cons))
      return nullptr;
    llvm::ArrayRef<Stmt *> Users = Chains.usersOf(Point.result());
    return Users.size() == 1 && callsRecursion(Users[0]) ? Users[0] : nullptr;
  }

  /// Returns whether it moved a call into the join at \p Index of \p B.
  bool pushInto(Block &B, size_t Index) {
    const auto First = B.Stmts.begin() + static_cast<ptrdiff_t>(Index);
    auto *Point = cast<Join>(*First);
    const Stmt *Consume = consumerOf(*Point);
    if (!Consume || isLargerThan(Point->body(), limits::LargestThreadedJoin))
      return false;
    // The consumer may be defined in between. That can be done earlier.
    const auto Last = std::find_if_not(First + 1, B.Stmts.end(), [](Stmt *S) {
      return isa<Lambda>(S) || selfRecursiveLambda(S);
    });
    llvm::SmallVector<Block *> Arms;
    forEachJumpTo(*Point, [&](Block &Arm) { Arms.push_back(&Arm); });
    if (Last == B.Stmts.end() || *Last != Consume ||
        Arms.size() > limits::MostArmsToCopyInto ||
        llvm::none_of(Arms, [&](Block *Arm) { return endsInProducer(*Arm); }))
      return false;

    for (Block *Arm : Arms) {
      Stmt *Copy = M.shallowCopy(*Consume);
      Copy->Results = copyVars(M, Consume->Results);
      std::ranges::replace(Copy->Operands, Atom(Point->result()),
                           Arm->Exit->Operands[0]);
      Arm->Stmts.push_back(Copy);
      Arm->Exit->Operands = atomsOf(Copy->Results);
    }
    Point->Results = Consume->Results;
    *Last = Point;
    B.Stmts.erase(First);
    return true;
  }

  Module &M;
  const Uses &Program;
  const Uses &Chains;
  llvm::SmallPtrSet<const Lambda *, 16> Recursive;
};
} // namespace

bool transforms::pushConsumersIn(Block &Body, PassContext &Context) {
  return PushConsumers(Context, Uses(Body)).run(Body);
}

bool transforms::pushConsumers(PassContext &Context) {
  if (!PushConsumers(Context, Context.uses()).run(Context.M.Main))
    return false;
  // A consumer that was called last must still be.
  core::exposeTailCalls(Context.M);
  return true;
}

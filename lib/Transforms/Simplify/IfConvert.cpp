//===- IfConvert.cpp - Choose values in place of code ---------------------===//
//
// This is if-conversion. A processor cannot guess which of two keys is the
// less, and pays for each wrong guess. Yet in a search or a merge, both arms do
// the same thing to different values. So the test chooses just the values:
//
//     case less {                        l = field Node 0 t
//       True -> {                        r = field Node 1 t
//         l = field Node 0 t             next = join j {
//         apply find k l }       =>        case less { True -> { jump j l }
//       False -> {                                     False -> { jump j r } }
//         r = field Node 1 t             }
//         apply find k r } }             apply find k next
//
// Such a `case` becomes G-code's `select`, which does not branch. A search that
// has a third arm, for the key that it wants, tests for that one first:
//
//     if k < key then A                  if k = key then C
//     else if k > key then B     =>      else if k < key then A
//     else C                             else B
//
// Nor can a processor guess whether a number is even. Where both arms of such a
// test are a little arithmetic, both are computed before it:
//
//     case even {                        a = add ones 1
//       True -> { jump j ones }    =>    case even {
//       False -> {                         True -> { jump j ones }
//         a = add ones 1                   False -> { jump j a } }
//         jump j a } }
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Simplify/Fold.h"
#include "Utils/Rewrite.h"

#include "l1c/Analysis/Fingerprint.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class IfConvert {
public:
  explicit IfConvert(PassContext &Context) : Context(Context), M(Context.M) {}

  bool run() {
    visit(M.Main);
    return Changed;
  }

private:
  /// An arm, apart from the fields that it could read before the test.
  struct Arm {
    std::vector<Stmt *> Reads;
    Block Rest;
  };
  /// What the two arms have for one operand.
  using Choice = std::pair<Atom, Atom>;

  void visit(Block &B) {
    Facts::Scope Inside(Known);
    for (Stmt *S : B.Stmts)
      visit(S);
    if (!B.Exit)
      return;
    visit(B.Exit);
    const auto *Test = dyn_cast<Case>(B.Exit);
    if (!Test || Test->Blocks.size() != 2)
      return;
    if (testsOrder(*Test))
      mergeArms(testEqualityFirst(B));
    else if (const Prim *Parity = parityTestedBy(*Test))
      computeBothArms(B, *Parity);
  }

  /// Learns which objects have which constructors.
  void visit(Stmt *S) {
    if (S->Results.size() == 1)
      Known.define(S);
    if (const auto *Read = dyn_cast<Field>(S))
      Known.narrow(S->Operands[0], Read->Con.kind(), Read->Con);
    for (auto [Index, Inner] : llvm::enumerate(S->Blocks)) {
      Facts::Scope InArm(Known);
      if (const auto *Test = dyn_cast<Case>(S))
        assumeArm(M, *Test, Index, Known);
      visit(Inner);
    }
  }

  /// Whether \p S asks which of two unknown integers is the less. A test of
  /// equality, or against a constant, mostly goes one way.
  bool testsOrder(const Case &S) {
    const auto *Test = Known.defOf<Prim>(S.Operands[0]);
    return Test &&
           llvm::is_contained({PrimOp::Lt, PrimOp::Le, PrimOp::Gt, PrimOp::Ge},
                              Test->Op) &&
           Test->Operands[0].var() && Test->Operands[1].var();
  }

  Arm takeReads(const Block &B) const {
    Arm Parts = {{}, {{}, B.Exit}};
    llvm::SmallPtrSet<const Var *, 8> Local;
    // An effect may be what makes a read safe, or what fills the field.
    bool FollowsEffect = false;
    for (Stmt *S : B.Stmts) {
      FollowsEffect |= !isPure(S);
      const auto *Read = dyn_cast<Field>(S);
      std::optional<Constructor> Shape;
      if (Read && !FollowsEffect && !Local.contains(S->Operands[0].var()))
        Shape = Known.shapeOf(S->Operands[0]);
      if (Shape && Read->reads(*Shape)) {
        Parts.Reads.push_back(S);
        continue;
      }
      Parts.Rest.Stmts.push_back(S);
      for (const Stmt *Binding : bindings(S))
        Local.insert(Binding->Results.begin(), Binding->Results.end());
    }
    return Parts;
  }

  /// A function must stay known, and an object must not be built for nothing.
  bool canBeChosen(Atom A) {
    return !Known.defOf<Lambda>(A) && !Known.defOf<Delay>(A) &&
           !Known.defOf<Construct>(A) && A.kinds() != Kind::Float;
  }

  Var *createChosen(const Choice &Between) {
    auto [First, Second] = Between;
    Var *Chosen = M.createVar(First.var() ? First.var()->Name : "");
    Chosen->Kinds = Known.kindsOf(First) | Known.kindsOf(Second);
    if (Known.shapeOf(First) == Known.shapeOf(Second) && First.var() &&
        Second.var() && First.var()->Shape == Second.var()->Shape)
      Chosen->Shape = First.var()->Shape;
    return Chosen;
  }

  bool areAlike(const Block &First, const Block &Second) const {
    return !isLargerThan(First, limits::LargestConvertedArm) &&
           !isLargerThan(Second, limits::LargestConvertedArm) &&
           Fingerprint(takeReads(First).Rest).words() ==
               Fingerprint(takeReads(Second).Rest).words();
  }

  /// Whether \p Test holds when \p Subject, one of its operands, is the less.
  static bool holdsForLess(const Prim &Test, Atom Subject) {
    if (Test.Op == PrimOp::Eq || Test.Op == PrimOp::Ne)
      return Test.Op == PrimOp::Ne;
    const bool AsksLess = Test.Op == PrimOp::Lt || Test.Op == PrimOp::Le;
    return AsksLess == (Test.Operands[0] == Subject);
  }
  static bool holdsForEqual(const Prim &Test) {
    return llvm::is_contained({PrimOp::Eq, PrimOp::Le, PrimOp::Ge}, Test.Op);
  }
  /// The arm that the test of a boolean takes for \p Truth.
  static Block &armFor(Stmt *Test, bool Truth) {
    const Pattern &First = cast<Case>(Test)->Patterns.front();
    return Test->Blocks[First.accepts(Constructor::boolean(Truth)) ? 0 : 1];
  }

  /// The comparison of the same two integers as \p First, if \p B does nothing
  /// but make it and branch on it. Otherwise null.
  static Prim *secondComparison(const Block &B, const Prim &First) {
    auto *Second = B.Stmts.size() == 1 ? dyn_cast<Prim>(B.Stmts[0]) : nullptr;
    const bool Fits =
        Second && isArithmetic(Second->Op) && isComparison(Second->Op) &&
        isa<Case>(B.Exit) && B.Exit->Operands[0] == Second->result() &&
        B.Exit->Blocks.size() == 2 &&
        std::ranges::is_permutation(Second->Operands, First.Operands);
    return Fits ? Second : nullptr;
  }

  /// Where \p B ends in a comparison with three outcomes, brings the two
  /// unequal ones together if they are alike. Returns the block that now ends
  /// in the test of order.
  Block &testEqualityFirst(Block &B) {
    Stmt *Outer = B.Exit;
    const Prim &First = *Known.defOf<Prim>(Outer->Operands[0]);
    Block &Undecided = armFor(Outer, holdsForEqual(First));
    const Block &Decided = armFor(Outer, !holdsForEqual(First));
    Prim *Second = secondComparison(Undecided, First);
    if (!Second)
      return B;
    // In the undecided arm, this operand is less than the other or equal to it.
    const bool LeftIsLess =
        holdsForLess(First, First.Operands[0]) == holdsForEqual(First);
    const Atom Lesser = First.Operands[LeftIsLess ? 0 : 1];
    const bool IfEqual = holdsForEqual(*Second);
    Block Equal = armFor(Undecided.Exit, IfEqual);
    Block Unequal = armFor(Undecided.Exit, !IfEqual);
    if (holdsForLess(*Second, Lesser) == IfEqual || !areAlike(Decided, Unequal))
      return B;

    substitute(Equal, {{Second->result(), M.boolean(IfEqual)}});
    substitute(Unequal, {{Second->result(), M.boolean(!IfEqual)}});
    Undecided = std::move(Unequal);
    Second->Op = PrimOp::Eq;
    B.Stmts.push_back(Second);
    B.Exit =
        createCase(M, Second->result(),
                   {Constructor::boolean(true), Constructor::boolean(false)},
                   {std::move(Equal), Block{{}, Outer}});
    Changed = true;
    return B.Exit->Blocks.back();
  }

  /// Merges the two arms of the `case` that ends \p B, if they are alike.
  void mergeArms(Block &B) {
    Stmt *Test = B.Exit;
    if (!areAlike(Test->Blocks[0], Test->Blocks[1]))
      return;
    const Arm First = takeReads(Test->Blocks[0]);
    const Arm Second = takeReads(Test->Blocks[1]);
    const size_t NumReads = First.Reads.size() + Second.Reads.size();
    if (NumReads == 0 && First.Rest.Stmts.empty() &&
        First.Rest.Exit->Blocks.empty())
      return;
    const Fingerprint Ours(First.Rest);
    const Fingerprint Theirs(Second.Rest);

    llvm::SmallVector<Choice> Choices;
    for (auto [Our, Their] : llvm::zip_equal(Ours.blanks(), Theirs.blanks())) {
      if (*Our == *Their || llvm::is_contained(Choices, Choice(*Our, *Their)))
        continue;
      if (!canBeChosen(*Our) || !canBeChosen(*Their))
        return;
      Choices.emplace_back(*Our, *Their);
    }
    if (std::max(Choices.size(), NumReads) > limits::MostChoices)
      return;

    llvm::SmallVector<Var *> Chosen;
    for (const Choice &Between : Choices)
      Chosen.push_back(createChosen(Between));
    for (auto [Our, Their] : llvm::zip_equal(Ours.blanks(), Theirs.blanks()))
      if (*Our != *Their)
        *Our =
            Chosen[llvm::find(Choices, Choice(*Our, *Their)) - Choices.begin()];
    Ours.widenToCover(Theirs);

    Label *Done = M.createLabel("chosen");
    Test->Blocks = {
        jumpBlock(M, Done, llvm::to_vector(llvm::make_first_range(Choices))),
        jumpBlock(M, Done, llvm::to_vector(llvm::make_second_range(Choices)))};
    llvm::append_range(B.Stmts, First.Reads);
    llvm::append_range(B.Stmts, Second.Reads);
    B.Stmts.push_back(createJoin(M, Chosen, Done, Block{{}, Test}));
    append(B, First.Rest);
    Context.Notes.add(Known.defOf<Prim>(Test->Operands[0])->Loc,
                      "merged two arms that differ only in values");
    Changed = true;
  }

  /// The remainder by 2 that \p S compares with a constant, or null.
  const Prim *parityTestedBy(const Case &S) {
    const auto *Test = Known.defOf<Prim>(S.Operands[0]);
    if (Test && (Test->Op == PrimOp::Eq || Test->Op == PrimOp::Ne) &&
        Test->Operands[1].integer())
      Test = Known.defOf<Prim>(Test->Operands[0]);
    const bool IsParity =
        Test && (Test->Op == PrimOp::Rem || Test->Op == PrimOp::Mod) &&
        Test->Operands[1] == M.integer(2);
    return IsParity ? Test : nullptr;
  }

  /// Whether \p Arm is a few steps of arithmetic, of which none costs more than
  /// finding the parity of \p Number did. That one may be long.
  static bool isLittleArithmetic(const Block &Arm, Atom Number) {
    llvm::SmallVector<Atom> AsLong = {Number};
    auto IsSmall = [](Atom A) { return A.kinds() == Kind::Small; };
    auto IsNoLonger = [&](Atom A) {
      return IsSmall(A) || llvm::is_contained(AsLong, A);
    };
    for (const Stmt *S : Arm.Stmts) {
      const auto *Step = dyn_cast<Prim>(S);
      if (!Step || !isArithmetic(Step->Op) || Step->canFail() ||
          llvm::none_of(Step->Operands, IsSmall) ||
          !llvm::all_of(Step->Operands, IsNoLonger))
        return false;
      AsLong.push_back(Step->result());
    }
    return Arm.Stmts.size() <= limits::MostChoices;
  }

  /// Moves the work of both arms before the `case` that ends \p B.
  void computeBothArms(Block &B, const Prim &Parity) {
    auto *Test = cast<Case>(B.Exit);
    const auto *First = dyn_cast<Jump>(Test->Blocks[0].Exit);
    const auto *Second = dyn_cast<Jump>(Test->Blocks[1].Exit);
    if (!First || !Second || First->Target != Second->Target)
      return;
    for (const Block &Arm : Test->Blocks)
      if (!isLittleArithmetic(Arm, Parity.Operands[0]))
        return;
    for (Block &Arm : Test->Blocks) {
      Changed |= !Arm.Stmts.empty();
      llvm::append_range(B.Stmts, std::exchange(Arm.Stmts, {}));
    }
    // Only the test of a boolean becomes a `select`.
    const Literal *Remainder = Test->Patterns[0].literal();
    if (Remainder && Remainder->integer()) {
      B.Stmts.push_back(createPrim(M, M.createVar(), PrimOp::Eq,
                                   {Test->Operands[0], Remainder}, Test->Loc));
      Test->Operands[0] = B.Stmts.back()->result();
      Test->Patterns = {Constructor::boolean(true),
                        Constructor::boolean(false)};
      Changed = true;
    }
  }

  PassContext &Context;
  Module &M;
  Facts Known;
  bool Changed = false;
};
} // namespace

bool transforms::ifConvert(PassContext &Context) {
  return IfConvert(Context).run();
}

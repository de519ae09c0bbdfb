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
// Such a `case` becomes G-code's `select`, which does not branch. ArmMatch.h
// says which arms can be merged. ThreeWayTests.cpp and ParityTests.cpp bring
// two other sorts of test to this form.
//
//===----------------------------------------------------------------------===//

#include "Simplify/IfConvert.h"
#include "Passes.h"
#include "Simplify/ArmMatch.h"
#include "Simplify/Fold.h"
#include "Utils/Rewrite.h"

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
    if (!testsOrder(*Test)) {
      Changed |= computeBothArmsOfParity(M, B, Known);
      return;
    }
    Block *Unequal = testEqualityFirst(
        M, B, *Known.defOf<Prim>(Test->Operands[0]),
        [&](const Block &X, const Block &Y) { return areAlike(X, Y); });
    Changed |= Unequal != nullptr;
    convert(Unequal ? *Unequal : B);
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

  /// A kept value can reach both places of a swap, for all that the kinds show.
  /// So if one place takes no thunk, neither value may be one.
  bool canBeSwapped(const Choice &Kept) const {
    return Known.kindsOf(Kept.first).overlaps(Kind::Thunk) ==
           Known.kindsOf(Kept.second).overlaps(Kind::Thunk);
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

  static bool isShort(const Block &B) {
    return !isLargerThan(B, limits::LargestConvertedArm);
  }

  bool areAlike(const Block &First, const Block &Second) const {
    return isShort(First) && isShort(Second) &&
           matchArms(takeReads(First).Rest, takeReads(Second).Rest);
  }

  /// Each pair of values that the test would have to choose between, once.
  static llvm::SmallVector<Choice> choicesIn(const ArmMatch &Match) {
    llvm::SmallVector<Choice> Choices;
    if (Match.Swapped.Maker)
      Choices.push_back(Match.Swapped.Kept);
    for (const Choice &Between : llvm::make_second_range(Match.Differences))
      if (!llvm::is_contained(Choices, Between))
        Choices.push_back(Between);
    return Choices;
  }

  /// A statement that binds \p Chosen to the first values of the \p Choices, or
  /// to the second, as \p Test goes.
  Stmt *choose(const Stmt &Test, llvm::ArrayRef<Var *> Chosen,
               llvm::ArrayRef<Choice> Choices) {
    Label *Done = M.createLabel("chosen");
    Stmt *Copy = M.shallowCopy(Test);
    Copy->Blocks = {
        jumpBlock(M, Done, llvm::to_vector(llvm::make_first_range(Choices))),
        jumpBlock(M, Done, llvm::to_vector(llvm::make_second_range(Choices)))};
    return createJoin(M, Chosen, Done, Block{{}, Copy});
  }

  /// Has \p Merged choose the places of a result as soon as it has that. The
  /// \p Kept value was chosen before, so that no more is held than an arm held.
  void chooseLater(const Stmt &Test, const Swap &Swapped, Var *Kept,
                   Block &Merged) {
    Var *Result = Swapped.Maker->result();
    const Choice Choices[] = {{Result, Kept}, {Kept, Result}};
    Var *Chosen[] = {createChosen(Choices[0]), createChosen(Choices[1])};
    for (Atom *Operand : Swapped.OfResult)
      *Operand = Chosen[0];
    for (Atom *Operand : Swapped.OfKept)
      *Operand = Chosen[1];
    Merged.Stmts.insert(llvm::find(Merged.Stmts, Swapped.Maker) + 1,
                        choose(Test, Chosen, Choices));
  }

  /// Merges the two arms of the `case` that ends \p B, if they are alike.
  void convert(Block &B) {
    const Stmt &Test = *B.Exit;
    if (!llvm::all_of(Test.Blocks, isShort))
      return;
    Arm First = takeReads(Test.Blocks[0]);
    const Arm Second = takeReads(Test.Blocks[1]);
    const size_t NumReads = First.Reads.size() + Second.Reads.size();
    const bool OnlyLeaves = NumReads == 0 && First.Rest.Stmts.empty() &&
                            First.Rest.Exit->Blocks.empty();
    const std::optional<ArmMatch> Match = matchArms(First.Rest, Second.Rest);
    if (OnlyLeaves || !Match)
      return;
    if (Match->Swapped.Maker && !canBeSwapped(Match->Swapped.Kept))
      return;
    const llvm::SmallVector<Choice> Choices = choicesIn(*Match);
    if (std::max(Choices.size(), NumReads) > limits::MostChoices)
      return;
    for (auto [Our, Their] : Choices)
      if (!canBeChosen(Our) || !canBeChosen(Their))
        return;

    Match->First.widenToCover(Match->Second);
    llvm::SmallVector<Var *> Chosen;
    for (const Choice &Between : Choices)
      Chosen.push_back(createChosen(Between));
    for (auto [Operand, Between] : Match->Differences)
      *Operand = Chosen[llvm::find(Choices, Between) - Choices.begin()];
    if (Match->Swapped.Maker)
      chooseLater(Test, Match->Swapped, Chosen.front(), First.Rest);

    llvm::append_range(B.Stmts, First.Reads);
    llvm::append_range(B.Stmts, Second.Reads);
    B.Stmts.push_back(choose(Test, Chosen, Choices));
    append(B, First.Rest);
    Context.Notes.add(Known.defOf<Prim>(Test.Operands[0])->Loc,
                      "merged two arms that differ only in values");
    Changed = true;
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

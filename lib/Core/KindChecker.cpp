//===- KindChecker.cpp - Check the kinds and shapes of variables ----------===//
//
// Code generation trusts the kinds on a variable: it hides a small integer from
// the collector, and does not test what it adds. So these are faults:
//
//     c: small = construct Cons 1 Nil    -- the kind contradicts the definition
//     t = delay { ... }; x = add t 1     -- a thunk is used as its value
//     y = add Nil 1                      -- an operand is of the wrong kind
//
// What only an analysis of the whole program can prove, such as the kinds of a
// parameter, is taken on trust. A variable with no kinds at all is one that is
// never given a value.
//
//===----------------------------------------------------------------------===//

#include "KindChecker.h"

#include "l1c/Core/Walk.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::core;

/// The kinds that the result of \p S can have, going by S alone.
static KindSet kindsMadeBy(const Stmt &S) {
  switch (S.Is) {
  case StmtKind::Prim:
    return resultKinds(cast<Prim>(S).Op);
  case StmtKind::Construct:
    return cast<Construct>(S).Con.kind();
  case StmtKind::Lambda:
    return Kind::Function;
  case StmtKind::Delay:
    return Kind::Thunk;
  case StmtKind::Close:
    return {Kind::Function, Kind::Thunk};
  case StmtKind::Force:
    return KindSet::evaluated();
  default:
    return KindSet::any();
  }
}

/// The kinds that operand \p Index of \p S is trusted to have.
static KindSet kindsNeededBy(const Stmt &S, size_t Index) {
  switch (S.Is) {
  case StmtKind::Prim:
    return operandKinds(cast<Prim>(S).Op, Index);
  case StmtKind::Field:
    return cast<Field>(S).Con.kind();
  case StmtKind::Fill:
    return Index == 0 ? cast<Fill>(S).Con.kind() : KindSet::any();
  case StmtKind::Check:
    return KindSet::evaluated();
  case StmtKind::Apply:
    if (Index != 0)
      return KindSet::any();
    return cast<Apply>(S).OnMisuse == Misuse::Impossible ? Kind::Function
                                                         : KindSet::evaluated();
  case StmtKind::Return:
    // Several results are the fields of an object, and so may be thunks.
    return S.Operands.size() == 1 ? KindSet::evaluated() : KindSet::any();
  default:
    return KindSet::any();
  }
}

namespace {
class KindChecker {
public:
  explicit KindChecker(bool CheckUses) : CheckUses(CheckUses) {}

  void visit(const Block &B) {
    llvm::SaveAndRestore Outer(CheckUses);
    for (const Stmt *S : B.Stmts)
      visit(*S);
    if (B.Exit)
      visit(*B.Exit);
  }

  std::optional<Fault> Found;

private:
  void require(bool Condition, const Stmt &S, const llvm::Twine &Message) {
    if (!Condition && !Found)
      Found = Fault{&S, Message.str()};
  }

  void checkDefinition(const Stmt &S) {
    for (const Var *V : S.Results)
      require(V->Kinds.empty() || V->Kinds.overlaps(kindsMadeBy(S)), S,
              "the result cannot be of the kind that it is said to be");
    if (const auto *Built = dyn_cast<Construct>(&S))
      require(S.result()->Shape.value_or(Built->Con) == Built->Con, S,
              "the result is said to have another constructor");
  }

  void checkOperands(const Stmt &S) {
    for (auto [Index, A] : llvm::enumerate(S.Operands)) {
      KindSet Needed = kindsNeededBy(S, Index);
      require(Needed.overlaps(Kind::Thunk) || !Thunks.contains(A.var()), S,
              "operand " + llvm::Twine(Index + 1) + " must be forced first");
      require(!CheckUses || A.kinds().empty() || A.kinds().overlaps(Needed), S,
              "operand " + llvm::Twine(Index + 1) + " is of the wrong kind");
    }
    if (const auto *Read = dyn_cast<Field>(&S); Read && S.Operands[0].var())
      require(!CheckUses || !Shapes.contains(S.Operands[0].var()) ||
                  Read->reads(Shapes.lookup(S.Operands[0].var())),
              S, "the object was built by another constructor");
  }

  /// Whether \p A may pass \p Test. If not, what lies under the test is dead.
  bool mayPass(Atom A, const Pattern &Test) const {
    auto Built = Shapes.find(A.var());
    return Built != Shapes.end() ? Test.accepts(Built->second)
                                 : A.kinds().overlaps(Test.kinds());
  }

  void visitArms(const Case &S) {
    KindSet Unmatched = S.Operands[0].kinds();
    for (auto [Test, Arm] : llvm::zip_equal(S.Patterns, S.Blocks)) {
      bool IsLive = mayPass(S.Operands[0], Test) && !Unmatched.empty();
      llvm::SaveAndRestore InArm(CheckUses, CheckUses && IsLive);
      visit(Arm);
      if (Test.kindSet())
        Unmatched = Unmatched - Test.kinds();
    }
  }

  void visit(const Stmt &S) {
    checkDefinition(S);
    checkOperands(S);
    if (isa<Delay>(S))
      Thunks.insert(S.result());
    if (const auto *Built = dyn_cast<Construct>(&S))
      Shapes[S.result()] = Built->Con;
    if (const auto *Test = dyn_cast<Check>(&S))
      CheckUses &= mayPass(S.Operands[0], Test->Allowed);
    if (const auto *Choice = dyn_cast<Case>(&S))
      return visitArms(*Choice);
    for (const Block &Inner : S.Blocks)
      visit(Inner);
    // Which of a join's tests can pass is not followed.
    if (isa<Join>(S))
      CheckUses = false;
  }

  /// This is false in code that may be dead.
  bool CheckUses;
  llvm::DenseSet<const Var *> Thunks;
  llvm::DenseMap<const Var *, Constructor> Shapes;
};
} // namespace

std::optional<Fault> core::findFaultOfKinds(const Block &Body, bool CheckUses) {
  KindChecker Checker(CheckUses);
  Checker.visit(Body);
  return Checker.Found;
}

//===- Verifier.cpp - Check that Core is well formed ----------------------===//
//
// One walk over the program, which knows for each variable and label whether
// it is yet to be bound, in scope, or past its scope. A statement's shape is
// checked before anything relies on it, and the walk stops at the first fault.
// KindChecker.cpp then checks the kinds.
//
//===----------------------------------------------------------------------===//

#include "l1c/Core/Verifier.h"

#include "KindChecker.h"

#include "l1c/Core/Printer.h"
#include "l1c/Core/Walk.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::core;
using llvm::ArrayRef;
using llvm::Twine;

namespace {
/// How many entries one of a statement's lists may have.
struct Count {
  size_t Least;
  size_t Most;

  Count(size_t Exactly) : Least(Exactly), Most(Exactly) {}
  Count(size_t Least, size_t Most) : Least(Least), Most(Most) {}
  static Count atLeast(size_t Least) { return {Least, SIZE_MAX}; }
  bool admits(size_t N) const { return Least <= N && N <= Most; }
};

struct Shape {
  Count Results;
  Count Operands;
  Count Blocks = 0;
  Count Params = 0;
};

class Verifier {
public:
  /// \p Lifted is null when the whole program is to be checked.
  Verifier(const Module &M, const LiftedBody *Lifted) : M(M), Lifted(Lifted) {}

  std::optional<Fault> run(bool CheckUses) {
    const Block &Body = Lifted ? Lifted->Body : M.Main;
    if (!checkBlock(Body, Lifted ? Lifted->Inputs : ArrayRef<Var *>()))
      return Found;
    return findFaultOfKinds(Body, CheckUses);
  }

private:
  struct VarState {
    bool Bound = false;
    bool InScope = false;
    const Lambda *Function = nullptr;
  };
  struct LabelState {
    bool InScope;
    size_t Arity;
    /// The lambda or delay that it lies in.
    const Stmt *Code;
  };

  bool require(bool Condition, const Twine &Message);
  bool checkShape(const Stmt &S);
  bool bind(ArrayRef<Var *> Binders, const Stmt *Binding);
  bool checkOperands(const Stmt &S);
  bool checkApply(const Apply &S);
  bool checkJump(const Jump &S);
  bool checkTerm(const Lambda &S);
  bool checkPatterns(const Case &S);
  bool checkRec(const Rec &S);
  bool checkLabelled(const Stmt &S, const Label *Name, size_t Arity);
  bool checkInside(const Stmt &S);
  bool checkMeaning(const Stmt &S);
  bool checkStmt(const Stmt &S, bool IsExit);
  bool checkBlock(const Block &B, ArrayRef<Var *> Params = {});

  const Module &M;
  const LiftedBody *Lifted;
  VarMap<VarState> Vars;
  std::vector<const Var *> Scope;
  llvm::DenseMap<const Label *, LabelState> Labels;
  const Stmt *Current = nullptr;
  const Stmt *Code = nullptr;
  std::optional<Fault> Found;
};
} // namespace

static Shape shapeOf(const Stmt &S) {
  const Count Any = Count::atLeast(0);
  const Count Some = Count::atLeast(1);
  switch (S.Is) {
  case StmtKind::Prim:
    return {1, numOperands(cast<Prim>(S).Op)};
  case StmtKind::Construct:
    return {1,
            {std::max(cast<Construct>(S).Con.Arity, 1U),
             cast<Construct>(S).Con.Arity}};
  case StmtKind::Field:
  case StmtKind::Force:
    return {1, 1};
  case StmtKind::Check:
    return {0, 1};
  case StmtKind::Apply:
    return {Any, Count::atLeast(2)};
  case StmtKind::Lambda:
    return {1, Any, 1, Some};
  case StmtKind::Delay:
    return {1, 0, 1};
  case StmtKind::Rec:
    return {0, 0, 1};
  case StmtKind::Join:
    return {Any, 0, 1};
  case StmtKind::Fill:
    return {0, 2};
  case StmtKind::Close:
  case StmtKind::Call:
    return {Any, Some};
  case StmtKind::Return:
  case StmtKind::Jump:
    return {0, Any};
  case StmtKind::Loop:
    return {0, S.Params.size(), 1, Any};
  case StmtKind::Case:
    return {0, 1, cast<Case>(S).Patterns.size()};
  case StmtKind::Fail:
    return {0, {0, 1}};
  case StmtKind::Unreachable:
    return {0, 0};
  }
  llvm_unreachable("no such statement");
}

bool Verifier::require(bool Condition, const Twine &Message) {
  if (!Condition)
    Found = Fault{Current, Message.str()};
  return Condition;
}

bool Verifier::checkShape(const Stmt &S) {
  Current = &S;
  Shape Wanted = shapeOf(S);
  return require(Wanted.Results.admits(S.Results.size()),
                 "wrong number of results") &&
         require(Wanted.Operands.admits(S.Operands.size()),
                 "wrong number of operands") &&
         require(Wanted.Blocks.admits(S.Blocks.size()),
                 "wrong number of blocks") &&
         require(Wanted.Params.admits(S.Params.size()),
                 "wrong number of parameters");
}

bool Verifier::bind(ArrayRef<Var *> Binders, const Stmt *Binding) {
  for (const Var *V : Binders) {
    if (!require(V->Id < M.numVars(), "a variable of another module") ||
        !require(!Vars[V].Bound, "'" + V->Name + "' is bound twice"))
      return false;
    Vars[V] = {true, true, dyn_cast_if_present<Lambda>(Binding)};
    Scope.push_back(V);
  }
  return true;
}

bool Verifier::checkOperands(const Stmt &S) {
  for (auto [Index, Operand] : llvm::enumerate(S.Operands)) {
    const Var *V = Operand.var();
    if (!V) {
      if (!require(Operand.literal() != nullptr, "an operand is missing"))
        return false;
      continue;
    }
    if (!require(Vars[V].InScope || (Lifted && Lifted->IsGlobal(V)),
                 "operand " + Twine(Index + 1) + " is not in scope"))
      return false;
    const Lambda *Function = Vars[V].Function;
    if (!require(!Function || Function->NumResults == 1 ||
                     (isa<Apply>(S) && Index == 0),
                 "a function with other than one result can only be called"))
      return false;
  }
  return true;
}

bool Verifier::checkApply(const Apply &S) {
  const Var *Callee = S.callee().var();
  const Lambda *Function = Callee ? Vars[Callee].Function : nullptr;
  unsigned NumResults = Function ? Function->NumResults : 1;
  return require(S.Results.size() == NumResults,
                 "the function gives " + Twine(NumResults) + " result(s)") &&
         require(NumResults == 1 || S.args().size() == Function->Params.size(),
                 "a call with other than one result must be saturated");
}

bool Verifier::checkJump(const Jump &S) {
  auto Target = Labels.find(S.Target);
  return require(Target != Labels.end() && Target->second.InScope,
                 "the label is not in scope") &&
         require(Target->second.Code == Code,
                 "a jump cannot leave a lambda or a delay") &&
         require(Target->second.Arity == S.Operands.size(),
                 "the label takes " + Twine(Target->second.Arity) +
                     " value(s)");
}

bool Verifier::checkTerm(const Lambda &S) {
  if (S.Term == NoTerm)
    return require(S.Operands.empty(), "a lambda holds values but has no term");
  // Core that was read from text has the terms' numbers, but not their table.
  const std::vector<TermNode> &Nodes = M.Terms.Nodes;
  return Nodes.empty() || S.Term == PartialTerm ||
         require(S.Term < Nodes.size() &&
                     Nodes[S.Term].NumFree == S.Operands.size(),
                 "a lambda must hold one value for each of its term's free "
                 "variables");
}

bool Verifier::checkPatterns(const Case &S) {
  auto IsWellFormed = [](const Pattern &P) {
    return !P.literal() || P.kinds().within({Kind::Small, Kind::String});
  };
  return require(!S.Patterns.empty(), "a case needs an arm") &&
         require(llvm::all_of(S.Patterns, IsWellFormed),
                 "a literal pattern must be a small integer or a string");
}

bool Verifier::checkRec(const Rec &S) {
  if (!require(!S.body().Exit, "a rec has no exit"))
    return false;
  auto Declare = [&](const Stmt *Member) {
    return checkShape(*Member) &&
           require(isa<Lambda, Delay, Construct, Close>(Member),
                   "a rec holds only lambdas, delays and constructs") &&
           bind(Member->Results, Member);
  };
  return llvm::all_of(S.members(), Declare) &&
         llvm::all_of(S.members(), [&](const Stmt *Member) {
           return checkMeaning(*Member);
         });
}

bool Verifier::checkLabelled(const Stmt &S, const Label *Name, size_t Arity) {
  if (!require(Labels.try_emplace(Name, LabelState{true, Arity, Code}).second,
               "the label is bound twice") ||
      !checkInside(S))
    return false;
  Labels[Name].InScope = false;
  return true;
}

bool Verifier::checkInside(const Stmt &S) {
  llvm::SaveAndRestore Enclosing(Code, S.isLambdaOrDelay() ? &S : Code);
  return llvm::all_of(S.Blocks, [&](const Block &B) {
    Current = &S;
    return checkBlock(B, S.Params);
  });
}

bool Verifier::checkMeaning(const Stmt &S) {
  Current = &S;
  if (!require(Lifted || !isa<Close, Call>(S),
               "only supercombinators may use this") ||
      !require(!Lifted || !S.isLambdaOrDelay(),
               "a supercombinator has no lambda or delay inside it") ||
      !checkOperands(S))
    return false;
  switch (S.Is) {
  case StmtKind::Field:
    return require(cast<Field>(S).Index < cast<Field>(S).Con.Arity,
                   "the constructor has no such field");
  case StmtKind::Fill:
    return require(cast<Fill>(S).Index < cast<Fill>(S).Con.Arity,
                   "the constructor has no such field");
  case StmtKind::Apply:
    return checkApply(cast<Apply>(S));
  case StmtKind::Close:
  case StmtKind::Call: {
    std::string Problem = Lifted->FaultOfReference(S);
    return require(Problem.empty(), Problem);
  }
  case StmtKind::Lambda:
    return checkTerm(cast<Lambda>(S)) && checkInside(S);
  case StmtKind::Rec:
    return checkRec(cast<Rec>(S));
  case StmtKind::Join:
    return checkLabelled(S, cast<Join>(S).Name, S.Results.size());
  case StmtKind::Loop:
    return checkLabelled(S, cast<Loop>(S).Name, S.Params.size());
  case StmtKind::Jump:
    return checkJump(cast<Jump>(S));
  case StmtKind::Case:
    return checkPatterns(cast<Case>(S)) && checkInside(S);
  case StmtKind::Return: {
    const auto *Function = dyn_cast_if_present<Lambda>(Code);
    unsigned Wanted = Function ? Function->NumResults : 1;
    if (Lifted)
      Wanted = Lifted->NumResults;
    return require(S.Operands.size() == Wanted,
                   "expected " + Twine(Wanted) + " value(s) to be returned");
  }
  default:
    return checkInside(S);
  }
}

bool Verifier::checkStmt(const Stmt &S, bool IsExit) {
  if (!checkShape(S) ||
      !require(S.isExit() == IsExit, "a block's exit is its last statement") ||
      !checkMeaning(S))
    return false;
  Current = &S;
  return bind(S.Results, &S);
}

bool Verifier::checkBlock(const Block &B, ArrayRef<Var *> Params) {
  size_t Outer = Scope.size();
  if (!require(B.Exit != nullptr, "a block has no exit") ||
      !bind(Params, nullptr) ||
      !llvm::all_of(B.Stmts,
                    [&](const Stmt *S) { return checkStmt(*S, false); }) ||
      !checkStmt(*B.Exit, true))
    return false;
  for (; Scope.size() != Outer; Scope.pop_back())
    Vars[Scope.back()].InScope = false;
  return true;
}

std::optional<Fault> core::findFault(const Module &M) {
  return Verifier(M, nullptr).run(/*CheckUses=*/false);
}

/// An error that shows the statement of \p Body at which a fault was found.
static llvm::Error describe(const std::optional<Fault> &Found,
                            const Block &Body) {
  if (!Found)
    return llvm::Error::success();
  if (!Found->Where)
    return llvm::createStringError(Found->Message);

  // The whole is printed first, so that the names are those of a dump.
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  Printer Names(OS);
  Names.printBlock(Body);
  Text.clear();
  Names.printStmt(*Found->Where);
  return llvm::createStringError(
      Found->Message + ", in: " + llvm::StringRef(Text).split('\n').first);
}

llvm::Error core::verify(const Module &M) {
  return describe(findFault(M), M.Main);
}

llvm::Error core::verifyLowered(const Module &M) {
  return describe(Verifier(M, nullptr).run(/*CheckUses=*/true), M.Main);
}

llvm::Error core::verify(const Module &M, const LiftedBody &Code) {
  return describe(Verifier(M, &Code).run(/*CheckUses=*/false), Code.Body);
}

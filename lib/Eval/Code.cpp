//===- Code.cpp - Core, with its names looked up --------------------------===//

#include "Code.h"

#include "l1c/Core/Module.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::eval;
using llvm::ArrayRef;

namespace {
/// Finds the free variables of every lambda and delay: those that it mentions,
/// and that are bound under fewer lambdas and delays than it is.
class FreeVariables {
public:
  using Set = llvm::SmallSetVector<Var *, 4>;

  explicit FreeVariables(const Module &M) : DepthOf(M.numVars()) {
    Set None;
    visit(M.Main, 0, None);
  }
  ArrayRef<Var *> of(const Stmt &Code) const { return Found.at(&Code); }

private:
  void bind(ArrayRef<Var *> Vars, unsigned Depth) {
    for (const Var *V : Vars)
      DepthOf[V->Id] = Depth;
  }

  void visit(const Block &B, unsigned Depth, Set &Free) {
    for (const Stmt *S : B.Stmts)
      bind(S->Results, Depth);
    for (const Stmt *S : B.Stmts)
      visit(*S, Depth, Free);
    if (B.Exit)
      visit(*B.Exit, Depth, Free);
  }

  void visit(const Stmt &S, unsigned Depth, Set &Free) {
    auto Mention = [&](Atom A) {
      if (A.var() && DepthOf[A.var()->Id] < Depth)
        Free.insert(A.var());
    };
    llvm::for_each(S.Operands, Mention);
    bind(S.Params, Depth + S.isLambdaOrDelay());
    Set Captured;
    for (const Block &B : S.Blocks)
      visit(B, Depth + S.isLambdaOrDelay(),
            S.isLambdaOrDelay() ? Captured : Free);
    llvm::for_each(Captured, Mention);
    if (S.isLambdaOrDelay())
      Found[&S].assign(Captured.begin(), Captured.end());
  }

  std::vector<unsigned> DepthOf;
  llvm::DenseMap<const Stmt *, std::vector<Var *>> Found;
};

class Resolver {
public:
  Resolver(const Module &M, Heap &Values)
      : M(M), Values(Values), Free(M), SlotOf(M.numVars()) {}

  Program run() {
    Code &Main = Result.Codes.emplace_back();
    Main.Entry = resolveBlock(M.Main);
    // Resolving one body may add others to the end.
    for (size_t I = 1; I != Result.Codes.size(); ++I) {
      Code &Body = Result.Codes[I];
      NumSlots = 0;
      bind(Free.of(*Body.Source));
      Body.NumCaptured = NumSlots;
      bind(Body.Source->Params);
      Body.Entry = resolveBlock(Body.Source->body());
    }
    return std::move(Result);
  }

private:
  struct Destination {
    const Instruction *Start;
    uint32_t SlotsKept;
  };

  void bind(ArrayRef<Var *> Vars) {
    for (const Var *V : Vars)
      SlotOf[V->Id] = NumSlots++;
  }
  Instruction *create() { return &Result.Instructions.emplace_back(); }
  Operand resolveAtom(Atom A);
  void resolveStmt(const Stmt &S, Instruction &Into);
  Instruction *resolveBlock(const Block &B, Instruction *Into = nullptr);

  const Module &M;
  Heap &Values;
  FreeVariables Free;
  Program Result;
  std::vector<uint32_t> SlotOf;
  uint32_t NumSlots = 0;
  llvm::DenseMap<const Label *, Destination> Destinations;
};
} // namespace

Operand Resolver::resolveAtom(Atom A) {
  if (A.var())
    return {SlotOf[A.var()->Id], {}};
  return {Operand::IsConstant, Values.constant(*A.literal())};
}

void Resolver::resolveStmt(const Stmt &S, Instruction &Into) {
  Into.Source = &S;
  for (Atom A : S.Operands)
    Into.Operands.push_back(resolveAtom(A));

  if (S.isLambdaOrDelay()) {
    for (Var *Captured : Free.of(S))
      Into.Operands.push_back(resolveAtom(Captured));
    Into.Body = &Result.Codes.emplace_back(Code{&S});
  } else if (const auto *Group = dyn_cast<Rec>(&S)) {
    for (const Stmt *Member : Group->members())
      bind(Member->Results);
    for (const Stmt *Member : Group->members()) {
      Instruction *Built = create();
      resolveStmt(*Member, *Built);
      Into.Inner.push_back(Built);
    }
  } else if (const auto *Point = dyn_cast<Join>(&S)) {
    Destinations[Point->Name] = {Into.Next, NumSlots};
    Into.Next = resolveBlock(S.body());
  } else if (const auto *Repeated = dyn_cast<Loop>(&S)) {
    Instruction *Start = create();
    Destinations[Repeated->Name] = {Start, NumSlots};
    bind(S.Params);
    Into.Next = resolveBlock(S.body(), Start);
  } else if (const auto *Leap = dyn_cast<Jump>(&S)) {
    Into.Next = Destinations[Leap->Target].Start;
    Into.SlotsKept = Destinations[Leap->Target].SlotsKept;
  } else {
    for (const Block &Arm : S.Blocks)
      Into.Inner.push_back(resolveBlock(Arm));
  }
}

Instruction *Resolver::resolveBlock(const Block &B, Instruction *Into) {
  llvm::SaveAndRestore Outer(NumSlots);
  Instruction *First = Into ? Into : create();
  Instruction *Current = First;
  for (const Stmt *S : B.Stmts) {
    Instruction *Following = create();
    Current->Next = Following;
    Current->IsTailCall = S == tailCall(B);
    resolveStmt(*S, *Current);
    bind(S->Results);
    Current = Following;
  }
  resolveStmt(*B.Exit, *Current);
  return First;
}

Program eval::resolve(const Module &M, Heap &Values) {
  return Resolver(M, Values).run();
}

std::vector<bool> eval::slotsInUse(const Instruction *Start,
                                   uint32_t NumSlots) {
  // Follows every path, with the number of slots that still hold what they hold
  // now. A jump pops the others, and later variables take their places.
  std::vector<bool> InUse(NumSlots);
  llvm::DenseMap<const Instruction *, uint32_t> Followed;
  llvm::SmallVector<std::pair<const Instruction *, uint32_t>> Paths = {
      {Start, NumSlots}};
  while (!Paths.empty()) {
    auto [At, Intact] = Paths.pop_back_val();
    if (!At || Intact <= Followed[At])
      continue;
    Followed[At] = Intact;
    for (const Operand &Read : At->Operands)
      if (Read.Slot < Intact)
        InUse[Read.Slot] = true;
    Paths.emplace_back(At->Next, std::min(Intact, At->SlotsKept));
    for (const Instruction *Inner : At->Inner)
      Paths.emplace_back(Inner, Intact);
  }
  return InUse;
}

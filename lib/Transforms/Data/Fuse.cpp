//===- Fuse.cpp - Merge a list's producer with its consumer ---------------===//
//
// Deforestation, by unfolding and folding. For `consume (produce x)` it makes a
// new function, which is the body of the producer with the body of the consumer
// at each of its returns. The simplifier then cancels the cell that one builds
// against the fields that the other reads. What is left of the two recursive
// calls is `consume (produce y)` again, and becomes a call of the new function.
// If a call of the consumer is still there, the attempt is thrown away.
//
// The producer's call is put off until the consumer's. Where errors have an
// order, only statements that cannot fail may lie between the two.
//
//===----------------------------------------------------------------------===//

#include "ConsumerSearch.h"
#include "Passes.h"
#include "Utils/Rewrite.h"

#include "l1c/Runtime/Layout.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

constexpr unsigned LargestPart = 150;

namespace {

/// The functions that fuse one consumer with some producers that call each
/// other.
class Fusion {
public:
  Fusion(PassContext &Context, Uses &Vars, Lambda *Consumer, size_t Index)
      : Context(Context), M(Context.M), Vars(Vars), Consumer(Consumer),
        Index(Index) {}

  /// Makes \p Consume do both calls, and returns the functions that it needs.
  /// Returns null, and changes nothing, if there is no gain.
  Rec *run(const Apply &Produce, Apply &Consume) {
    constexpr size_t MostFunctions = 3;
    Var *Entry = nameFor(Vars.exactCalleeOf(&Produce));
    std::vector<Stmt *> Made;
    for (size_t I = 0; I != Names.size(); ++I) {
      auto [Producer, Name] = Names.begin()[I];
      if (I == MostFunctions || !fits(*Producer))
        return nullptr;
      Made.push_back(build(*Producer, Name));
    }
    if (NumFolded == 0 || NumLeft > NumExpected)
      return nullptr;
    retarget(Consume, Entry, Produce, M.integer(0));
    return createRec(M, std::move(Made));
  }

private:
  bool fits(const Lambda &Producer) const {
    return Producer.NumResults == 1 &&
           Producer.Params.size() + Consumer->Params.size() <=
               rt::RegisterArgs + 2 &&
           sizeOf(Producer.body(), LargestPart) <= LargestPart;
  }

  Var *nameFor(Lambda *Producer) {
    Var *&Name = Names[Producer];
    if (!Name)
      Name = M.createVar(Consumer->result()->Name.str() + "." +
                         Producer->result()->Name.str());
    Name->Kinds = Kind::Function;
    return Name;
  }

  /// A fused function takes a depth, the arguments of the producer, and the
  /// other arguments of the consumer.
  void retarget(Apply &Consume, Var *Fused, const Apply &Produce,
                Atom AtDepth) {
    Consume.Operands.erase(Consume.Operands.begin() + 1 + Index);
    Consume.Operands.insert(Consume.Operands.begin() + 1,
                            Produce.args().begin(), Produce.args().end());
    Consume.Operands.insert(Consume.Operands.begin() + 1, AtDepth);
    Consume.Operands[0] = Fused;
  }

  Lambda *build(const Lambda &Producer, Var *Name) {
    Depth = createDepth(M);
    auto Given = copyVars(M, Producer.Params);
    auto Others = copyVars(M, Consumer->Params);
    Block Body = instantiate(M, Producer, atomsOf(Given));
    forEachReturn(Body, [&](Block &B) { consume(B, atomsOf(Others)); });

    Others.erase(Others.begin() + Index);
    llvm::SmallVector<Var *> Params = {Depth};
    llvm::append_range(Params, llvm::concat<Var *>(Given, Others));
    Lambda *Fused = createLambda(M, Name, Params, Body, Consumer->Loc);
    simplifyAlone(Fused);

    Uses Own(Fused->body());
    forEachBlock(Fused->body(), Reach::Everything,
                 [&](Block &B) { fold(B, Own); });
    forEachStmt(Fused, [&](const Stmt *S) {
      NumLeft += llvm::is_contained(S->Operands, Consumer->result());
    });
    return Fused;
  }

  /// Has the consumer take what \p B returns.
  void consume(Block &B, llvm::SmallVector<Atom> Args) {
    Atom List = Args[Index] = B.Exit->Operands[0];
    bool IsNew = llvm::any_of(B.Stmts, [&](const Stmt *S) {
      return isa<Construct>(S) && S->result() == List.var();
    });
    if (List.literal() || IsNew)
      return append(B, instantiate(M, *Consumer, Args));
    const auto *Onward = llvm::cast_if_present<Apply>(tailCall(B));
    Lambda *Next = Vars.exactCalleeOf(Onward);
    Block Call = tailCallBlock(M, Consumer->result(), Args);
    if (Next) {
      retarget(*cast<Apply>(Call.Stmts[0]), nameFor(Next), *Onward, Depth);
      B.Stmts.pop_back();
    } else {
      ++NumExpected;
    }
    append(B, Call);
  }

  /// As if \p L were the whole program, so that it inlines nothing else.
  void simplifyAlone(Lambda *L) {
    for (unsigned Round = 0; Round != 4; ++Round)
      Context.runOn(
          *L, {Step::ThreadJumps, Step::FloatIn, Step::Simplify, Step::Prune});
  }

  void fold(Block &B, Uses &Own) {
    for (size_t I = B.Stmts.size(); I-- != 0;) {
      Lambda *Producer = Vars.exactCalleeOf(B.Stmts[I]);
      if (!Producer || Producer->NumResults != 1)
        continue;
      auto *Produce = cast<Apply>(B.Stmts[I]);
      ConsumerSearch Search(M, Produce->result());
      auto IsOurs = [&](Consumption C) {
        return Vars.exactCalleeOf(C.Call) == Consumer &&
               C.Call->args()[Index] == Produce->result();
      };
      if (!Search.search(B, I + 1) || !llvm::all_of(Search.Found, IsOurs) ||
          Search.Found.size() != Own.usersOf(Produce->result()).size())
        continue;
      for (Consumption C : Search.Found)
        retarget(*C.Call, nameFor(Producer), *Produce, depthAt(C));
      B.Stmts.erase(B.Stmts.begin() + I);
      ++NumFolded;
    }
  }

  /// A strict producer took stack for each cell, and an endless one overflowed
  /// it. A loop that replaces it must end in the same way.
  Atom depthAt(Consumption C) {
    if (M.Lazy || tailCall(*C.In) != C.Call)
      return M.Lazy ? Atom(M.integer(0)) : Depth;
    Prim *Deeper = createDeepen(M, Depth);
    C.In->Stmts.insert(C.In->Stmts.end() - 1, Deeper);
    return Deeper->result();
  }

  PassContext &Context;
  Module &M;
  Uses &Vars;
  Lambda *Consumer;
  /// Which of its arguments is the list.
  size_t Index;
  llvm::MapVector<Lambda *, Var *> Names;
  /// Of the function that is being built.
  Var *Depth = nullptr;
  unsigned NumFolded = 0;
  /// How many calls of the consumer there are, and how many are for lists that
  /// a producer only passes on.
  unsigned NumLeft = 0;
  unsigned NumExpected = 0;
};

} // namespace

static bool fuseAt(PassContext &Context, Uses &Vars, Block &B, size_t I,
                   unsigned &Attempts) {
  Module &M = Context.M;
  auto *Produce = dyn_cast<Apply>(B.Stmts[I]);
  if (!Vars.exactCalleeOf(Produce) || Produce->Results.size() != 1 ||
      !Produce->result()->Kinds.overlaps(Kind::Cons) ||
      Vars.usersOf(Produce->result()).size() != 1)
    return false;
  ConsumerSearch Search(M, Produce->result());
  if (!Search.search(B, I + 1) || Search.Found.size() != 1)
    return false;
  auto [Consume, In] = Search.Found.front();
  Lambda *Consumer = Vars.exactCalleeOf(Consume);
  if (!Consumer || Consumer->NumResults != 1 ||
      sizeOf(Consumer->body(), LargestPart) > LargestPart)
    return false;

  ++Attempts;
  size_t Index =
      llvm::find(Consume->args(), Produce->result()) - Consume->args().begin();
  Rec *Fused = Fusion(Context, Vars, Consumer, Index).run(*Produce, *Consume);
  if (!Fused)
    return false;
  In->Stmts.insert(llvm::find(In->Stmts, Consume), Fused);
  B.Stmts.erase(B.Stmts.begin() + static_cast<ptrdiff_t>(I));
  return true;
}

bool transforms::fuse(PassContext &Context) {
  Module &M = Context.M;
  // An attempt takes time in proportion to the number of variables.
  constexpr size_t Budget = 500'000;
  Uses Vars(M.Main);
  unsigned Attempts = 0;
  bool Changed = false;
  forEachBlock(M.Main, Reach::Everything, [&](Block &B) {
    for (size_t I = 0; I < B.Stmts.size(); ++I)
      if (size_t{Attempts} * M.numVars() < Budget)
        Changed |= fuseAt(Context, Vars, B, I, Attempts);
  });
  return Changed;
}

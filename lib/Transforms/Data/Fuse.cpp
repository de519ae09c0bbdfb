//===- Fuse.cpp - Merge a list's producer with its consumer ---------------===//
//
// This is deforestation, by unfolding and folding:
//
//     upto a b = if a > b then nil else a : upto (a + 1) b
//     sum l s = if l = nil then s else sum (tl l) (s + hd l)
//     ... sum (upto 1 n) 0 ...
//
//     =>  sum.upto a b s = if a > b then s else sum.upto (a + 1) b (s + a)
//         ... sum.upto 1 n 0 ...
//
// The new function is the body of the producer, with the body of the consumer
// at each of its returns. The simplifier then cancels the cell that one builds
// against the fields that the other reads. What is left of the two recursive
// calls is `sum (upto ...)` again, and is folded into a call of the new
// function. If a call of the consumer is still there, the attempt is dropped.
//
//===----------------------------------------------------------------------===//

#include "Data/ConsumerSearch.h"
#include "Data/PushConsumers.h"
#include "Passes.h"
#include "Utils/Rewrite.h"

#include "llvm/ADT/MapVector.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;
using llvm::Twine;

namespace {
/// A consumer, and what is known of it before anything is rewritten.
struct Consumer {
  Lambda *Code;
  /// Which of its arguments is the list.
  size_t ListIndex;
  /// Whether its forces may run before the producer's next step.
  bool MayReorderForces;
};

/// The functions that fuse one consumer with some producers that call each
/// other.
class Fusion {
public:
  Fusion(PassContext &Context, const Consumer &Sink)
      : Context(Context), M(Context.M), Chains(Context.uses()), Sink(Sink) {}

  /// Makes \p Consume do both calls, and returns the functions that it needs.
  /// If there is no gain, it changes nothing, sets Objection and returns null.
  Rec *run(const Apply &Produce, Apply &Consume) {
    Var *Entry = nameFor(Chains.exactCalleeOf(&Produce));
    std::vector<Stmt *> Made;
    // Building one function may name more.
    for (size_t I = 0; I != Names.size(); ++I) {
      auto [Producer, Name] = Names.begin()[I];
      if (I == limits::MostFusedProducers)
        Objection = "too many functions build the list";
      else
        Objection = objectionTo(*Producer);
      if (Objection)
        return nullptr;
      Made.push_back(build(*Producer, Name));
    }
    if (NumFolded == 0 || NumConsumerCalls > NumListsPassedOn) {
      Objection = "the two do not go down the list in step";
      return nullptr;
    }
    retarget(Consume, Entry, Produce, M.integer(0));
    return createRec(M, std::move(Made));
  }

  const char *Objection = nullptr;

private:
  const char *objectionTo(const Lambda &Producer) const {
    if (Producer.NumResults != 1 ||
        isLargerThan(Producer.body(), limits::LargestFusedPart))
      return "it is too large to copy";
    if (Producer.Params.size() + Sink.Code->Params.size() >
        limits::MostFusedParameters)
      return "the fused function would have too many parameters";
    return nullptr;
  }

  Var *nameFor(Lambda *Producer) {
    Var *&Name = Names[Producer];
    if (!Name) {
      Name = M.createVar(Sink.Code->result()->Name.str() + "." +
                         Producer->result()->Name.str());
      Name->Kinds = Kind::Function;
    }
    return Name;
  }

  /// Makes \p Consume a call of \p Fused, which takes a depth, the arguments of
  /// the producer, and the other arguments of the consumer.
  void retarget(Apply &Consume, Var *Fused, const Apply &Produce,
                Atom AtDepth) const {
    llvm::SmallVector<Atom, 2> Operands = {Fused, AtDepth};
    llvm::append_range(Operands, Produce.args());
    for (auto [Index, Arg] : llvm::enumerate(Consume.args()))
      if (Index != Sink.ListIndex)
        Operands.push_back(Arg);
    Consume.Operands = std::move(Operands);
  }

  Lambda *build(const Lambda &Producer, Var *Name) {
    Depth = createDepth(M);
    auto Given = copyVars(M, Producer.Params);
    auto Others = copyVars(M, Sink.Code->Params);
    Block Body = instantiate(M, Producer, atomsOf(Given));
    forEachReturn(Body, [&](Block &B) { consume(B, atomsOf(Others)); });

    Others.erase(Others.begin() + Sink.ListIndex);
    llvm::SmallVector<Var *> Params = {Depth};
    llvm::append_range(Params, llvm::concat<Var *>(Given, Others));
    Lambda *Fused = createLambda(M, Name, Params, Body, Sink.Code->Loc);
    tidy(*Fused);
    if (pushConsumersIn(Fused->body(), Context)) {
      consumeConstants(Fused->body());
      tidy(*Fused);
    }

    const Uses Own(Fused->body());
    forEachBlock(Fused->body(), Reach::Everything,
                 [&](Block &B) { fold(B, Own); });
    forEachStmt(Fused, [&](const Stmt *S) {
      NumConsumerCalls += llvm::count(S->Operands, Sink.Code->result());
    });
    return Fused;
  }

  void tidy(Lambda &Fused) {
    for (unsigned Round = 0; Round != limits::FusionTidyRounds; ++Round)
      if (!Context.runOn(Fused, {Step::ThreadJumps, Step::FloatIn,
                                 Step::Simplify, Step::Prune}))
        break;
  }

  /// Inlines the consumer wherever \p Body gives it an empty list.
  void consumeConstants(Block &Body) {
    for (Stmt **Place : findCalls(Body, *Sink.Code, TailCalls::Count)) {
      const auto *Call = cast<Apply>(*Place);
      if (Call->args()[Sink.ListIndex].literal())
        *Place = runInPlace(M, Call->Results,
                            instantiate(M, *Sink.Code, Call->args()));
    }
  }

  /// Has the consumer take the list that \p B returns.
  void consume(Block &B, llvm::SmallVector<Atom> Args) {
    const Atom List = B.Exit->Operands[0];
    Args[Sink.ListIndex] = List;
    bool IsNewCell = llvm::any_of(B.Stmts, [&](const Stmt *S) {
      return isa<Construct>(S) && S->result() == List.var();
    });
    if (List.literal() || IsNewCell)
      return append(B, instantiate(M, *Sink.Code, Args));

    Block Ending = tailCallBlock(M, Sink.Code->result(), Args);
    const auto *Onward = llvm::cast_if_present<Apply>(tailCall(B));
    if (Lambda *Next = Chains.exactCalleeOf(Onward)) {
      retarget(*cast<Apply>(tailCall(Ending)), nameFor(Next), *Onward, Depth);
      B.Stmts.pop_back();
    } else {
      ++NumListsPassedOn;
    }
    append(B, Ending);
  }

  /// Replaces each `consume (produce ...)` in \p B by a fused call.
  void fold(Block &B, const Uses &Own) {
    auto MayPass = [&](const Stmt *) { return Sink.MayReorderForces; };
    for (size_t I = B.Stmts.size(); I-- != 0;) {
      Lambda *Producer = Chains.exactCalleeOf(B.Stmts[I]);
      if (!Producer || Producer->NumResults != 1)
        continue;
      const auto *Produce = cast<Apply>(B.Stmts[I]);
      auto IsOurs = [&](Consumption C) {
        return isExactCallOf(C.Call, *Sink.Code) &&
               C.Call->args()[Sink.ListIndex] == Produce->result();
      };
      auto Consumers = findConsumers(B, I, M.Lazy, MayPass);
      if (Consumers.empty() || !llvm::all_of(Consumers, IsOurs) ||
          Consumers.size() != Own.usersOf(Produce->result()).size())
        continue;
      for (Consumption C : Consumers)
        retarget(*C.Call, nameFor(Producer), *Produce, depthAt(C));
      B.Stmts.erase(B.Stmts.begin() + I);
      ++NumFolded;
    }
  }

  /// A strict producer took stack for each cell, and an endless one overflowed
  /// it. A loop that replaces it must end in the same way: see [Depth].
  Atom depthAt(Consumption C) {
    if (M.Lazy)
      return M.integer(0);
    if (tailCall(*C.In) != C.Call)
      return Depth;
    Prim *Deeper = createDeepen(M, Depth);
    C.In->Stmts.insert(std::prev(C.In->Stmts.end()), Deeper);
    return Deeper->result();
  }

  PassContext &Context;
  Module &M;
  const Uses &Chains;
  Consumer Sink;
  /// The fused function of each producer.
  llvm::MapVector<Lambda *, Var *> Names;
  /// The first parameter of the function that is being built.
  Var *Depth = nullptr;
  unsigned NumFolded = 0;
  unsigned NumConsumerCalls = 0;
  /// A list that a producer only passes on still needs the consumer itself.
  unsigned NumListsPassedOn = 0;
};

/// A call whose result goes straight to another call.
struct Pipeline {
  Block *In;
  Apply *Produce;
  Consumption Consume;
  Consumer Sink;
};

class Fuse {
public:
  explicit Fuse(PassContext &Context)
      : Context(Context), M(Context.M), Chains(Context.uses()),
        HasRoomToGrow(!isLargerThan(M.Main, Context.mostStmtsForLarge())) {}

  bool run() {
    // All the questions are asked first, while the analyses are still true.
    std::vector<Pipeline> Pipelines;
    forEachBlock(M.Main, Reach::Everything, [&](Block &B) {
      for (size_t I = 0; I != B.Stmts.size(); ++I)
        if (std::optional<Pipeline> Found = pipelineAt(B, I))
          Pipelines.push_back(*Found);
    });
    for (const Pipeline &P : Pipelines)
      attempt(P);
    return !Rewritten.empty();
  }

private:
  /// Whether \p Forced may run before the call of a producer that it follows.
  bool mayComeFirst(const Stmt *Forced) {
    Var *Thunk = Forced->Operands[0].var();
    return !Thunk || !Context.reordering().objectionToForcing(Thunk, Gap::Work);
  }

  bool mayReorderForcesOf(const Lambda &L) {
    bool May = true;
    if (M.Lazy)
      forEachStmt(L.body(), [&](const Stmt *S) {
        May &= !isa<Force>(S) || mayComeFirst(S);
      });
    return May;
  }

  /// Whether \p L goes on only with parts of what it was given. A loop that
  /// makes a new list for each turn consumes no one list, and its turns must
  /// not count as the depth of a producer.
  bool recursOnParts(const Lambda &L, size_t ListIndex) const {
    bool OnlyParts = true;
    forEachStmt(L.body(), [&](const Stmt *S) {
      if (!isExactCallOf(S, L))
        return;
      const Atom Next = cast<Apply>(S)->args()[ListIndex];
      OnlyParts &= !Chains.defOf<Apply>(Next) && !Chains.defOf<Join>(Next);
    });
    return OnlyParts;
  }

  std::nullopt_t decline(const Apply *Produce, const Twine &Reason) {
    Context.Notes.decline(Chance::Fuse, Produce->Loc, Reason);
    return std::nullopt;
  }

  std::optional<Pipeline> pipelineAt(Block &B, size_t Index) {
    auto *Produce = dyn_cast<Apply>(B.Stmts[Index]);
    if (!Chains.exactCalleeOf(Produce) || Produce->Results.size() != 1 ||
        !Produce->result()->Kinds.overlaps(Kind::Cons))
      return std::nullopt;
    llvm::ArrayRef<Stmt *> Users = Chains.usersOf(Produce->result());
    if (llvm::none_of(Users, llvm::IsaPred<Apply>))
      return std::nullopt;
    if (Users.size() != 1)
      return decline(Produce, "its list is used more than once");

    auto MayPass = [&](const Stmt *Forced) {
      return mayComeFirst(Forced) &&
             Context.reordering().costOfRunning(Forced->Operands[0], Forced) !=
                 Gap::Recursion;
    };
    auto Consumers = findConsumers(B, Index, M.Lazy, MayPass);
    if (Consumers.size() != 1)
      return decline(Produce, "other work lies between it and its consumer");
    const Apply *Consume = Consumers.front().Call;
    Lambda *Code = Chains.exactCalleeOf(Consume);
    if (!Code)
      return decline(Produce, "its consumer is not known");
    if (Code->NumResults != 1 ||
        isLargerThan(Code->body(), limits::LargestFusedPart))
      return decline(Produce, describe(*Code) + " is too large to copy");
    const size_t ListIndex = llvm::find(Consume->args(), Produce->result()) -
                             Consume->args().begin();
    if (!M.Lazy && !recursOnParts(*Code, ListIndex))
      return decline(Produce, describe(*Code) + " makes a new list each turn");
    return Pipeline{&B,
                    Produce,
                    Consumers.front(),
                    {Code, ListIndex, mayReorderForcesOf(*Code)}};
  }

  static std::array<uint32_t, 5> keyOf(const Lambda &Producer,
                                       const Consumer &Sink) {
    return {Producer.Loc.raw(),
            sizeOf(Producer.body(), limits::LargestFusedPart),
            Sink.Code->Loc.raw(),
            sizeOf(Sink.Code->body(), limits::LargestFusedPart),
            static_cast<uint32_t>(Sink.ListIndex)};
  }

  void attempt(const Pipeline &P) {
    // In `c (b (a x))`, fusing a with b leaves c for the next run.
    if (Rewritten.contains(P.Produce) || Rewritten.contains(P.Consume.Call))
      return;
    const Lambda &Producer = *Chains.exactCalleeOf(P.Produce);
    const char *&Objection = Context.FailedFusions[keyOf(Producer, P.Sink)];
    if (Objection) {
      decline(P.Produce, Objection);
      return;
    }
    ++NumAttempts;
    if (NumAttempts > limits::MostFusionAttempts || !HasRoomToGrow) {
      decline(P.Produce, "out of budget, as the program has grown too much");
      return;
    }
    Fusion Attempt(Context, P.Sink);
    Rec *Fused = Attempt.run(*P.Produce, *P.Consume.Call);
    if (!Fused) {
      Objection = Attempt.Objection;
      decline(P.Produce, Objection);
      return;
    }
    Context.Notes.add(P.Produce->Loc, "fused " + describe(Producer) + " with " +
                                          describe(*P.Sink.Code));
    std::vector<Stmt *> &Around = P.Consume.In->Stmts;
    Around.insert(llvm::find(Around, P.Consume.Call), Fused);
    llvm::erase(P.In->Stmts, P.Produce);
    Rewritten.insert(P.Consume.Call);
  }

  PassContext &Context;
  Module &M;
  const Uses &Chains;
  /// Fused functions are copies, and so share the budget of inlining.
  bool HasRoomToGrow;
  /// The calls of consumers that are now calls of fused functions.
  llvm::SmallPtrSet<const Stmt *, 8> Rewritten;
  unsigned NumAttempts = 0;
};
} // namespace

bool transforms::fuse(PassContext &Context) { return Fuse(Context).run(); }

//===- Accumulate.cpp - Add up on the way down, in a loop -----------------===//
//
// This is accumulator introduction. Exact integers add in any order. So where a
// function ends with `a + f x`, it can add a to a running total and loop:
//
//     sum = lambda(l) {                  loop sum (l, total = 0, depth = 0) {
//       ... return 0                       ... return total
//       r = apply sum rest       =>        more = add total a
//       s = add a r; return s              jump sum rest more (deepen depth)
//     }                                  }
//
// See [Depth] for what the loop counts.
//
// The order does matter for time. A long integer at the front of a list is
// added once by the recursion, but would be copied by every later addition to
// the total. So where an addend may be long, the big ones wait on a list, and
// are added at the end in the order that the recursion would have used.
//
//===----------------------------------------------------------------------===//

#include "Loops/MakeLoops.h"
#include "Utils/Rewrite.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
/// The end of a block: `r = apply f x; s = add Addend r; return s`.
struct SummedCall {
  Stmt *Call;
  Atom Addend;
};

/// What one turn of the loop hands to the next.
struct Carried {
  Atom Total;
  Atom Depth;
  /// The big addends, the last first. This is null if none can be long.
  Atom Waiting;
};

class Accumulate {
public:
  Accumulate(PassContext &Context, Lambda &L)
      : M(Context.M), Chains(Context.uses()), L(L) {}

  /// Whether all the recursive calls of L, and one sum at least, become jumps.
  bool isWorthwhile() {
    size_t NumSums = 0;
    size_t NumTailCalls = 0;
    bool CanAddAtExits = true;
    forEachReturn(L.body(), [&](const Block &B) {
      NumSums += matchSummedCall(B) ? 1 : 0;
      NumTailCalls += isExactCallOf(tailCall(B), L) ? 1 : 0;
      // Any other tail call would have the total to add after it.
      CanAddAtExits &= B.Exit->Operands[0].kinds().within(KindSet::integer()) &&
                       (!tailCall(B) || isExactCallOf(tailCall(B), L));
    });
    if (NumSums == 0 || !CanAddAtExits)
      return false;
    // Where a recursive call would be left, the total only adds to its frame.
    size_t NumCalls = 0;
    forEachStmt(L.body(), [&](const Stmt *S) {
      NumCalls += isExactCallOf(S, L) ? 1 : 0;
    });
    return NumCalls == NumSums + NumTailCalls;
  }

  bool mayAddLongIntegers(Flow &Values) {
    bool May = false;
    forEachReturn(L.body(), [&](const Block &B) {
      if (std::optional<SummedCall> Summed = matchSummedCall(B))
        May |= Values.mayBeLong(Summed->Addend);
    });
    return May;
  }

  void makeSummingLoop(bool MayAddLong) {
    Now = {createTotal(), createDepth(M),
           MayAddLong ? createWaiting() : Atom()};
    std::vector<Block *> Repeats;
    std::vector<Carried> Next;
    forEachReturn(L.body(), [&](Block &B) {
      std::optional<SummedCall> Summed = matchSummedCall(B);
      if (!Summed && !tailCall(B))
        return addAllAtExit(B);
      Repeats.push_back(&B);
      Next.push_back(Summed ? addBeforeCall(B, *Summed) : Now);
    });

    auto [Body, Jumps] = makeLoop(M, Chains, L, Repeats);
    llvm::append_values(Body->Params, Now.Total.var(), Now.Depth.var());
    if (MayAddLong)
      Body->Params.push_back(Now.Waiting.var());
    pass({M.integer(0), M.integer(0), M.constant(Constructor::nil())}, Body);
    for (auto [Values, Again] : llvm::zip_equal(Next, Jumps))
      pass(Values, Again);
  }

private:
  std::optional<SummedCall> matchSummedCall(const Block &B) const {
    if (B.Stmts.size() < 2)
      return std::nullopt;
    const auto *Sum = dyn_cast<Prim>(B.Stmts.back());
    Stmt *Call = B.Stmts[B.Stmts.size() - 2];
    if (!Sum || Sum->Op != PrimOp::Add || B.Exit->Operands[0] != Sum->result())
      return std::nullopt;
    if (!isExactCallOf(Call, L))
      return std::nullopt;
    const Atom Left = Sum->Operands[0];
    const Atom Right = Sum->Operands[1];
    if (Left == Right)
      return std::nullopt; // A running total cannot stand for `r + r`.
    if (Left == Call->result())
      return SummedCall{Call, Right};
    if (Right == Call->result())
      return SummedCall{Call, Left};
    return std::nullopt;
  }

  Var *createVar(llvm::StringRef Name, KindSet Kinds) {
    Var *V = M.createVar(Name);
    V->Kinds = Kinds;
    return V;
  }
  Var *createTotal() { return createVar("total", KindSet::integer()); }
  Var *createWaiting() { return createVar("waiting", KindSet::list()); }

  void pass(const Carried &Values, Stmt *To) const {
    llvm::append_values(To->Operands, Values.Total, Values.Depth);
    if (Now.Waiting)
      To->Operands.push_back(Values.Waiting);
  }

  Atom add(Block &B, Atom Left, Atom Right) {
    B.Stmts.push_back(createPrim(M, createTotal(), PrimOp::Add, {Left, Right}));
    return B.Stmts.back()->result();
  }

  /// Adds a small \p Addend to the total, and has a big one wait.
  Join *addOrWait(Atom Addend) {
    Label *Added = M.createLabel("added");
    Block IfSmall;
    Atom More = add(IfSmall, Now.Total, Addend);
    IfSmall.Exit = M.createJump(Added, {More, Now.Waiting});
    Construct *Cell = createConstruct(M, createWaiting(), Constructor::cons(),
                                      {Addend, Now.Waiting});
    Block IfBig = {{Cell}, M.createJump(Added, {Now.Total, Cell->result()})};
    Case *Test = createCase(M, Addend, {Kind::Small, Kind::Big},
                            {std::move(IfSmall), std::move(IfBig)});
    return createJoin(M, {createTotal(), createWaiting()}, Added, {{}, Test});
  }

  /// Leaves the recursive call as the last statement of \p B.
  Carried addBeforeCall(Block &B, const SummedCall &Summed) {
    B.Stmts.resize(B.Stmts.size() - 2);
    B.Stmts.push_back(createDeepen(M, Now.Depth));
    Carried Next = {{}, B.Stmts.back()->result(), {}};
    if (Now.Waiting) {
      B.Stmts.push_back(addOrWait(Summed.Addend));
      Next.Total = B.Stmts.back()->Results[0];
      Next.Waiting = B.Stmts.back()->Results[1];
    } else {
      Next.Total = add(B, Now.Total, Summed.Addend);
    }
    B.Stmts.push_back(Summed.Call);
    return Next;
  }

  /// Has \p B return its value plus the total, plus all that is waiting.
  void addAllAtExit(Block &B) {
    B.Exit->Operands[0] = add(B, Now.Total, B.Exit->Operands[0]);
    if (!Now.Waiting)
      return;
    Label *Again = M.createLabel("add.waiting");
    Var *Sum = createTotal();
    Var *Rest = createWaiting();
    Var *Head = createVar("big", Kind::Big);
    Var *Tail = createWaiting();
    Block IfMore = {{createField(M, Head, Rest, Constructor::cons(), 0),
                     createField(M, Tail, Rest, Constructor::cons(), 1)}};
    Atom More = add(IfMore, Head, Sum);
    IfMore.Exit = M.createJump(Again, {More, Tail});
    Case *Test = createCase(M, Rest, {Constructor::nil(), Constructor::cons()},
                            {returnBlock(M, Atom(Sum)), std::move(IfMore)});
    B.Exit = createLoop(M, Again, {Sum, Rest},
                        {B.Exit->Operands[0], Now.Waiting}, {{}, Test});
  }

  Module &M;
  const Uses &Chains;
  Lambda &L;
  /// The parameters of the loop.
  Carried Now;
};
} // namespace

bool transforms::accumulate(PassContext &Context) {
  // All the questions are asked first, while the analyses are still true.
  std::vector<std::pair<Lambda *, bool>> Chosen;
  for (Lambda *L : Context.uses().lambdas()) {
    Accumulate Candidate(Context, *L);
    if (L->NumResults == 1 && Candidate.isWorthwhile())
      Chosen.emplace_back(L, Candidate.mayAddLongIntegers(Context.flow()));
  }
  for (auto [L, MayAddLong] : Chosen)
    Accumulate(Context, *L).makeSummingLoop(MayAddLong);
  return !Chosen.empty();
}

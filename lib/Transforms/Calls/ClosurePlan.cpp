//===- ClosurePlan.cpp - Which functions become data ----------------------===//
//
// Functions that can reach the same call form a *family*, which is converted as
// a whole or not at all. Copies of one lambda count as one, and share a
// constructor.
//
// Families that encode data go first, alone. Once `cell ifNil ifCons` is a
// `case`, its handlers are inlined there, and need never become data. In
// such a family, all that a member hands over is a field, constants too:
//
//     a = lambda(n, c) { apply c 1 nil }     =>      a = construct Cell 1 nil
//     b = lambda(n, c) { apply c x a }               b = construct Cell x a
//
//===----------------------------------------------------------------------===//

#include "Calls/ClosurePlan.h"

#include "l1c/Analysis/Fingerprint.h"

#include "llvm/ADT/EquivalenceClasses.h"

#include <map>

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

/// Whether \p L only hands some values to a parameter, or chooses one.
static bool encodesData(const Lambda &L) {
  const Block &Body = L.body();
  if (!isa<Return>(Body.Exit) || L.NumResults != 1)
    return false;
  const auto *Tail = llvm::cast_if_present<Apply>(tailCall(Body));
  Atom Handler = Tail ? Tail->callee() : Body.Exit->Operands[0];
  for (const Stmt *S : llvm::reverse(Body.Stmts)) {
    if (isa<Force>(S) && Handler == S->result() &&
        !(Tail && llvm::is_contained(Tail->args(), Handler)))
      Handler = S->Operands[0];
    else if (S != Tail)
      return false;
  }
  return llvm::is_contained(L.Params, Handler.var());
}

/// The fingerprint of \p L, which encodes data, whatever its fields are and
/// wherever it is built.
static std::vector<uint64_t> shapeOfData(const Lambda &L) {
  Lambda Blank = L;
  Blank.Loc = {};
  Apply Handover;
  if (const Stmt *Tail = tailCall(L.body())) {
    Handover.Loc = Tail->Loc;
    Handover.Results = Tail->Results;
    Handover.Operands = Tail->Operands;
    for (Atom &A : llvm::drop_begin(Handover.Operands))
      if (!llvm::is_contained(L.Params, A.var()))
        A = L.result();
    Blank.body().Stmts.back() = &Handover;
  }
  return Fingerprint(Blank, {}).words();
}

namespace {
class ClosurePlanner {
public:
  explicit ClosurePlanner(PassContext &Context)
      : Context(Context), M(Context.M), Values(Context.flow()),
        Chains(Context.uses()), Free(Context.freeVariables()) {}

  ClosurePlan run() {
    findStatics(M.Main);
    findFamilies();
    judgeFamilies();
    if (M.NumClosureTags + Chains.lambdas().size() > Constructor::Limit)
      return ClosurePlan();

    convertEncodedData();
    if (Plan.Converted.empty())
      convertTheRest();
    return std::move(Plan);
  }

private:
  struct Verdict {
    /// Why the family must stay as it is, or null.
    const char *Objection = nullptr;
    /// The arms that its calls would have, beyond the first of each.
    size_t NumArms = 0;
    /// Some member does more than encode data.
    bool HasOtherCode = false;
    /// Some member is called by a function that encodes data.
    bool HasHandlers = false;

    bool isData() const { return !HasOtherCode && !HasHandlers; }
  };
  using Key = std::vector<uint64_t>;

  /// A thunk is never static: code that mentioned it from the top of the
  /// program would keep its value for ever. Nor is a cell that is still to be
  /// filled.
  void findStatics(const Block &B) {
    auto IsClosed = [&](const Stmt *S) {
      const auto *Built = dyn_cast<Construct>(S);
      return !(Built && Built->IsOpen) &&
             llvm::all_of(Free.of(S), [&](Var *V) { return Plan.IsStatic[V]; });
    };
    for (Stmt *const &S : B.Stmts) {
      llvm::ArrayRef<Stmt *> Group = bindings(S);
      if (B.Exit && llvm::all_of(Group, llvm::IsaPred<Lambda, Construct>)) {
        // The members of a `rec` may mention one another.
        for (const Stmt *Member : Group)
          Plan.IsStatic[Member->result()] = true;
        const bool AllClosed = llvm::all_of(Group, IsClosed);
        for (const Stmt *Member : Group)
          Plan.IsStatic[Member->result()] = AllClosed;
      }
      for (const Block &Inner : S->Blocks)
        findStatics(Inner);
    }
    if (B.Exit)
      for (const Block &Inner : B.Exit->Blocks)
        findStatics(Inner);
  }

  void findFamilies() {
    for (Lambda *L : Chains.lambdas())
      Families.insert(L);
    forEachStmt(M.Main, [&](const Stmt *S) {
      const auto *Call = dyn_cast<Apply>(S);
      if (!Call)
        return;
      auto &Callees = Plan.Callees[Call];
      if (auto *Known = Chains.defOf<Lambda>(Call->callee())) {
        Callees = {Known};
        return;
      }
      for (const FlowValue *V : Values.subjectOf(Call).Values)
        if (V->lambda()) {
          Callees.push_back(V->lambda());
          Families.unionSets(Callees.front(), V->lambda());
        }
      if (!Callees.empty())
        UnknownCalls.push_back(Call);
    });
  }

  Verdict &verdictOn(Lambda *L) { return Verdicts[Families.getLeaderValue(L)]; }

  void judgeFamilies() {
    for (Lambda *L : Chains.lambdas()) {
      Verdict &Family = verdictOn(L);
      Family.HasOtherCode |= !encodesData(*L);
      if (!Values.isCalledExactly(L))
        Family.Objection = "its functions are not always given just the "
                           "arguments that they take";
      if (Values.escapes(L))
        Family.Objection = "one of its functions may be the program's result";
    }
    for (Lambda *L : Chains.lambdas())
      if (encodesData(*L) && tailCall(L->body()) && Chains.isUsedAsValue(*L))
        for (Lambda *Handler : Plan.Callees[tailCall(L->body())])
          verdictOn(Handler).HasHandlers = true;
    for (const Apply *Call : UnknownCalls)
      judgeCall(Call);
    for (const Apply *Call : UnknownCalls)
      if (const char *Reason = verdictOn(Plan.Callees[Call].front()).Objection)
        Context.Notes.decline(Chance::MakeCallKnown, Call->Loc, Reason);
  }

  void judgeCall(const Apply *Call) {
    Verdict &Family = verdictOn(Plan.Callees[Call].front());
    const bool IsWidened =
        llvm::any_of(Values.subjectOf(Call).Values,
                     [](const FlowValue *V) { return V->Code && V->Members; });
    if (Family.Objection && !IsWidened)
      return;
    llvm::SmallPtrSet<const Lambda *, 8> Distinct;
    for (Lambda *L : Plan.Callees[Call])
      Distinct.insert(originalOf(L));
    Family.NumArms += Distinct.size() - 1;
    if (IsWidened || Distinct.size() > limits::MostCallees)
      Family.Objection = "too many functions can reach it";
    else if (Family.NumArms > limits::MostDispatchArms)
      Family.Objection = "out of budget, as its functions have too many calls";
  }

  llvm::SmallVector<Var *> capturedBy(const Lambda *L) {
    llvm::SmallVector<Var *> Captured;
    for (Var *V : Free.of(L))
      if (!Plan.IsStatic[V] && V != L->result())
        Captured.push_back(V);
    return Captured;
  }

  /// Whether one copy of \p L can stand for another. It cannot if it makes
  /// lambdas or unknown calls, since the flow through each copy's differs.
  bool isShareable(const Lambda *L) {
    if (isLargerThan(L->body(), limits::LargeFunction))
      return false;
    bool Shareable = true;
    forEachStmt(L->body(), [&](const Stmt *S) {
      if (const auto *Call = dyn_cast<Apply>(S))
        Shareable &= Chains.defOf<Lambda>(Call->callee()) &&
                     Plan.IsStatic[Call->callee().var()];
      Shareable &= !isa<Lambda>(S);
    });
    return Shareable;
  }

  /// The first lambda of its family of which \p L is a copy, or L itself.
  Lambda *originalOf(Lambda *L) {
    Lambda *&Original = Originals[L];
    if (Original)
      return Original;
    Original = L;
    const bool IsData = verdictOn(L).isData();
    if (IsData || isShareable(L)) {
      Key Print =
          IsData ? shapeOfData(*L) : Fingerprint(*L, capturedBy(L)).words();
      Lambda *Leader = Families.getLeaderValue(L);
      Original = ByFingerprint.try_emplace({Leader, std::move(Print)}, L)
                     .first->second;
    }
    return Original;
  }

  /// Leaves on the variables of \p Kept only what is true of \p Copy's too.
  static void widenToCover(const Lambda &Kept, const Lambda &Copy) {
    if (auto *Call = llvm::cast_if_present<Apply>(tailCall(Kept.body())))
      if (Call->OnMisuse == Misuse::Impossible)
        Call->OnMisuse = cast<Apply>(tailCall(Copy.body()))->OnMisuse;
    Fingerprint(Kept, {}).widenToCover(Fingerprint(Copy, {}));
  }

  /// Gives each value that \p L hands over a variable of its own to capture.
  void nameFields(Lambda &L, Closure &C) {
    C.Captured.clear();
    C.Fields.clear();
    if (Stmt *Handover = tailCall(L.body()))
      for (Atom &A : llvm::drop_begin(Handover->Operands))
        if (!llvm::is_contained(L.Params, A.var())) {
          C.Fields.push_back(A);
          C.Captured.push_back(M.createVar(A.var() ? A.var()->Name : ""));
          A = C.Captured.back();
        }
  }

  void convert(Lambda *L) {
    if (Plan.Converted.contains(L))
      return;
    Closure C = {{}, nullptr, capturedBy(L), {}};
    C.Fields = atomsOf(C.Captured);
    if (verdictOn(L).isData())
      nameFields(*L, C);
    if (Lambda *Original = originalOf(L); Original != L) {
      convert(Original);
      widenToCover(*Original, *L);
      C.Con = Plan.Converted[Original].Con;
      C.Code = Plan.Converted[Original].Code;
      C.IsCopy = true;
    } else {
      C.Con = {Family::Closure, M.NumClosureTags,
               static_cast<uint32_t>(C.Captured.size())};
      ++M.NumClosureTags;
      C.Code = M.createVar(L->result()->Name);
    }
    Plan.Converted[L] = std::move(C);
  }

  void convertFamilyOf(Lambda *L) {
    if (Plan.Converted.contains(L) || verdictOn(L).Objection)
      return;
    for (Lambda *Member :
         llvm::make_range(Families.findLeader(L), Families.member_end()))
      convert(Member);
  }

  void convertEncodedData() {
    for (const Apply *Call : UnknownCalls)
      if (Lambda *Callee = Plan.Callees[Call].front();
          verdictOn(Callee).isData())
        convertFamilyOf(Callee);
  }

  void convertTheRest() {
    for (const Apply *Call : UnknownCalls)
      convertFamilyOf(Plan.Callees[Call].front());
    // From the top of the program, a call of a local function would be an
    // unknown one. So those are converted too, and the list grows.
    for (size_t I = 0; I != Plan.Converted.size(); ++I)
      for (Var *V : capturedBy(Plan.Converted.begin()[I].first))
        if (auto *L = Chains.defOf<Lambda>(V); L && !verdictOn(L).isData())
          convertFamilyOf(L);
  }

  PassContext &Context;
  Module &M;
  Flow &Values;
  const Uses &Chains;
  const FreeVariables &Free;
  ClosurePlan Plan;
  std::vector<const Apply *> UnknownCalls;
  llvm::EquivalenceClasses<Lambda *> Families;
  /// These go by the leader of each family.
  llvm::DenseMap<Lambda *, Verdict> Verdicts;
  std::map<std::pair<Lambda *, Key>, Lambda *> ByFingerprint;
  llvm::DenseMap<Lambda *, Lambda *> Originals;
};
} // namespace

ClosurePlan transforms::planClosures(PassContext &Context) {
  return ClosurePlanner(Context).run();
}

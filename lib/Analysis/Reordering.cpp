//===- Reordering.cpp - Whether a force may come earlier ------------------===//
//
// The flow analysis says which values each variable can have. A value in turn
// holds variables: an object its fields, and a closure or a thunk those that it
// captures. Together these are a picture of the heap, and the questions here
// are about what can be reached in it.
//
//===----------------------------------------------------------------------===//

#include "l1c/Analysis/Reordering.h"
#include "l1c/Basic/Containers.h"

#include "l1c/Analysis/Effects.h"
#include "l1c/Core/Selectors.h"
#include "l1c/Pipeline/Limits.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;

static std::optional<Selector> selectorOf(const FlowValue &V) {
  const auto *Thunk = dyn_cast_if_present<Delay>(V.Site);
  return Thunk ? matchSelector(Thunk->body()) : std::nullopt;
}

/// Whether \p V is an object that may grow when a field of it is forced.
static bool isStream(const FlowValue &V) {
  return V.Con && llvm::any_of(V.Parts, [](const FlowNode *Part) {
           KindSet Kinds = Part->kinds();
           return Kinds.overlaps(Kind::Thunk) &&
                  Kinds.overlaps(
                      {Kind::Cons, Kind::Tuple, Kind::Alternative, Kind::Node});
         });
}

Reordering::Reordering(const Block &Program, const Uses &Chains,
                       const FreeVariables &Free, Flow &Values)
    : Chains(Chains), Free(Free), Values(Values) {
  for (const FlowValue &V : Values.graph().values())
    for (const FlowNode *Held : heldBy(V))
      Holders[Held].push_back(&V);
  for (const FlowNode &Node : Values.graph().nodes())
    for (const FlowValue *V : Node.Values)
      if (V->Site || !V->Parts.empty() || V->Members)
        Holders[V].push_back(&Node);

  ReachChain = reaching([&](const FlowValue &V) { return isChainLink(V); });
  ReachLarge =
      reaching([](const FlowValue &V) { return V.Con && !V.Parts.empty(); });
  ReachStream = reaching(isStream);
  findRecursion(Program);
}

llvm::SmallVector<const FlowNode *> Reordering::heldBy(const FlowValue &V) {
  llvm::SmallVector<const FlowNode *> Held(V.Parts.begin(), V.Parts.end());
  if (V.Members)
    Held.push_back(V.Members);
  if (V.Code)
    llvm::append_range(Held, llvm::ArrayRef(V.Code->Params).take_front(V.Held));
  if (V.Site && V.Site->isLambdaOrDelay())
    for (Var *Captured : Free.of(V.Site))
      Held.push_back(&Values.valuesOf(Captured));
  return Held;
}

/// All the nodes and values from which a value that \p IsGoal can be reached.
Reordering::Marks
Reordering::reaching(llvm::function_ref<bool(const FlowValue &)> IsGoal) {
  Marks Marked;
  std::vector<const void *> Work;
  for (const FlowValue &V : Values.graph().values())
    if (IsGoal(V))
      Work.push_back(&V);
  while (!Work.empty()) {
    const void *Next = Work.back();
    Work.pop_back();
    auto Entry = Holders.find(Next);
    if (Marked.insert(Next).second && Entry != Holders.end())
      llvm::append_range(Work, Entry->second);
  }
  return Marked;
}

/// Whether \p Node may hold a selector that passes \p Test.
static bool holdsSelector(const FlowNode &Node,
                          llvm::function_ref<bool(const Stmt &)> Test) {
  return llvm::any_of(Node.Values, [&](const FlowValue *V) {
    return V->Is == Kind::Thunk &&
           (V->Members ? holdsSelector(*V->Members, Test)
                       : selectorOf(*V) && Test(*V->Site));
  });
}

/// Whether the field that \p Link selects may be the next link of a chain, as
/// in the second half of `span`, or an object that holds the next, as in both
/// halves of `unzip`. A number can only be chained to one of its own sort.
bool Reordering::continuesChain(const FlowValue &Link, const FlowNode &Field) {
  if (Values.isScalar(Field))
    return holdsSelector(
        Field, [&](const Stmt &Next) { return Next.Loc == Link.Site->Loc; });
  auto Any = [](const Stmt &) { return true; };
  auto HoldsLargeSelection = [&](const FlowNode *Part) {
    return !Values.isScalar(*Part) && holdsSelector(*Part, Any);
  };
  return holdsSelector(Field, Any) ||
         llvm::any_of(Field.Values, [&](const FlowValue *Object) {
           return llvm::any_of(Object->Parts, HoldsLargeSelection);
         });
}

/// Whether \p V is a selector in a chain, from an object whose other fields may
/// be large. Only then does resolving it let go of more and more: see [Order
/// and space].
bool Reordering::isChainLink(const FlowValue &V) {
  std::optional<Selector> Selects = selectorOf(V);
  if (!Selects ||
      !continuesChain(V, Values.valuesOf(Selects->Path.back()->result())))
    return false;
  return llvm::any_of(Selects->Path, [&](const Field *Read) {
    for (const FlowValue *Object : Values.valuesOf(Read->Operands[0]).Values)
      for (auto [Index, Part] : llvm::enumerate(Object->Parts))
        if (Index != Read->Index && !Values.isScalar(*Part))
          return true;
    return false;
  });
}

void Reordering::findRecursion(const Block &Program) {
  forEachStmt(Program, [&](Stmt *S) {
    if (const auto *Group = dyn_cast<Rec>(S)) {
      for (const Stmt *Member : Group->members())
        GroupOf[Member->result()] = Group;
      return;
    }
    if (!onlyAllocates(S))
      return;
    for (const Var *V : Free.of(S)) {
      const Stmt *Group = groupEnteredBy(V, S);
      // That a member mentions its own `rec` shows only inside that.
      if (Group && Group != GroupOf[S->result()])
        GroupMentionedBy[S->result()] = Group;
    }
  });
}

/// The `rec` around \p Place that running \p V may enter again, or null.
const Stmt *Reordering::groupEnteredBy(const Var *V, const Stmt *Place) const {
  const Stmt *Group = GroupOf.lookup(V);
  if (Group && Chains.spanOf(Group).contains(Chains.spanOf(Place)))
    return Group;
  return GroupMentionedBy.lookup(V);
}

/// Whether \p Place is in a function that \p Group mentions, or that such a
/// function mentions in turn. A long search is taken to have found one.
bool Reordering::leadsTo(const Stmt *Group, const Stmt *Place) {
  auto [Entry, IsNew] = CalledFrom.try_emplace(Group);
  auto &Functions = Entry->second;
  if (IsNew) {
    insertAll(Functions, cast<Rec>(Group)->members());
    for (size_t I = 0; I < Functions.size(); ++I)
      for (Var *V : Free.of(Functions[I]))
        if (const auto *L = Chains.defOf<Lambda>(V))
          if (Functions.size() < limits::LongestHeapSearch)
            Functions.insert(L);
  }
  const Span Where = Chains.spanOf(Place);
  return Functions.size() >= limits::LongestHeapSearch ||
         llvm::any_of(Functions, [&](const Stmt *Function) {
           return Chains.spanOf(Function).contains(Where);
         });
}

Gap Reordering::costOfRunning(Atom A, const Stmt *Place) {
  if (!A.var())
    return Gap::None;
  if (groupEnteredBy(A.var(), Place))
    return Gap::Recursion;
  // A thunk or a closure from elsewhere may call the code that passed it here.
  const Stmt *LastTried = nullptr;
  for (const FlowValue *V : Values.valuesOf(A).Values) {
    if (!V->Site || !V->Site->isLambdaOrDelay())
      continue;
    const Stmt *Group = GroupMentionedBy.lookup(V->Site->result());
    if (Group && Group != LastTried && leadsTo(Group, Place))
      return Gap::Recursion;
    LastTried = Group;
  }
  return Gap::Work;
}

const char *Reordering::objectionToForcing(Var *Thunk, Gap Between) {
  const FlowNode *Node = &Values.valuesOf(Thunk);
  const auto *Code = Chains.defOf<Delay>(Thunk);
  const bool IsSelector = Code && matchSelector(Code->body());
  if (Between >= Gap::Work && (IsSelector || ReachChain.contains(Node)))
    return "forcing it sooner could hold data that a selection lets go of";
  bool IsSmall = Values.isScalar(*Node) && !ReachLarge.contains(Node);
  if (Between == Gap::Recursion && !IsSmall)
    return "its value would be held through a call that may recur";
  return nullptr;
}

bool Reordering::accumulates(Var *Thunk, const Var *Param) const {
  const auto *Code = Chains.defOf<Delay>(Thunk);
  return Code && llvm::is_contained(Free.of(Code), Param);
}

/// Adds the streams that \p From holds, itself or through closures and thunks.
/// Of a thunk that adds to \p Accumulator, only what it adds to counts. Returns
/// false if the search is too long.
bool Reordering::findStreams(const FlowNode &From, bool SkipsThunks,
                             Var *Accumulator, Streams &Found) {
  llvm::SmallSetVector<const FlowNode *, 16> Work;
  Work.insert(&From);
  for (size_t I = 0; I != Work.size(); ++I) {
    if (I == limits::LongestHeapSearch)
      return false;
    for (const FlowValue *V : Work[I]->Values) {
      const bool IsThunk = V->Is == Kind::Thunk;
      if (!ReachStream.contains(V) || (IsThunk && I == 0 && SkipsThunks))
        continue;
      if (V->Con)
        Found.insert(V);
      else if (IsThunk && V->Site &&
               accumulates(V->Site->result(), Accumulator))
        Work.insert(&Values.valuesOf(Accumulator));
      else
        insertAll(Work, heldBy(*V));
    }
  }
  return true;
}

bool Reordering::mayExtendStreamOf(Var *Thunk, Var *Param, Atom Holder,
                                   bool IsHolderForced) {
  const FlowNode &Forced = Values.valuesOf(Thunk);
  const FlowNode &Holding = Values.valuesOf(Holder);
  if (!ReachStream.contains(&Forced) || !ReachStream.contains(&Holding))
    return false;
  // Only what the thunks capture counts, and not the value that they give.
  FlowNode Thunks;
  for (const FlowValue *V : Forced.Values)
    if (V->Is == Kind::Thunk)
      Thunks.Values.insert(V);
  Streams Extended;
  Streams Held;
  if (!findStreams(Thunks, /*SkipsThunks=*/false, Param, Extended) ||
      !findStreams(Holding, IsHolderForced, nullptr, Held))
    return true;
  return llvm::any_of(Held,
                      [&](const FlowValue *V) { return Extended.contains(V); });
}

bool Reordering::sharesStreamWithSequel(const Delay *Thunk) {
  return llvm::any_of(Free.of(Thunk), [&](Var *V) {
    return !Chains.defOf<Lambda>(V) &&
           ReachStream.contains(&Values.valuesOf(V)) &&
           Chains.spanOfUses(V).Last > Chains.spanOf(Thunk).Last;
  });
}

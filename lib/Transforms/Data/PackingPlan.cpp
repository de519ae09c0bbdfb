//===- PackingPlan.cpp - Which objects get a leaner form ------------------===//
//
// A class may change its form if two things hold. No user can see it: it is
// never printed, blamed or tested for its kind. And the program can still tell
// it from every other value that shares a variable with it.
//
//===----------------------------------------------------------------------===//

#include "Data/PackingPlan.h"

#include "llvm/ADT/EquivalenceClasses.h"
#include "llvm/Support/SaveAndRestore.h"

#include <set>

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

/// Whether \p V is of a constructor that has a header, or a place in memory.
static bool couldBeLeaner(const FlowValue &V) {
  return V.Con && !rt::isImmediate(*V.Con) &&
         KindSet{Kind::Tuple, Kind::Alternative, Kind::Function}.overlaps(V.Is);
}

namespace {
class PackingPlanner {
public:
  explicit PackingPlanner(PassContext &Context)
      : Context(Context), Values(Context.flow()) {}

  PackingPlan run() {
    findClasses();
    findNeighbours();
    pinWhatFlowHasLost();
    pinDeeply(Values.shown());
    forEachStmt(Context.M.Main, [&](const Stmt *S) { noteUse(S); });
    // An object that is to be its field can take any kinds, so it comes last.
    for (size_t NumFields : {0, 2, 1})
      for (Class &C : llvm::make_second_range(Classes))
        if (C.Read.size() == NumFields)
          choose(C);

    PackingPlan Plan;
    for (const Class &C : llvm::make_second_range(Classes))
      if (C.IsChosen)
        for (const FlowValue *V : C.Members)
          Plan[V] = {*V->Con, {C.Read.begin(), C.Read.end()}, C.Kinds};
    return Plan;
  }

private:
  struct Class {
    llvm::SmallVector<const FlowValue *> Members;
    /// Its kinds, in the form that it has been given so far.
    KindSet Kinds;
    /// What it must be told from: other classes, and the kinds of all the rest.
    llvm::SmallPtrSet<const Class *, 4> Neighbours;
    KindSet Strangers;
    std::set<unsigned> Read;
    /// It must keep the form that it has by now: the old one, unless it has
    /// been chosen.
    bool IsPinned = false;
    bool IsChosen = false;
    /// Its form depends on that of its field, which is being chosen.
    bool IsWaiting = false;
  };

  void findClasses() {
    for (const FlowNode &Node : Values.graph().nodes()) {
      llvm::SmallDenseMap<rt::Word, const FlowValue *> FirstOf;
      for (const FlowValue *V : Node.Values)
        if (couldBeLeaner(*V))
          Sets.unionSets(
              FirstOf.try_emplace(rt::headerOf(*V->Con), V).first->second, V);
    }
    for (const FlowValue &V : Values.graph().values())
      if (Sets.findLeader(&V) != Sets.member_end()) {
        Class &C = Classes[Sets.getLeaderValue(&V)];
        C.Members.push_back(&V);
        C.Kinds = V.Is;
      }
  }

  Class *classOf(const FlowValue *V) {
    const auto Leader = Sets.findLeader(V);
    return Leader == Sets.member_end() ? nullptr : &Classes[*Leader];
  }

  llvm::SmallSetVector<Class *, 4> classesIn(const FlowNode &Node) {
    llvm::SmallSetVector<Class *, 4> Found;
    for (const FlowValue *V : Node.Values)
      if (couldBeLeaner(*V))
        Found.insert(classOf(V));
    return Found;
  }

  void findNeighbours() {
    for (const FlowNode &Node : Values.graph().nodes()) {
      KindSet Strangers;
      for (const FlowValue *V : Node.Values)
        if (!couldBeLeaner(*V))
          Strangers |= V->Is;
      const auto Together = classesIn(Node);
      for (Class *C : Together) {
        C->Strangers |= Strangers;
        C->Neighbours.insert(Together.begin(), Together.end());
        C->Neighbours.erase(C);
      }
    }
  }

  /// Pins the objects that the analysis has widened, and those that are not
  /// built whole by a statement of the program.
  void pinWhatFlowHasLost() {
    const bool HasLostConstants =
        llvm::any_of(Values.graph().values(), [](const FlowValue &V) {
          return V.Is == Kind::Function && !V.Con && !V.Code;
        });
    for (Class &C : llvm::make_second_range(Classes))
      for (const FlowValue *V : C.Members) {
        const auto *Built = dyn_cast_if_present<Construct>(V->Site);
        C.IsPinned |=
            V->Parts.empty() ? HasLostConstants : !Built || Built->IsOpen;
        if (V->Members)
          pin(*V->Members);
      }
  }

  void pin(const FlowNode &Node) {
    for (Class *C : classesIn(Node))
      C->IsPinned = true;
  }

  /// Pins all that printing a value of \p Node could show.
  void pinDeeply(const FlowNode &Node) {
    std::vector<const FlowNode *> Work = {&Node};
    while (!Work.empty()) {
      const FlowNode *Next = Work.back();
      Work.pop_back();
      if (!Printed.insert(Next).second)
        continue;
      pin(*Next);
      for (const FlowValue *V : Next->Values) {
        llvm::append_range(Work, V->Parts);
        if (V->Members)
          Work.push_back(V->Members);
        if (V->Code)
          llvm::append_range(
              Work, llvm::ArrayRef(V->Code->Params).take_front(V->Held));
      }
    }
  }

  void noteUse(const Stmt *S) {
    // A member of a `rec` must go on being an object.
    if (const auto *Group = dyn_cast<Rec>(S))
      for (const Stmt *Member : Group->members())
        if (isa<Construct>(Member))
          pin(Values.valuesOf(Member->result()));
    if (const auto *Read = dyn_cast<Field>(S))
      return noteField(*Read);
    if (const auto *Test = dyn_cast<Case>(S))
      return noteCase(*Test);
    if (isa<Check, Fail, Prim>(S))
      for (Atom A : S->Operands)
        pinDeeply(Values.valuesOf(A));
    if (isa<Apply>(S))
      pin(Values.valuesOf(S->Operands.front()));
  }

  void noteField(const Field &S) {
    auto Objects = classesIn(Values.valuesOf(S.Operands[0]));
    Objects.remove_if(
        [&](const Class *C) { return !S.reads(*C->Members.front()->Con); });
    for (Class *C : Objects) {
      C->Read.insert(S.Index);
      // It reads tuples of several widths.
      C->IsPinned |= Objects.size() > 1;
    }
  }

  void noteCase(const Case &S) {
    for (Class *C : classesIn(Values.valuesOf(S.Operands[0])))
      for (const Pattern &Test : S.Patterns) {
        if (Test == Pattern())
          continue;
        if (Test.accepts(*C->Members.front()->Con))
          C->IsPinned |= Test.kindSet() != nullptr;
        else if (!isOfNeighbour(Test, S.Operands[0]))
          C->Strangers |= Test.kinds();
      }
  }

  /// Whether \p Test is for the constructor of a class that \p Subject holds.
  bool isOfNeighbour(const Pattern &Test, Atom Subject) {
    return llvm::any_of(Values.valuesOf(Subject).Values,
                        [&](const FlowValue *V) {
                          return couldBeLeaner(*V) && Test == Pattern(*V->Con);
                        });
  }

  /// The kinds of the one field of \p C that is read. This settles the forms of
  /// the objects in that field.
  KindSet kindsOfField(const Class &C) {
    KindSet Kinds;
    for (const FlowValue *Object : C.Members)
      for (const FlowValue *V : Object->Parts[*C.Read.begin()]->Values) {
        Class *Inner = classOf(V);
        if (Inner && Inner->IsWaiting)
          return KindSet::any(); // It holds itself.
        if (Inner)
          choose(*Inner);
        Kinds |= Inner ? Inner->Kinds : V->Is;
      }
    return Kinds;
  }

  void choose(Class &C) {
    if (std::exchange(C.IsPinned, true) || C.Read.size() > 2)
      return;
    KindSet Kinds = C.Read.empty() ? Kind::Nil : Kind::Cons;
    if (C.Read.size() == 1) {
      llvm::SaveAndRestore Waiting(C.IsWaiting, true);
      Kinds = kindsOfField(C);
    }
    KindSet Taken = C.Strangers | Kind::Thunk;
    for (const Class *Other : C.Neighbours)
      Taken |= Other->Kinds;
    if (Kinds.empty() || Kinds.overlaps(Taken))
      return;
    C.Kinds = Kinds;
    C.IsChosen = true;
  }

  PassContext &Context;
  Flow &Values;
  llvm::EquivalenceClasses<const FlowValue *> Sets;
  /// These go by the leader of each set.
  llvm::MapVector<const FlowValue *, Class> Classes;
  llvm::DenseSet<const FlowNode *> Printed;
};
} // namespace

PackingPlan transforms::planPacking(PassContext &Context) {
  return PackingPlanner(Context).run();
}

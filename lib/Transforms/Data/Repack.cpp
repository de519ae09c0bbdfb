//===- Repack.cpp - Give objects a leaner form ----------------------------===//
//
// This is representation selection. An object has a header that names its
// constructor. But a list cell needs none, and an integer needs no object at
// all. So where only the program itself looks at a value, it takes one of those
// forms:
//
//     n = construct Alt1 x               n = x
//     s = construct Alt2/2 a b           s = construct Cons a b
//     case t {                    =>     case t {
//       Alt1 -> { v = field Alt1 0 t }     integer -> { v = t }
//       Alt2/2 -> { ... } }                Cons -> { ... } }
//
// Fields that nothing reads are dropped. So a list that is encoded as functions
// ends as a real list. PackingPlan.cpp chooses the objects.
//
//===----------------------------------------------------------------------===//

#include "Data/PackingPlan.h"
#include "Utils/Edits.h"
#include "Utils/Rewrite.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class Repack {
public:
  Repack(PassContext &Context, const PackingPlan &Packings)
      : M(Context.M), Values(Context.flow()), Packings(Packings) {}

  void run() {
    forEachStmt(M.Main, [&](Stmt *S) { rewrite(S); });
    Plan.apply(M.Main);
  }

private:
  /// The new form of the objects in \p A whose old constructor \p Matches.
  const Packing *packingOf(Atom A,
                           llvm::function_ref<bool(Constructor)> Matches) {
    for (const FlowValue *V : Values.valuesOf(A).Values)
      if (auto Found = Packings.find(V);
          Found != Packings.end() && Matches(Found->second.Old))
        return &Found->second;
    return nullptr;
  }

  const Packing *anyPackingOf(Atom A) {
    return packingOf(A, [](Constructor) { return true; });
  }

  void rewrite(Stmt *S) {
    if (auto *Test = dyn_cast<Case>(S))
      rewriteCase(*Test);
    const Packing *Built =
        isa<Construct>(S) ? anyPackingOf(S->result()) : nullptr;
    const Packing *Read = nullptr;
    if (const auto *Selection = dyn_cast<Field>(S))
      Read = packingOf(S->Operands[0],
                       [&](Constructor Old) { return Selection->reads(Old); });

    for (Var *V : llvm::concat<Var *>(S->Results, S->Params))
      updateKinds(V);
    for (Atom &A : S->Operands)
      if (A.literal() && anyPackingOf(A))
        A = M.constant(Constructor::nil());
    if (Built)
      rewriteConstruct(*cast<Construct>(S), *Built);
    if (Read)
      rewriteField(*cast<Field>(S), *Read);
  }

  void updateKinds(Var *V) {
    if (!anyPackingOf(V))
      return;
    V->Shape.reset();
    V->Kinds = KindSet();
    for (const FlowValue *Held : Values.valuesOf(V).Values) {
      auto Found = Packings.find(Held);
      V->Kinds |= Found == Packings.end() ? Held->Is : Found->second.Kinds;
    }
  }

  void rewriteConstruct(Construct &S, const Packing &New) {
    llvm::SmallVector<Atom, 2> Kept;
    for (unsigned Index : New.Fields)
      Kept.push_back(S.Operands[Index]);
    if (Kept.size() == 2) {
      S.Con = Constructor::cons();
      S.Operands = Kept;
      return;
    }
    const Atom Value = Kept.empty() ? M.constant(Constructor::nil()) : Kept[0];
    Plan.replace(&S, createBinding(M, S.result(), Value));
  }

  void rewriteField(Field &S, const Packing &New) {
    if (New.Fields.size() == 1)
      return Plan.replace(&S, createBinding(M, S.result(), S.Operands[0]));
    S.Con = Constructor::cons();
    S.Index = S.Index == New.Fields[0] ? 0 : 1;
  }

  void rewriteCase(Case &S) {
    for (Pattern &Test : S.Patterns) {
      const Packing *New = packingOf(
          S.Operands[0], [&](Constructor Old) { return Test == Pattern(Old); });
      if (!New)
        continue;
      if (New->Fields.size() == 1)
        Test = New->Kinds;
      else
        Test = New->Fields.empty() ? Constructor::nil() : Constructor::cons();
    }
  }

  Module &M;
  Flow &Values;
  const PackingPlan &Packings;
  Edits Plan;
};
} // namespace

bool transforms::repack(PassContext &Context) {
  const PackingPlan Packings = planPacking(Context);
  if (Packings.empty())
    return false;
  Context.Notes.add(Context.M.Loc, "repacked the objects that are built at " +
                                       llvm::Twine(Packings.size()) +
                                       " of the program's places");
  Repack(Context, Packings).run();
  return true;
}

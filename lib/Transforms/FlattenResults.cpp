//===- FlattenResults.cpp - Return an object's fields in registers --------===//
//
// A function that always returns a new object of one constructor, which a
// caller only takes apart, returns the fields instead. Each caller builds the
// object again, and the simplifier cancels that against the caller's `field`s.
//
//===----------------------------------------------------------------------===//

#include "Census.h"
#include "Edits.h"
#include "Passes.h"
#include "Rewrite.h"
#include "TailCallGraph.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class FlattenResults {
public:
  explicit FlattenResults(Module &M) : M(M), Vars(M.Main), Tails(Vars) {}

  bool run() {
    LambdaSet Flattened;
    for (Lambda *L : Vars.Lambdas)
      if (L->NumResults == 1 && Vars.isOnlyCalled(L) && findShape(L))
        Flattened.insert(L);
    Tails.keepIfAllCalleesAreKept(Flattened);
    for (Lambda *L : Flattened)
      forEachReturn(L->body(), [&](Block &B) {
        if (const Stmt *Tail = tailCall(B))
          PassedOn[Tail] = B.Exit;
        else
          B.Exit->Operands =
              readFields(M, Plan, B.Exit, B.Exit->Operands[0], Shapes[L]);
      });
    for (Lambda *L : Flattened)
      rewriteCalls(L);
    Plan.apply(M.Main);
    return !Flattened.empty();
  }

private:
  /// Whether \p L returns one shape, and is better off returning its fields.
  bool findShape(Lambda *L) {
    constexpr unsigned MostFields = 6;
    llvm::SmallVector<std::optional<Constructor>> Returned;
    bool AllNew = true;
    forEachReturn(L->body(), [&](const Block &B) {
      Atom Value = B.Exit->Operands[0];
      Returned.push_back(Value.var() ? Value.var()->Shape : std::nullopt);
      AllNew &= tailCall(B) || Vars.isFresh(Value);
    });
    if (Returned.empty() || !llvm::all_equal(Returned) || !Returned.front() ||
        Returned.front()->Arity < 2 || Returned.front()->Arity > MostFields)
      return false;
    Shapes[L] = *Returned.front();

    bool AnyReads = false;
    bool AllRead = true;
    for (const Stmt *Call : Vars[L->result()].Users) {
      bool Reads = Vars.isOnlyRead(Call->result());
      AnyReads |= Reads || Tails.isKnown(Call);
      AllRead &= Reads || Tails.isKnown(Call);
    }
    return AllNew ? AnyReads : AllRead;
  }

  void rewriteCalls(Lambda *L) {
    Constructor Con = Shapes[L];
    L->NumResults = Con.Arity;
    for (Stmt *Call : Vars[L->result()].Users) {
      Var *Whole = Call->result();
      Call->Results = createVars(M, Con.Arity);
      if (Stmt *Exit = PassedOn.lookup(Call))
        Exit->Operands = atomsOf(Call->Results);
      else
        Plan.insertAfter(
            Call, createConstruct(M, Whole, Con, atomsOf(Call->Results)));
    }
  }

  Module &M;
  Census Vars;
  TailCallGraph Tails;
  Edits Plan;
  llvm::DenseMap<const Lambda *, Constructor> Shapes;
  /// The `return` after each tail call between flattened functions.
  llvm::DenseMap<const Stmt *, Stmt *> PassedOn;
};
} // namespace

bool transforms::flattenResults(Module &M) { return FlattenResults(M).run(); }

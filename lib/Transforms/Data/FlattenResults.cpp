//===- FlattenResults.cpp - Return an object's fields ---------------------===//
//
// This is what GHC does for a constructed product result. A function that
// always returns a new object of one constructor, which a caller only takes
// apart, returns the fields instead:
//
//     f = lambda(n) {                    f = lambda(n) results 2 {
//       p = construct Tuple/2 a b          return a b
//       return p                 =>      }
//     }                                  x, y = apply f 1
//     r = apply f 1                      r = construct Tuple/2 x y
//
// The simplifier cancels the caller's `construct` against its `field`s.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Edits.h"

#include "l1c/Analysis/TailCallGraph.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class FlattenResults {
public:
  explicit FlattenResults(PassContext &Context)
      : M(Context.M), Chains(Context.uses()), TailCalls(Chains) {}

  bool run() {
    LambdaSet Flattened;
    for (Lambda *L : Chains.lambdas()) {
      if (L->NumResults != 1 || !Chains.isOnlyCalledExactly(*L))
        continue;
      std::optional<Constructor> Shape = shapeReturnedBy(*L);
      if (Shape && isWorthFlattening(*L)) {
        Shapes[L] = *Shape;
        Flattened.insert(L);
      }
    }
    TailCalls.closeUnderCallees(Flattened);
    for (Lambda *L : Flattened)
      rewriteReturns(*L);
    for (Lambda *L : Flattened)
      rewriteCalls(*L);
    Plan.apply(M.Main);
    return !Flattened.empty();
  }

private:
  /// The one constructor of all that \p L returns, if it has a few fields.
  static std::optional<Constructor> shapeReturnedBy(Lambda &L) {
    llvm::SmallVector<std::optional<Constructor>> Returned;
    forEachReturn(L.body(), [&](const Block &B) {
      const Var *Value = B.Exit->Operands[0].var();
      Returned.push_back(Value ? Value->Shape : std::nullopt);
    });
    if (Returned.empty() || !Returned.front() || !llvm::all_equal(Returned))
      return std::nullopt;
    uint32_t NumFields = Returned.front()->Arity;
    if (NumFields < 2 || NumFields > limits::MostReturnedFields)
      return std::nullopt;
    return Returned.front();
  }

  /// Whether \p L builds a thunk that ends by calling L. That thunk must have
  /// the whole object, and does all the calls but the first.
  static bool isStreamProducer(const Lambda &L) {
    bool Found = false;
    forEachStmt(L.body(), [&](Stmt *S) {
      if (isa<Delay>(S))
        forEachReturn(S->body(), [&](const Block &B) {
          Found |= isExactCallOf(tailCall(B), L);
        });
    });
    return Found;
  }

  /// Whether \p L stores the result of a call of itself in an object. Then all
  /// the objects but one are built anyway, and `tail-modulo-cons` can do more.
  bool storesOwnResult(const Lambda &L) const {
    return llvm::any_of(Chains.usersOf(L.result()), [&](const Stmt *Call) {
      return Chains.spanOf(&L).contains(Chains.spanOf(Call)) &&
             llvm::any_of(Chains.usersOf(Call->result()),
                          llvm::IsaPred<Construct>);
    });
  }

  /// Whether flattening would save some allocation, and add none.
  bool isWorthFlattening(Lambda &L) {
    bool AlwaysBuilds = true;
    forEachReturn(L.body(), [&](const Block &B) {
      AlwaysBuilds &= tailCall(B) || Chains.isFresh(B.Exit->Operands[0]);
    });
    auto NeedsNoObject = [&](const Stmt *Call) {
      return Chains.isOnlyUsedBy<Field>(Call->result()) ||
             TailCalls.isExactTailCall(Call);
    };
    llvm::ArrayRef<Stmt *> Calls = Chains.usersOf(L.result());
    if (isStreamProducer(L) || storesOwnResult(L))
      return false;
    return AlwaysBuilds ? llvm::any_of(Calls, NeedsNoObject)
                        : llvm::all_of(Calls, NeedsNoObject);
  }

  void rewriteReturns(Lambda &L) {
    L.NumResults = Shapes[&L].Arity;
    forEachReturn(L.body(), [&](Block &B) {
      if (const Stmt *Tail = tailCall(B))
        ReturnAfter[Tail] = B.Exit;
      else
        B.Exit->Operands =
            readFields(M, Plan, B.Exit, B.Exit->Operands[0], Shapes[&L]);
    });
  }

  void rewriteCalls(const Lambda &L) {
    for (Stmt *Call : Chains.usersOf(L.result())) {
      Var *Whole = Call->result();
      Call->Results = createVars(M, L.NumResults);
      llvm::SmallVector<Atom> Fields = atomsOf(Call->Results);
      if (Stmt *Exit = ReturnAfter.lookup(Call))
        Exit->Operands.assign(Fields.begin(), Fields.end());
      else
        Plan.insertAfter(Call, createConstruct(M, Whole, Shapes[&L], Fields));
    }
  }

  Module &M;
  const Uses &Chains;
  TailCallGraph TailCalls;
  Edits Plan;
  llvm::DenseMap<const Lambda *, Constructor> Shapes;
  /// The `return` after each tail call between flattened functions.
  llvm::DenseMap<const Stmt *, Stmt *> ReturnAfter;
};
} // namespace

bool transforms::flattenResults(PassContext &Context) {
  return FlattenResults(Context).run();
}

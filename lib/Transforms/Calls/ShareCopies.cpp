//===- ShareCopies.cpp - Keep one of several equal functions --------------===//
//
// This is function merging. Inlining gives each caller of `map f` a loop of its
// own, and many of those turn out the same but for what they capture. They
// become one function, which is passed what each captured:
//
//     rec { go1 = lambda(l) { ... a ... } }       rec { go = lambda(x, l) {
//     rec { go2 = lambda(l) { ... b ... } }  =>     ... x ... } }
//     r = apply go1 p                             r = apply go a p
//     s = apply go2 q                             s = apply go b q
//
// Lambda lifting would have passed a and b anyway. Copies are shared only if as
// much is known of each, so that none becomes slower.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils/Edits.h"
#include "Utils/Rewrite.h"

#include "l1c/Analysis/Fingerprint.h"
#include "l1c/Runtime/Layout.h"

#include <map>

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
/// A function, and the variables other than functions that it captures.
struct Copy {
  Lambda *Code;
  llvm::SmallVector<Var *> Captured;
};

class ShareCopies {
public:
  explicit ShareCopies(PassContext &Context)
      : Context(Context), M(Context.M), Chains(Context.uses()),
        Free(Context.freeVariables()) {}

  bool run() {
    forEachStmt(M.Main, [&](Stmt *S) {
      if (auto *Group = dyn_cast<Rec>(S))
        for (const Stmt *Member : Group->members())
          GroupOf[Member] = Group;
    });
    bool Changed = false;
    for (llvm::ArrayRef<Copy> Copies : findCopies()) {
      // Sharing one set may have moved the members of another.
      if (Copies.size() < 2 || llvm::any_of(Copies, [&](const Copy &C) {
            return overlapsShared(*C.Code);
          }))
        continue;
      share(Copies);
      Changed = true;
    }
    Plan.apply(M.Main);
    return Changed;
  }

private:
  std::vector<std::vector<Copy>> findCopies() const {
    std::vector<std::vector<Copy>> Sets;
    std::map<std::vector<uint64_t>, size_t> Positions;
    for (Lambda *L : Chains.selfRecursiveLambdas()) {
      if (!Chains.isOnlyCalledExactly(*L) ||
          isLargerThan(L->body(), limits::LargeFunction))
        continue;
      Copy C = {L, {}};
      llvm::copy_if(Free.of(L), std::back_inserter(C.Captured),
                    [&](Var *V) { return !Chains.defOf<Lambda>(V); });
      if (C.Captured.size() + L->Params.size() > rt::RegisterArgs)
        continue;
      auto [Entry, IsNew] = Positions.try_emplace(keyOf(C), Sets.size());
      if (IsNew)
        Sets.emplace_back();
      Sets[Entry->second].push_back(std::move(C));
    }
    return Sets;
  }

  /// The fingerprint of \p C, with all that is known of its variables.
  static std::vector<uint64_t> keyOf(const Copy &C) {
    const Fingerprint Print(*C.Code, C.Captured);
    std::vector<uint64_t> Key = Print.words();
    for (const Var *V :
         llvm::concat<Var *const>(C.Captured, Print.boundVariables())) {
      Key.push_back(std::bit_cast<uint32_t>(V->Kinds));
      Key.push_back(V->Shape ? rt::headerOf(*V->Shape) : 0);
    }
    return Key;
  }

  /// Whether \p L is in, is around, or calls a function that has been shared.
  bool overlapsShared(const Lambda &L) const {
    const Span Own = Chains.spanOf(&L);
    return llvm::any_of(Shared, [&](const Lambda *Other) {
      const Span Theirs = Chains.spanOf(Other);
      return Own.contains(Theirs) || Theirs.contains(Own) ||
             llvm::is_contained(Free.of(&L), Other->result());
    });
  }

  /// Binds \p Code just after the last function that \p Original mentions.
  /// Every copy mentions that one too, and so is in its scope.
  void place(Lambda *Code, const Lambda &Original) {
    const Lambda *Last = nullptr;
    for (Var *V : Free.of(&Original)) {
      const auto *L = Chains.defOf<Lambda>(V);
      if (L && L != &Original && (!Last || startOf(L) > startOf(Last)))
        Last = L;
    }
    if (!Last)
      prepend(M.Main, createRec(M, {Code}));
    else if (Rec *Group = GroupOf.lookup(Last))
      Group->members().push_back(Code);
    else
      Plan.insertAfter(Last, createRec(M, {Code}));
  }

  /// Where the scope of \p L starts.
  unsigned startOf(const Stmt *L) const {
    const Stmt *Group = GroupOf.lookup(L);
    return Chains.spanOf(Group ? Group : L).First;
  }

  void share(llvm::ArrayRef<Copy> Copies) {
    const Copy &First = Copies.front();
    Var *Name = M.copyVar(First.Code->result());
    for (const Copy &C : Copies) {
      Shared.push_back(C.Code);
      for (Stmt *Call : Chains.usersOf(C.Code->result())) {
        Call->Operands.front() = Name;
        Call->Operands.insert(std::next(Call->Operands.begin()),
                              C.Captured.begin(), C.Captured.end());
      }
    }
    // The copies are now unused, and are left for `prune`.
    Substitution Renaming;
    auto Params = copyVars(M, First.Captured, &Renaming);
    llvm::append_range(Params, copyVars(M, First.Code->Params, &Renaming));
    Lambda *Code =
        createLambda(M, Name, Params, clone(M, First.Code->body(), Renaming),
                     First.Code->Loc);
    Code->NumResults = First.Code->NumResults;
    place(Code, *First.Code);
    Context.Notes.add(Code->Loc, "shared " + llvm::Twine(Copies.size()) +
                                     " equal copies of " + describe(*Code));
  }

  PassContext &Context;
  Module &M;
  const Uses &Chains;
  const FreeVariables &Free;
  llvm::DenseMap<const Stmt *, Rec *> GroupOf;
  std::vector<const Lambda *> Shared;
  Edits Plan;
};
} // namespace

bool transforms::shareCopies(PassContext &Context) {
  return ShareCopies(Context).run();
}

//===- FloatIn.cpp - Move allocations to the branch that uses them --------===//
//
// A closure, object or thunk bound above a `case` is allocated even when the
// branch that uses it is not taken. This pass sinks such a binding into that
// branch. It never sinks one into a lambda or a loop, where it would be
// allocated many times.
//
// A thunk also sinks to just above its first use, where more is known about
// what it captures. A selector stops at the first call, since it must exist by
// then for the collector to resolve it: see [Selectors].
//
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Positions.h"
#include "Rewrite.h"

#include "l1c/Core/Selectors.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class FloatIn {
public:
  explicit FloatIn(Module &M) : M(M), Where(M.Main) {}

  bool run() {
    visit(M.Main, {});
    return Changed;
  }

private:
  struct Floater {
    Stmt *Binding;
    Span Needed;
    /// If it is a selector: what it selects from.
    const Var *Root;
    /// It is needed wherever another floater is, which mentions it.
    bool IsFollowed = false;
  };
  /// In the order of their bindings.
  using Floaters = llvm::SmallVector<Floater, 4>;

  Floater floaterOf(Stmt *S) {
    Floater F = {S, {}, nullptr};
    for (const Stmt *Member : bindings(S))
      F.Needed.include(Where.usesOf(Member->result()));
    if (auto Path = isa<Delay>(S) ? matchSelector(S->body()) : std::nullopt)
      F.Root = Path->Root;
    return F;
  }

  /// Whether \p F can go past the start of \p S.
  bool canPass(const Floater &F, const Stmt *S) {
    if (F.Needed.First <= Where.of(S).Last)
      return isa<Join, Case>(S) &&
             llvm::any_of(S->Blocks, [&](const Block &Inner) {
               return Where.of(Inner).contains(F.Needed);
             });
    if (!F.Root)
      return true;
    return !isa<Apply, Join, Force>(S) ||
           (isa<Force>(S) && S->Operands[0].var() == F.Root);
  }

  /// Whether \p F is a small thunk that only the arms of \p S use. A copy in
  /// each may then be forced just once, and so need not be built.
  bool isWorthCopying(const Floater &F, const Stmt *S) {
    constexpr unsigned LargestCopied = 12;
    constexpr size_t MostArms = 3;
    Span Arms = {Where.of(S).First + 1, Where.of(S).Last};
    return isa<Delay>(F.Binding) && isa<Case>(S) && !F.IsFollowed &&
           S->Blocks.size() <= MostArms && Arms.contains(F.Needed) &&
           Where.isOnlyForced(F.Binding->result()) &&
           sizeOf(F.Binding->body(), LargestCopied) <= LargestCopied;
  }

  void copyInto(Block &Arm, const Stmt *Thunk) {
    Block Copy = clone(M, {{M.shallowCopy(*Thunk)}});
    Substitution Renaming;
    Renaming[Thunk->result()] = Copy.Stmts.front()->result();
    substitute(Arm, Renaming);
    Arm.Stmts.insert(Arm.Stmts.begin(), Copy.Stmts.front());
  }

  /// Puts \p S in \p Out, after the floaters that must stop above it.
  void place(Stmt *S, Floaters &Afloat, std::vector<Stmt *> &Out) {
    Floaters Entering;
    Floaters Copied;
    llvm::erase_if(Afloat, [&](const Floater &F) {
      if (!canPass(F, S) && isWorthCopying(F, S))
        Copied.push_back(F);
      else if (!canPass(F, S))
        Out.push_back(F.Binding);
      else if (F.Needed.First <= Where.of(S).Last)
        Entering.push_back(F);
      else
        return false;
      return true;
    });
    for (Block &Inner : S->Blocks) {
      Floaters Own;
      llvm::copy_if(Entering, std::back_inserter(Own), [&](const Floater &F) {
        return Where.of(Inner).contains(F.Needed);
      });
      visit(Inner, std::move(Own));
      for (const Floater &F : llvm::reverse(Copied))
        copyInto(Inner, F.Binding);
    }
    Changed |= !Entering.empty() || !Copied.empty();
  }

  void visit(Block &B, Floaters Afloat) {
    constexpr size_t MostAfloat = 32;
    std::vector<Stmt *> Out;
    for (Stmt *S : B.Stmts) {
      if (!B.Exit || !isa<Construct, Lambda, Delay, Rec>(S)) {
        place(S, Afloat, Out);
        Out.push_back(S);
        continue;
      }
      // What it alone uses goes with it.
      Floater New = floaterOf(S);
      for (Floater &F : Afloat)
        if (!New.Root && Where.of(S).contains(F.Needed))
          F = {F.Binding, New.Needed, F.Root, true};
      place(S, Afloat, Out);
      Afloat.push_back(New);
      if (Afloat.size() > MostAfloat) {
        Out.push_back(Afloat.front().Binding);
        Afloat.erase(Afloat.begin());
      }
    }
    if (B.Exit)
      place(B.Exit, Afloat, Out);
    B.Stmts = std::move(Out);
  }

  Module &M;
  Positions Where;
  bool Changed = false;
};
} // namespace

bool transforms::floatIn(Module &M) { return FloatIn(M).run(); }

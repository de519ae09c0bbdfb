//===- Selectors.cpp - Recognise thunks that only select ------------------===//
//
// The body is run on symbols: a variable stands for the value that lies so many
// fields down from the root. Which constructor a value has is not known until a
// field of it is taken, so each arm of a `case` is tried in turn, and the tests
// that were assumed to pass are checked then.
//
//===----------------------------------------------------------------------===//

#include "l1c/Core/Selectors.h"

#include "l1c/Pipeline/Limits.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::core;

/// Returns whether there was any \p Fuel left.
static bool spend(unsigned &Fuel) {
  if (Fuel == 0)
    return false;
  --Fuel;
  return true;
}

namespace {
class SelectorMatcher {
public:
  bool run(const Block &B, size_t From, unsigned &Fuel) {
    for (size_t I = From; I != B.Stmts.size(); ++I) {
      if (!spend(Fuel))
        return false;
      if (auto *J = dyn_cast<Join>(B.Stmts[I])) {
        Joins.push_back({J, &B, I + 1});
        return run(J->body(), 0, Fuel);
      }
      if (!step(B.Stmts[I]))
        return false;
    }
    if (auto *J = dyn_cast<Jump>(B.Exit))
      return jump(J, Fuel);
    if (auto *C = dyn_cast<Case>(B.Exit))
      return tryArms(C, Fuel);
    return isa<Return>(B.Exit) && isCurrent(B.Exit->Operands[0]) &&
           Assumed.empty() && !Found.Path.empty();
  }

  Selector Found;

private:
  struct Continuation {
    const Join *Point;
    const Block *In;
    size_t Next;
  };
  /// The current value passes or fails Test.
  struct Assumption {
    Pattern Test;
    bool Passes;
  };

  bool isCurrent(Atom A) {
    if (!Found.Root && A.var()) {
      Found.Root = A.var();
      Current.push_back(A.var());
    }
    return llvm::is_contained(Current, A.var());
  }

  bool step(const Stmt *S) {
    if (!isa<Force, Check, Field>(S) || !isCurrent(S->Operands[0]))
      return false;
    if (const auto *C = dyn_cast<Check>(S)) {
      Assumed.push_back({C->Allowed, true});
      return true;
    }
    if (const auto *F = dyn_cast<Field>(S)) {
      for (const Assumption &A : Assumed)
        if (A.Test.accepts(F->Con) != A.Passes)
          return false;
      Assumed.clear();
      Current.clear();
      Found.Path.push_back(F);
    }
    Current.push_back(S->result());
    return true;
  }

  bool jump(const Jump *J, unsigned &Fuel) {
    const auto *To = llvm::find_if(Joins, [&](const Continuation &K) {
      return K.Point->Name == J->Target;
    });
    if (To == Joins.end())
      return false;
    for (auto [Result, Arg] : llvm::zip(To->Point->Results, J->Operands)) {
      if (!isCurrent(Arg))
        return false;
      Current.push_back(Result);
    }
    return run(*To->In, To->Next, Fuel);
  }

  bool tryArms(const Case *C, unsigned &Fuel) {
    if (!isCurrent(C->Operands[0]))
      return false;
    for (auto [Test, Arm] : llvm::zip(C->Patterns, C->Blocks)) {
      if (!spend(Fuel))
        return false;
      SelectorMatcher Attempt = *this;
      Attempt.Assumed.push_back({Test, true});
      if (Attempt.run(Arm, 0, Fuel)) {
        Found = Attempt.Found;
        return true;
      }
      Assumed.push_back({Test, false});
    }
    return false;
  }

  /// The variables that stand for the value at the end of the path so far.
  llvm::SmallVector<const Var *, 4> Current;
  llvm::SmallVector<Assumption, 2> Assumed;
  llvm::SmallVector<Continuation, 2> Joins;
};
} // namespace

std::optional<Selector> core::matchSelector(const Block &Body) {
  unsigned Fuel = limits::LongestSelectorSearch;
  SelectorMatcher Matcher;
  if (!Matcher.run(Body, 0, Fuel))
    return std::nullopt;
  return Matcher.Found;
}

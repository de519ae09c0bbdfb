//===- StatementHash.cpp - Know a statement in another program ------------===//
//
// The statement is spelled out with a number for each name that it binds, and
// that text is hashed.
//
//===----------------------------------------------------------------------===//

#include "StatementHash.h"
#include "l1c/Core/Spelling.h"
#include "l1c/Core/Walk.h"

#include "llvm/Support/SaveAndRestore.h"
#include "llvm/Support/xxhash.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::repl;

namespace {
class Hasher {
public:
  Hasher(const VariableHashes &Outer, const SourceManager &Sources)
      : Outer(Outer), Sources(Sources) {}

  StatementHash run(const Stmt &S) {
    add(S);
    Result.Value = llvm::xxh3_64bits(Text);
    return std::move(Result);
  }

private:
  void bind(const void *Name) { Numbers.try_emplace(Name, Numbers.size()); }

  void add(Atom A) {
    if (A.literal()) {
      OS << spelling(*A.literal()) << ' ';
    } else if (Numbers.contains(A.var())) {
      OS << '%' << Numbers.lookup(A.var()) << ' ';
    } else {
      OS << '#' << Outer.lookup(A.var()) << ' ';
      Result.FreeVariables.insert(A.var());
    }
  }

  /// Adds what \p S has beyond the four lists of every statement.
  void addDetail(const Stmt &S) {
    if (const auto *P = dyn_cast<Prim>(&S)) {
      OS << spelling(P->Op);
    } else if (const auto *Built = dyn_cast<Construct>(&S)) {
      OS << spelling(Built->Con);
    } else if (const auto *Read = dyn_cast<Field>(&S)) {
      OS << spelling(Read->Con) << ' ' << Read->Index;
    } else if (const auto *Test = dyn_cast<Check>(&S)) {
      OS << spelling(Test->Allowed) << quote(Test->Message);
    } else if (const auto *Call = dyn_cast<Apply>(&S)) {
      OS << spelling(Call->OnMisuse);
    } else if (const auto *Failure = dyn_cast<Fail>(&S)) {
      OS << quote(Failure->Message);
    } else if (const auto *Choice = dyn_cast<Case>(&S)) {
      for (const Pattern &Test : Choice->Patterns)
        OS << spelling(Test) << ' ';
    } else if (const auto *Point = dyn_cast<Join>(&S)) {
      bind(Point->Name);
    } else if (const auto *Start = dyn_cast<Loop>(&S)) {
      bind(Start->Name);
    } else if (const auto *Exit = dyn_cast<Jump>(&S)) {
      Result.Leaves |= !Numbers.contains(Exit->Target);
      OS << Numbers.lookup(Exit->Target);
    } else if (isa<Return>(S)) {
      Result.Leaves |= !IsInCode;
    }
  }

  void add(const Stmt &S) {
    Position Where = S.Loc.isValid() ? Sources.position(S.Loc) : Position();
    OS << '(' << static_cast<unsigned>(S.Is) << ' ' << Where.File << ':'
       << Where.Line << ':' << Where.Column << ' ';
    addDetail(S);
    OS << ' ' << S.Results.size() << ' ' << S.Params.size() << ' ';
    if (const auto *Group = dyn_cast<Rec>(&S))
      for (const Stmt *Member : Group->members())
        bind(Member->result());
    for (const Var *V : llvm::concat<Var *const>(S.Results, S.Params))
      bind(V);
    for (Atom A : S.Operands)
      add(A);

    llvm::SaveAndRestore Inside(IsInCode, IsInCode || S.isLambdaOrDelay());
    for (const Block &Inner : S.Blocks) {
      for (const Stmt *Each : Inner.Stmts)
        add(*Each);
      if (Inner.Exit)
        add(*Inner.Exit);
    }
    OS << ')';
  }

  const VariableHashes &Outer;
  const SourceManager &Sources;
  StatementHash Result;
  llvm::DenseMap<const void *, unsigned> Numbers;
  bool IsInCode = false;
  std::string Text;
  llvm::raw_string_ostream OS{Text};
};
} // namespace

StatementHash repl::hashStatement(const Stmt &S, const VariableHashes &Outer,
                                  const SourceManager &Sources) {
  return Hasher(Outer, Sources).run(S);
}

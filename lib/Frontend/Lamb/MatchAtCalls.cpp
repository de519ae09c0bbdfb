//===- MatchAtCalls.cpp - Move patterns to the calls ----------------------===//
//
// A pattern's tests run when its own argument arrives, so a function with
// patterns takes its arguments one at a time, and takes them in tuples. Where a
// call gives them all, neither can be seen. Such a function is split into its
// patterns and a body that takes the names which they bind:
//
//     DEF f = LAM (a, b). LAM VAL c. e      DEF f' = LAM a. LAM b. LAM c. e
//     IN f (1, 2) x                         WITH f = LAM (a, b). LAM VAL c.
//                                                      f' a b c
//                                           IN LET (a, b) = (1, 2)
//                                              ALSO VAL c = x IN f' a b c
//
// The call is then one call, and its tuple is never built.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::lamb;

/// Every call gets a copy of the patterns, so they must be small.
constexpr unsigned MaxPatternSize = 32;

namespace {
class MatchAtCalls {
public:
  explicit MatchAtCalls(Tree &Ast) : Ast(Ast) {}

  void visit(Expr *&E);

private:
  struct Split {
    std::vector<Pattern *> Patterns;
    Variable *Body;
  };

  void splitFunctions(Group &G);
  Definition split(Definition &D);
  Expr *callOfCopy(const Split &Function, std::vector<Pattern *> &Copies,
                   SourceLoc Loc);
  Pattern *copy(const Pattern &P, std::vector<Expr *> &Names);
  Expr *expand(const Expr &Call, const Split &Function);

  Tree &Ast;
  llvm::DenseMap<const Variable *, Split> Splits;
};
} // namespace

static bool isWorthSplitting(const Definition &D) {
  const std::vector<Pattern *> &Params = D.Value->Patterns;
  if (!D.name() || D.Value->Is != Expr::Lambda ||
      D.name()->MostArguments < Params.size())
    return false;
  unsigned Size = 0;
  for (const Pattern *P : Params)
    Size += P->Size;
  return Size <= MaxPatternSize && llvm::any_of(Params, [&](const Pattern *P) {
           return P->Is == Pattern::Sequence ||
                  (P->Is != Pattern::Any && P != Params.back());
         });
}

/// Adds to \p Names a use of the copy of each name that the body needs.
Pattern *MatchAtCalls::copy(const Pattern &P, std::vector<Expr *> &Names) {
  Pattern Copy = P;
  Copy.Name = nullptr;
  if (P.Name && P.Name->IsUsed) {
    Copy.Name = Ast.variable(P.Name->Name, P.Name->Loc);
    Names.push_back(Ast.use(Copy.Name, P.Loc));
  }
  for (Pattern *&Part : Copy.Parts)
    Part = copy(*Part, Names);
  return Ast.pattern(std::move(Copy));
}

/// Copies the function's patterns, and calls its body on what they bind.
Expr *MatchAtCalls::callOfCopy(const Split &Function,
                               std::vector<Pattern *> &Copies, SourceLoc Loc) {
  std::vector<Expr *> Names;
  for (const Pattern *P : Function.Patterns)
    Copies.push_back(copy(*P, Names));
  if (Names.empty())
    Names.push_back(Ast.make(Expr::Undefined, Loc));
  return Ast.apply(Ast.use(Function.Body, Loc), Names);
}

/// Leaves the patterns in \p D, and returns the definition of the body.
Definition MatchAtCalls::split(Definition &D) {
  Expr &Lambda = *D.Value;
  const Split &Function = Splits[D.name()] = {
      Lambda.Patterns, Ast.temporary(D.name()->Name, D.name()->Loc)};
  Lambda.Patterns.clear();
  for (const Pattern *P : Function.Patterns)
    P->forEachName([&](Variable &V) {
      if (V.IsUsed)
        Lambda.Patterns.push_back(Ast.binder(&V));
    });
  if (Lambda.Patterns.empty())
    Lambda.Patterns.push_back(Ast.pattern({Pattern::Any, Lambda.Loc}));

  std::vector<Pattern *> Copies;
  Expr *Call = callOfCopy(Function, Copies, Lambda.Loc);
  D.Value = Ast.lambda(Copies, Call, Lambda.Loc);
  return {Ast.binder(Function.Body), &Lambda};
}

void MatchAtCalls::splitFunctions(Group &G) {
  std::vector<Definition> Definitions;
  for (Definition &D : G.Definitions) {
    if (isWorthSplitting(D))
      Definitions.push_back(split(D));
    Definitions.push_back(D);
  }
  G.Definitions = std::move(Definitions);
}

Expr *MatchAtCalls::expand(const Expr &Call, const Split &Function) {
  std::vector<Pattern *> Copies;
  Expr *Body = callOfCopy(Function, Copies, Call.Loc);
  llvm::ArrayRef<Expr *> Args = llvm::ArrayRef(Call.Parts).drop_front();
  Group Matches{false};
  for (auto [Copy, Arg] : llvm::zip(Copies, Args))
    Matches.Definitions.push_back({Copy, Arg});
  Expr *Whole =
      Ast.let({std::move(Matches)},
              Ast.apply(Body, Args.drop_front(Copies.size())), Call.Loc);
  // A trace shows it as the text of the call.
  Whole->Span.Range = Call.Span.Range;
  return Whole;
}

void MatchAtCalls::visit(Expr *&E) {
  for (Group &G : E->Groups)
    splitFunctions(G);
  E->forEachChild([&](Expr *&Child) { visit(Child); });
  if (E->Is != Expr::Apply)
    return;
  auto Known = Splits.find(E->Parts[0]->Target);
  if (Known != Splits.end() && Known->second.Patterns.size() < E->Parts.size())
    E = expand(*E, Known->second);
}

void lamb::matchAtCalls(Tree &Ast) { MatchAtCalls(Ast).visit(Ast.Root); }

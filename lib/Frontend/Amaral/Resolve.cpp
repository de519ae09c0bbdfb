//===- Resolve.cpp - Find what each name refers to ------------------------===//
//
// From the outside in, a clause's scopes are its parameters, its `where`, and
// the blocks of its `do`. An assignment updates a name that is a parameter of
// this clause or a variable of this `do`. Any other name it declares anew.
//
//===----------------------------------------------------------------------===//

#include "Stages.h"
#include "l1c/Syntax/NameTable.h"
#include "l1c/Syntax/Scanner.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace l1c;
using namespace l1c::amaral;
using llvm::StringRef;

namespace {
class Resolver {
public:
  Resolver(Tree &Ast, Diagnostics &Diags)
      : Ast(Ast), Diags(Diags), Names(Diags.index()),
        Reported(Ast.Skipped.Names) {}

  void run() {
    predefine("not", Predefined::Not);
    predefine("toFloat", Predefined::ToFloat);
    predefine("truncate", Predefined::Truncate);
    UseGraph Top;
    visit(Ast.File, Top);
    if (Ast.Entry)
      visit(*Ast.Entry);
  }

private:
  struct Meaning {
    Variable *Is;
    /// For a definition, its scope and its position there.
    UseGraph *Siblings = nullptr;
    unsigned Position = 0;
    /// For what can be assigned, its clause and the size of Open around it.
    const Clause *Owner = nullptr;
    size_t Depth = 0;
  };
  using Table = NameTable<Meaning>;

  /// A branch or a loop that is being visited.
  struct Construct {
    Expr *Node;
    llvm::SmallPtrSet<const Variable *, 4> Updated = {};
  };

  void predefine(StringRef Name, Predefined Which) {
    Variable *V = Ast.createVariable(Name, {});
    V->Builtin = Which;
    Names.bind(Name, {V});
  }

  void visit(Group &S, UseGraph &Graph);
  void visit(Clause &C);
  void visit(Expr &E);
  void visit(Block &B);
  void bind(llvm::ArrayRef<Pattern *> Patterns, Declaration::Role Is);
  void update(const Meaning &Assigned);
  void resolve(Expr &Use);
  void reportUnbound(const Expr &Use);

  Tree &Ast;
  Diagnostics &Diags;
  Table Names;
  /// The clauses that are being visited, innermost last.
  std::vector<Clause *> Enclosing;
  std::vector<Construct> Open;
  /// The unbound names that need no further error.
  llvm::StringSet<> Reported;
};
} // namespace

static Declaration declarationOf(const Definition &D) {
  SourceLoc End = D.Clauses.empty() ? D.Name->Loc : D.Clauses.back()->End;
  return Declaration::definition(D.Name->Loc, End, D.arity() != 0);
}

/// Binds the definitions of \p S in the current scope of the table.
void Resolver::visit(Group &S, UseGraph &Graph) {
  for (auto [Position, D] : llvm::enumerate(S.Definitions))
    Names.bind(D->Name->Name,
               {D->Name, &Graph, static_cast<unsigned>(Position)},
               declarationOf(*D));
  for (const Clause *C : S.Clauses)
    Names.redeclare(C->Name, C->Loc);
  for (const Signature &Declared : S.Signatures)
    Names.redeclare(Declared.Name, Declared.Loc);
  S.Components = Graph.resolve(S.Definitions, [&](Definition &D) {
    for (Clause *C : D.Clauses)
      visit(*C);
  });
}

void Resolver::visit(Clause &C) {
  Table::Scope Inside(Names);
  Enclosing.push_back(&C);
  bind(C.Parameters, Declaration::Parameter);
  UseGraph Locals;
  visit(C.Where, Locals);
  visit(*C.Body);
  Enclosing.pop_back();
}

/// Whether \p E is more likely the next statement, or an operator like `and`.
static bool isFalseArgument(const Expr *E) {
  return E->Is == Expr::Name && !E->Target &&
         (E->StartsLine || !lexicon().adviceForWord(E->Text).empty());
}

void Resolver::visit(Expr &E) {
  if (E.Is == Expr::Name)
    return resolve(E);
  for (Expr *Part : E.Parts)
    visit(*Part);
  if (E.Is == Expr::Apply && !Enclosing.empty())
    Enclosing.back()->IsMisread |=
        llvm::any_of(llvm::drop_begin(E.Parts), isFalseArgument);
  if (E.Blocks.empty())
    return;
  Open.push_back({&E});
  for (Block &B : E.Blocks)
    visit(B);
  Open.pop_back();
}

void Resolver::visit(Block &B) {
  Table::Scope Inside(Names);
  for (Statement &S : B.Statements) {
    visit(*S.Value);
    if (S.Target)
      bind(S.Target, Declaration::Variable);
  }
}

void Resolver::bind(llvm::ArrayRef<Pattern *> Patterns, Declaration::Role Is) {
  StringRef Where = Is == Declaration::Parameter ? "a parameter of this clause"
                                                 : "in this pattern";
  llvm::StringMap<SourceLoc> Seen;
  auto BindName = [&](Pattern &P) {
    auto [First, IsNew] = Seen.try_emplace(P.Text, P.Loc);
    if (!IsNew)
      reportRepeatedName(Diags, "NameTwiceInPatterns", P.Text, Where, P.Loc,
                         First->second)
          .note("to require equal values, compare two names with '=='");
    const Meaning *Visible = Names.lookup(P.Text);
    if (IsNew && Visible && Visible->Owner == Enclosing.back()) {
      P.Binds = Names.use(P.Text, P.Loc)->Is;
      return update(*Visible);
    }
    P.Binds = Ast.createVariable(P.Text, P.Loc);
    Names.bind(P.Text,
               {.Is = P.Binds, .Owner = Enclosing.back(), .Depth = Open.size()},
               {Is, P.Loc});
  };
  for (Pattern *P : Patterns)
    P->forEachName(BindName);
}

/// Tells the constructs between the variable's declaration and here.
void Resolver::update(const Meaning &Assigned) {
  Assigned.Is->IsUpdated = true;
  for (Construct &C : llvm::reverse(llvm::drop_begin(Open, Assigned.Depth))) {
    if (!C.Updated.insert(Assigned.Is).second)
      break;
    C.Node->Updated.push_back(Assigned.Is);
  }
}

void Resolver::resolve(Expr &Use) {
  const Meaning *Found = Names.use(Use.Text, Use.Loc);
  if (!Found) {
    if (!Diags.isFull() && Reported.insert(Use.Text).second)
      reportUnbound(Use);
    return;
  }
  Use.Target = Found->Is;
  if (Found->Siblings)
    Found->Siblings->addUse(Found->Position);
}

/// The first pattern in the procedure \p E that assigns \p Name, if any does.
static const Pattern *findAssignment(const Expr &E, StringRef Name) {
  const Pattern *Found = nullptr;
  for (const Block &B : E.Blocks)
    for (const Statement &S : B.Statements) {
      if (S.Target)
        S.Target->forEachName([&](const Pattern &P) {
          Found = !Found && P.Text == Name ? &P : Found;
        });
      if (Found || (Found = findAssignment(*S.Value, Name)))
        return Found;
    }
  return nullptr;
}

/// The `def` of `def f x = ...`, which defines `def` and not \p Name.
static const Clause *findForeignDefinition(const Group &S, StringRef Name) {
  for (const Clause *C : S.Clauses)
    if (!C->Parameters.empty() && C->Parameters.front()->Text == Name &&
        llvm::is_contained({"def", "fun", "let", "val", "var"}, C->Name))
      return C;
  return nullptr;
}

void Resolver::reportUnbound(const Expr &Use) {
  auto Report = [&]() -> Diagnostic & {
    return reportUnboundName(Diags, Use.Loc, Use.Text, "", {});
  };
  for (const Clause *C : llvm::reverse(Enclosing)) {
    const Pattern *Assigned = findAssignment(*C->Body, Use.Text);
    if (!Assigned)
      continue;
    StringRef Why = "'{0}' exists only after this statement; give it a first "
                    "value earlier";
    if (C != Enclosing.back())
      Why = "a 'where' cannot see this variable of the 'do'; pass '{0}' as an "
            "argument";
    else if (Assigned->Binds)
      Why = "this '{0}' ends with its block; give it a first value before the "
            "'if' or 'while'";
    else if (Use.StartsLine)
      Why = "'{0}' exists only after this statement; is its ';' missing?";
    Report().noteAt(Assigned->Loc, Why, Use.Text);
    return;
  }
  if (const Clause *C = findForeignDefinition(Ast.File, Use.Text))
    Report()
        .noteAt(C->Loc, "a definition starts with its name; remove '{0}'",
                C->Name)
        .replace(SourceRange{C->Loc, C->Parameters.front()->Loc}, "");
  else
    reportUnboundName(Diags, Use.Loc, Use.Text, Names.suggest(Use.Text),
                      lexicon());
}

void amaral::resolveNames(Tree &Ast, Diagnostics &Diags) {
  Resolver(Ast, Diags).run();
}

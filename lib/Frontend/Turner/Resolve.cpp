//===- Resolve.cpp - Find what each name means ----------------------------===//
//
// At the top level a name means the latest definition in its own `DEF` or an
// earlier one; failing that, the prelude's; failing that, the first in a later
// `DEF`. So a redefinition leaves earlier uses alone.
//
// An unknown name is an error only if a query can reach it. That is known once
// every use has been seen, so unknown names are reported last.
//
//===----------------------------------------------------------------------===//

#include "Builtins.h"
#include "Stages.h"
#include "l1c/Syntax/NameTable.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::turner;
using llvm::ArrayRef;
using llvm::StringRef;

namespace {
struct Meaning {
  Variable *Target = nullptr;
  const Builtin *Primitive = nullptr;
  /// For a name of a `WHERE`: where its uses are noted, and its position there.
  UseGraph *Uses = nullptr;
  unsigned Position = 0;
};

/// What one query, or one definition at the top level, mentions.
struct Mentions {
  struct Unknown {
    const Expr *Use;
    StringRef Suggestion;
    /// It follows a `--`, which may have been meant to start a comment.
    bool FollowsDashes;
  };
  llvm::SmallVector<Definition *> Definitions;
  llvm::SmallVector<Unknown, 0> Unknowns;
};

class Resolver {
public:
  Resolver(Tree &Ast, const SourceManager &Sources, Diagnostics &Diags)
      : Ast(Ast), Sources(Sources), Diags(Diags), Names(Diags.index()) {}
  void run();

private:
  void resolvePrelude();
  void resolveTopLevel(const Group &G);
  void declare(const Group &G);
  void bindPattern(Expr &Pattern, llvm::function_ref<void(Expr &)> OnNewName);
  void bindFormal(Expr &Name);
  void resolve(Definition &D);
  void resolve(Expr &E);
  void resolveName(Expr &E);
  void resolveWhere(Expr &E);
  void resolveComprehension(Expr &E);
  void use(Expr &E, Variable *Target);

  void markReached(const Mentions &Root);
  void reportUnknowns(const Mentions &Found, const Definition *Unreached);
  bool reportMissingDef(const Query &Q, const Mentions &Found);

  Tree &Ast;
  const SourceManager &Sources;
  Diagnostics &Diags;
  NameTable<Meaning> Names;
  /// The first definition of each name in the program's own `DEF`s.
  llvm::StringMap<Variable *> FirstDefinitions;
  /// The functions of the prelude that `--` and `**` call.
  llvm::StringMap<Variable *> PreludeNames;
  llvm::DenseMap<const Definition *, std::unique_ptr<Mentions>> OfTopLevel;
  Mentions *Current = nullptr;
  bool FollowsDashes = false;
};
} // namespace

static Declaration declarationOf(const Variable &Defined) {
  const Definition &D = *Defined.Owner;
  if (D.Left->Is != Expr::Name)
    return Declaration::part(Defined.Loc);
  return Declaration::definition(Defined.Loc, D.End, D.arity() != 0);
}

void Resolver::run() {
  resolvePrelude();
  for (const Group *G : Ast.Defs) {
    declare(*G);
    for (Definition *D : G->Definitions) {
      OfTopLevel[D] = std::make_unique<Mentions>();
      for (Variable *V : D->Names)
        FirstDefinitions.try_emplace(V->Name, V);
    }
  }

  std::vector<Mentions> OfQueries(Ast.Queries.size());
  size_t NumDefs = 0;
  for (auto [Q, Found] : llvm::zip_equal(Ast.Queries, OfQueries)) {
    for (; NumDefs != Q.NumDefs; ++NumDefs)
      resolveTopLevel(*Ast.Defs[NumDefs]);
    Current = &Found;
    resolve(*Q.Value);
  }
  for (; NumDefs != Ast.Defs.size(); ++NumDefs)
    resolveTopLevel(*Ast.Defs[NumDefs]);

  bool LacksDef = false;
  for (auto [Q, Found] : llvm::zip_equal(Ast.Queries, OfQueries)) {
    markReached(Found);
    LacksDef = LacksDef || reportMissingDef(Q, Found);
    if (!LacksDef)
      reportUnknowns(Found, nullptr);
  }
  for (const Group *G : Ast.Defs)
    for (const Definition *D : G->Definitions)
      reportUnknowns(*OfTopLevel[D], D->IsReached ? nullptr : D);
}

void Resolver::resolvePrelude() {
  auto BindAll = [&](const Group &G) {
    for (const Definition *D : G.Definitions)
      Names.bind(D->Left->Text, {D->Left->Target},
                 declarationOf(*D->Left->Target));
  };
  for (const Builtin &B : Builtins)
    if (!B.IsPrivate)
      Names.bind(B.Name, {.Primitive = &B});
  for (const Group *G : Ast.Prelude) {
    declare(*G);
    for (Definition *D : G->Definitions) {
      PreludeNames[D->Left->Text] = D->Left->Target;
      OfTopLevel[D] = std::make_unique<Mentions>();
    }
  }
  BindAll(*Ast.Prelude.back());

  NameTable<Meaning>::Scope Private(Names);
  for (const Builtin &B : Builtins)
    if (B.IsPrivate)
      Names.bind(B.Name, {.Primitive = &B});
  BindAll(*Ast.Prelude.front());
  for (const Group *G : Ast.Prelude) {
    for (Definition *D : G->Definitions) {
      Current = OfTopLevel[D].get();
      resolve(*D);
      assert(Current->Unknowns.empty() && "the prelude is closed");
    }
  }
}

void Resolver::resolveTopLevel(const Group &G) {
  for (const Definition *D : G.Definitions) {
    for (Variable *V : D->Names) {
      const Meaning *Earlier = Names.lookup(V->Name);
      if (Earlier && Earlier->Target &&
          Earlier->Target != PreludeNames.lookup(V->Name))
        Diags.report(V->Loc, DefinitionReplaced, V->Name)
            .noteAt(Earlier->Target->Loc,
                    "what was written before still uses this one");
      Names.bind(V->Name, {V}, declarationOf(*V));
    }
  }
  for (Definition *D : G.Definitions) {
    Current = OfTopLevel[D].get();
    resolve(*D);
  }
}

/// Makes the variables that \p G defines, and reports one that is there twice.
void Resolver::declare(const Group &G) {
  llvm::StringMap<const Variable *> Seen;
  for (Definition *D : G.Definitions) {
    NameTable<Meaning>::Scope OfPattern(Names);
    bindPattern(*D->Left, [&](Expr &Name) {
      bindFormal(Name);
      Name.Target->Owner = D;
      auto [Entry, IsNew] = Seen.try_emplace(Name.Text, Name.Target);
      if (IsNew)
        return D->Names.push_back(Name.Target);
      const Variable &First = *Entry->second;
      bool AreFunctions = First.Owner->arity() != 0 && D->arity() != 0;
      Diags
          .report(D->Clauses.front().Loc,
                  AreFunctions ? ClausesApart : DefinedTwice, Name.Text)
          .noteAt(First.Loc, "'{0}' is first defined here", Name.Text);
    });
  }
}

/// A name that the current scope has bound already is a repeat, and means the
/// same variable.
void Resolver::bindPattern(Expr &Pattern,
                           llvm::function_ref<void(Expr &)> OnNewName) {
  for (Expr *Part : Pattern.Parts)
    bindPattern(*Part, OnNewName);
  if (Pattern.Is != Expr::Name)
    return;
  if (Names.lookupInScope(Pattern.Text))
    Pattern.Target = Names.use(Pattern.Text, Pattern.Loc)->Target;
  else
    OnNewName(Pattern);
}

void Resolver::bindFormal(Expr &Name) {
  auto Id = static_cast<unsigned>(Ast.Variables.size());
  Name.Target = &Ast.Variables.emplace_back(Variable{Name.Text, Name.Loc, Id});
  Names.bind(Name.Text, {Name.Target}, Declaration::parameter(Name.Loc));
}

void Resolver::resolve(Definition &D) {
  for (const Clause &Further : llvm::drop_begin(D.Clauses))
    Names.redeclare(D.Left->Text, Further.NameLoc);
  for (Clause &C : D.Clauses) {
    NameTable<Meaning>::Scope OfFormals(Names);
    for (Expr *Formal : C.Formals)
      bindPattern(*Formal, [&](Expr &Name) { bindFormal(Name); });
    resolve(*C.Body);
  }
}

void Resolver::resolve(Expr &E) {
  if (E.Is == Expr::Name)
    return resolveName(E);
  if (E.Is == Expr::Where)
    return resolveWhere(E);
  if (E.Is == Expr::Comprehension)
    return resolveComprehension(E);
  if (E.Op == Operator::Difference)
    use(E, PreludeNames.lookup("without"));
  if (E.Op == Operator::Power)
    use(E, PreludeNames.lookup("power"));
  for (Expr *Part : E.Parts) {
    bool IsRight = E.Op == Operator::Difference && Part == E.Parts.back();
    llvm::SaveAndRestore Dashes(FollowsDashes, FollowsDashes || IsRight);
    resolve(*Part);
  }
}

void Resolver::use(Expr &E, Variable *Target) {
  E.Target = Target;
  if (OfTopLevel.contains(Target->Owner))
    Current->Definitions.push_back(Target->Owner);
}

void Resolver::resolveName(Expr &E) {
  Variable *Later =
      Names.lookup(E.Text) ? nullptr : FirstDefinitions.lookup(E.Text);
  if (Later) {
    Names.useOutOfScope(E.Loc, Later->Loc);
    use(E, Later);
  } else if (const Meaning *Found = Names.use(E.Text, E.Loc)) {
    E.Primitive = Found->Primitive;
    if (Found->Target)
      use(E, Found->Target);
    if (Found->Uses)
      Found->Uses->addUse(Found->Position);
  } else if (!Ast.Skipped.mayDefine(E.Text)) {
    Current->Unknowns.push_back({&E, Names.suggest(E.Text), FollowsDashes});
  }
}

void Resolver::resolveWhere(Expr &E) {
  Group &Locals = *E.Locals;
  declare(Locals);
  NameTable<Meaning>::Scope OfLocals(Names);
  UseGraph Uses;
  for (auto [Position, D] : llvm::enumerate(Locals.Definitions))
    for (Variable *V : D->Names)
      Names.bind(V->Name, {V, nullptr, &Uses, static_cast<unsigned>(Position)},
                 declarationOf(*V));
  resolve(*E.Parts.front());
  Locals.Components =
      Uses.resolve(Locals.Definitions, [&](Definition &D) { resolve(D); });
}

void Resolver::resolveComprehension(Expr &E) {
  NameTable<Meaning>::Scope OfGenerators(Names);
  for (Expr *Qualifier : llvm::drop_begin(E.Parts)) {
    if (Qualifier->Is != Expr::Generator) {
      resolve(*Qualifier);
      continue;
    }
    resolve(*Qualifier->Parts.back());
    for (Expr *Name : llvm::drop_end(Qualifier->Parts))
      bindFormal(*Name);
  }
  resolve(*E.Parts.front());
}

void Resolver::markReached(const Mentions &Root) {
  llvm::SmallVector<Definition *> Pending = Root.Definitions;
  while (!Pending.empty()) {
    Definition *Next = Pending.pop_back_val();
    if (!std::exchange(Next->IsReached, true))
      llvm::append_range(Pending, OfTopLevel[Next]->Definitions);
  }
}

void Resolver::reportUnknowns(const Mentions &Found,
                              const Definition *Unreached) {
  // The text around a foreign keyword or after a would-be comment is misread,
  // so its other names are not worth a message.
  ArrayRef<Mentions::Unknown> Shown = Found.Unknowns;
  const auto *Culprit = llvm::find_if(Shown, [](const Mentions::Unknown &U) {
    return U.FollowsDashes || !lexicon().adviceForKeyword(U.Use->Text).empty();
  });
  if (Culprit != Shown.end())
    Shown = *Culprit;
  for (const auto &[Use, Suggestion, AfterDashes] : Shown) {
    Diagnostic &Reported =
        Unreached ? warnOfUnboundName(Diags, Use->Loc, Use->Text, Suggestion,
                                      lexicon(),
                                      Sources.text(Unreached->Left->Span.Range))
                  : reportUnboundName(Diags, Use->Loc, Use->Text, Suggestion,
                                      lexicon());
    if (AfterDashes)
      Reported.note("'--' takes one list from another; a comment starts with "
                    "'||'");
  }
}

/// Without its `DEF`, `f x = x + 1 ?` is a query that compares two values.
bool Resolver::reportMissingDef(const Query &Q, const Mentions &Found) {
  const Expr *First = Q.Value;
  bool Compares = false;
  for (; !First->Parts.empty(); First = First->Parts.front())
    Compares |= First->Op == Operator::Equal;
  if (!Compares || Found.Unknowns.empty() || Found.Unknowns[0].Use != First)
    return false;
  // Any very short name resembles some other.
  bool IsMisspelled =
      !Found.Unknowns[0].Suggestion.empty() && First->Text.size() > 2;
  if (IsMisspelled || !lexicon().adviceForWord(First->Text).empty())
    return false;
  reportUnboundName(Diags, First->Loc, First->Text, "", lexicon())
      .note("this is a query, in which '=' compares; to define '{0}', start "
            "with 'DEF'",
            First->Text)
      .insert(First->Loc, "DEF ");
  return true;
}

void turner::resolve(Tree &Ast, const SourceManager &Sources,
                     Diagnostics &Diags) {
  Resolver(Ast, Sources, Diags).run();
}

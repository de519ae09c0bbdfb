//===- Resolve.cpp - Find what each name refers to ------------------------===//
//
// One walk binds the names and records who uses whom, both within each group,
// to order it, and between top-level definitions, to see what the entry can
// reach. Unknown names are reported last, because in lazy SASL one that cannot
// be reached is only a warning.
//
//===----------------------------------------------------------------------===//

#include "Resolve.h"

#include "l1c/Syntax/NameTable.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::sasl;
using llvm::StringRef;

L1C_WARNING(ClashingModules, "two of the files that are used define '{0}'");

namespace {

struct Meaning {
  Variable *Var;
  /// Null for a parameter.
  UseGraph *Owner = nullptr;
  unsigned Position = 0;
  bool IsTopLevel = false;
};

struct UnknownName {
  const Expr *Use;
  StringRef Suggestion;
};

/// What one top-level definition, or the entry, mentions.
struct Mentions {
  llvm::SmallVector<Binding *, 2> Definitions;
  llvm::SmallVector<UnknownName, 0> Unknown;
};

class Resolver {
public:
  Resolver(Tree &Ast, const Dialect &Syntax, SourceManager &Sources,
           Diagnostics &Diags)
      : Ast(Ast), Syntax(Syntax), Sources(Sources), Diags(Diags),
        Names(Diags.index()) {}

  void run();

private:
  using Scope = NameTable<Meaning>::Scope;

  void resolveGroup(Group &G, bool IsTopLevel);
  void resolveBinding(const Binding &B);
  void resolveExpr(Expr &E);
  void resolveName(Expr &E);
  void reportRepeat(const Variable &Repeat, const Variable &First,
                    bool IsTopLevel);
  void markReached();
  void reportUnknownNames(const Binding *Owner);
  void reportUnknown(const UnknownName &Name, const Binding *OutOfReach);

  Tree &Ast;
  const Dialect &Syntax;
  SourceManager &Sources;
  Diagnostics &Diags;
  NameTable<Meaning> Names;
  std::deque<UseGraph> AllUses;
  /// Null stands for the entry, in both of these.
  llvm::DenseMap<const Binding *, Mentions> MentionsOf;
  const Binding *CurrentDefinition = nullptr;
  /// For each unknown name, a use of it that has a hint.
  llvm::StringMap<const Expr *> Hinted;
};

} // namespace

void Resolver::run() {
  bool HasSyntaxErrors = Diags.hasErrors();
  resolveGroup(Ast.Prelude, true);
  Scope ProgramScope(Names);
  resolveGroup(Ast.Definitions, true);
  CurrentDefinition = nullptr;
  if (Ast.Entry)
    resolveExpr(*Ast.Entry);
  markReached();

  if (Ast.Skipped.IsUnread)
    return;
  // After a syntax error, what seems out of reach may not be.
  for (const Binding *B : Ast.Definitions.Bindings)
    if (!Syntax.ForgivesUnreached || B->Reached || !HasSyntaxErrors)
      reportUnknownNames(B);
  reportUnknownNames(nullptr);
}

/// Binds the names of \p G in the current scope.
void Resolver::resolveGroup(Group &G, bool IsTopLevel) {
  UseGraph &Uses = AllUses.emplace_back();
  for (auto [Position, B] : llvm::enumerate(G.Bindings)) {
    if (const Meaning *First = Names.lookupInScope(B->Name->Name))
      reportRepeat(*B->Name, *First->Var, IsTopLevel);
    Names.bind(B->Name->Name,
               {B->Name, &Uses, static_cast<unsigned>(Position), IsTopLevel},
               Declaration::definition(
                   B->Name->Loc, std::max(B->End, B->Body->Span.Range.End),
                   !B->Params.empty()));
    if (B->Heading.isValid())
      Names.redeclare(B->Name->Name, B->Heading);
  }

  G.Components = Uses.resolve(G.Bindings, [&](const Binding &B) {
    if (IsTopLevel)
      CurrentDefinition = &B;
    resolveBinding(B);
  });
}

void Resolver::reportRepeat(const Variable &Repeat, const Variable &First,
                            bool IsTopLevel) {
  if (Repeat.Definition->Body->Is == Expr::Error ||
      First.Definition->Body->Is == Expr::Error)
    return;
  bool Replaces = IsTopLevel && Syntax.AllowsRedefinition;
  if (Replaces && &Sources.fileAt(Repeat.Loc) != &Sources.fileAt(First.Loc)) {
    // A file may replace what it uses, but two used files know nothing of each
    // other.
    llvm::ArrayRef<Binding *> Used = llvm::ArrayRef(Ast.Definitions.Bindings)
                                         .take_front(Ast.NumUsedDefinitions);
    if (llvm::is_contained(Used, Repeat.Definition) &&
        !Ast.Uses.contains({Sources.fileAt(Repeat.Loc).name().str(),
                            Sources.fileAt(First.Loc).name().str()}))
      Diags.report(Repeat.Loc, ClashingModules, Repeat.Name)
          .noteAt(First.Loc,
                  "this one is replaced, even for its own file; rename one");
    return;
  }
  Diags
      .report(Repeat.Loc, Replaces ? DefinitionReplaced : DefinedTwice,
              Repeat.Name)
      .noteAt(First.Loc, "the earlier definition is here");
}

void Resolver::resolveBinding(const Binding &B) {
  Scope Parameters(Names);
  for (Variable *Param : B.Params) {
    if (const Meaning *First = Names.lookupInScope(Param->Name))
      reportRepeatedName(Diags, "RepeatedSaslParameter", Param->Name,
                         formatMessage("a parameter of '{0}'", B.Name->Name),
                         Param->Loc, First->Var->Loc);
    Names.bind(Param->Name, {Param}, Declaration::parameter(Param->Loc));
  }
  resolveExpr(*B.Body);
}

void Resolver::resolveExpr(Expr &E) {
  if (E.Is == Expr::Name) {
    resolveName(E);
    return;
  }
  std::vector<std::unique_ptr<Scope>> Scopes;
  for (Group *G : E.Groups) {
    Scopes.push_back(std::make_unique<Scope>(Names));
    resolveGroup(*G, false);
  }
  for (Expr *Operand : E.Parts)
    resolveExpr(*Operand);
  // Scopes must end innermost first, which a vector does not promise.
  while (!Scopes.empty())
    Scopes.pop_back();
}

void Resolver::resolveName(Expr &E) {
  const Meaning *Found = Names.use(E.Text, E.Loc);
  if (!Found) {
    if (E.Hint)
      Hinted.try_emplace(E.Text, &E);
    if (!Ast.Skipped.mayDefine(E.Text))
      MentionsOf[CurrentDefinition].Unknown.push_back(
          {&E, Names.suggest(E.Text)});
    return;
  }
  E.Target = Found->Var;
  if (Found->Owner)
    Found->Owner->addUse(Found->Position);
  if (Found->IsTopLevel)
    MentionsOf[CurrentDefinition].Definitions.push_back(Found->Var->Definition);
}

void Resolver::markReached() {
  llvm::SmallVector<const Binding *> Pending = {nullptr};
  while (!Pending.empty())
    for (Binding *Used : MentionsOf[Pending.pop_back_val()].Definitions)
      if (!std::exchange(Used->Reached, true))
        Pending.push_back(Used);
}

void Resolver::reportUnknownNames(const Binding *Owner) {
  const Binding *OutOfReach =
      Syntax.ForgivesUnreached && Owner && !Owner->Reached ? Owner : nullptr;
  auto &Unknown = MentionsOf[Owner].Unknown;
  llvm::sort(Unknown, [](const UnknownName &A, const UnknownName &B) {
    return A.Use->Loc < B.Use->Loc;
  });

  llvm::StringSet<> Reported;
  for (const UnknownName &Name : Unknown) {
    StringRef Text = Name.Use->Text;
    if (Ast.Skipped.mayDefine(Text) || !Reported.insert(Text).second)
      continue;
    reportUnknown(Name, OutOfReach);
    // Text in another syntax was misread, and its other names mean nothing.
    if (Name.Use->Hint || !Syntax.Words.adviceForKeyword(Text).empty()) {
      if (!OutOfReach)
        Ast.Skipped.Names.insert(Text);
      return;
    }
  }
}

void Resolver::reportUnknown(const UnknownName &Name,
                             const Binding *OutOfReach) {
  const Expr &Use = *Name.Use;
  Diagnostic &D =
      OutOfReach ? warnOfUnboundName(Diags, Use.Loc, Use.Text, Name.Suggestion,
                                     Syntax.Words, OutOfReach->Name->Name)
                 : reportUnboundName(Diags, Use.Loc, Use.Text, Name.Suggestion,
                                     Syntax.Words);
  if (!Syntax.Words.adviceForKeyword(Use.Text).empty())
    return;
  if (Use.Hint) {
    D.withoutAdvice().note("{0}", Use.Hint);
  } else if (const Expr *Other = Hinted.lookup(Use.Text)) {
    D.noteAt(Other->Loc, "{0}", Other->Hint);
  }
}

void sasl::resolve(Tree &Ast, const Dialect &Syntax, SourceManager &Sources,
                   Diagnostics &Diags) {
  Resolver(Ast, Syntax, Sources, Diags).run();
}

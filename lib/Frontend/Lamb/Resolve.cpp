//===- Resolve.cpp - Find what each name refers to ------------------------===//

#include "Passes.h"

#include "l1c/Syntax/NameTable.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::lamb;
using llvm::StringRef;

namespace {
class Resolver {
public:
  Resolver(Tree &Ast, Dialect Source, Diagnostics &Diags)
      : Ast(Ast), Source(Source), Diags(Diags),
        Words(Source == Dialect::Lamb ? lambWords() : superWords()),
        Names(Diags.index()) {}

  void run() {
    for (Variable &V : Ast.Variables)
      if (V.Auxiliary)
        Names.bind(V.Name, &V);
    visit(*Ast.Root);
  }

private:
  using Scope = NameTable<Variable *>::Scope;

  void visit(Expr &E);
  void visitGroup(const Group &G, bool IsProgram);
  /// A parameter has no \p Value.
  void bind(const Pattern &P, StringRef Where, const Expr *Value = nullptr);
  void reportUnbound(const Expr &Use);
  Diagnostic::Note explain(StringRef Name);
  std::string adviceForArithmetic(StringRef Name);

  Tree &Ast;
  Dialect Source;
  Diagnostics &Diags;
  const Lexicon &Words;
  NameTable<Variable *> Names;
  /// The names that have been bound together, and so must differ.
  llvm::StringMap<const Variable *> Together;
  /// The names in the patterns of `IS`, which a beginner expects it to bind.
  llvm::StringMap<const Variable *> Tested;
  llvm::SmallVector<const Pattern *> BeingDefined;
  llvm::StringSet<> Reported;
};
} // namespace

static Declaration declarationOf(const Variable &V, const Pattern &Whole,
                                 const Expr *Value) {
  if (!Value)
    return Declaration::parameter(V.Loc);
  if (Whole.Is != Pattern::Any)
    return Declaration::part(V.Loc);
  // The lambda of a supercombinator has no text of its own.
  bool IsFunction = Value->Is == Expr::Lambda;
  SourceLoc End = Value->Span.Range.End;
  if (IsFunction)
    End = std::max(End, Value->body().Span.Range.End);
  return Declaration::definition(V.Loc, End, IsFunction);
}

void Resolver::bind(const Pattern &P, StringRef Where, const Expr *Value) {
  P.forEachName([&](Variable &V) {
    auto [First, IsNew] = Together.try_emplace(V.Name, &V);
    if (!IsNew)
      reportRepeatedName(Diags, "BoundTwice", V.Name, Where, V.Loc,
                         First->second->Loc);
    Names.bind(V.Name, &V, declarationOf(V, P, Value));
  });
}

void Resolver::visit(Expr &E) {
  if (E.Is == Expr::Name) {
    Variable **Found = Names.use(E.Text, E.Loc);
    if (!Found)
      return reportUnbound(E);
    E.Target = *Found;
    E.Target->IsUsed = true;
    return;
  }
  if (E.Is == Expr::Test)
    visit(*E.body());

  Scope Inner(Names);
  for (const Pattern *P : E.Patterns) {
    if (Source == Dialect::Lamb || P == E.Patterns.front())
      Together = {};
    bind(*P, Source == Dialect::Lamb ? "in this pattern" : "a parameter");
  }
  if (E.Is == Expr::Test)
    return E.Patterns[0]->forEachName(
        [&](const Variable &V) { Tested[V.Name] = &V; });
  for (const Group &G : E.Groups)
    visitGroup(G, Source == Dialect::Super && &E == Ast.Root);
  for (Expr *Operand : E.Parts)
    visit(*Operand);
  if (Variable *Callee = E.Is == Expr::Apply ? E.Parts[0]->Target : nullptr)
    Callee->MostArguments = std::max(Callee->MostArguments, E.Parts.size() - 1);
}

void Resolver::visitGroup(const Group &G, bool IsProgram) {
  if (G.IsRecursive) {
    Together = {};
    for (const Definition &D : G.Definitions)
      bind(*D.Left, IsProgram ? "defined" : "defined in this 'DEF'", D.Value);
    for (const Definition &D : G.Definitions)
      visit(*D.Value);
    return;
  }
  for (const Definition &D : G.Definitions) {
    BeingDefined.push_back(D.Left);
    visit(*D.Value);
    BeingDefined.pop_back();
    Together = {};
    bind(*D.Left, "in this pattern", D.Value);
  }
}

/// `n-1` and `n*` are names, which someone may have meant as arithmetic.
std::string Resolver::adviceForArithmetic(StringRef Name) {
  size_t At = Name.starts_with("-") ? 0 : Name.find_first_of("-+*");
  if (At == StringRef::npos ||
      !Names.lookup(At == 0 ? Name.drop_front() : Name.take_front(At)))
    return {};
  StringRef Word = Name[At] == '-'   ? "MINUS"
                   : Name[At] == '+' ? "PLUS"
                                     : "MULT";
  return formatMessage("'{0}' is part of a name here; the operator is '{1}'",
                       Name[At], Word);
}

/// Why \p Name is not defined here, or a note with no message.
Diagnostic::Note Resolver::explain(StringRef Name) {
  auto IsOwn = [&](const Pattern *P) {
    return P->Name && P->Name->Name == Name;
  };
  if (Name == Ast.Module || llvm::any_of(BeingDefined, IsOwn))
    return {
        {},
        formatMessage("a 'LET' is not recursive; write 'DEF {0} = ... IN ...'",
                      Name)};
  if (const Variable *V = Tested.lookup(Name))
    return {V->Loc,
            formatMessage(
                "'IS' only tests; to bind '{0}', repeat the pattern in a 'LET'",
                Name)};
  if (std::string Advice = adviceForArithmetic(Name); !Advice.empty())
    return {{}, Advice};
  for (const Variable &V : Ast.Variables)
    if (V.Name == Name)
      return {V.Loc,
              formatMessage("this '{0}' is out of reach; {1}", Name,
                            Source == Dialect::Lamb
                                ? "a name is known only after its definition, "
                                  "or throughout its 'DEF', in which 'WITH' "
                                  "joins definitions that need each other"
                                : "to use it in another supercombinator, pass "
                                  "it as an argument")};
  return {{}, Words.adviceForKeyword(Name)};
}

void Resolver::reportUnbound(const Expr &Use) {
  StringRef Name = Use.Text;
  if (Ast.Skipped.mayDefine(Name) || Diags.isFull() ||
      !Reported.insert(Name).second)
    return;
  StringRef WithDollar = Ast.save("$" + Name.str());
  Diagnostic &Error = reportUnboundName(
      Diags, Use.Loc, Name,
      Names.lookup(WithDollar) ? WithDollar : Names.suggest(Name), Words);
  if (Diagnostic::Note Reason = explain(Name); !Reason.Message.empty())
    Error.withoutAdvice().Notes = {Reason};
}

void lamb::resolve(Tree &Ast, Dialect Source, Diagnostics &Diags) {
  Resolver(Ast, Source, Diags).run();
}

//===- Resolve.cpp - Find what each name refers to ------------------------===//
//
// These errors are the same with and without `--untyped`.
//
//===----------------------------------------------------------------------===//

#include "l1c/Frontend/Reynolds/Analysis.h"
#include "l1c/Syntax/NameTable.h"
#include "l1c/Syntax/Scanner.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::reynolds;

L1C_ERROR(StrictRec, "'rec' needs the lazy strategy");
L1C_ERROR(
    StrictLetRec,
    "'letrec' binds only a name to a function, unless the strategy is lazy");

constexpr const char *HowToBeLazy =
    "pass --strategy=lazy, or make '-- strategy: lazy' the first line";
constexpr const char *HowToDefine =
    "this '=' compares; write 'let {0} = ... in ...' to define a name, with "
    "',' between two bindings";

namespace {
class Resolver {
public:
  Resolver(Tree &Syntax, Strategy Evaluation, Diagnostics &Diags)
      : Syntax(Syntax), Names(Diags.index()), Reported(Syntax.Skipped.Names),
        IsLazy(Evaluation == Strategy::Lazy), Diags(Diags) {}

  void run() {
    // No name is bound outside the whole program.
    Expr &Root = *Syntax.Root;
    const Expr *Head = Root.Is == Expr::Comparison && Root.Text == "="
                           ? Root.Parts[0]
                           : nullptr;
    if (Head && Head->Is == Expr::Apply)
      Head = Head->Parts[0];
    if (!Head || Head->Is != Expr::Name)
      return visit(Root);
    reportUnboundName(Diags, Head->Loc, Head->Text, "", {})
        .noteAt(Root.Loc, HowToDefine, Head->Text);
    Root.Is = Expr::Invalid;
  }

private:
  using Table = NameTable<const Pattern *>;

  void visit(Expr &E) {
    Table::Scope Inside(Names);
    if (E.Is == Expr::Name)
      resolve(E);
    else if (E.Is == Expr::Lambda)
      bind(*E.Binder, nullptr, "pattern", E.Binder->Loc);
    else if (E.Is == Expr::Rec && !IsLazy)
      Diags.report(E.Loc, StrictRec)
          .note(HowToBeLazy)
          .note("or write 'letrec f = \\x. ... in f', which works with both");

    for (const Group &G : E.Groups)
      visit(G);
    for (Expr *Part : E.Parts)
      visit(*Part);
  }

  void visit(const Group &G) {
    if (G.IsRecursive)
      bind(G);
    Unfinished.push_back(&G);
    for (const Binding &B : G.Bindings) {
      visit(*B.Right);
      if (G.IsRecursive && !IsLazy)
        checkStrictRecursion(B);
    }
    Unfinished.pop_back();
    if (!G.IsRecursive)
      bind(G);
  }

  void checkStrictRecursion(const Binding &B) {
    bool IsFunction =
        B.Left->Is == Pattern::Name && B.Right->Is == Expr::Lambda;
    if (!IsFunction && B.Right->Is != Expr::Invalid)
      Diags.report(B.Left->Loc, StrictLetRec)
          .note(HowToBeLazy)
          .note("a value that does not use itself can be bound with 'let'");
  }

  void bind(const Group &G) {
    for (const Binding &B : G.Bindings)
      bind(*B.Left, B.Right, G.IsRecursive ? "'letrec'" : "'let'", G.Loc);
  }

  static Declaration declarationOf(const Pattern &Name, const Pattern &Whole,
                                   const Expr *Value) {
    if (!Value)
      return Declaration::parameter(Name.Loc);
    if (&Name != &Whole)
      return Declaration::part(Name.Loc);
    return Declaration::definition(Name.Loc, Value->Span.Range.End,
                                   Value->Is == Expr::Lambda);
  }

  /// A visible name that stands after \p Start belongs to the same construct.
  /// A parameter has no \p Value.
  void bind(const Pattern &Whole, const Expr *Value, llvm::StringRef What,
            SourceLoc Start) {
    Whole.forEachName([&](const Pattern &P) {
      const Pattern **Earlier = Names.lookupInScope(P.Text);
      if (Earlier && (*Earlier)->Loc >= Start && !P.Text.empty())
        reportRepeatedName(Diags, "NameBoundTwice", P.Text,
                           formatMessage("bound in this {0}", What), P.Loc,
                           (*Earlier)->Loc);
      Names.bind(P.Text, &P, declarationOf(P, Whole, Value));
    });
  }

  void resolve(Expr &Use) {
    if (const Pattern **Binder = Names.use(Use.Text, Use.Loc))
      Use.Binder = *Binder;
    else if (!Diags.isFull() && Reported.insert(Use.Text).second)
      reportUnbound(Use);
  }

  void reportUnbound(const Expr &Use) {
    const Pattern *Pending = findUnfinished(Use.Text);
    Diagnostic &Error =
        reportUnboundName(Diags, Use.Loc, Use.Text,
                          Pending ? "" : Names.suggest(Use.Text), lexicon());
    if (Pending)
      Error.noteAt(Pending->Loc,
                   "a 'let' binds '{0}' only after its 'in'; write 'letrec' "
                   "for recursion, or one 'let' inside another",
                   Use.Text);
    for (Expr &E : Syntax.Exprs) {
      if (E.Is == Expr::Comparison && E.Text == "=" &&
          E.Parts[0]->Text == Use.Text && E.Parts[1]->Is == Expr::Lambda) {
        Error.noteAt(E.Loc, HowToDefine, Use.Text);
        E.Is = Expr::Invalid;
      }
    }
  }

  /// The binder of \p Name in a `let` whose right sides are being visited.
  const Pattern *findUnfinished(llvm::StringRef Name) const {
    const Pattern *Found = nullptr;
    for (const Group *G : Unfinished)
      for (const Binding &B : G->Bindings)
        B.Left->forEachName(
            [&](const Pattern &P) { Found = P.Text == Name ? &P : Found; });
    return Found;
  }

  Tree &Syntax;
  Table Names;
  llvm::SmallVector<const Group *> Unfinished;
  /// The unbound names that need no further error.
  llvm::StringSet<> Reported;
  bool IsLazy;
  Diagnostics &Diags;
};
} // namespace

void reynolds::resolveNames(Tree &Syntax, Strategy Evaluation,
                            Diagnostics &Diags) {
  Resolver(Syntax, Evaluation, Diags).run();
}

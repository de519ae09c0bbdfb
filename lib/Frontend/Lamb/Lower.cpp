//===- Lower.cpp - Translate LAMBASIC to Core -----------------------------===//

#include "Lower.h"

#include "Passes.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::lamb;
using core::Var;

static bool isPre(const Expr &E) {
  return E.Performs && E.Performs->Does == Op::Pre;
}

/// Gives nothing unless \p E is a literal.
Atom Lowering::literal(const Expr &E) {
  switch (E.Is) {
  case Expr::Number:
    return M.integer(parseBigInt(E.Text));
  case Expr::String:
    return M.string(E.Text);
  case Expr::True:
  case Expr::False:
    return M.boolean(E.Is == Expr::True);
  case Expr::Undefined:
    return Seq.undefined();
  default:
    return E.isNil() ? Seq.nil() : Atom();
  }
}

/// What already stands for \p E. Its Value is null if nothing does.
Place Lowering::existing(const Expr &E) {
  if (E.Is == Expr::Name)
    return E.Target->Auxiliary ? Place{Ops.function(*E.Target->Auxiliary)}
                               : Places[E.Target->Id];
  std::optional<Primitive> P = asPrimitive(E);
  if (!P || P->Parts[0]->Is != Expr::Name)
    return {literal(E)};
  const Place &Whole = Places[P->Parts[0]->Target->Id];
  bool IsCell = Whole.Of == Family::Cons;
  bool IsNode = Whole.Of == Family::Node;
  if ((IsCell && P->Does == Op::Head) || (IsNode && P->Does == Op::Label))
    return {Whole.Fields[0]};
  if ((IsCell && P->Does == Op::Tail) || (IsNode && P->Does == Op::Children))
    return {Whole.Fields[1], true, IsNode || Whole.IsSpine};
  return {};
}

bool Lowering::isSpine(const Expr &E) {
  return E.Is == Expr::Sequence || existing(E).IsSpine;
}

/// The component that \p E selects from one of the [Spines], or nothing.
Atom Lowering::selectFromSpine(const Expr &E) {
  std::optional<Primitive> P = asPrimitive(E);
  if (!P || (P->Does != Op::El && P->Does != Op::Head))
    return {};
  Place Whole = existing(*P->Parts[0]);
  Atom Index = P->Does == Op::El ? literal(*P->Parts[1]) : M.integer(1);
  std::optional<unsigned> Known = Sequences::inlineCount(Index, 1);
  return Whole.IsSpine && Known ? Seq.componentOfSpine(Whole.Value, *Known)
                                : Atom();
}

Place Lowering::suspend(const Expr &E, SourceLoc Loc) {
  if (Place Known = existing(E); Known.Value)
    return Known;
  if (Atom Component = selectFromSpine(E))
    return {Component};
  if (E.Is == Expr::Sequence || E.Is == Expr::Lambda || isPre(E))
    return {evaluate(E), E.Is != Expr::Lambda, E.Is == Expr::Sequence};
  return {B.delay(nullptr, Loc, [&] { return evaluate(E); })};
}

Atom Lowering::evaluate(const Expr &E) {
  core::Builder::InExpression Here(B, E.Span.Range);
  if (E.Is == Expr::Undefined)
    return withOrigin(Seq.undefined(), "the program asks for it", {}, E.Loc);
  if (Atom Value = existing(E).Value)
    return B.force(Value);
  if (Atom Component = selectFromSpine(E))
    return B.force(Component);
  if (isPre(E))
    return lowerPre(E);
  if (std::optional<Primitive> P = asPrimitive(E))
    return lowerPrimitive(*P, E);
  switch (E.Is) {
  case Expr::Sequence:
    return lowerSequence(E);
  case Expr::Apply:
    return lowerApplication(E);
  case Expr::If:
    return lowerIf(E);
  case Expr::Lambda:
    return lowerLambda(E, nullptr);
  case Expr::Let:
    define(E);
    return evaluate(E.body());
  default:
    llvm_unreachable("not an expression of LAMBASIC");
  }
}

void Lowering::define(const Expr &Let) {
  for (const Group &G : Let.Groups) {
    if (G.IsRecursive) {
      defineTogether(G);
      continue;
    }
    for (const Definition &D : G.Definitions) {
      const Variable &Name = *D.name();
      Places[Name.Id] = suspend(*D.Value, Name.Loc);
      B.name(Places[Name.Id].Value, Name.Name);
    }
  }
}

void Lowering::defineTogether(const Group &G) {
  for (const Definition &D : G.Definitions) {
    Atom Value = literal(*D.Value);
    if (!Value)
      Value = M.createVar(D.name()->Name);
    if (D.Value->Is == Expr::Lambda)
      Value.var()->Kinds = Kind::Function;
    Places[D.name()->Id] = {Value};
  }
  B.recursive([&] {
    for (const Definition &D : G.Definitions) {
      Var *Name = Places[D.name()->Id].Value.var();
      if (D.Value->Is == Expr::Lambda)
        lowerLambda(*D.Value, Name);
      else if (Name)
        B.delay(Name, D.name()->Loc, [&] { return evaluate(*D.Value); });
    }
  });
}

Atom Lowering::lowerLambda(const Expr &E, Var *Name) {
  llvm::SmallVector<Var *> Params;
  for (const Pattern *Param : E.Patterns) {
    Params.push_back(M.createVar(Param->Name->Name));
    Places[Param->Name->Id] = {Params.back()};
  }
  return B.lambda(Name, Params, E.Loc, [&] { return evaluate(E.body()); })
      ->result();
}

Atom Lowering::lowerSequence(const Expr &E) {
  // Going backwards keeps one suspension live at a time, however long it is.
  Atom Sequence = Seq.nil();
  for (const Expr *Component : llvm::reverse(E.Parts))
    Sequence = B.construct(Constructor::cons(), {pass(*Component), Sequence});
  return Sequence;
}

/// See [Tails].
Atom Lowering::lowerPre(const Expr &E) {
  Atom Head = pass(*E.Parts[0]);
  const Expr &Rest = *E.Parts[1];
  // A selection is suspended apart from its check, to be one of the
  // [Selectors].
  std::optional<Primitive> P = asPrimitive(Rest);
  bool IsApart =
      Rest.isAtom() || Rest.Is == Expr::Sequence ||
      (P && llvm::is_contained({Op::Pre, Op::Head, Op::Tail, Op::El}, P->Does));
  Place Tail = IsApart ? suspend(Rest, Rest.Loc) : Place();
  if (!Tail.IsSequence && !Rest.isNil())
    Tail.Value = B.delay(nullptr, Rest.Loc, [&] {
      Atom Value = IsApart ? B.force(Tail.Value) : evaluate(Rest);
      B.check(Value, KindSet::list(), "'PRE' expects a sequence on its right",
              E.Loc);
      return Value;
    });
  return B.construct(Constructor::cons(), {Head, Tail.Value});
}

Atom Lowering::lowerPrimitive(const Primitive &P, const Expr &E) {
  llvm::SmallVector<Atom, 2> Operands;
  for (const Expr *Operand : P.Parts)
    Operands.push_back(Operators::isLazy(P.Does, Operands.size())
                           ? pass(*Operand)
                           : evaluate(*Operand));
  Atom Result = Ops.perform(P.Does, Operands, isSpine(*P.Parts.back()));
  return withOrigin(Result, E, Operands);
}

Atom Lowering::lowerApplication(const Expr &E) {
  Atom Callee = evaluate(*E.Parts[0]);
  llvm::SmallVector<Atom> Args;
  for (const Expr *Arg : llvm::drop_begin(E.Parts))
    Args.push_back(pass(*Arg));
  if (M.WantsOrigins)
    return applyWithOrigins(Callee, Args, E.Loc);
  return B.apply(Callee, Args, E.Loc, core::Misuse::GivesUndefined);
}

void lamb::lower(const Tree &Ast, core::Module &M) {
  M.Loc = Ast.Root->Loc;
  M.Lazy = true;
  M.OnExtraArgument = core::Misuse::GivesUndefined;
  M.Spelling = {.True = "TT",
                .False = "FF",
                .Nil = "<>",
                .ListNoun = "sequence",
                .ListOpen = '<',
                .ListClose = '>',
                .ImproperLists = false,
                .Arguments = KindSet::integer() | KindSet::list() | Kind::Bool |
                             Kind::String | Kind::Node | Kind::Undefined};
  Lowering(Ast, M).run(*Ast.Root);
}

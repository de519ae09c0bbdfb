//===- Lower.cpp - Functions, bindings and operators ----------------------===//

#include "Lower.h"
#include "l1c/Basic/Containers.h"
#include "l1c/Types/Export.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVectorExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace l1c;
using namespace l1c::reynolds;
using core::Atom;
using core::PrimOp;
using core::Var;
using llvm::ArrayRef;
using llvm::StringRef;

Lowering::Lowering(const Analysis &Checked, core::Module &M)
    : Root(*Checked.Syntax.Root),
      Types(Checked.Types ? &*Checked.Types : nullptr),
      IsLazy(Checked.Evaluation == Strategy::Lazy), Built(Checked.Syntax), M(M),
      B(M), Values(Checked.Syntax.Patterns.size()), Used(Values.size()) {
  for (const Expr &E : Checked.Syntax.Exprs)
    if (E.Is == Expr::Name)
      Used.set(E.Binder->Id);
}

void Lowering::run() {
  M.Loc = Root.Is == Expr::Let ? Root.Parts[0]->Span.Caret : Root.Span.Caret;
  M.Lazy = IsLazy;
  M.Spelling = {.Nil = "nil",
                .Arguments = KindSet::integer() | Kind::Bool | KindSet::list()};
  if (Types) {
    M.Type = types::exportType(Types->Store, Types->OfExpr[Root.Id]);
    M.OnExtraArgument = core::Misuse::Impossible;
  }
  B.finish(evaluate(Root));
}

Atom Lowering::evaluate(const Expr &E) {
  core::Builder::InExpression Here(B, E.Span.Range);
  switch (E.Is) {
  case Expr::Name:
    return IsLazy ? B.force(Values[E.Binder->Id]) : Values[E.Binder->Id];
  case Expr::Number:
    return M.integer(parseBigInt(E.Text));
  case Expr::Boolean:
    return M.boolean(E.Text == "True");
  case Expr::Negate:
    return lowerNegate(E);
  case Expr::Not: {
    Atom Operand = evaluate(*E.Parts[0]);
    expect(Operand, Kind::Bool, "not", E.Loc);
    return B.negate(Operand);
  }
  case Expr::Arithmetic:
  case Expr::Comparison:
    return lowerOperator(E);
  case Expr::Logic:
    return lowerLogic(E);
  case Expr::If:
    return lowerIf(E);
  case Expr::Lambda:
    return lowerLambda(E, M.createVar());
  case Expr::Apply:
    return lowerApply(E);
  case Expr::Let:
    for (const Group &G : E.Groups)
      lowerGroup(G);
    return evaluate(*E.Parts[0]);
  case Expr::Rec:
    return lowerRec(E);
  case Expr::Tuple:
    return B.construct(Constructor::tuple(E.Parts.size()), passAll(E.Parts));
  case Expr::Field:
    return lowerField(E, [](Atom Field) { return Field; });
  case Expr::Alternative:
    return lowerAlternative(E);
  case Expr::SumCase:
    return lowerSumCase(E);
  case Expr::List:
  case Expr::Cons:
    return lowerList(E);
  case Expr::ListCase:
    return lowerListCase(E);
  case Expr::Invalid:
    break;
  }
  llvm_unreachable("only a program without errors is lowered");
}

/// Whether evaluating \p E runs none of the program.
static bool isImmediate(const Expr &E) {
  return E.Is == Expr::Name || E.Is == Expr::Number || E.Is == Expr::Boolean ||
         E.Is == Expr::Lambda || (E.Is == Expr::List && E.Parts.empty()) ||
         (E.Is == Expr::Negate && E.Parts[0]->Is == Expr::Number);
}

static bool isConstruction(const Expr &E) {
  return E.Is == Expr::Tuple || E.Is == Expr::Alternative ||
         E.Is == Expr::List || E.Is == Expr::Cons;
}

Atom Lowering::pass(const Expr &E) {
  if (E.Is == Expr::Name)
    return Values[E.Binder->Id];
  if (!IsLazy || isImmediate(E) || isConstruction(E))
    return evaluate(E);
  return B.delay(nullptr, E.Span.Caret, [&] { return evaluate(E); });
}

Lowering::AtomList Lowering::passAll(ArrayRef<Expr *> Parts) {
  return llvm::map_to_vector<4>(Parts, [&](Expr *Part) { return pass(*Part); });
}

void Lowering::expect(Atom Value, KindSet Kinds, StringRef Operator,
                      SourceLoc Loc) {
  if (!Types)
    B.check(Value, Kinds,
            formatMessage("'{0}' expects {1}", Operator,
                          Kinds == Kind::Bool ? "a boolean" : "an integer"),
            Loc);
}

Atom Lowering::lowerNegate(const Expr &E) {
  Atom Operand = evaluate(*E.Parts[0]);
  if (const BigInt *Known = Operand.integer())
    return M.integer(-*Known);
  expect(Operand, KindSet::integer(), "-", E.Loc);
  return B.prim(PrimOp::Sub, {M.integer(0), Operand}, E.Loc);
}

Atom Lowering::lowerOperator(const Expr &E) {
  PrimOp Op = llvm::StringSwitch<PrimOp>(E.Text)
                  .Case("+", PrimOp::Add)
                  .Case("-", PrimOp::Sub)
                  .Case("*", PrimOp::Mul)
                  .Case("div", PrimOp::Div)
                  .Case("mod", PrimOp::Mod)
                  .Case("=", PrimOp::Eq)
                  .Case("/=", PrimOp::Ne)
                  .Case("<", PrimOp::Lt)
                  .Case("<=", PrimOp::Le)
                  .Case(">", PrimOp::Gt)
                  .Case(">=", PrimOp::Ge);
  Atom Operands[] = {evaluate(*E.Parts[0]), evaluate(*E.Parts[1])};
  for (Atom Operand : Operands)
    expect(Operand, KindSet::integer(), E.Text, E.Loc);
  return B.prim(Op, Operands, E.Loc);
}

/// When lazy, the right side is a tail call, so nothing can check its value.
Atom Lowering::lowerLogic(const Expr &E) {
  Atom Left = evaluate(*E.Parts[0]);
  Atom Right = IsLazy ? Atom() : evaluate(*E.Parts[1]);
  expect(Left, Kind::Bool, E.Text, E.Loc);
  if (Right)
    expect(Right, Kind::Bool, E.Text, E.Loc);

  auto Rest = [&] { return Right ? Right : evaluate(*E.Parts[1]); };
  return E.Text == "or" ? B.either(Left, Rest) : B.both(Left, Rest);
}

Atom Lowering::lowerIf(const Expr &E) {
  Atom Condition = evaluate(*E.Parts[0]);
  expect(Condition, Kind::Bool, "if", E.Loc);
  return B.ifThenElse(
      Condition, [&] { return evaluate(*E.Parts[1]); },
      [&] { return evaluate(*E.Parts[2]); });
}

bool Lowering::ignoresPart(const Pattern &P) const {
  if (P.Is != Pattern::Tuple)
    return !Used[P.Id];
  return llvm::any_of(
      P.Fields, [&](const Pattern *Field) { return ignoresPart(*Field); });
}

/// Directly nested lambdas are one function. A pattern that can fail ends it,
/// since that failure must come before the next argument is evaluated. So does
/// one that ignores something, which a partial application would keep alive.
llvm::SmallVector<const Pattern *>
Lowering::parametersOf(const Expr &Lambda) const {
  llvm::SmallVector<const Pattern *> Parameters;
  for (const Expr *E = &Lambda; E->Is == Expr::Lambda; E = E->Parts[0]) {
    Parameters.push_back(E->Binder);
    bool CanFail = !Types && !IsLazy && !E->Binder->Fields.empty();
    if (CanFail || ignoresPart(*E->Binder))
      break;
  }
  return Parameters;
}

Atom Lowering::lowerLambda(const Expr &E, Var *Name) {
  auto Params = llvm::map_to_vector(
      parametersOf(E), [&](const Pattern *P) { return declare(*P); });
  Arities[Name] = Params.size();
  B.lambda(Name, Params, E.Loc, [&] {
    return applyInPlace(E, AtomList(Params.begin(), Params.end()));
  });
  return Name;
}

core::Misuse Lowering::onMisuse() const {
  return Types ? core::Misuse::Impossible : core::Misuse::Fails;
}

Atom Lowering::call(Atom Callee, ArrayRef<Atom> Args, SourceLoc Loc) {
  return B.apply(Callee, Args, Loc, onMisuse());
}

Atom Lowering::lowerApply(const Expr &E) {
  Atom Callee = evaluate(*E.Parts[0]);
  auto Pass = [&](const Expr &Argument) { return pass(Argument); };
  return B.applyCurried(Callee, Arities.lookup(Callee.var()),
                        llvm::drop_begin(E.Parts), isImmediate, Pass, E.Loc,
                        onMisuse());
}

/// Applies \p Function with no closure, as far as it is written as a lambda.
Atom Lowering::applyInPlace(const Expr &Function, ArrayRef<Atom> Args) {
  const Expr *Body = &Function;
  for (; Body->Is == Expr::Lambda && !Args.empty(); Body = Body->Parts[0])
    bind(*Body->Binder, consumeFront(Args));
  Atom Result = evaluate(*Body);
  return Args.empty() ? Result : call(Result, Args, Body->Span.Caret);
}

/// A variable for \p P, with what is known of \p Value before it is lowered.
Var *Lowering::declare(const Pattern &P, const Expr *Value) {
  Var *Name = M.createVar(P.Is == Pattern::Name ? P.Text : "");
  if (Value && Value->Is == Expr::Lambda) {
    Name->Kinds = Kind::Function;
    Arities[Name] = parametersOf(*Value).size();
  }
  Values[P.Id] = Name;
  return Name;
}

/// Builds a member of a recursive group.
void Lowering::define(Var *Name, const Expr &Value, SourceLoc Loc) {
  if (Value.Is == Expr::Lambda)
    lowerLambda(Value, Name);
  else
    B.delay(Name, Loc, [&] { return evaluate(Value); });
}

/// Builds the names inside a pattern of a lazy `letrec` as members too.
void Lowering::defineSelectors(const Pattern &P) {
  for (auto [Index, Field] : llvm::enumerate(P.Fields)) {
    suspendField(P, Values[P.Id], Index, declare(*Field));
    defineSelectors(*Field);
  }
}

void Lowering::lowerGroup(const Group &G) {
  if (!G.IsRecursive) {
    for (auto [Left, Right] : G.Bindings)
      bind(*Left, pass(*Right));
    return;
  }
  B.recursive([&] {
    for (auto [Left, Right] : G.Bindings) {
      declare(*Left, Right);
      defineSelectors(*Left);
    }
    for (auto [Left, Right] : G.Bindings)
      define(Values[Left->Id].var(), *Right, Left->Loc);
  });
}

Atom Lowering::lowerRec(const Expr &E) {
  const Expr &Step = *E.Parts[0];
  if (Step.Is == Expr::Lambda) {
    lowerGroup({true, E.Loc, {{Step.Binder, Step.Parts[0]}}});
    return B.force(Values[Step.Binder->Id]);
  }
  Var *Fixed = M.createVar();
  B.recursive([&] {
    B.delay(Fixed, E.Loc,
            [&] { return call(evaluate(Step), Atom(Fixed), E.Loc); });
  });
  return B.force(Fixed);
}

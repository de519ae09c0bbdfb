//===- Lower.cpp - Translate LAMBASIC to Core -----------------------------===//
//
// evaluate() computes an expression's value now, and suspend() gives something
// that will.
//
// [Tested variables] Patterns have become tests and selections by now. A test
// of a variable is one `case`, in whose arms the variable is evaluated. Where
// the test proves a cell or a node, its fields are read at once, and stand for
// `HEAD v` and the like. So the Core is what the pattern itself would give.
//
//===----------------------------------------------------------------------===//

#include "Operators.h"
#include "Passes.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::lamb;
using core::Builder;
using core::Label;
using core::Var;

namespace {

/// What is known of a value at this point.
struct Place {
  /// May be a thunk.
  Atom Value;
  /// See [Tails] and [Spines].
  bool IsSequence = false, IsSpine = false;
  /// See [Tested variables].
  Family Of = Family::Undefined;
  Atom Fields[2] = {};
};

/// A condition that is true, or else false, just if Subject fits Accepts.
struct Test {
  const Expr *Subject;
  core::Pattern Accepts;
  bool IfSo = true;
};

class Lowering {
public:
  Lowering(const Tree &Ast, core::Module &M)
      : M(M), B(M), Seq(B), Ops(B), Places(Ast.Variables.size()) {}

  void run(const Expr &Root) { B.finish(evaluate(Root)); }

private:
  using ValueFn = Builder::ValueFn;

  Atom evaluate(const Expr &E);
  Place suspend(const Expr &E, SourceLoc Loc);
  Atom pass(const Expr &E) { return suspend(E, E.Loc).Value; }
  Atom literal(const Expr &E);
  Place existing(const Expr &E);
  Atom selectFromSpine(const Expr &E);
  bool isSpine(const Expr &E);

  void define(const Expr &Let);
  void defineTogether(const Group &G);
  Atom lowerLambda(const Expr &E, Var *Name);
  Atom lowerSequence(const Expr &E);
  Atom lowerPre(const Expr &E);
  Atom lowerPrimitive(const Primitive &P);
  Atom lowerApplication(const Expr &E);

  Atom lowerIf(const Expr &E);
  std::optional<Test> asTest(const Expr &E);
  Atom choose(const Expr &Condition, ValueFn Then, ValueFn Else);
  Atom chooseByTest(const Test &T, ValueFn Then, ValueFn Else);
  Atom require(const Expr &Condition, bool Wanted, ValueFn Then, ValueFn Else);

  core::Module &M;
  Builder B;
  Sequences Seq;
  Operators Ops;
  /// By Variable::Id.
  std::vector<Place> Places;
};

} // namespace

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
  if (!P || P->Operands[0]->Is != Expr::Name)
    return {literal(E)};
  const Place &Whole = Places[P->Operands[0]->Target->Id];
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
  Place Whole = existing(*P->Operands[0]);
  Atom Index = P->Does == Op::El ? literal(*P->Operands[1]) : M.integer(1);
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
  if (Atom Value = existing(E).Value)
    return B.force(Value);
  if (Atom Component = selectFromSpine(E))
    return B.force(Component);
  if (isPre(E))
    return lowerPre(E);
  if (std::optional<Primitive> P = asPrimitive(E))
    return lowerPrimitive(*P);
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
  for (const Expr *Component : llvm::reverse(E.Operands))
    Sequence = B.construct(Constructor::cons(), {pass(*Component), Sequence});
  return Sequence;
}

/// See [Tails].
Atom Lowering::lowerPre(const Expr &E) {
  Atom Head = pass(*E.Operands[0]);
  const Expr &Rest = *E.Operands[1];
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

Atom Lowering::lowerPrimitive(const Primitive &P) {
  llvm::SmallVector<Atom, 2> Operands;
  for (const Expr *Operand : P.Operands)
    Operands.push_back(Operators::isLazy(P.Does, Operands.size())
                           ? pass(*Operand)
                           : evaluate(*Operand));
  return Ops.perform(P.Does, Operands, isSpine(*P.Operands.back()));
}

Atom Lowering::lowerApplication(const Expr &E) {
  Atom Callee = evaluate(*E.Operands[0]);
  llvm::SmallVector<Atom> Args;
  for (const Expr *Arg : llvm::drop_begin(E.Operands))
    Args.push_back(pass(*Arg));
  return B.apply(Callee, Args, E.Loc, core::Misuse::GivesUndefined);
}

std::optional<Test> Lowering::asTest(const Expr &E) {
  std::optional<Primitive> P = asPrimitive(E);
  if (!P)
    return std::nullopt;
  if (std::optional<core::Pattern> Accepts = Operators::testOf(P->Does))
    return Test{P->Operands[0], *Accepts};
  if (P->Does != Op::Eq && P->Does != Op::Ne)
    return std::nullopt;
  Atom Constant = literal(*P->Operands[1]);
  if (!Constant || Constant.kinds() == Kind::Big)
    return std::nullopt;
  return Test{P->Operands[0], Constant.literal(), P->Does == Op::Eq};
}

/// See [Tested variables].
Atom Lowering::chooseByTest(const Test &T, ValueFn Then, ValueFn Else) {
  if (!T.IfSo)
    std::swap(Then, Else);
  Atom Value = evaluate(*T.Subject);
  Place Unnamed;
  Place &Subject =
      T.Subject->Is == Expr::Name ? Places[T.Subject->Target->Id] : Unnamed;
  llvm::SaveAndRestore Outside(Subject);
  Subject.Value = Value;
  if (T.Accepts == core::Pattern())
    return Then();

  auto WithFields = [&] {
    llvm::SaveAndRestore Untested(Subject);
    const Constructor *Con = T.Accepts.constructor();
    for (unsigned I = 0; Con && I != Con->Arity; ++I) {
      Subject.Of = Con->Of;
      Subject.Fields[I] = Con->Of == Family::Node ? Ops.partOfNode(Value, I)
                                                  : B.field(Value, *Con, I);
    }
    return Then();
  };
  return B.ifMatches(Value, T.Accepts, WithFields, Else);
}

/// Gives `?` if \p Condition is no truth.
Atom Lowering::choose(const Expr &Condition, ValueFn Then, ValueFn Else) {
  if (Condition.Performs && Condition.Performs->Does == Op::Not)
    return choose(*Condition.Operands[0], Else, Then);
  if (std::optional<Test> T = asTest(Condition))
    return chooseByTest(*T, Then, Else);
  Atom Answer = evaluate(Condition);
  if (Answer.kinds().within(Kind::Bool))
    return B.ifThenElse(Answer, Then, Else);
  return B.match(
      Answer,
      {Constructor::boolean(true), Constructor::boolean(false),
       core::Pattern()},
      [&](unsigned Arm) {
        return Arm == 0 ? Then() : Arm == 1 ? Else() : Seq.undefined();
      });
}

/// The same as choose() if \p Wanted is true, but \p Else may be built many
/// times. That leaves \p Then inside all the tests that an `IS` has become.
Atom Lowering::require(const Expr &Condition, bool Wanted, ValueFn Then,
                       ValueFn Else) {
  if (Condition.Is == Expr::Let) {
    define(Condition);
    return require(Condition.body(), Wanted, Then, Else);
  }
  if (Wanted && Condition.Is == Expr::If &&
      Condition.Operands[1]->Is == Expr::False) {
    auto Rest = [&] {
      return require(*Condition.Operands[2], true, Then, Else);
    };
    return require(*Condition.Operands[0], false, Rest, Else);
  }
  std::optional<Primitive> P = asPrimitive(Condition);
  if (P && P->Does == Op::Not)
    return require(*P->Operands[0], !Wanted, Then, Else);
  if (P && P->Does == Op::IsSize && Wanted)
    if (auto Count = Sequences::inlineCount(literal(*P->Operands[0]), 0))
      return Seq.ifSize(evaluate(*P->Operands[1]), *Count,
                        isSpine(*P->Operands[1]), Then, Else);
  return Wanted ? choose(Condition, Then, Else) : choose(Condition, Else, Then);
}

Atom Lowering::lowerIf(const Expr &E) {
  const Expr &Condition = *E.Operands[0];
  auto Then = [&] { return evaluate(*E.Operands[1]); };
  auto Else = [&] { return evaluate(*E.Operands[2]); };
  std::optional<Primitive> P = asPrimitive(Condition);
  if (Condition.Is != Expr::If && Condition.Is != Expr::Let &&
      !(P && P->Does == Op::IsSize))
    return choose(Condition, Then, Else);

  Var *Result = M.createVar();
  Result->Kinds = KindSet::evaluated();
  B.join(Result, [&](Label *Done) {
    B.join({}, [&](Label *Failed) {
      B.jump(Done,
             require(Condition, true, Then, [&] { return B.jump(Failed); }));
    });
    B.jump(Done, Else());
  });
  return Result;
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
                .Arguments = KindSet::integer() | KindSet::list() | Kind::Bool |
                             Kind::String | Kind::Node | Kind::Undefined};
  Lowering(Ast, M).run(*Ast.Root);
}

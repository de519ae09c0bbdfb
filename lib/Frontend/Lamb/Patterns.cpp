//===- Patterns.cpp - Translate LAMB to LAMBASIC --------------------------===//
//
// A pattern becomes a run of definitions and tests. A definition selects a part
// lazily, and a test that fails ends the whole expression:
//
//     LAM 0 PRE rest. body        LAM v1.
//                                   NOT $ISPRE v1 -> ?,
//                                   HEAD v1 NE 0 -> ?,
//                                   LET rest = TAIL v1 IN body
//
// `IS` is the same with FF for `?`, and with no names. In a `DEF` the
// selections join the recursive group, and the tests all follow it.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"

#include "l1c/Basic/BigInt.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::lamb;

namespace {

/// Collects the definitions and tests that come before some expression.
class Matcher {
public:
  enum Purpose : uint8_t { Binding, Testing };

  Matcher(Tree &Ast, Purpose For) : Ast(Ast), For(For) {}

  /// Starts a group, for the definitions that follow.
  void open(bool IsRecursive);
  void match(const Pattern &P, Expr *Value);
  /// A variable that holds \p Value, so that it can be used more than once.
  Variable *share(Expr *Value, llvm::StringRef Hint = "v");
  /// Puts it all around \p Body, which is null under `IS`.
  Expr *finish(Expr *Body, SourceLoc Loc);

private:
  /// Some groups, and then some tests.
  struct Stage {
    std::vector<Group> Groups;
    std::vector<Expr *> Tests;
  };

  bool isRecursive() const { return Stages.back().Groups.back().IsRecursive; }
  void define(Variable *Name, Expr *Value);
  void test(Expr *Condition) { Stages.back().Tests.push_back(Condition); }
  void matchKind(const Pattern &P, Expr *Value, Op Test, Op Spell);
  void matchPair(const Pattern &P, Expr *Value);
  void matchSequence(const Pattern &P, Expr *Value);
  void matchComponents(const Pattern &P, Variable *Whole, BigInt &Offset);
  Expr *negate(Expr *Condition);

  Tree &Ast;
  Purpose For;
  std::vector<Stage> Stages;
};

} // namespace

void Matcher::open(bool IsRecursive) {
  if (Stages.empty() || !Stages.back().Tests.empty())
    Stages.emplace_back();
  Stages.back().Groups.push_back({IsRecursive});
}

void Matcher::define(Variable *Name, Expr *Value) {
  if (!isRecursive() && !Stages.back().Tests.empty())
    open(false);
  Stages.back().Groups.back().Definitions.push_back({Ast.binder(Name), Value});
}

Variable *Matcher::share(Expr *Value, llvm::StringRef Hint) {
  if (Value->Is == Expr::Name)
    return Value->Target;
  Variable *Name = Ast.temporary(Hint, Value->Loc);
  define(Name, Value);
  return Name;
}

void Matcher::match(const Pattern &P, Expr *Value) {
  bool Binds = For == Binding && P.Name;
  switch (P.Is) {
  case Pattern::Any:
  case Pattern::Slice:
    // A parameter is bound already, but `DEF x = x` is a definition.
    if (Binds && (Value->Target != P.Name || isRecursive()))
      define(P.Name, Value);
    return;
  case Pattern::Constant:
    return test(Ast.operation(Op::Eq, P.Loc, {Value, P.Value}));
  case Pattern::Val:
    if (Binds) {
      match(*Ast.binder(P.Name), Value);
      Value = Ast.use(P.Name, P.Loc);
    }
    return test(Ast.callAuxiliary(Op::Force, P.Loc, Value));
  case Pattern::Number:
    return matchKind(P, Value, Op::IsNumber, Op::SpellNumber);
  case Pattern::Truth:
    return matchKind(P, Value, Op::IsTruth, Op::SpellTruth);
  case Pattern::Quote:
    return matchKind(P, Value, Op::IsQuote, Op::SpellQuote);
  case Pattern::Function:
    return test(Ast.callAuxiliary(Op::IsFunction, P.Loc, Value));
  case Pattern::Pre:
  case Pattern::Node:
    return matchPair(P, Value);
  case Pattern::Sequence:
  case Pattern::Ext:
    return matchSequence(P, Value);
  }
}

void Matcher::matchKind(const Pattern &P, Expr *Value, Op Test, Op Spell) {
  if (For == Testing || !P.Name)
    return test(Ast.callAuxiliary(Test, P.Loc, Value));
  Variable *Whole = share(Value);
  test(Ast.callAuxiliary(Test, P.Loc, Ast.use(Whole, P.Loc)));
  define(P.Name, Ast.callAuxiliary(Spell, P.Loc, Ast.use(Whole, P.Loc)));
}

void Matcher::matchPair(const Pattern &P, Expr *Value) {
  Variable *Whole = share(Value);
  auto Call = [&](Op Does) {
    return Ast.callAuxiliary(Does, P.Loc, Ast.use(Whole, P.Loc));
  };
  auto Select = [&](Op Does) {
    return Ast.operation(Does, P.Loc, {Ast.use(Whole, P.Loc)});
  };
  bool IsNode = P.Is == Pattern::Node;
  test(Call(IsNode ? Op::IsNode : Op::IsPre));
  match(*P.Parts[0], IsNode ? Call(Op::Label) : Select(Op::Head));
  match(*P.Parts[1], IsNode ? Call(Op::Children) : Select(Op::Tail));
}

/// How many components a sequence pattern, or a side of `EXT`, stands for.
static BigInt lengthOf(const Pattern &P) {
  if (P.Is == Pattern::Ext)
    return lengthOf(*P.Parts[0]) + lengthOf(*P.Parts[1]);
  return P.Is == Pattern::Slice ? parseBigInt(P.Value->Text)
                                : BigInt(P.Parts.size());
}

void Matcher::matchSequence(const Pattern &P, Expr *Value) {
  bool TestsLength = For == Testing || P.Is == Pattern::Ext;
  if (!TestsLength && !P.HasNames && !P.HasTests)
    return;
  if (P.Is == Pattern::Sequence && Value->Is == Expr::Sequence &&
      P.Parts.size() == Value->Parts.size()) {
    for (auto [Part, Component] : llvm::zip(P.Parts, Value->Parts))
      match(*Part, Component);
    return;
  }
  auto TestLength = [&](Expr *Of) {
    Expr *Length = Ast.number(toString(lengthOf(P)), P.Loc);
    test(Ast.callAuxiliary(Op::HasSize, P.Loc, {Length, Of}));
  };
  if (For == Testing && llvm::all_of(P.Parts, [](const Pattern *Part) {
        return Part->Is == Pattern::Any;
      }))
    return TestLength(Value);
  Variable *Whole = share(Value, "s");
  if (TestsLength)
    TestLength(Ast.use(Whole, P.Loc));
  BigInt Offset = 0;
  matchComponents(P, Whole, Offset);
}

/// \p Offset counts the components of \p Whole that have been matched.
void Matcher::matchComponents(const Pattern &P, Variable *Whole,
                              BigInt &Offset) {
  auto Number = [&] { return Ast.number(toString(Offset), P.Loc); };
  if (P.Is == Pattern::Slice) {
    Expr *Rest = Ast.use(Whole, P.Loc);
    if (Offset != 0)
      Rest = Ast.callAuxiliary(Op::Drop, P.Loc, {Number(), Rest});
    match(P, Ast.callAuxiliary(Op::Prefix, P.Loc, {P.Value, Rest}));
    Offset += lengthOf(P);
    return;
  }
  for (const Pattern *Part : P.Parts) {
    if (P.Is == Pattern::Ext) {
      matchComponents(*Part, Whole, Offset);
      continue;
    }
    ++Offset;
    match(*Part,
          Ast.operation(Op::El, Part->Loc, {Ast.use(Whole, P.Loc), Number()}));
  }
}

Expr *Matcher::negate(Expr *Condition) {
  if (Condition->Is == Expr::Operation)
    return Ast.operation(Op::Ne, Condition->Loc, Condition->Parts);
  return Ast.operation(Op::Not, Condition->Loc, {Condition});
}

Expr *Matcher::finish(Expr *Body, SourceLoc Loc) {
  Expr::Form Failure = For == Binding ? Expr::Undefined : Expr::False;
  for (Stage &S : llvm::reverse(Stages)) {
    for (Expr *Test : llvm::reverse(S.Tests))
      Body = !Body ? Test
                   : Ast.make(Expr::If, Test->Loc,
                              {negate(Test), Ast.make(Failure, Loc), Body});
    if (Body)
      Body = Ast.let(std::move(S.Groups), Body, Loc);
  }
  return Body ? Body : Ast.make(Expr::True, Loc);
}

static Expr *translateLambda(Tree &Ast, const Expr &E) {
  Expr *Result = E.Parts[0];
  // Plain parameters are gathered, so that a long run is not moved for each.
  std::vector<Pattern *> Params;
  auto Close = [&] {
    std::reverse(Params.begin(), Params.end());
    Result = Ast.lambda(std::exchange(Params, {}), Result, E.Loc);
  };
  for (Pattern *P : llvm::reverse(E.Patterns)) {
    bool IsWhole = P->Name && (P->Is == Pattern::Any || P->Is == Pattern::Val);
    Variable *Param = IsWhole ? P->Name : Ast.temporary("v", P->Loc);
    if (P->Is != Pattern::Any) {
      Close();
      Matcher Steps(Ast, Matcher::Binding);
      Steps.open(false);
      Steps.match(*P, Ast.use(Param, P->Loc));
      Result = Steps.finish(Result, P->Loc);
    }
    Params.push_back(Ast.binder(Param));
  }
  Close();
  return Result;
}

static Expr *translateLet(Tree &Ast, const Expr &E) {
  Matcher Steps(Ast, Matcher::Binding);
  for (const Group &G : E.Groups) {
    Steps.open(G.IsRecursive);
    for (const Definition &D : G.Definitions)
      Steps.match(*D.Left, D.Value);
  }
  return Steps.finish(E.Parts[0], E.Loc);
}

static Expr *translateTest(Tree &Ast, const Expr &E) {
  Matcher Steps(Ast, Matcher::Testing);
  Steps.open(false);
  Steps.match(*E.Patterns[0], E.Parts[0]);
  return Steps.finish(nullptr, E.Loc);
}

/// `FIXLAM p. e` is `DEF v = (LET p = v IN e) IN v`.
static Expr *translateFix(Tree &Ast, const Expr &E) {
  Pattern &P = *E.Patterns[0];
  Variable *Self =
      P.Is == Pattern::Any && P.Name ? P.Name : Ast.temporary("self", E.Loc);
  Matcher Steps(Ast, Matcher::Binding);
  Steps.open(false);
  Steps.match(P, Ast.use(Self, E.Loc));
  Definition Knot{Ast.binder(Self), Steps.finish(E.Parts[0], E.Loc)};
  return Ast.let({{true, {Knot}}}, Ast.use(Self, E.Loc), E.Loc);
}

/// `f CIRC g` is `LAM VAL v. LET VAL w = f v IN g w`, and `STAR` is the same
/// with `(VAL a, VAL b)` for `VAL w`.
static Expr *translateComposition(Tree &Ast, const Expr &E) {
  Matcher Outside(Ast, Matcher::Binding);
  Outside.open(false);
  Variable *First = Outside.share(E.Parts[0], "f");
  Variable *Second = Outside.share(E.Parts[1], "g");

  auto Forced = [&] {
    return Ast.pattern({Pattern::Val, E.Loc, Ast.temporary("v", E.Loc)});
  };
  auto Use = [&](const Pattern *P) { return Ast.use(P->Name, E.Loc); };
  Pattern *Input = Forced();
  Pattern *Between = Forced();
  Expr *Argument = Use(Between);
  if (E.Is == Expr::Star) {
    Between = Ast.pattern(
        {.Is = Pattern::Sequence, .Loc = E.Loc, .Parts = {Between, Forced()}});
    Argument =
        Ast.make(Expr::Sequence, E.Loc, {Argument, Use(Between->Parts[1])});
  }

  Matcher Inside(Ast, Matcher::Binding);
  Inside.open(false);
  Inside.match(*Input, Use(Input));
  Inside.match(*Between, Ast.apply(Ast.use(First, E.Loc), Use(Input)));
  Expr *Body =
      Inside.finish(Ast.apply(Ast.use(Second, E.Loc), Argument), E.Loc);
  return Outside.finish(Ast.lambda(Ast.binder(Input->Name), Body, E.Loc),
                        E.Loc);
}

/// The parts of \p E have been translated already.
static Expr *translateForm(Tree &Ast, Expr &E) {
  switch (E.Is) {
  case Expr::Apply:
    // What is applied may have become an application itself.
    return Ast.apply(E.Parts[0], llvm::ArrayRef(E.Parts).drop_front());
  case Expr::Lambda:
    return translateLambda(Ast, E);
  case Expr::Let:
    return translateLet(Ast, E);
  case Expr::Test:
    return translateTest(Ast, E);
  case Expr::Fix:
    return translateFix(Ast, E);
  case Expr::Circ:
  case Expr::Star:
    return translateComposition(Ast, E);
  default:
    return &E;
  }
}

static Expr *translate(Tree &Ast, Expr &E) {
  E.forEachChild([&](Expr *&Child) { Child = translate(Ast, *Child); });
  Expr *Result = translateForm(Ast, E);
  // A trace shows it as the text that it stands for.
  Result->Span.Range = E.Span.Range;
  return Result;
}

void lamb::removePatterns(Tree &Ast) { Ast.Root = translate(Ast, *Ast.Root); }

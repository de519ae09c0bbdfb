//===- LowerData.cpp - Tuples, alternatives and lists ---------------------===//
//
// The source takes data apart by applying functions to it. Where those are
// written as lambdas, this file binds their patterns straight to the fields, so
// that no closure and no tuple is built. See [Flat alternatives].
//
//===----------------------------------------------------------------------===//

#include "Lower.h"

#include "l1c/Basic/Containers.h"
#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::reynolds;
using core::Atom;
using core::Label;
using core::Var;
using llvm::ArrayRef;

/// A tuple pattern stands for projections. Lazy ones force nothing.
void Lowering::bind(const Pattern &P, Atom Value) {
  Values[P.Id] = P.Is == Pattern::Name ? B.name(Value, P.Text) : Value;
  if (P.Fields.empty())
    return;
  unsigned Width = P.Fields.size();
  if (!IsLazy && !Types)
    Value = withWidth(Value, Width, P.Loc, [&] { return Value; });
  for (auto [Index, Field] : llvm::enumerate(P.Fields))
    if (Field->Is != Pattern::Wildcard)
      bind(*Field, IsLazy ? suspendField(P, Value, Index, nullptr)
                          : B.field(Value, Constructor::tuple(Width), Index));
}

/// See [Selectors].
Atom Lowering::suspendField(const Pattern &Whole, Atom Tuple, unsigned Index,
                            Var *Name) {
  return B.delay(Name, Whole.Fields[Index]->Loc, [&] {
    return select(B.force(Tuple), Index, Whole.Loc,
                  [](Atom Field) { return Field; });
  });
}

/// Goes on with \p Then if \p Value is a tuple of at least \p Width fields.
Atom Lowering::withWidth(Atom Value, unsigned Width, SourceLoc Loc,
                         core::Builder::ValueFn Then) {
  if (Types)
    return Then();
  const std::set<unsigned> &Widths = Built.tupleWidths();
  auto Enough = Widths.lower_bound(Width);
  llvm::SmallVector<core::Pattern> Tests;
  if (Enough != Widths.end() && std::next(Enough) == Widths.end()) {
    Tests.emplace_back(Constructor::tuple(*Enough));
  } else {
    for (unsigned Narrow : llvm::make_range(Widths.begin(), Enough))
      Tests.emplace_back(Constructor::tuple(Narrow));
    Tests.emplace_back(Kind::Tuple);
  }
  unsigned Accepting = Tests.size() - 1;
  Tests.emplace_back();

  std::string Message =
      formatMessage("expected a tuple with at least {0} field{1}", Width,
                    Width == 1 ? "" : "s");
  return B.match(Value, Tests, [&](unsigned Arm) {
    return Arm == Accepting ? Then() : B.fail(Message, Loc, Value);
  });
}

/// Hands the evaluated field to \p Then inside the test, which keeps a chain of
/// selections in the form that [Selectors] asks for.
Atom Lowering::select(Atom Value, unsigned Index, SourceLoc Loc, AtomFn Then) {
  return withWidth(Value, Index + 1, Loc, [&] {
    Atom Field = B.field(Value, Constructor::tuple(Index + 1), Index);
    return Then(IsLazy ? B.force(Field) : Field);
  });
}

Atom Lowering::lowerField(const Expr &E, AtomFn Then) {
  auto Select = [&](Atom Whole) {
    return select(Whole, E.Index - 1, E.Loc, Then);
  };
  const Expr &Whole = *E.Parts[0];
  return Whole.Is == Expr::Field ? lowerField(Whole, Select)
                                 : Select(evaluate(Whole));
}

Atom Lowering::lowerAlternative(const Expr &E) {
  Constructor Shape = shapeOf(E);
  bool IsFlat = Shape.Of == Family::FlatAlternative;
  return B.construct(Shape, passAll(IsFlat ? E.Parts[0]->Parts : E.Parts));
}

Atom Lowering::lowerList(const Expr &E) {
  AtomList Elements = passAll(E.Parts);
  Atom Tail = E.Is == Expr::Cons ? Elements.pop_back_val() : Atom();
  return B.list(Elements, Tail);
}

Atom Lowering::lowerListCase(const Expr &E) {
  constexpr Constructor Cons = Constructor::cons();
  Atom List = evaluate(*E.Parts[0]);
  if (!Types)
    B.check(List, KindSet::list(), "'listcase' expects a list", E.Loc);
  return B.match(List, {Constructor::nil(), Cons}, [&](unsigned Arm) {
    if (Arm == 0)
      return evaluate(*E.Parts[1]);
    return applyInPlace(*E.Parts[2],
                        {B.field(List, Cons, 0), B.field(List, Cons, 1)});
  });
}

struct Lowering::SumBranch {
  const Expr *Function;
  llvm::SmallVector<Constructor, 1> Shapes;
  /// Where its shapes meet, if it has several.
  Label *Meeting = nullptr;
};

/// Whether types allow a value of this shape to reach \p Branch.
bool Lowering::canCarry(const Expr &Branch, Constructor Shape) const {
  if (!Types || Shape.Of != Family::FlatAlternative)
    return true;
  const types::TypeStore &Store = Types->Store;
  types::Type Payload = Store.first(Types->OfExpr[Branch.Id]);
  if (Store.form(Payload) != types::Form::Tuple)
    return Store.form(Payload) == types::Form::Variable;
  unsigned Width = 0;
  types::Type Row = Store.first(Payload);
  for (; Store.form(Row) == types::Form::Field; Row = Store.second(Row))
    ++Width;
  return Store.form(Row) == types::Form::End ? Shape.Arity == Width
                                             : Shape.Arity >= Width;
}

Atom Lowering::lowerSumCase(const Expr &E) {
  Atom Subject = evaluate(*E.Parts[0]);
  llvm::SmallVector<SumBranch> Branches;
  for (unsigned Tag = 1; Tag != E.Parts.size(); ++Tag) {
    SumBranch &Branch = Branches.emplace_back(SumBranch{E.Parts[Tag], {}});
    for (Constructor Shape : Built.ofTag(Tag))
      if (canCarry(*Branch.Function, Shape))
        Branch.Shapes.push_back(Shape);
  }

  Var *Result = M.createVar();
  Result->Kinds = KindSet::evaluated();
  B.join(Result, [&](Label *Done) { dispatch(E, Subject, Branches, Done); });
  return Result;
}

/// Puts each branch of several shapes after a join point of its own.
void Lowering::dispatch(const Expr &E, Atom Subject,
                        llvm::MutableArrayRef<SumBranch> Branches,
                        Label *Done) {
  auto *Shared = llvm::find_if(Branches, [](const SumBranch &Branch) {
    return Branch.Shapes.size() > 1 && !Branch.Meeting;
  });
  if (Shared == Branches.end())
    return testShapes(E, Subject, Branches, Done);

  const Expr &Function = *Shared->Function;
  llvm::SmallVector<Var *> Inputs;
  if (Function.Is == Expr::Lambda)
    Function.Binder->forEachName(
        [&](const Pattern &P) { Inputs.push_back(M.createVar(P.Text)); });
  else
    Inputs.push_back(M.createVar());
  B.join(Inputs, [&](Label *Meeting) {
    Shared->Meeting = Meeting;
    dispatch(E, Subject, Branches, Done);
  });
  B.jump(Done, runBranch(Function, AtomList(Inputs.begin(), Inputs.end())));
}

void Lowering::testShapes(const Expr &E, Atom Subject,
                          ArrayRef<SumBranch> Branches, Label *Done) {
  llvm::SmallVector<core::Pattern> Tests;
  for (const SumBranch &Branch : Branches)
    Tests.append(Branch.Shapes.begin(), Branch.Shapes.end());
  if (!Types || Tests.empty())
    Tests.emplace_back();

  B.branch(Subject, Tests, [&](unsigned Arm) {
    const Constructor *Shape = Tests[Arm].constructor();
    if (!Shape) {
      B.fail(Branches.size() == 1
                 ? "'sumcase' expects an alternative with the tag @1"
                 : formatMessage("'sumcase' expects an alternative with a tag "
                                 "from @1 to @{0}",
                                 Branches.size()),
             E.Loc, Subject);
      return;
    }
    const SumBranch &Branch = Branches[Shape->Tag - 1];
    AtomList Inputs = unpack(*Branch.Function, Subject, *Shape);
    if (Branch.Meeting)
      B.jump(Branch.Meeting, Inputs);
    else
      B.jump(Done, runBranch(*Branch.Function, Inputs));
  });
}

/// The inputs of a branch: the values of its names if it is a lambda, and
/// otherwise the whole payload.
Lowering::AtomList Lowering::unpack(const Expr &Branch, Atom Subject,
                                    Constructor Shape) {
  if (Branch.Is != Expr::Lambda)
    return {payloadOf(Subject, Shape)};

  const Pattern &Whole = *Branch.Binder;
  bool HasFields =
      Shape.Of == Family::FlatAlternative && Whole.Fields.size() <= Shape.Arity;
  if (Whole.Is == Pattern::Name || (!Whole.Fields.empty() && !HasFields))
    bind(Whole, payloadOf(Subject, Shape));
  else
    for (auto [Index, Field] : llvm::enumerate(Whole.Fields))
      if (Field->Is != Pattern::Wildcard)
        bind(*Field, B.field(Subject, Shape, Index));

  AtomList Inputs;
  Whole.forEachName([&](const Pattern &P) { Inputs.push_back(Values[P.Id]); });
  return Inputs;
}

Atom Lowering::payloadOf(Atom Subject, Constructor Shape) {
  if (Shape.Of != Family::FlatAlternative)
    return B.field(Subject, Shape, 0);
  AtomList Fields;
  for (unsigned Index = 0; Index != Shape.Arity; ++Index)
    Fields.push_back(B.field(Subject, Shape, Index));
  return B.construct(Constructor::tuple(Shape.Arity), Fields);
}

Atom Lowering::runBranch(const Expr &Branch, ArrayRef<Atom> Inputs) {
  if (Branch.Is != Expr::Lambda)
    return applyInPlace(Branch, Inputs);
  Branch.Binder->forEachName(
      [&](const Pattern &P) { Values[P.Id] = consumeFront(Inputs); });
  return evaluate(*Branch.Parts[0]);
}

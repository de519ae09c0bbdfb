//===- Lower.cpp - Translate SASL to Core ---------------------------------===//
//
// An expression is lowered in one of two ways: evaluate() computes its value
// now, and suspend() gives something that will. The strategies differ only in
// which of the two they apply to arguments and to the elements of lists. Under
// both, a definition without parameters is suspended.
//
// [Known cells] SASL has no patterns, so a program tests `l == []` and later
// says `HD l`. Where the test proves that l is a cell, its fields are read at
// once, and stand for `HD l` and `TL l` throughout that branch. A suspension
// there, such as `f (HD l)`, then holds one element and not the whole list.
//
//===----------------------------------------------------------------------===//

#include "Lower.h"

#include "Operators.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::sasl;
using llvm::ArrayRef;

namespace {

/// What is known of a source variable at this point.
struct Place {
  Atom Value;
  /// See [Known cells].
  Atom Head = {}, Tail = {};
};

class Lowering {
public:
  Lowering(const Tree &Ast, const Dialect &Syntax, Module &M)
      : Ast(Ast), Syntax(Syntax), M(M), B(M), Ops(B, Syntax.InfersTypes),
        Places(Ast.Variables.size()) {}

  void run();

private:
  void defineTogether(ArrayRef<Binding *> Bindings);
  void defineAlone(const Binding &Definition);
  Var *defineFunction(const Binding &Definition, Var *Name);

  Atom evaluate(const Expr &E);
  Atom suspend(const Expr &E, SourceLoc Loc);
  Atom pass(const Expr &E) { return M.Lazy ? suspend(E, E.Loc) : evaluate(E); }
  Atom literal(const Expr &E);
  Atom existing(const Expr &E);
  bool isValue(const Expr &E);
  Atom stored(Atom Field) const;

  Atom lowerList(const Expr &E);
  Atom lowerApplication(const Expr &E);
  Atom lowerSelector(const Expr &E);
  Atom lowerBinary(const Expr &E);
  Atom lowerIf(const Expr &E);
  const Expr *testedForNil(const Expr &Condition) const;
  Atom evaluateWithCell(const Expr &E, const Variable &List, Atom Cell);

  const Tree &Ast;
  const Dialect &Syntax;
  Module &M;
  Builder B;
  Operators Ops;
  /// By Variable::Id.
  std::vector<Place> Places;
};

} // namespace

void Lowering::run() {
  std::vector<Binding *> Reached;
  for (const Group *G : {&Ast.Prelude, &Ast.Definitions})
    llvm::copy_if(
        G->Bindings, std::back_inserter(Reached),
        [](const Binding *Definition) { return Definition->Reached; });
  defineTogether(Reached);
  B.finish(evaluate(*Ast.Entry));
}

void Lowering::defineTogether(ArrayRef<Binding *> Bindings) {
  for (const Binding *Definition : Bindings) {
    Atom &Value = Places[Definition->Name->Id].Value;
    bool IsConstant = Definition->Params.empty();
    Value = IsConstant ? literal(*Definition->Body) : Atom();
    if (!Value)
      Value = M.createVar(Definition->Name->Name);
    if (!IsConstant)
      Value.var()->Kinds = Kind::Function;
  }
  B.recursive([&] {
    for (const Binding *Definition : Bindings) {
      Var *Name = Places[Definition->Name->Id].Value.var();
      if (!Definition->Params.empty())
        defineFunction(*Definition, Name);
      else if (Name)
        B.delay(Name, Definition->Name->Loc,
                [&] { return evaluate(*Definition->Body); });
    }
  });
}

void Lowering::defineAlone(const Binding &Definition) {
  const Variable &Name = *Definition.Name;
  Atom Value = Definition.Params.empty() ? suspend(*Definition.Body, Name.Loc)
                                         : defineFunction(Definition, nullptr);
  Places[Name.Id].Value = B.name(Value, Name.Name);
}

Var *Lowering::defineFunction(const Binding &Definition, Var *Name) {
  llvm::SmallVector<Var *> Params;
  for (const Variable *Param : Definition.Params) {
    Params.push_back(M.createVar(Param->Name));
    Places[Param->Id].Value = stored(Params.back());
  }
  auto Body = [&] { return evaluate(*Definition.Body); };
  return B.lambda(Name, Params, Definition.Name->Loc, Body)->result();
}

/// Records that, when strict, a parameter or a field is never a thunk.
Atom Lowering::stored(Atom Field) const {
  if (!M.Lazy && Field.var())
    Field.var()->Kinds &= KindSet::evaluated();
  return Field;
}

/// Gives nothing unless \p E is a literal.
Atom Lowering::literal(const Expr &E) {
  if (E.Is == Expr::Integer)
    return M.integer(parseBigInt(E.Text));
  if (E.Is == Expr::Unary && E.Op == Operator::Negate &&
      E.Parts[0]->Is == Expr::Integer)
    return M.integer(-parseBigInt(E.Parts[0]->Text));
  if (E.Is == Expr::String)
    return M.string(E.Text);
  if (E.Is == Expr::True || E.Is == Expr::False)
    return M.boolean(E.Is == Expr::True);
  return E.isNil() ? M.constant(Constructor::nil()) : Atom();
}

/// The atom that already stands for \p E, if there is one. It may be a thunk.
Atom Lowering::existing(const Expr &E) {
  if (E.Is == Expr::Name)
    return Places[E.Target->Id].Value;
  bool Selects =
      E.Is == Expr::Unary && (E.Op == Operator::Head || E.Op == Operator::Tail);
  if (!Selects || E.Parts[0]->Is != Expr::Name)
    return literal(E);
  const Place &List = Places[E.Parts[0]->Target->Id];
  return E.Op == Operator::Head ? List.Head : List.Tail;
}

/// Whether evaluating \p E does nothing that a program could observe.
bool Lowering::isValue(const Expr &E) {
  if (E.Is == Expr::List || E.Is == Expr::Cons)
    return M.Lazy || llvm::all_of(E.Parts, [&](const Expr *Item) {
             return isValue(*Item);
           });
  Atom Value = existing(E);
  return Value ? !Value.kinds().overlaps(Kind::Thunk) : E.Is == Expr::Selector;
}

Atom Lowering::suspend(const Expr &E, SourceLoc Loc) {
  if (Atom Value = existing(E))
    return Value;
  if (isValue(E))
    return evaluate(E);
  return B.delay(nullptr, Loc, [&] { return evaluate(E); });
}

Atom Lowering::evaluate(const Expr &E) {
  Builder::InExpression Here(B, E.Span.Range);
  if (Atom Value = existing(E))
    return B.force(Value);
  switch (E.Is) {
  case Expr::Selector:
    return lowerSelector(E);
  case Expr::List:
  case Expr::Cons:
    return lowerList(E);
  case Expr::Apply:
    return lowerApplication(E);
  case Expr::Unary:
    return B.force(stored(Ops.unary(E, evaluate(*E.Parts[0]))));
  case Expr::Binary:
    return lowerBinary(E);
  case Expr::If:
    return lowerIf(E);
  case Expr::Local:
    for (const Group *G : E.Groups)
      for (const Component<Binding> &C : G->Components)
        if (C.IsRecursive)
          defineTogether(C.Members);
        else
          defineAlone(*C.Members.front());
    return evaluate(*E.Parts[0]);
  default:
    llvm_unreachable("literals and names exist already");
  }
}

Atom Lowering::lowerList(const Expr &E) {
  // Suspensions can be made in any order. Making each just before its cell
  // keeps one of them live at a time, however long the list is.
  llvm::SmallVector<Atom> Evaluated;
  if (!M.Lazy)
    for (const Expr *Item : E.Parts)
      Evaluated.push_back(evaluate(*Item));
  auto Item = [&](size_t I) {
    return M.Lazy ? pass(*E.Parts[I]) : Evaluated[I];
  };

  size_t Left = E.Parts.size();
  Atom List =
      E.Is == Expr::Cons ? Item(--Left) : M.constant(Constructor::nil());
  while (Left != 0)
    List = B.construct(Constructor::cons(), {Item(--Left), List});
  return List;
}

Atom Lowering::lowerApplication(const Expr &E) {
  const Expr &Function = *E.Parts.front();
  const Binding *Known =
      Function.Target ? Function.Target->Definition : nullptr;
  return B.applyCurried(
      evaluate(Function), Known ? Known->Params.size() : 0,
      llvm::drop_begin(E.Parts), [&](const Expr &Arg) { return isValue(Arg); },
      [&](const Expr &Arg) { return pass(Arg); }, E.Loc,
      Syntax.InfersTypes ? Misuse::Impossible : Misuse::Fails);
}

/// Each bare `hd` is a function of its own, so that its error points at it.
Atom Lowering::lowerSelector(const Expr &E) {
  Var *List = M.createVar("list");
  auto Body = [&] {
    return B.force(stored(Ops.unary(E, B.force(stored(List)))));
  };
  return B.lambda(M.createVar(E.Text), List, E.Loc, Body)->result();
}

Atom Lowering::lowerBinary(const Expr &E) {
  Atom Left = evaluate(*E.Parts[0]);
  bool IsLogical = E.Op == Operator::And || E.Op == Operator::Or;
  if (!IsLogical || (Syntax.HasStrictLogic && !M.Lazy))
    return Ops.binary(E, Left, evaluate(*E.Parts[1]));

  Ops.checkCondition(E, Left);
  auto Right = [&] { return evaluate(*E.Parts[1]); };
  return E.Op == Operator::And ? B.both(Left, Right) : B.either(Left, Right);
}

/// The operand that \p Condition compares with the empty list, where whatever
/// is not empty must be a cell.
const Expr *Lowering::testedForNil(const Expr &Condition) const {
  if (Condition.Is == Expr::Unary && Condition.Op == Operator::Empty)
    return Condition.Parts[0];
  bool Compares =
      Condition.Is == Expr::Binary &&
      (Condition.Op == Operator::Equal || Condition.Op == Operator::NotEqual);
  return Syntax.InfersTypes && Compares && Condition.Parts[1]->isNil()
             ? Condition.Parts[0]
             : nullptr;
}

Atom Lowering::lowerIf(const Expr &E) {
  const Expr &Condition = *E.Parts[0];
  const Expr *Then = E.Parts[1];
  const Expr *Else = E.Parts[2];
  const Expr *Tested = testedForNil(Condition);
  if (!Tested || Tested->Is != Expr::Name) {
    Atom Answer = evaluate(Condition);
    Ops.checkCondition(E, Answer);
    return B.ifThenElse(
        Answer, [&] { return evaluate(*Then); },
        [&] { return evaluate(*Else); });
  }

  if (Condition.Op == Operator::NotEqual)
    std::swap(Then, Else);
  Atom List = evaluate(*Tested);
  Ops.checkList(Condition, List);
  return B.match(
      List, {Constructor::nil(), Constructor::cons()}, [&](unsigned Arm) {
        return Arm == 0 ? evaluate(*Then)
                        : evaluateWithCell(*Else, *Tested->Target, List);
      });
}

/// See [Known cells].
Atom Lowering::evaluateWithCell(const Expr &E, const Variable &List,
                                Atom Cell) {
  Atom Head = B.name(stored(B.field(Cell, Constructor::cons(), 0)), "head");
  Atom Tail = B.name(stored(B.field(Cell, Constructor::cons(), 1)), "tail");
  llvm::SaveAndRestore InBranch(Places[List.Id], Place{Cell, Head, Tail});
  return evaluate(E);
}

void sasl::lower(const Tree &Ast, const Dialect &Syntax, Module &M) {
  Lowering(Ast, Syntax, M).run();
}

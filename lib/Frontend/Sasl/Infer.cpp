//===- Infer.cpp - Infer the types of typed SASL --------------------------===//
//
// Each expression is checked against the type that its context expects, which
// is a fresh variable where the context expects nothing. The expectation is
// passed down through conditionals, lists and local definitions, so that an
// error points at the branch or element that is wrong, and not at the whole.
//
//===----------------------------------------------------------------------===//

#include "Infer.h"

#include "l1c/Types/Checker.h"
#include "l1c/Types/TypeErrors.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVectorExtras.h"
#include "llvm/ADT/Twine.h"

using namespace l1c;
using namespace l1c::sasl;
using namespace l1c::types;
using llvm::StringRef;
using llvm::Twine;

namespace {

/// The variables of one signature.
using TypeVariables = llvm::MapVector<StringRef, Type>;

/// A binding while its component is inferred.
struct Member {
  const Binding *Source;
  Type Result;
  TypeVariables Variables;
  bool HasErrors = false;
};

class Inference : Checker {
public:
  Inference(Typing &Result, Diagnostics &Diags)
      : Checker(Result.Store, {}, Diags), Result(Result) {
    NotAFunctionName = "NotAFunction";
    ExtraArgumentName = "TooManyArguments";
  }

  void run(Tree &Ast);

private:
  void inferComponent(const Component<Binding> &C, bool IsTopLevel);
  Member assume(const Binding &B);
  void finish(const Member &M, bool ComponentHasErrors);
  Type convert(const TypeExpr &T, TypeVariables &Variables);

  /// \p Role says what the expression is to its context, for an error.
  void check(Expr &E, Type Expected, const Twine &Role);
  Type infer(Expr &E);
  Type inferList(Expr &E, Type Expected);
  Type inferApplication(Expr &E);
  Type inferUnary(Expr &E);
  Type inferBinary(Expr &E);
  Comparands comparands(Type T) const;

  void report(const Expr &E, const Mismatch &M, const Twine &Role);
  Type &typeOf(const Variable &V) { return Result.OfVariable[V.Id]; }

  Typing &Result;
  std::vector<std::pair<Expr *, Type>> Equalities;
  /// The origins of the types that errors in this top-level definition have
  /// named. Another clash with one of them is the same mistake again.
  llvm::SmallDenseSet<uint32_t> Blamed;
};

} // namespace

void Inference::run(Tree &Ast) {
  Result.OfVariable.resize(Ast.Variables.size());
  for (const Component<Binding> &C : Ast.Definitions.Components)
    inferComponent(C, true);
  Blamed.clear();
  Result.OfEntry = Store.variable();
  if (Ast.Entry)
    check(*Ast.Entry, Result.OfEntry, "this expression");
  for (auto [E, Operands] : Equalities)
    E->Compares = comparands(Operands);
  indexTypes(Ast.Variables, [&](const Variable &V) { return typeOf(V); });
}

void Inference::inferComponent(const Component<Binding> &C, bool IsTopLevel) {
  unsigned FaultsBefore = numFaults();
  Store.enterLevel();
  llvm::SmallVector<Member, 1> Members;
  for (const Binding *B : C.Members)
    Members.push_back(assume(*B));
  for (const Member &M : Members) {
    if (IsTopLevel)
      Blamed.clear();
    check(*M.Source->Body, M.Result,
          "the result of '" + M.Source->Name->Name + "'");
  }
  Store.leaveLevel();
  bool HasErrors = numFaults() != FaultsBefore;
  for (const Member &M : Members)
    finish(M, HasErrors);
}

/// Gives \p B the one type that it has inside its component.
Member Inference::assume(const Binding &B) {
  Member M{&B, Store.variable(), {}};
  Type Whole = M.Result;
  for (const Variable *Param : llvm::reverse(B.Params)) {
    typeOf(*Param) = Store.variable();
    Whole = Store.function(typeOf(*Param), Whole, B.Name->Loc);
  }
  typeOf(*B.Name) = Whole;
  if (!B.Signature)
    return M;

  Type Declared = convert(*B.Signature, M.Variables);
  if (Store.unify(Declared, Whole)) {
    M.HasErrors = true;
    reportTooManyParameters(Diags, B.Name->Loc, B.Name->Name, quote(Declared))
        .noteAt(B.Signature->Loc,
                "a signature has one '->' for each parameter");
  }
  return M;
}

void Inference::finish(const Member &M, bool ComponentHasErrors) {
  const Binding &B = *M.Source;
  Type &Own = typeOf(*B.Name);
  generalise(Own, B.Name->Loc, B.Name->Name);
  if (ComponentHasErrors || M.HasErrors || hasGivenUp()) {
    Own = Store.anything();
    return;
  }
  if (Store.areGeneral(llvm::to_vector(llvm::make_second_range(M.Variables))))
    return;
  TypeVariables Fresh;
  reportTooGeneral(Diags, Store, {}, B.Signature->Loc, B.Name->Name,
                   convert(*B.Signature, Fresh), Own);
}

Type Inference::convert(const TypeExpr &T, TypeVariables &Variables) {
  switch (T.Is) {
  case TypeExpr::Int:
    return Store.integer(T.Loc);
  case TypeExpr::Bool:
    return Store.boolean(T.Loc);
  case TypeExpr::List:
    return Store.list(convert(*T.Parts[0], Variables), T.Loc);
  case TypeExpr::Function: {
    Type Parameter = convert(*T.Parts[0], Variables);
    return Store.function(Parameter, convert(*T.Parts[1], Variables), T.Loc);
  }
  case TypeExpr::Variable:
    return Variables.try_emplace(T.Name, Store.variable()).first->second;
  }
  llvm_unreachable("every form is handled");
}

void Inference::check(Expr &E, Type Expected, const Twine &Role) {
  if (E.Is == Expr::If) {
    check(*E.Parts[0], Store.boolean(E.Loc), "the condition");
    check(*E.Parts[1], Expected, "the 'THEN' branch");
    check(*E.Parts[2], Expected, "the 'ELSE' branch");
  } else if (E.Is == Expr::Local) {
    for (const Group *G : E.Groups)
      for (const Component<Binding> &C : G->Components)
        inferComponent(C, false);
    check(*E.Parts[0], Expected, Role);
  } else {
    bool IsList = E.Is == Expr::List || E.Is == Expr::Cons;
    Type Found = IsList ? inferList(E, Expected) : infer(E);
    if (std::optional<Mismatch> M = unify(Expected, Found))
      report(E, *M, Role);
  }
}

/// For the forms that have no use for an expectation.
Type Inference::infer(Expr &E) {
  switch (E.Is) {
  case Expr::Integer:
    return Store.integer(E.Loc);
  case Expr::True:
  case Expr::False:
    return Store.boolean(E.Loc);
  case Expr::Apply:
    return inferApplication(E);
  case Expr::Unary:
    return inferUnary(E);
  case Expr::Binary:
    return inferBinary(E);
  default:
    return E.Target ? instantiate(typeOf(*E.Target), E.Loc, E.Target->Name)
                    : unknown();
  }
}

Type Inference::inferList(Expr &E, Type Expected) {
  bool ExpectsList = Store.form(Expected) == Form::List;
  Type Element = ExpectsList ? Store.first(Expected) : Store.variable();
  bool HasTail = E.Is == Expr::Cons;
  for (Expr *Item : llvm::ArrayRef(E.Parts).drop_back(HasTail ? 1 : 0))
    check(*Item, Element, "this element");
  Type List = Store.list(Element, E.Loc);
  if (HasTail)
    check(*E.Parts.back(), List, "the right operand of ':'");
  return List;
}

static std::string describeCallee(const Expr &Call) {
  const Expr &Callee = *Call.Parts.front();
  return Callee.Is == Expr::Name ? "'" + Callee.Text.str() + "'"
                                 : "this expression";
}

Type Inference::inferApplication(Expr &E) {
  Type Callee = Store.variable();
  check(*E.Parts.front(), Callee, "this function");
  std::string Name = describeCallee(E);

  llvm::ArrayRef<Expr *> Arguments = llvm::ArrayRef(E.Parts).drop_front();
  auto Spans = llvm::map_to_vector(Arguments, [](Expr *A) { return A->Span; });
  Call Whole{Callee, E.Parts.front()->Span, Spans};
  Type Rest = Callee;
  for (auto [Taken, Argument] : llvm::enumerate(Arguments)) {
    if (Diagnostic *Error = requireFunction(Rest, Whole, Taken)) {
      if (Taken == 0)
        Error->noteAt(Argument->Span,
                      "is an operator or a ',' missing before this?");
      else
        Error->note(CallAsArgument);
      return Store.variable();
    }
    check(*Argument, Store.first(Rest),
          "argument " + Twine(Taken + 1) + " of " + Name);
    Rest = Store.second(Rest);
  }
  return Rest;
}

Type Inference::inferUnary(Expr &E) {
  Type Element = Store.variable();
  Type Operand = Store.list(Element, E.Loc);
  if (E.Op == Operator::Not)
    Operand = Store.boolean(E.Loc);
  else if (E.Op == Operator::Negate)
    Operand = Store.integer(E.Loc);
  check(*E.Parts[0], Operand, "the operand of '" + E.Text + "'");
  return E.Op == Operator::Head ? Element : Operand;
}

Type Inference::inferBinary(Expr &E) {
  Type Operands = Store.integer(E.Loc);
  Type Value = Store.boolean(E.Loc);
  switch (E.Op) {
  case Operator::Equal:
  case Operator::NotEqual:
    Operands = Store.variable();
    Equalities.emplace_back(&E, Operands);
    break;
  case Operator::And:
  case Operator::Or:
  case Operator::Xor:
    Operands = Value;
    break;
  case Operator::Less:
  case Operator::LessOrEqual:
  case Operator::Greater:
  case Operator::GreaterOrEqual:
    break;
  default:
    Value = Operands;
  }
  check(*E.Parts[0], Operands, "the left operand of '" + E.Text + "'");
  check(*E.Parts[1], Operands, "the right operand of '" + E.Text + "'");
  return Value;
}

Comparands Inference::comparands(Type T) const {
  if (Store.form(T) == Form::Integer)
    return Comparands::Integers;
  if (Store.form(T) == Form::Bool)
    return Comparands::Booleans;
  // The bound keeps many comparisons of one very deep type linear.
  constexpr unsigned UsualDepth = 8;
  for (unsigned I = 0; I != UsualDepth && Store.form(T) == Form::List; ++I)
    T = Store.first(T);
  return Store.form(T) == Form::Integer || Store.form(T) == Form::Bool
             ? Comparands::NoFunctions
             : Comparands::Anything;
}

void Inference::report(const Expr &E, const Mismatch &M, const Twine &Role) {
  auto IsNew = [&](Type T) {
    SourceLoc Origin = Store.origin(T);
    return !Origin.isValid() || Blamed.insert(Origin.raw()).second;
  };
  if (!IsNew(M.ExpectedPart) || !IsNew(M.FoundPart))
    return;
  // A type that holds itself shows in many places, and has no origin.
  bool IsInfinite = M.Why == Mismatch::Infinite;
  if (IsInfinite && !Blamed.insert(SourceLoc().raw()).second)
    return;
  Diagnostic &D = reportMismatch(Diags, Store, {}, M, E.Span, Role.str());
  if (isOwnElement(Store, M))
    D.note("':' puts one element before a list; are its operands the wrong way "
           "round?");
  if (Store.form(M.Found) == Form::Function && M.Why == Mismatch::Differ &&
      Store.form(M.Expected) != Form::Function)
    D.note(MissingArgument);
}

Typing sasl::inferTypes(Tree &Ast, Diagnostics &Diags) {
  Typing Result;
  Inference(Result, Diags).run(Ast);
  return Result;
}

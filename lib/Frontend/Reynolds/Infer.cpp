//===- Infer.cpp - Infer the types of Reynolds' languages -----------------===//
//
// Hindley-Milner with open widths. The type that a context expects is carried
// into functions, branches and `let` bodies, so that an error points at the
// small expression that is wrong and not at the large one around it.
//
// A name that takes part in an error fits every type from then on, which keeps
// one mistake to one error.
//
//===----------------------------------------------------------------------===//

#include "l1c/Frontend/Reynolds/Analysis.h"
#include "l1c/Types/Checker.h"
#include "l1c/Types/TypeErrors.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVectorExtras.h"

using namespace l1c;
using namespace l1c::reynolds;
using namespace l1c::types;
using llvm::ArrayRef;
using llvm::StringRef;

L1C_ERROR(NoSuchField, "there is no field {0} in a value of type {1}");
L1C_ERROR(
    PairForHeadAndTail,
    "this branch takes the head and the tail as two arguments, not as a pair");

namespace {
class Inference : Checker {
public:
  Inference(const Tree &Syntax, LetRule Rule, Typing &Result,
            Diagnostics &Diags)
      : Checker(Result.Store, {}, Diags), Rule(Rule), OfExpr(Result.OfExpr),
        OfPattern(Result.OfPattern) {
    OfExpr.resize(Syntax.Exprs.size());
    OfPattern.resize(Syntax.Patterns.size());
  }

  void run(const Tree &Syntax) {
    if (!Store.isPrintable(infer(*Syntax.Root)))
      giveUp(Syntax.Root->Span, "the program");
    indexTypes(Syntax.Patterns,
               [&](const Pattern &P) { return OfPattern[P.Id]; });
  }

private:
  Type infer(const Expr &E);
  Type inferForm(const Expr &E);
  /// Returns the error, if E itself was to blame, for the caller to add advice.
  Diagnostic *check(const Expr &E, Type Expected, StringRef Subject);
  Diagnostic *require(const Expr &E, Type Expected, Type Found,
                      StringRef Subject);
  Diagnostic *checkLambda(const Expr &E, Type Expected, StringRef Subject);
  void checkBranches(const Expr &E, Type Expected);
  void rejectPair(const Expr &Branch);
  void checkElements(ArrayRef<Expr *> Elements, Type Element);
  void checkGroup(const Group &G);
  Type inferPattern(const Pattern &P);
  Type inferOperator(const Expr &E, Type Operand, Type Result);
  Type inferApply(const Expr &E);
  Type inferField(const Expr &E);
  Type inferList(const Expr &E);
  llvm::SmallVector<Type> variables(const Expr &For, unsigned Count);

  void forgive(const Pattern &Whole) {
    Whole.forEachName(
        [&](const Pattern &P) { OfPattern[P.Id] = Store.anything(); });
  }

  LetRule Rule;
  std::vector<Type> &OfExpr;
  std::vector<Type> &OfPattern;
  size_t NumRowVariables = 0;
  bool SawInfiniteType = false;
};
} // namespace

Diagnostic *Inference::require(const Expr &E, Type Expected, Type Found,
                               StringRef Subject) {
  std::optional<Mismatch> Clash = unify(Expected, Found);
  if (!Clash)
    return nullptr;
  if (E.Is == Expr::Name && E.Binder)
    forgive(*E.Binder);

  // One recursive data type shows itself in many places, and has one remedy.
  bool IsInfinite = Clash->Why == Mismatch::Infinite;
  if (IsInfinite && std::exchange(SawInfiniteType, true))
    return &Diags.ignore();
  Diagnostic &Error = reportMismatch(Diags, Store, {}, *Clash, E.Span, Subject);
  if (isOwnElement(Store, *Clash))
    Error.note("'::' puts one element before a list; are its operands the "
               "wrong way round?");
  else if (IsInfinite)
    Error.note("these types cannot describe data that contains its own kind, "
               "such as a tree; --untyped runs the program without them");
  else if (Store.form(Found) == Form::Function &&
           Store.form(Expected) != Form::Function && E.Is != Expr::Lambda)
    Error.note(MissingArgument);
  return &Error;
}

Type Inference::infer(const Expr &E) {
  return OfExpr[E.Id] = hasGivenUp() ? Store.variable() : inferForm(E);
}

Diagnostic *Inference::check(const Expr &E, Type Expected, StringRef Subject) {
  OfExpr[E.Id] = Expected;
  switch (E.Is) {
  case Expr::Lambda:
    return checkLambda(E, Expected, Subject);
  case Expr::Let:
    for (const Group &G : E.Groups)
      checkGroup(G);
    return check(*E.Parts[0], Expected, Subject);
  case Expr::If:
  case Expr::SumCase:
  case Expr::ListCase:
    checkBranches(E, Expected);
    return nullptr;
  default:
    return require(E, Expected, infer(E), Subject);
  }
}

Type Inference::inferForm(const Expr &E) {
  switch (E.Is) {
  case Expr::Name:
    return E.Binder ? instantiate(OfPattern[E.Binder->Id], E.Loc, E.Text)
                    : unknown();
  case Expr::Number:
    return Store.integer(E.Loc);
  case Expr::Boolean:
    return Store.boolean(E.Loc);
  case Expr::Negate:
  case Expr::Arithmetic:
    return inferOperator(E, Store.integer(), Store.integer(E.Loc));
  case Expr::Comparison:
    return inferOperator(E, Store.integer(), Store.boolean(E.Loc));
  case Expr::Not:
  case Expr::Logic:
    return inferOperator(E, Store.boolean(), Store.boolean(E.Loc));
  case Expr::Apply:
    return inferApply(E);
  case Expr::Rec: {
    Type Fixed = Store.variable();
    check(*E.Parts[0], Store.function(Fixed, Fixed), "the operand of 'rec'");
    return Fixed;
  }
  case Expr::Tuple:
    return Store.tuple(
        llvm::map_to_vector(E.Parts, [&](Expr *Part) { return infer(*Part); }),
        Width::Fixed, E.Loc);
  case Expr::Field:
    return inferField(E);
  case Expr::Alternative: {
    llvm::SmallVector<Type> Alternatives = variables(E, E.Index - 1);
    Alternatives.push_back(infer(*E.Parts[0]));
    return Store.sum(Alternatives, Width::Open, E.Loc);
  }
  case Expr::List:
  case Expr::Cons:
    return inferList(E);
  case Expr::Invalid:
    return unknown();
  default:
    check(E, Store.variable(), "this expression");
    return OfExpr[E.Id];
  }
}

/// Fresh variables. A few characters can ask for a great many, so the total is
/// limited.
llvm::SmallVector<Type> Inference::variables(const Expr &For, unsigned Count) {
  constexpr unsigned Few = 64;
  NumRowVariables += Count > Few ? Count : 0;
  if (NumRowVariables > TypeStore::MaxCopies / 4)
    giveUp(For.Loc, "this expression");
  llvm::SmallVector<Type> Fresh(Count);
  for (Type &T : Fresh)
    T = Store.variable();
  return Fresh;
}

Type Inference::inferPattern(const Pattern &P) {
  if (P.Is != Pattern::Tuple)
    return OfPattern[P.Id] = Store.variable();
  auto Fields = llvm::map_to_vector(
      P.Fields, [&](const Pattern *Field) { return inferPattern(*Field); });
  return OfPattern[P.Id] = Store.tuple(Fields, Width::Fixed, P.Loc);
}

static StringRef adviceForOperand(const Expr &Operator, const Expr &Operand) {
  if (Operator.Is != Expr::Comparison)
    return {};
  // Only an operand in parentheses is at neither end of the whole.
  bool IsBare = Operand.Span.Range.Begin == Operator.Span.Range.Begin ||
                Operand.Span.Range.End == Operator.Span.Range.End;
  if (Operand.Is == Expr::Comparison && IsBare)
    return "compare two values at a time, as in 'a < b and b < c'";
  return "only integers can be compared; test a boolean with 'if' or 'not', "
         "and a list with 'listcase'";
}

Type Inference::inferOperator(const Expr &E, Type Operand, Type Result) {
  StringRef Prefix = E.Is == Expr::Not ? "not" : "-";
  std::string Subject =
      formatMessage("this operand of '{0}'", E.Text.empty() ? Prefix : E.Text);
  for (const Expr *Part : E.Parts) {
    Diagnostic *Error = check(*Part, Operand, Subject);
    if (!Error)
      continue;
    if (StringRef Advice = adviceForOperand(E, *Part); !Advice.empty())
      Error->note(Advice);
    Operand = Store.variable();
    if (E.Is == Expr::Arithmetic)
      Result = Store.variable();
  }
  return Result;
}

Diagnostic *Inference::checkLambda(const Expr &E, Type Expected,
                                   StringRef Subject) {
  Type Parameter = inferPattern(*E.Binder);
  Type Result = Store.variable();
  Diagnostic *Error =
      require(E, Expected, Store.function(Parameter, Result, E.Loc), Subject);
  if (Error)
    forgive(*E.Binder);
  // A body that is no function, where one is wanted, lacks a parameter.
  bool WantsMore = Store.form(Result) == Form::Function;
  Diagnostic *InBody = check(*E.Parts[0], Result, "this result");
  return !Error && WantsMore ? InBody : Error;
}

/// Whether \p Branch is `\(x, xs). e`, where e is plainly no function.
static bool takesOnePair(const Expr &Branch) {
  if (Branch.Is != Expr::Lambda || Branch.Binder->Fields.size() != 2)
    return false;
  const Expr *Body = Branch.Parts[0];
  while (Body->Is == Expr::If || Body->Is == Expr::Let)
    Body = Body->Parts[Body->Is == Expr::If ? 1 : 0];
  return llvm::is_contained({Expr::Number, Expr::Boolean, Expr::Arithmetic,
                             Expr::Comparison, Expr::Logic, Expr::Tuple,
                             Expr::List, Expr::Cons},
                            Body->Is);
}

void Inference::rejectPair(const Expr &Branch) {
  auto NameOf = [&](size_t Index, StringRef Otherwise) {
    StringRef Name = Branch.Binder->Fields[Index]->Text;
    return Name.empty() ? Otherwise : Name;
  };
  Diags.report(Branch.Binder->Loc, PairForHeadAndTail)
      .note("write '\\{0}. \\{1}. ...'", NameOf(0, "h"), NameOf(1, "t"));
  forgive(*Branch.Binder);
  infer(*Branch.Parts[0]);
  // This counts the fault, so that the definition fits every use.
  unknown();
}

void Inference::checkBranches(const Expr &E, Type Expected) {
  const Expr &Subject = *E.Parts[0];
  ArrayRef<Expr *> Branches = ArrayRef(E.Parts).drop_front();
  llvm::SmallVector<Type> Wanted;
  StringRef Advice = "'then' and 'else' give values of one type";
  if (E.Is == Expr::If) {
    if (Diagnostic *Error = check(Subject, Store.boolean(), "the condition"))
      Error->note("a condition is True or False, such as 'n /= 0'");
    Wanted = {Expected, Expected};
  } else if (E.Is == Expr::ListCase) {
    Type Element = Store.variable();
    Type List = Store.list(Element, E.Loc);
    check(Subject, List, "the subject of 'listcase'");
    Wanted = {Expected,
              Store.function(Element, Store.function(List, Expected))};
    Advice = "the first branch is the value for 'nil', and the second is a "
             "function of the head and the tail: '\\h. \\t. ...'";
  } else {
    Wanted = variables(E, Branches.size());
    check(Subject, Store.sum(Wanted, Width::Fixed, E.Loc),
          "the subject of 'sumcase'");
    for (Type &T : Wanted)
      T = Store.function(T, Expected);
    Advice = "each branch is a function of the value that its alternative "
             "carries: '\\x. ...'";
  }

  Diagnostic *Error = nullptr;
  for (auto [Branch, T] : llvm::zip(Branches, Wanted)) {
    if (Error)
      infer(*Branch);
    else if (E.Is == Expr::ListCase && Branch == Branches[1] &&
             takesOnePair(*Branch))
      rejectPair(*Branch);
    else
      Error = check(*Branch, T, "this branch");
  }
  if (Error)
    Error->note(Advice);
}

Type Inference::inferApply(const Expr &E) {
  ArrayRef<Expr *> Arguments = ArrayRef(E.Parts).drop_front();
  auto Spans = llvm::map_to_vector(Arguments, [](Expr *A) { return A->Span; });
  Type Callee = infer(*E.Parts[0]);
  Call Whole{Callee, E.Parts[0]->Span, Spans};
  for (auto [Taken, Argument] : llvm::enumerate(Arguments)) {
    // An unbound name may be a mistyped keyword, and no argument at all.
    if (Argument->Is == Expr::Name && !Argument->Binder &&
        Store.form(Callee) != Form::Function)
      Callee = unknown();
    Diagnostic *Extra = requireFunction(Callee, Whole, Taken);
    if (Extra && Taken == 0)
      Extra->noteAt(Argument->Span,
                    "this is read as an argument; is an operator, a ',' or an "
                    "'in' missing before it?");
    else if (Extra)
      Extra->note(CallAsArgument);
    Type Parameter = Store.first(Callee);
    Callee = Store.second(Callee);
    if (Diagnostic *Error = check(*Argument, Parameter, "this argument")) {
      if (Argument->Is == Expr::Tuple && Store.form(Callee) == Form::Function)
        Error->note("give the arguments one after another, as in 'f a b'");
      Callee = Store.variable();
    }
  }
  return Callee;
}

Type Inference::inferField(const Expr &E) {
  Type Whole = infer(*E.Parts[0]);
  llvm::SmallVector<Type> Fields = variables(E, E.Index);
  if (!unify(Store.tuple(Fields, Width::Open, E.Loc), Whole))
    return Fields.back();
  Diagnostic &Error = Diags.report(E.Loc, NoSuchField, E.Index, quote(Whole));
  if (E.Parts[0]->Is == Expr::Number)
    Error.note("there are no numbers with a decimal point");
  else if (Store.form(Whole) == Form::List)
    Error.note("only a tuple has fields; take a list apart with 'listcase'");
  return Store.variable();
}

void Inference::checkElements(ArrayRef<Expr *> Elements, Type Element) {
  for (const Expr *Next : Elements) {
    if (Diagnostic *Error = check(*Next, Element, "this element")) {
      Error->note("the elements of a list have one type; a tuple may mix them");
      Element = Store.variable();
    }
  }
}

Type Inference::inferList(const Expr &E) {
  ArrayRef<Expr *> Elements = ArrayRef(E.Parts).drop_back(E.Is == Expr::Cons);
  Type Element = Elements.empty() ? Store.variable() : infer(*Elements[0]);
  checkElements(Elements.drop_front(!Elements.empty()), Element);
  Type List = Store.list(Element, E.Loc);
  if (E.Is == Expr::List)
    return List;
  Diagnostic *Error = check(*E.Parts.back(), List, "the right side of '::'");
  if (!Error)
    return List;
  Error->note("'::' puts one element before a list, as in '1 :: 2 :: nil'");
  return Store.variable();
}

void Inference::checkGroup(const Group &G) {
  Store.enterLevel();
  auto Types = llvm::map_to_vector(
      G.Bindings, [&](const Binding &B) { return inferPattern(*B.Left); });
  for (auto [B, T] : llvm::zip(G.Bindings, Types)) {
    unsigned Before = numFaults();
    check(*B.Right, T, "this value");
    if (numFaults() != Before)
      forgive(*B.Left);
  }
  Store.leaveLevel();
  for (auto [B, T] : llvm::zip(G.Bindings, Types))
    if (Rule == LetRule::Polymorphic && !hasGivenUp() && !Store.generalise(T))
      giveUp(B.Left->Loc, "this definition");
}

Typing reynolds::inferTypes(const Tree &Syntax, Diagnostics &Diags,
                            LetRule Rule) {
  Typing Result;
  Inference(Syntax, Rule, Result, Diags).run(Syntax);
  return Result;
}

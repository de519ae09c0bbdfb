//===- InferExpr.cpp - The types of expressions and statements ------------===//

#include "Infer.h"
#include "l1c/Types/TypeErrors.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVectorExtras.h"

using namespace l1c;
using namespace l1c::amaral;
using llvm::StringRef;
using types::Form;
using types::Type;

Diagnostic *Inference::require(SourceSpan Where, Type Expected, Type Found,
                               StringRef Subject) {
  std::optional<types::Mismatch> Clash = unify(Expected, Found);
  if (!Clash)
    return nullptr;
  Diagnostic &Error =
      types::reportMismatch(Diags, Store, Notation, *Clash, Where, Subject);
  Form Wanted = Store.form(Clash->ExpectedPart);
  Form Given = Store.form(Clash->FoundPart);
  SourceLoc Cause = Store.origin(Clash->FoundPart);
  if (Given == Form::Float && Cause.isValid() &&
      (Cause < Where.Range.Begin || Cause >= Where.Range.End))
    Error.noteAt(Cause, "it is a Float because of this");
  if ((Wanted == Form::Float && Given == Form::Integer) ||
      (Wanted == Form::Integer && Given == Form::Float))
    Error.note("'toFloat' makes a Float of an Integer, and 'truncate' does the "
               "reverse");
  else if (Store.form(Found) == Form::Function &&
           Store.form(Expected) != Form::Function)
    Error.note(MissingArgument);
  return &Error;
}

Type Inference::infer(Expr &E) { return E.Type = inferForm(E); }

Diagnostic *Inference::check(Expr &E, Type Expected, StringRef Subject) {
  E.Type = Expected;
  switch (E.Is) {
  case Expr::If:
    checkCondition(*E.Parts[0]);
    for (Expr *Arm : llvm::drop_begin(E.Parts))
      if (check(*Arm, Expected, "this branch"))
        Expected = Store.variable();
    return nullptr;
  case Expr::Branch:
    checkBranch(E, Expected);
    return nullptr;
  case Expr::Do:
    if (Diagnostic *Error = checkBlock(E.Blocks[0], Expected))
      Error->note("end the procedure with its result, as in 'yield x;'");
    return nullptr;
  case Expr::Loop:
    checkCondition(*E.Parts[0]);
    if (Diagnostic *Error = checkBlock(E.Blocks[0], Expected))
      Error->note("a loop gives '()' unless its block ends with 'yield'");
    return nullptr;
  default:
    break;
  }
  Diagnostic *Error = require(E.Span, Expected, infer(E), Subject);
  if (Error && E.Target)
    E.Target->Type = Store.anything();
  return Error;
}

Type Inference::inferForm(Expr &E) {
  switch (E.Is) {
  case Expr::Name:
    return inferName(E);
  case Expr::Integer:
    return Store.number(E.Loc);
  case Expr::Float:
    return Store.real(E.Loc);
  case Expr::Boolean:
    return Store.boolean(E.Loc);
  case Expr::Unit:
    return Store.unit(E.Loc);
  case Expr::List:
    return inferList(E);
  case Expr::Apply:
    return inferApply(E);
  case Expr::Negate:
  case Expr::Arithmetic:
    return inferOperands(E, E.Text == "%" ? Store.integer(E.Loc)
                                          : Store.number(E.Loc));
  case Expr::Ordering:
    inferOperands(E, Store.number(E.Loc));
    return Store.boolean(E.Loc);
  case Expr::Equality:
    inferOperands(E, Store.variable());
    return Store.boolean(E.Loc);
  case Expr::Logic:
    return inferOperands(E, Store.boolean(E.Loc));
  case Expr::Cons:
    return inferCons(E);
  case Expr::Append:
    return inferOperands(E, Store.list(Store.variable(), E.Loc));
  case Expr::Invalid:
    return unknown();
  default:
    check(E, Store.variable(), "this expression");
    return E.Type;
  }
}

Type Inference::inferName(const Expr &E) {
  if (!E.Target)
    return unknown();
  switch (E.Target->Builtin) {
  case Predefined::Not:
    return Store.function(Store.boolean(), Store.boolean(E.Loc));
  case Predefined::ToFloat:
    return Store.function(Store.integer(E.Loc), Store.real(E.Loc));
  case Predefined::Truncate:
    return Store.function(Store.real(E.Loc), Store.integer(E.Loc));
  case Predefined::None:
    break;
  }
  return instantiate(E.Target->Type, E.Loc, E.Text);
}

static StringRef adviceForOperand(const Expr &Operator, const Expr &Operand,
                                  Form Found) {
  if (Operator.Is == Expr::Ordering && Operand.Is == Expr::Ordering)
    return "compare two values at a time, as in 'a < b && b < c'";
  if (Operator.Is == Expr::Ordering && Found != Form::Integer &&
      Found != Form::Float)
    return "only numbers have an order; '==' and '/=' compare any values";
  if (Operator.Text == "+" && Found == Form::List)
    return "'++' joins two lists";
  if (Operator.Is == Expr::Append && Found != Form::List)
    return "'++' joins two lists; write 'xs ++ [x]' or 'x : xs' for one "
           "element";
  return {};
}

/// Gives \p Operand, the type of all the operands, unless one is faulty.
Type Inference::inferOperands(const Expr &E, Type Operand) {
  std::string Subject = formatMessage("this operand of '{0}'", E.Text);
  for (Expr *Part : E.Parts) {
    Diagnostic *Error = check(*Part, Operand, Subject);
    if (!Error)
      continue;
    StringRef Advice = adviceForOperand(E, *Part, Store.form(Part->Type));
    if (!Advice.empty())
      Error->note(Advice);
    Operand = Store.variable();
    if (Part == E.Parts.front() && E.Parts.size() > 1) {
      infer(*E.Parts.back());
      break;
    }
  }
  return Operand;
}

Type Inference::inferApply(const Expr &E) {
  llvm::ArrayRef<Expr *> Arguments = llvm::ArrayRef(E.Parts).drop_front();
  auto Spans = llvm::map_to_vector(Arguments, [](Expr *A) { return A->Span; });
  Call Whole{infer(*E.Parts[0]), E.Parts[0]->Span, Spans};
  Type Rest = Whole.Callee;
  for (auto [Taken, Argument] : llvm::enumerate(Arguments)) {
    if (Argument->Is == Expr::Name && !Argument->Target &&
        Store.form(Rest) != Form::Function)
      Rest = unknown();
    if (Diagnostic *Error = requireFunction(Rest, Whole, Taken)) {
      StringRef Advice =
          Argument->StartsLine ? "is a ';' missing before it?"
          : Argument->Is == Expr::List && Taken == 0
              ? "a list has no index; take it apart with a pattern like 'x:xs'"
          : Taken == 0 ? "is an operator or a ',' missing before it?"
                       : "a call needs parentheses to be one, as in 'f (g x)'";
      Error->noteAt(Argument->Span, "this is read as an argument; {0}", Advice);
    }
    Type Parameter = Store.first(Rest);
    Rest = Store.second(Rest);
    if (check(*Argument, Parameter, "this argument"))
      Rest = Store.variable();
  }
  return Rest;
}

Type Inference::inferList(const Expr &E) {
  Type Element = E.Parts.empty() ? Store.variable() : infer(*E.Parts[0]);
  for (Expr *Next : llvm::drop_begin(E.Parts, E.Parts.empty() ? 0 : 1)) {
    if (Diagnostic *Error = check(*Next, Element, "this element")) {
      Error->note("the elements of a list all have one type");
      Element = Store.variable();
    }
  }
  return Store.list(Element, E.Loc);
}

Type Inference::inferCons(const Expr &E) {
  Type List = Store.list(infer(*E.Parts[0]), E.Loc);
  Diagnostic *Error = check(*E.Parts[1], List, "the right side of ':'");
  if (!Error)
    return List;
  Error->note("':' puts one element before a list, as in '1 : [2]'; '++' joins "
              "two lists");
  return Store.variable();
}

void Inference::checkCondition(Expr &E) {
  if (Diagnostic *Error = check(E, Store.boolean(), "the condition"))
    Error->note("a condition is True or False, such as 'n /= 0' or 'xs /= []'");
}

void Inference::checkBranch(Expr &E, Type Expected) {
  checkCondition(*E.Parts[0]);
  // The block that gives a value goes first, so that the other gets the blame.
  bool ElseFirst = !E.Blocks[0].GivesValue && E.Blocks[1].GivesValue;
  for (bool IsElse : {ElseFirst, !ElseFirst}) {
    unsigned Before = numFaults();
    if (Diagnostic *Error = checkBlock(E.Blocks[IsElse ? 1 : 0], Expected))
      Error->note("a block gives '()' unless it ends with 'yield', which never "
                  "leaves a procedure early");
    if (numFaults() != Before)
      Expected = Store.variable();
  }
}

/// Returns the error if the block should have given a value, and gives none.
Diagnostic *Inference::checkBlock(const Block &B, Type Expected) {
  for (const Statement &S : B.Statements) {
    if (S.Target)
      checkAssignment(S);
    else if (B.GivesValue && &S == &B.Statements.back())
      check(*S.Value, Expected, "this result");
    else
      infer(*S.Value);
  }
  return B.GivesValue
             ? nullptr
             : require(B.Loc, Expected, Store.unit(B.Loc), "this block");
}

void Inference::checkAssignment(const Statement &S) {
  Variable *Updated = S.Target->Binds;
  if (!Updated || Updated->Type == Type{})
    return checkPattern(*S.Target, infer(*S.Value));
  Type Kept = instantiate(Updated->Type, S.Loc, Updated->Name);
  if (Diagnostic *Error =
          check(*S.Value, Kept,
                formatMessage("the new value of '{0}'", Updated->Name))) {
    Error->note("a variable keeps its type; choose a new name for this value");
    Updated->Type = Store.anything();
  }
}

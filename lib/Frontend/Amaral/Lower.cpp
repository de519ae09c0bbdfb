//===- Lower.cpp - Lower definitions and expressions ----------------------===//

#include "Lower.h"
#include "Patterns.h"
#include "l1c/Basic/Containers.h"
#include "l1c/Match/Match.h"
#include "l1c/Types/Export.h"

#include "llvm/ADT/SmallVectorExtras.h"

using namespace l1c;
using namespace l1c::amaral;
using core::Atom;
using core::Var;
using llvm::ArrayRef;

void amaral::lower(const Tree &Ast, const types::TypeStore &Store,
                   core::Module &M) {
  Lowering(Ast, Store, M).run();
}

void Lowering::run() {
  M.Loc = Ast.Entry->Span.Caret;
  M.Spelling.Arguments =
      KindSet::integer() | Kind::Float | Kind::Bool | KindSet::list();
  M.OnExtraArgument = core::Misuse::Impossible;
  M.Type = types::exportType(Store, Ast.Entry->Type);
  defineAll(Ast.File);
  B.finish(evaluate(*Ast.Entry));
}

KindSet Lowering::kindsOf(types::Type T) const {
  switch (Store.form(T)) {
  case types::Form::Integer:
    return KindSet::integer();
  case types::Form::Float:
    return Kind::Float;
  case types::Form::Bool:
    return Kind::Bool;
  case types::Form::Tuple:
    return Kind::Tuple;
  case types::Form::List:
    return KindSet::list();
  case types::Form::Function:
    return Kind::Function;
  default:
    return KindSet::evaluated();
  }
}

Var *Lowering::createVar(types::Type T, llvm::StringRef Name) {
  Var *V = M.createVar(Name);
  V->Kinds = kindsOf(T);
  return V;
}

Atom Lowering::withType(Atom Value, types::Type T) const {
  if (Value.var())
    Value.var()->Kinds &= kindsOf(T);
  return Value;
}

void Lowering::defineAll(const Group &S) {
  for (const Component<Definition> &C : S.Components) {
    for (const Definition *D : C.Members)
      declare(*D);
    auto DefineMembers = [&] {
      for (const Definition *D : C.Members)
        define(*D);
    };
    if (C.IsRecursive)
      B.recursive(DefineMembers);
    else
      DefineMembers();
  }
}

void Lowering::declare(const Definition &D) {
  const Variable &Name = *D.Name;
  Atom &Value = Values[Name.Id];
  if (D.arity() != 0)
    Value = createVar(Name.Type, Name.Name);
  else if (Atom Constant = literal(*D.Clauses.front()->Body))
    Value = Constant;
  else
    Value = M.createVar(Name.Name);
}

void Lowering::define(const Definition &D) {
  Var *Name = Values[D.Name->Id].var();
  if (!Name)
    return;
  const Clause &First = *D.Clauses.front();
  if (D.arity() == 0) {
    B.delay(Name, First.Loc, [&] {
      defineAll(First.Where);
      return evaluate(*First.Body);
    });
    return;
  }
  VarList Params = llvm::map_to_vector<4>(
      First.Parameters, [&](const Pattern *P) { return createVar(P->Type); });
  B.lambda(Name, Params, First.Loc, [&] {
    return chooseClause(D, AtomList(Params.begin(), Params.end()));
  });
}

Atom Lowering::chooseClause(const Definition &D, ArrayRef<Atom> Arguments) {
  Var *Result = createVar(D.Clauses.front()->Body->Type);
  B.join(Result, [&](core::Label *Done) {
    auto RunClause = [&](unsigned Index, ArrayRef<Atom> Matched) {
      const Clause &C = *D.Clauses[Index];
      bind(C.Parameters, Matched);
      defineAll(C.Where);
      B.jump(Done, evaluate(*C.Body));
    };
    match::emitMatch(B, clausesOf(D, Store), Arguments, RunClause, [&] {
      B.fail(formatMessage("no clause of '{0}' matches its argument{1}",
                           D.Name->Name, D.arity() == 1 ? "" : "s"),
             D.Clauses.front()->Loc);
    });
  });
  return Result;
}

/// \p Matched has a value for each name in \p Patterns.
void Lowering::bind(ArrayRef<Pattern *> Patterns, ArrayRef<Atom> Matched) {
  for (Pattern *Whole : Patterns)
    Whole->forEachName([&](const Pattern &P) {
      Values[P.Binds->Id] =
          B.name(withType(consumeFront(Matched), P.Binds->Type), P.Text);
    });
}

/// Gives nothing unless \p E is a literal.
Atom Lowering::literal(const Expr &E) {
  bool IsNegative = E.Is == Expr::Negate;
  const Expr &Digits = IsNegative ? *E.Parts[0] : E;
  if (Digits.Is == Expr::Integer || Digits.Is == Expr::Float) {
    match::Value Number = numberOf(Digits.Text, IsNegative, E.Type, Store);
    if (const auto *Real = std::get_if<double>(&Number))
      return M.real(*Real);
    return M.integer(std::get<BigInt>(Number));
  }
  if (E.Is == Expr::Boolean)
    return M.boolean(E.Text == "True");
  if (E.Is == Expr::List && E.Parts.empty())
    return M.constant(Constructor::nil());
  return E.Is == Expr::Unit ? unit() : Atom();
}

Atom Lowering::evaluate(const Expr &E) {
  core::Builder::InExpression Here(B, E.Span.Range);
  if (Atom Constant = literal(E))
    return Constant;
  auto Part = [&](unsigned Index) { return evaluate(*E.Parts[Index]); };
  switch (E.Is) {
  case Expr::Name:
    return lowerName(E);
  case Expr::List:
    return lowerList(E);
  case Expr::Apply:
    return withType(lowerApply(E), E.Type);
  case Expr::Negate:
    return lowerNegate(E);
  case Expr::Arithmetic:
  case Expr::Ordering:
    return lowerNumeric(E);
  case Expr::Equality:
    return lowerEquality(E);
  case Expr::Logic:
    return lowerLogic(E);
  case Expr::Cons:
    return B.construct(Constructor::cons(), {Part(0), Part(1)});
  case Expr::Append: {
    Atom Front = Part(0);
    return append(Front, Part(1));
  }
  case Expr::If:
    return B.ifThenElse(
        Part(0), [&] { return Part(1); }, [&] { return Part(2); });
  case Expr::Do:
    return lowerBlock(E.Blocks[0], true);
  case Expr::Branch:
    return lowerBranch(E);
  case Expr::Loop:
    if (E.Blocks[0].GivesValue)
      return lowerYieldingLoop(E);
    lowerLoop(E);
    return unit();
  default:
    llvm_unreachable("literals are done, and an invalid tree is not lowered");
  }
}

/// Each bare `truncate` is a function of its own, so its error points at it.
Atom Lowering::lowerName(const Expr &E) {
  if (E.Target->Builtin == Predefined::None) {
    Atom Held = Values[E.Target->Id];
    Atom Value = B.force(Held);
    return Value == Held ? Value : withType(Value, E.Type);
  }
  Var *Argument = createVar(Store.first(E.Type));
  auto Body = [&] { return lowerPredefined(E, Argument); };
  return B.lambda(M.createVar(E.Text), Argument, E.Loc, Body)->result();
}

Atom Lowering::lowerApply(const Expr &E) {
  const Expr &Function = *E.Parts[0];
  const Variable *Named = Function.Target;
  if (Named && Named->Builtin != Predefined::None)
    return lowerPredefined(Function, evaluate(*E.Parts[1]));

  auto RunsNothing = [&](const Expr &Argument) {
    if (!Argument.Target)
      return static_cast<bool>(literal(Argument));
    Atom Held = Values[Argument.Target->Id];
    return !Held || !Held.kinds().overlaps(Kind::Thunk);
  };
  size_t Arity = Named && Named->Defined ? Named->Defined->arity() : 0;
  auto Evaluate = [&](const Expr &Argument) { return evaluate(Argument); };
  return B.applyCurried(evaluate(Function), Arity, llvm::drop_begin(E.Parts),
                        RunsNothing, Evaluate, E.Loc, core::Misuse::Impossible);
}

Atom Lowering::lowerList(const Expr &E) {
  return B.list(llvm::map_to_vector(
      E.Parts, [&](const Expr *Element) { return evaluate(*Element); }));
}

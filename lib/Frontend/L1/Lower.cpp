//===- Lower.cpp - From L1 to Core ----------------------------------------===//
//
// The two strategies share one translation. They differ in what is bound to a
// name, a value or a suspension, and in whether `and` and `or` stop early.
//
// L1's truths are the integers 1 and 0, but Core's comparisons give booleans.
// A truth stays a boolean for as long as conditions consume it, so that
// `if < a b` is one comparison and one branch.
//
//===----------------------------------------------------------------------===//

#include "Lower.h"
#include "Quote.h"
#include "l1c/Core/Builder.h"

using namespace l1c;
using namespace l1c::l1;
using core::Atom;
using core::PrimOp;
using core::Var;

namespace {
class Lowering {
public:
  Lowering(const Ast &Tree, core::Module &M)
      : M(M), B(M), Values(Tree.terms().size()) {}
  void run(const Term &Root) { B.finish(evaluate(Root)); }

private:
  Atom evaluate(const Term &T);
  Atom evaluateOrTest(const Term &T);
  Atom suspend(const Term &T);
  Atom truthOf(Atom Value, const Term &User);
  Atom asInteger(Atom Value);
  void checkInteger(Atom Value, const Term &User);

  Atom lowerPrimitive(const Term &T);
  Atom lowerConnective(const Term &T);
  Atom lowerApplication(const Term &T);
  Atom lowerFunction(const Term &Source, const Term &Lambda, Var *Name);
  Atom lowerDefinitions(const Term &T);

  core::Module &M;
  core::Builder B;
  /// What the variable of each binder stands for, by the binder's Id.
  std::vector<Atom> Values;
};
} // namespace

/// Whether T is a value already: evaluating it neither fails nor takes time.
static bool isValue(const Term &T) {
  return T.is(TermKind::Number) || T.is(TermKind::Variable) ||
         T.is(TermKind::Lambda);
}

static bool isBoolean(Atom Value) { return Value.kinds().within(Kind::Bool); }

Atom Lowering::evaluate(const Term &T) { return asInteger(evaluateOrTest(T)); }

/// Gives T's value, or a boolean in place of a truth.
Atom Lowering::evaluateOrTest(const Term &T) {
  core::Builder::InExpression Here(B, T.Span.Range);
  switch (T.Kind) {
  case TermKind::Number:
    return M.integer(T.Value);
  case TermKind::Variable:
    return B.force(Values[T.Binder->Id]);
  case TermKind::Binary:
    return T.Op == Operator::And || T.Op == Operator::Or ? lowerConnective(T)
                                                         : lowerPrimitive(T);
  case TermKind::Not:
    return B.negate(truthOf(evaluateOrTest(T.operand()), T));
  case TermKind::Apply:
    return lowerApplication(T);
  case TermKind::If:
    return B.ifThenElse(
        truthOf(evaluateOrTest(T.condition()), T),
        [&] { return evaluate(T.consequent()); },
        [&] { return evaluate(T.alternative()); });
  case TermKind::Lambda:
    return lowerFunction(T, T, nullptr);
  case TermKind::Let:
  case TermKind::LetRec:
    return lowerDefinitions(T);
  case TermKind::Error:
    break;
  }
  llvm_unreachable("a program with errors is not lowered");
}

/// Gives what an argument or a `let` binds.
Atom Lowering::suspend(const Term &T) {
  if (T.is(TermKind::Variable))
    return Values[T.Binder->Id];
  if (!M.Lazy || isValue(T))
    return evaluate(T);
  return B.delay(nullptr, T.Loc, [&] { return evaluate(T); });
}

void Lowering::checkInteger(Atom Value, const Term &User) {
  llvm::StringRef Word = User.is(TermKind::If)    ? "if"
                         : User.is(TermKind::Not) ? "not"
                                                  : spelling(User.Op);
  B.check(Value, KindSet::integer(),
          formatMessage("'{0}' expects an integer", Word), User.Loc);
}

Atom Lowering::truthOf(Atom Value, const Term &User) {
  if (isBoolean(Value))
    return Value;
  checkInteger(Value, User);
  return B.prim(PrimOp::Ne, {Value, M.integer(0)});
}

Atom Lowering::asInteger(Atom Value) {
  if (!isBoolean(Value))
    return Value;
  return B.ifThenElse(
      Value, [&] { return M.integer(1); }, [&] { return M.integer(0); });
}

Atom Lowering::lowerPrimitive(const Term &T) {
  // In the order of Operator.
  constexpr PrimOp Primitives[] = {PrimOp::Add,  PrimOp::Sub, PrimOp::Mul,
                                   PrimOp::Quot, PrimOp::Rem, PrimOp::Eq,
                                   PrimOp::Ne,   PrimOp::Lt,  PrimOp::Le,
                                   PrimOp::Gt,   PrimOp::Ge};
  Atom Left = evaluate(T.left());
  Atom Right = evaluate(T.right());
  checkInteger(Left, T);
  checkInteger(Right, T);
  return B.prim(Primitives[static_cast<unsigned>(T.Op)], {Left, Right}, T.Loc);
}

Atom Lowering::lowerConnective(const Term &T) {
  Atom Left = evaluateOrTest(T.left());
  Atom Right = M.Lazy ? Atom() : evaluateOrTest(T.right());
  Left = truthOf(Left, T);
  if (!M.Lazy)
    Right = truthOf(Right, T);

  auto Undecided = [&] {
    return M.Lazy ? truthOf(evaluateOrTest(T.right()), T) : Right;
  };
  return T.Op == Operator::Or ? B.either(Left, Undecided)
                              : B.both(Left, Undecided);
}

Atom Lowering::lowerApplication(const Term &T) {
  // In `f a b`, `f a` runs before b is evaluated. The two are one call only
  // where nothing can tell the difference.
  llvm::SmallVector<const Term *> Arguments;
  const Term *Function = &T;
  do {
    Arguments.push_back(&Function->argument());
    Function = &Function->function();
  } while (Function->is(TermKind::Apply) && Function->Loc == T.Loc &&
           (M.Lazy || isValue(*Arguments.back())));

  Atom Callee = evaluate(*Function);
  llvm::SmallVector<Atom> Operands;
  for (const Term *Argument : llvm::reverse(Arguments))
    Operands.push_back(suspend(*Argument));
  return B.apply(Callee, Operands, T.Loc, core::Misuse::Fails);
}

/// Source is the term that the function prints as: Lambda, or its `letrec`.
Atom Lowering::lowerFunction(const Term &Source, const Term &Lambda,
                             Var *Name) {
  llvm::SmallVector<Var *> Parameters;
  const Term *Body = &Lambda;
  for (; Body->is(TermKind::Lambda); Body = &Body->body()) {
    Var *Parameter = Parameters.emplace_back(M.createVar(Body->Name));
    if (!M.Lazy)
      Parameter->Kinds = KindSet::evaluated();
    Values[Body->Id] = Parameter;
  }
  core::Lambda *Function =
      B.lambda(Name, Parameters, Lambda.Loc, [&] { return evaluate(*Body); });

  if (!M.Lazy) {
    const TermNode &Node = M.Terms.Nodes[Source.Id];
    Function->Term = Source.Id;
    for (uint32_t I = 0; I != Node.NumFree; ++I)
      Function->Operands.push_back(Values[M.Terms.Binders[Node.FirstFree + I]]);
  }
  return Function->result();
}

Atom Lowering::lowerDefinitions(const Term &T) {
  const Term *Rest = &T;
  for (; Rest->isDefinition(); Rest = &Rest->body()) {
    if (Rest->isRecursive()) {
      Var *Name = M.createVar(Rest->Name);
      Values[Rest->Id] = Name;
      B.recursive([&] { lowerFunction(*Rest, Rest->bound(), Name); });
    } else {
      Values[Rest->Id] = B.name(suspend(Rest->bound()), Rest->Name);
    }
  }
  return evaluateOrTest(*Rest);
}

void l1::lower(const Ast &Tree, Strategy Evaluation, core::Module &M) {
  const Term *Result = Tree.Root;
  while (Result->isDefinition())
    Result = &Result->body();
  M.Loc = Result->Loc;
  M.Lazy = Evaluation == Strategy::Lazy;
  M.Spelling.EncodedLists = true;
  if (!M.Lazy)
    M.Terms = quote(Tree);
  Lowering(Tree, M).run(*Tree.Root);
}

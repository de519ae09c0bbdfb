//===- NameVariables.cpp - Name each variable for the listings ------------===//
//
// A variable gets one name here, which its supercombinator, its G-code and its
// LLVM IR then share. One that the source does not name is called after what
// computes it, and starts with `%`:
//
//     n = force n                n.evaluated = force n
//     %1 = sub n 1        =>     %difference = sub n.evaluated 1
//     %2 = call fib %1           %fib.result = call fib %difference
//
//===----------------------------------------------------------------------===//

#include "l1c/Core/Spelling.h"
#include "l1c/Core/UniqueNames.h"
#include "l1c/Core/Walk.h"
#include "l1c/Super/Super.h"

#include "llvm/ADT/DenseSet.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::super;
using llvm::StringRef;

static StringRef nounFor(PrimOp Op) {
  switch (Op) {
  case PrimOp::Add:
  case PrimOp::FAdd:
    return "sum";
  case PrimOp::Sub:
  case PrimOp::FSub:
    return "difference";
  case PrimOp::Mul:
  case PrimOp::FMul:
    return "product";
  case PrimOp::Quot:
  case PrimOp::Div:
  case PrimOp::FDiv:
    return "quotient";
  case PrimOp::Rem:
  case PrimOp::Mod:
    return "remainder";
  default:
    return spelling(Op);
  }
}

static StringRef nounFor(Constructor Con) {
  switch (Con.kind()) {
  case Kind::Cons:
    return "cell";
  case Kind::Tuple:
    return "tuple";
  case Kind::Node:
    return "node";
  case Kind::Function:
    return "closure";
  default:
    return "alternative";
  }
}

/// The name of \p A without its `%`, or \p Otherwise if it has none.
static std::string stemOf(Atom A, StringRef Otherwise) {
  StringRef Name = A.var() ? A.var()->Name.ltrim('%') : "";
  return (Name.empty() ? Otherwise : Name).str();
}

/// What a result of \p S is, in a word or two.
static std::string describeResult(const Stmt &S) {
  if (const auto *Primitive = dyn_cast<Prim>(&S))
    return nounFor(Primitive->Op).str();
  if (const auto *Built = dyn_cast<Construct>(&S))
    return nounFor(Built->Con).str();
  if (const auto *Read = dyn_cast<Field>(&S)) {
    if (Read->Con == Constructor::cons())
      return Read->Index == 0 ? "head" : "tail";
    return "field" + std::to_string(Read->Index);
  }
  if (isa<Close>(S))
    return stemOf(S.Operands.front(), "closure");
  if (isa<Call>(S))
    return stemOf(S.Operands.front(), "call") + ".result";
  return isa<Apply>(S) ? "applied" : "joined";
}

namespace {
class VariableNamer {
public:
  explicit VariableNamer(Program &P) : P(P) {}

  void run() {
    for (const Stmt *S : P.Statics)
      name(S->result(), stemOf(S->result(), describeResult(*S)) + ".value");
    // A supercombinator comes after the one that names what it captures.
    for (Combinator &C : P.Combinators)
      nameVariablesOf(C);
  }

private:
  /// Gives \p V its name, unless it has been given one already. A name with
  /// `%` and the same name without count as one, since G-code writes both
  /// alike.
  void name(Var *V, StringRef Wanted) {
    if (!Named.insert(V).second)
      return Taken.reserve(V->Name.ltrim('%'));
    StringRef Mark = Wanted.starts_with("%") ? "%" : "";
    StringRef Unique = Taken.take(asWord(Wanted.drop_front(Mark.size())));
    V->Name = P.Core.save((Mark + Unique).str());
  }

  void nameParameter(Var *V) {
    name(V, V->Name.empty() ? "%parameter" : V->Name);
  }

  void nameResult(Var *V, const Stmt &S) {
    if (isa<Force>(S) && isNamedAfterOperand(V, S.Operands.front())) {
      Var *Forced = S.Operands.front().var();
      name(V, (Forced ? Forced->Name : "%constant").str() + ".evaluated");
    } else {
      name(V, V->Name.empty() ? "%" + describeResult(S) : V->Name.str());
    }
  }

  static bool isNamedAfterOperand(const Var *V, Atom Operand) {
    if (V->Name.empty() || !Operand.var())
      return V->Name.empty();
    // The operand may since have had something put before or after its name.
    return llvm::is_contained(llvm::split(Operand.var()->Name, '.'), V->Name);
  }

  void nameVariablesOf(Combinator &C) {
    Taken = UniqueNames();
    if (C.Self)
      nameParameter(C.Self);
    for (Var *V : C.Captures)
      nameParameter(V);
    for (Var *V : C.Params)
      nameParameter(V);
    forEachStmt(C.Body, [&](const Stmt *S) {
      for (Var *V : S->Params)
        nameParameter(V);
      for (Var *V : S->Results)
        nameResult(V, *S);
    });
  }

  Program &P;
  /// The names of the supercombinator in hand.
  UniqueNames Taken;
  llvm::DenseSet<const Var *> Named;
};
} // namespace

void super::nameVariables(Program &P) { VariableNamer(P).run(); }

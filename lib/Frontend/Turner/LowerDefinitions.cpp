//===- LowerDefinitions.cpp - Clauses and patterns ------------------------===//
//
// The clauses of a function become one decision graph, which evaluates the
// arguments in just the order that trying each clause in turn would.
//
// Clauses may differ in their number of formals. The function takes as many
// arguments as its first clause has. If it comes to a clause that needs more,
// it returns a function that takes those:
//
//     f 0 = 1            f = lambda(a) {
//     f x y = y    =>      case a { 0 -> 1;  _ -> lambda(b) { b } } }
//
//===----------------------------------------------------------------------===//

#include "Lower.h"
#include "l1c/Basic/Diagnostics.h"
#include "l1c/Basic/Unicode.h"
#include "l1c/Match/Match.h"

#include "llvm/ADT/SmallVectorExtras.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::turner;
using llvm::ArrayRef;

namespace {
/// Turns patterns into the tests and bindings of the pattern compiler.
class Describer {
public:
  using ConstantFn = llvm::function_ref<Atom(const Expr &)>;

  Describer(unsigned NumSubjects, ConstantFn ValueOf)
      : Match(NumSubjects, match::Matching::LazyUntyped), ValueOf(ValueOf) {}

  void addClause(ArrayRef<Expr *> Formals) {
    Match.addClause();
    Bound.emplace_back();
    for (auto [Subject, Formal] : llvm::enumerate(Formals))
      describe(*Formal, Subject);
  }

  match::Clauses Match;
  /// For each clause, its variables in the order that they are bound.
  std::vector<llvm::SmallVector<const Variable *>> Bound;
  /// The pattern that each guard stands for: a repeated name, or a number.
  llvm::DenseMap<match::Place, const Expr *> Guarded;

private:
  void describe(const Expr &Pattern, match::Place Where) {
    if (Pattern.Is == Expr::Name)
      return describeName(Pattern, Where);
    if (Pattern.Is == Expr::String)
      return describeString(Pattern.Text, Where);
    if (Pattern.Is != Expr::List && Pattern.Is != Expr::Cons)
      return describeConstant(Pattern, Where);
    bool HasTail = Pattern.Is == Expr::Cons;
    for (const Expr *Element : ArrayRef(Pattern.Parts).drop_back(HasTail)) {
      describe(*Element, enterCell(Where));
      Where = Match.field(Where, Constructor::cons(), 1);
    }
    if (HasTail)
      describe(*Pattern.Parts.back(), Where);
    else
      Match.require(Where, Constructor::nil());
  }

  /// Requires a cell, and gives the place of its head.
  match::Place enterCell(match::Place Where) {
    Match.require(Where, Constructor::cons());
    return Match.field(Where, Constructor::cons(), 0);
  }

  void describeName(const Expr &Name, match::Place Where) {
    auto [First, IsNew] = Places.try_emplace(Name.Target, Where);
    if (!IsNew) {
      Guarded[Match.requireGuard({{First->second, Where}})] = &Name;
      return;
    }
    Match.bind(Where);
    Bound.back().push_back(Name.Target);
  }

  void describeString(llvm::StringRef Text, match::Place Where) {
    while (!Text.empty()) {
      Character Next = firstCharacter(Text);
      Match.require(enterCell(Where), Constructor::character(Next.Code));
      Where = Match.field(Where, Constructor::cons(), 1);
      Text = Text.drop_front(Next.Size);
    }
    Match.require(Where, Constructor::nil());
  }

  /// A real or a long integer may equal a number of the other kind, which only
  /// the full comparison can tell.
  void describeConstant(const Expr &Pattern, match::Place Where) {
    constexpr size_t FloatDigits = 53;
    const Literal *Value = ValueOf(Pattern).literal();
    const BigInt *Integer = Value->integer();
    if (const Constructor *Con = Value->constructor())
      Match.require(Where, *Con);
    else if (Integer && mpz_sizeinbase(Integer->get_mpz_t(), 2) <= FloatDigits)
      Match.require(Where, *Integer);
    else
      Guarded[Match.requireGuard({{Where}})] = &Pattern;
  }

  ConstantFn ValueOf;
  llvm::DenseMap<const Variable *, match::Place> Places;
};
} // namespace

/// The value of \p OnMatch for the first row of patterns that \p Subjects
/// match, with that row's names bound.
Atom Lowering::match(ArrayRef<ArrayRef<Expr *>> Rows, ArrayRef<Atom> Subjects,
                     llvm::function_ref<Atom(size_t)> OnMatch,
                     ValueFn OnFailure) {
  auto ValueOf = [&](const Expr &E) { return constant(E); };
  Describer Patterns(Subjects.size(), ValueOf);
  for (ArrayRef<Expr *> Row : Rows)
    Patterns.addClause(Row);

  auto OnGuard = [&](match::Place Where, ArrayRef<Atom> Operands) {
    const Expr &Pattern = *Patterns.Guarded.lookup(Where);
    Atom First = B.force(Operands.front());
    return equal(
        First, Operands.size() == 1 ? constant(Pattern) : B.force(Operands[1]),
        Pattern.Loc);
  };
  Var *Result = M.createVar();
  Result->Kinds = KindSet::evaluated();
  B.join(Result, [&](Label *Done) {
    auto OnClause = [&](unsigned Row, ArrayRef<Atom> Found) {
      for (auto [V, Value] : llvm::zip_equal(Patterns.Bound[Row], Found))
        Values[V->Id] = B.name(Value, V->Name);
      B.jump(Done, OnMatch(Row));
    };
    match::emitMatch(
        B, Patterns.Match, Subjects, OnClause,
        [&] { B.jump(Done, OnFailure()); }, OnGuard);
  });
  return Result;
}

/// Builds the function that goes on from \p FirstClause, given the arguments
/// that the \p Earlier clauses have seen.
Atom Lowering::defineFunction(const Definition &D, Var *Name,
                              size_t FirstClause, ArrayRef<Atom> Earlier) {
  const Clause &First = D.Clauses[FirstClause];
  Atoms Arguments(Earlier);
  llvm::SmallVector<Var *> Params;
  for (size_t I = Earlier.size(); I != First.Formals.size(); ++I) {
    // The parameter takes the first name that a clause gives it.
    auto Names = [&](const Clause &C) {
      return I < C.Formals.size() && C.Formals[I]->Is == Expr::Name;
    };
    const auto *Naming = llvm::find_if(D.Clauses, Names);
    Params.push_back(M.createVar(
        Naming == D.Clauses.end() ? "argument" : Naming->Formals[I]->Text));
    Arguments.push_back(Params.back());
  }
  auto Body = [&] { return tryClauses(D, FirstClause, Arguments); };
  return B.lambda(Name, Params, First.Loc, Body)->result();
}

/// Tries the clauses from \p First on, as far as there are arguments for them.
Atom Lowering::tryClauses(const Definition &D, size_t First,
                          ArrayRef<Atom> Arguments) {
  llvm::SmallVector<ArrayRef<Expr *>> Rows;
  size_t End = First;
  for (; End != D.Clauses.size() &&
         D.Clauses[End].Formals.size() <= Arguments.size();
       ++End)
    Rows.push_back(D.Clauses[End].Formals);

  auto OnMatch = [&](size_t Row) {
    const Clause &Chosen = D.Clauses[First + Row];
    Atom Value = evaluate(*Chosen.Body);
    for (Atom LeftOver : Arguments.drop_front(Chosen.Formals.size()))
      Value = applyOrIndex(Value, LeftOver, Chosen.Loc);
    return Value;
  };
  return match(Rows, Arguments, OnMatch, [&] {
    if (End == D.Clauses.size())
      return failToMatch(D, Arguments);
    return defineFunction(D, M.createVar(D.Left->Text), End, Arguments);
  });
}

Atom Lowering::failToMatch(const Definition &D, ArrayRef<Atom> Arguments) {
  const Clause &First = D.Clauses.front();
  // In the prelude, only something that is no list can fail to match.
  if (!M.contextOf(First.Loc).empty()) {
    for (auto [Formal, Argument] : llvm::zip(First.Formals, Arguments))
      if (Formal->Is == Expr::List)
        B.check(B.force(Argument), KindSet::list(), "expected a list",
                First.Loc);
    return B.fail("expected a list", First.Loc);
  }
  return B.fail(formatMessage("no clause of '{0}' matches its argument{1}",
                              D.Left->Text, Arguments.size() == 1 ? "" : "s"),
                First.Loc);
}

/// One thunk matches the whole pattern, and gives a tuple of its names. Each
/// name is a selector of that tuple: see [Selectors].
void Lowering::definePattern(const Definition &D) {
  SourceLoc Loc = D.Clauses.front().Loc;
  Constructor Tuple = Constructor::tuple(D.Names.size());
  auto ValueOf = [&](const Variable *V) { return Values[V->Id]; };
  Atoms Selectors = llvm::map_to_vector(D.Names, ValueOf);

  Atom Matched = B.delay(nullptr, Loc, [&] {
    Atom Whole = evaluate(*D.Clauses.front().Body);
    return match(
        ArrayRef(D.Left), Whole,
        [&](size_t) {
          return B.construct(Tuple, llvm::map_to_vector(D.Names, ValueOf));
        },
        [&] { return B.fail("the value does not match this pattern", Loc); });
  });
  for (auto [Index, V] : llvm::enumerate(D.Names)) {
    Values[V->Id] = B.delay(Selectors[Index].var(), V->Loc, [&] {
      return B.force(B.field(B.force(Matched), Tuple, Index));
    });
  }
}

void Lowering::defineTogether(ArrayRef<Definition *> Members) {
  auto IsConstant = [](const Definition *D) {
    return D->arity() == 0 && D->Left->Is == Expr::Name;
  };
  for (const Definition *D : Members) {
    Atom Literal = IsConstant(D) ? constant(*D->Clauses.front().Body) : Atom();
    for (const Variable *V : D->Names) {
      Values[V->Id] = Literal ? Literal : M.createVar(V->Name);
      if (D->arity() != 0)
        Values[V->Id].var()->Kinds = Kind::Function;
    }
  }
  B.recursive([&] {
    for (const Definition *D : Members) {
      if (D->Left->Is != Expr::Name) {
        definePattern(*D);
        continue;
      }
      Var *Name = Values[D->Names.front()->Id].var();
      if (D->arity() != 0)
        defineFunction(*D, Name, 0, {});
      else if (Name)
        B.delay(Name, D->Left->Loc,
                [&] { return evaluate(*D->Clauses.front().Body); });
    }
  });
}

void Lowering::defineAlone(const Definition &D) {
  if (D.Left->Is != Expr::Name) {
    for (const Variable *V : D.Names)
      Values[V->Id] = M.createVar(V->Name);
    return definePattern(D);
  }
  const Variable &Name = *D.Names.front();
  Atom Value = D.arity() == 0 ? suspend(*D.Clauses.front().Body)
                              : defineFunction(D, nullptr, 0, {});
  Values[Name.Id] = B.name(Value, Name.Name);
}

//===- LowerLists.cpp - Lists, ranges and ZF expressions ------------------===//
//
// A ZF expression is lowered by Wadler's scheme, which builds no list but its
// result. Each generator is a local function, and is told what comes after its
// last element, so nothing is ever appended:
//
//     {f i j; i <- x; j <- 1..i; p j}
//
//     outer ()      = ()
//     outer (i : x) = inner 1
//       WHERE inner j = j > i -> outer x
//                       p j   -> f i j : inner (j + 1)
//                       inner (j + 1)
//
// A range in a generator is counted through, and a rejected element is a tail
// call. `++` and `#` get a function of their own at each use, too. So an error
// points at the operator, and the optimiser can fit the loop to its place.
//
//===----------------------------------------------------------------------===//

#include "Lower.h"
#include "l1c/Basic/Containers.h"
#include "l1c/Basic/Unicode.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::turner;
using llvm::ArrayRef;
using llvm::function_ref;
using llvm::StringRef;

/// \p Body is given the function itself.
Atom Lowering::recursiveFunction(StringRef Name, ArrayRef<Var *> Params,
                                 SourceLoc Loc, function_ref<Atom(Atom)> Body) {
  Var *Self = M.createVar(Name);
  B.recursive([&] { B.lambda(Self, Params, Loc, [&] { return Body(Self); }); });
  return Self;
}

Atom Lowering::cons(Atom Head, ValueFn Tail, SourceLoc Loc) {
  return B.list(Head, B.delay(nullptr, Loc, Tail));
}

/// Evaluates \p List, and goes on with its head and tail unless it is empty.
Atom Lowering::takeApart(Atom List, Blame By, ValueFn IfEmpty,
                         function_ref<Atom(Atom, Atom)> IfCell) {
  List = B.force(List);
  B.check(List, KindSet::list(), By.expects("a list"), By.Loc);
  return B.match(List, {Constructor::nil(), Constructor::cons()},
                 [&](unsigned Arm) {
                   if (Arm == 0)
                     return IfEmpty();
                   Atom Head = B.field(List, Constructor::cons(), 0);
                   return IfCell(Head, B.field(List, Constructor::cons(), 1));
                 });
}

/// A list of elements may be given a \p Tail to end in.
Atom Lowering::lowerList(const Expr &E, const Expr *Tail) {
  ArrayRef<Expr *> Elements = E.Parts;
  if (E.Is == Expr::Cons)
    Tail = consumeBack(Elements);
  // Making each suspension just before its cell keeps one of them live at a
  // time, however long the list is.
  Atom List = Tail ? suspend(*Tail) : B.list({});
  for (const Expr *Element : llvm::reverse(Elements))
    List = B.list(suspend(*Element), List);
  return List;
}

/// Its cells hold only constants, so lambda lifting makes static data of them.
Atom Lowering::lowerString(StringRef Text) {
  Atoms Characters;
  while (!Text.empty()) {
    Character Next = firstCharacter(Text);
    Characters.push_back(M.constant(Constructor::character(Next.Code)));
    Text = Text.drop_front(Next.Size);
  }
  return B.list(Characters);
}

Atom Lowering::lowerAppend(const Expr &E) {
  const Expr &Front = *E.Parts[0];
  const Expr &Back = *E.Parts[1];
  if (Front.Is == Expr::List)
    return B.force(lowerList(Front, &Back));
  Atom Later = suspend(Back);
  auto Rest = [&] { return B.force(Later); };
  if (Front.Is == Expr::Comprehension)
    return lowerQualifiers(*Front.Parts[0], ArrayRef(Front.Parts).drop_front(),
                           Rest);
  if (Front.Is != Expr::String) {
    auto Copy = [&](Atom Head, ValueFn Next) {
      return cons(Head, Next, E.Loc);
    };
    return forEachInList(evaluate(Front), {E.Text, E.Loc}, Copy, Rest);
  }

  // A string is sure to be a list, so all its uses can share one function.
  auto Prefix = [&](ArrayRef<Var *> Params) {
    return takeApart(
        Params[0], {E.Text, {}}, [&] { return B.force(Params[1]); },
        [&](Atom Head, Atom Tail) {
          Atom Self = B.global("prefix", {}, nullptr);
          return cons(Head, [&] { return call(Self, {Tail, Params[1]}, {}); },
                      {});
        });
  };
  return call(B.global("prefix", {"text", "rest"}, Prefix),
              {evaluate(Front), Later}, E.Loc);
}

Atom Lowering::lowerLength(const Expr &E) {
  Atom Whole = evaluate(*E.Parts[0]);
  Var *List = M.createVar("list");
  Var *Count = M.createVar("count");
  Count->Kinds = KindSet::integer();
  Atom Length =
      recursiveFunction("length", {List, Count}, E.Loc, [&](Atom Self) {
        return takeApart(
            List, {E.Text, E.Loc}, [&] { return Count; },
            [&](Atom, Atom Tail) {
              Atom More = B.prim(PrimOp::Add, {Count, M.integer(1)});
              return call(Self, {Tail, More}, E.Loc);
            });
      });
  Atom Result = call(Length, {Whole, M.integer(0)}, E.Loc);
  Result.var()->Kinds = KindSet::integer();
  return Result;
}

/// \p Step is given an element, and what builds the value for the elements
/// after it. \p Rest builds the value for when there are none.
Atom Lowering::forEachInList(Atom List, Blame By, StepFn Step, ValueFn Rest) {
  Var *Left = M.createVar("list");
  Atom Loop = recursiveFunction("each", Left, By.Loc, [&](Atom Self) {
    return takeApart(Left, By, Rest, [&](Atom Head, Atom Tail) {
      return Step(Head, [&] { return call(Self, Tail, By.Loc); });
    });
  });
  return call(Loop, List, By.Loc);
}

Atom Lowering::forEachInRange(const Expr &Range, StepFn Step, ValueFn Rest) {
  Blame By{Range.Text, Range.Loc};
  Atoms Bounds;
  for (const Expr *Bound : Range.Parts) {
    Bounds.push_back(evaluate(*Bound));
    Arithmetic.check(Bounds.back(), By);
  }
  Var *Counter = M.createVar();
  bool IsWhole = Bounds.front().kinds().within(KindSet::integer());
  Counter->Kinds = IsWhole ? KindSet::integer() : KindSet::number();
  Atom Loop = recursiveFunction("range", Counter, By.Loc, [&](Atom Self) {
    auto Within = [&] {
      return Step(Counter, [&] {
        return call(Self, Arithmetic.add(Counter, M.integer(1), By), By.Loc);
      });
    };
    if (Bounds.size() == 1)
      return Within();
    return B.ifThenElse(Arithmetic.compare(PrimOp::Gt, Counter, Bounds[1], By),
                        Rest, Within);
  });
  return call(Loop, Bounds.front(), By.Loc);
}

Atom Lowering::lowerRange(const Expr &E) {
  return forEachInRange(
      E, [&](Atom Number, ValueFn Next) { return cons(Number, Next, E.Loc); },
      [&] { return B.list({}); });
}

/// The elements that pass the \p Qualifiers, and then the list of \p Rest.
Atom Lowering::lowerQualifiers(const Expr &Element, ArrayRef<Expr *> Qualifiers,
                               ValueFn Rest) {
  if (Qualifiers.empty())
    return cons(suspend(Element), Rest, Element.Loc);
  const Expr &First = *Qualifiers.front();
  auto Inner = [&](ValueFn Next) {
    return lowerQualifiers(Element, Qualifiers.drop_front(), Next);
  };
  if (First.Is != Expr::Generator) {
    Atom Passes = evaluate(First);
    B.check(Passes, Kind::Bool,
            "a qualifier must be a generator or a truth value",
            First.Span.Caret);
    return B.ifThenElse(Passes, [&] { return Inner(Rest); }, Rest);
  }

  const Expr &Source = *First.Parts.back();
  ArrayRef<Expr *> Names = ArrayRef(First.Parts).drop_back();
  if (Source.Is != Expr::Range || Names.size() != 1)
    return lowerGenerator(Names, evaluate(Source), {First.Text, First.Loc},
                          Inner, Rest);
  auto Step = [&](Atom Number, ValueFn Next) {
    Values[Names[0]->Target->Id] = B.name(Number, Names[0]->Text);
    return Inner(Next);
  };
  return forEachInRange(Source, Step, Rest);
}

/// In `i <- j <- x`, each of the \p Names goes through the one \p List.
Atom Lowering::lowerGenerator(ArrayRef<Expr *> Names, Atom List, Blame By,
                              function_ref<Atom(ValueFn)> Inner, ValueFn Rest) {
  if (Names.empty())
    return Inner(Rest);
  auto Step = [&](Atom Head, ValueFn Next) {
    Values[Names[0]->Target->Id] = B.name(Head, Names[0]->Text);
    return lowerGenerator(Names.drop_front(), List, By, Inner, Next);
  };
  return forEachInList(List, By, Step, Rest);
}

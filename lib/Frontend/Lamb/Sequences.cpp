//===- Sequences.cpp - Sequences and strings in Core ----------------------===//
//
// Selections are written in line, for the sake of [Selectors]. Whatever loops
// is a function, which a program gets when it first needs it.
//
//===----------------------------------------------------------------------===//

#include "Sequences.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::lamb;

Atom Sequences::call(Var *Function, llvm::ArrayRef<Atom> Args, KindSet Result) {
  Atom Value = B.apply(Function, Args, {}, Misuse::Impossible);
  Value.var()->Kinds = Result;
  return Value;
}

Atom Sequences::ifKind(Atom Value, KindSet Kinds, ValueFn Then) {
  if (Value.kinds().within(Kinds))
    return Then();
  if (!Value.kinds().overlaps(Kinds))
    return undefined();
  return B.ifMatches(Value, Kinds, Then, [&] { return undefined(); });
}

Atom Sequences::ifCell(Atom Value, ValueFn Then, ValueFn Else) {
  return B.ifMatches(Value, Constructor::cons(), Then, Else);
}

Atom Sequences::ifCellOrString(Atom Value, ValueFn OfCell, ValueFn OfString) {
  return B.match(
      Value, {Constructor::cons(), Kind::String, Pattern()}, [&](unsigned Arm) {
        return Arm == 0 ? OfCell() : Arm == 1 ? OfString() : undefined();
      });
}

/// The tail, evaluated. See [Tails].
Atom Sequences::rest(Atom Cell, bool IsSpine) {
  Atom Tail = B.field(Cell, Constructor::cons(), 1);
  if (!IsSpine)
    Tail = B.force(Tail);
  Tail.var()->Kinds = KindSet::list();
  return Tail;
}

Atom Sequences::plus(Atom Number, int Step) {
  return B.prim(PrimOp::Add, {Number, M.integer(Step)});
}

std::optional<unsigned> Sequences::inlineCount(Atom Index, unsigned Least) {
  const BigInt *Value = Index.integer();
  if (!Value || *Value < Least || *Value > MaxInlineWalk)
    return std::nullopt;
  return Value->get_ui();
}

Atom Sequences::character(Atom String, Atom Index) {
  Var *Function = B.global("character", {"text", "n"}, [&](Params P) {
    auto None = [&] { return undefined(); };
    auto Take = [&] { return B.prim(PrimOp::StrAt, {P[0], plus(P[1], -1)}); };
    auto IfNotPast = [&] {
      Atom Length = B.prim(PrimOp::StrLength, Atom(P[0]));
      return B.ifThenElse(B.prim(PrimOp::Le, {P[1], Length}), Take, None);
    };
    return B.ifThenElse(B.prim(PrimOp::Gt, {P[1], M.integer(0)}), IfNotPast,
                        None);
  });
  return call(Function, {String, Index}, {Kind::String, Kind::Undefined});
}

Atom Sequences::head(Atom Value) { return element(Value, M.integer(1)); }

Atom Sequences::tail(Atom Value) {
  auto OfString = [&] {
    return B.ifMatches(
        Value, M.string(""), [&] { return undefined(); },
        [&] { return B.prim(PrimOp::StrDrop, {Value, M.integer(1)}); });
  };
  return ifCellOrString(Value, [&] { return rest(Value); }, OfString);
}

Atom Sequences::component(Atom Cell, unsigned Index, bool IsSpine) {
  if (Index == 1)
    return IsSpine ? first(Cell) : B.force(first(Cell));
  Atom Next = rest(Cell, IsSpine);
  return ifCell(
      Next, [&] { return component(Next, Index - 1, IsSpine); },
      [&] { return undefined(); });
}

Atom Sequences::componentOfSpine(Atom Spine, unsigned Index) {
  return ifCell(
      Spine, [&] { return component(Spine, Index, true); },
      [&] { return undefined(); });
}

Atom Sequences::element(Atom Value, Atom Index) {
  auto OfCell = [&] {
    if (std::optional<unsigned> Known = inlineCount(Index, 1))
      return component(Value, *Known, false);
    Atom From = drop(plus(Index, -1), Value);
    return ifCell(
        From, [&] { return B.force(first(From)); },
        [&] { return undefined(); });
  };
  return ifKind(Index, KindSet::integer(), [&] {
    return ifCellOrString(Value, OfCell,
                          [&] { return character(Value, Index); });
  });
}

/// Gives `?` unless \p Count is from 0 to the size of the sequence.
Atom Sequences::drop(Atom Count, Atom Value) {
  auto Define = [&](Params P) {
    auto Step = [&] {
      return ifCell(
          P[1], [&] { return drop(plus(P[0], -1), rest(P[1])); },
          [&] { return undefined(); });
    };
    auto Stop = [&] {
      return B.ifMatches(
          P[0], M.integer(0), [&] { return Atom(P[1]); },
          [&] { return undefined(); });
    };
    return B.ifThenElse(B.prim(PrimOp::Gt, {P[0], M.integer(0)}), Step, Stop);
  };
  return call(B.global("drop", {"n", "s"}, Define), {Count, Value});
}

Atom Sequences::count(Atom Sequence, Atom SoFar) {
  Var *Function = B.global("size", {"s", "n"}, [&](Params P) {
    return ifCell(
        P[0], [&] { return count(rest(P[0]), plus(P[1], 1)); },
        [&] { return Atom(P[1]); });
  });
  return call(Function, {Sequence, SoFar}, KindSet::integer());
}

Atom Sequences::size(Atom Value) {
  return B.match(Value, {KindSet::list(), Kind::String, Pattern()},
                 [&](unsigned Arm) {
                   return Arm == 0   ? count(Value, M.integer(0))
                          : Arm == 1 ? B.prim(PrimOp::StrLength, Value)
                                     : undefined();
                 });
}

Atom Sequences::ifSize(Atom Value, unsigned Count, bool IsSpine, ValueFn Then,
                       ValueFn Else) {
  if (Count == 0)
    return B.ifMatches(Value, Constructor::nil(), Then, Else);
  auto Further = [&] {
    return ifSize(rest(Value, IsSpine), Count - 1, IsSpine, Then, Else);
  };
  return ifCell(Value, Further, Else);
}

Atom Sequences::hasSize(Atom Count, Atom Value) {
  auto Yes = [&] { return M.boolean(true); };
  auto No = [&] { return M.boolean(false); };
  if (std::optional<unsigned> Known = inlineCount(Count, 0))
    return ifSize(Value, *Known, false, Yes, No);
  return ifSize(drop(Count, Value), 0, false, Yes, No);
}

Atom Sequences::prefix(Atom Count, Atom Suspended) {
  auto Define = [&](Params P) {
    auto Cell = [&] {
      Atom Head = B.delay(nullptr, {}, [&] { return head(B.force(P[1])); });
      Atom Tail = B.delay(nullptr, {}, [&] { return tail(B.force(P[1])); });
      Atom Rest =
          B.delay(nullptr, {}, [&] { return prefix(plus(P[0], -1), Tail); });
      return B.construct(Constructor::cons(), {Head, Rest});
    };
    return B.ifThenElse(B.prim(PrimOp::Gt, {P[0], M.integer(0)}), Cell,
                        [&] { return nil(); });
  };
  return call(B.global("prefix", {"n", "s"}, Define), {Count, Suspended},
              KindSet::list());
}

void Sequences::walk(Atom Sequence) { count(Sequence, M.integer(0)); }

Atom Sequences::append(Atom Front, Atom Back) {
  Var *Function = B.global("append", {"front", "back"}, [&](Params P) {
    auto Copy = [&] {
      Atom Head = first(P[0]);
      return B.construct(Constructor::cons(), {Head, append(rest(P[0]), P[1])});
    };
    return ifCell(P[0], Copy, [&] { return Atom(P[1]); });
  });
  return call(Function, {Front, Back}, KindSet::list());
}

Atom Sequences::concatenate(Atom Sequence) {
  Var *Function = B.global("concatenate", {"s"}, [&](Params P) {
    auto Join = [&] {
      Atom Front = B.force(first(P[0]));
      return ifKind(Front, KindSet::list(), [&] {
        walk(Front);
        Atom Back = concatenate(rest(P[0]));
        return ifKind(Back, KindSet::list(),
                      [&] { return append(Front, Back); });
      });
    };
    return ifCell(P[0], Join, [&] { return nil(); });
  });
  return call(Function, Sequence);
}

/// A copy with nothing suspended in it, or `?` at what is no string.
Atom Sequences::strings(Atom Sequence) {
  Var *Function = B.global("strings", {"s"}, [&](Params P) {
    auto Copy = [&] {
      Atom Head = B.force(first(P[0]));
      return ifKind(Head, Kind::String, [&] {
        Atom Tail = strings(rest(P[0]));
        return ifKind(Tail, KindSet::list(), [&] {
          return B.construct(Constructor::cons(), {Head, Tail});
        });
      });
    };
    return ifCell(P[0], Copy, [&] { return nil(); });
  });
  return call(Function, Sequence);
}

Atom Sequences::quote(Atom Sequence) {
  Atom Parts = strings(Sequence);
  return ifKind(Parts, KindSet::list(),
                [&] { return B.prim(PrimOp::StrJoin, Parts); });
}

Atom Sequences::spell(Atom String) {
  Var *Function = B.global("spell", {"text"}, [&](Params P) {
    Var *Left = M.createVar("left");
    Var *Done = M.createVar("done");
    Var *Result = M.createVar();
    Result->Kinds = KindSet::list();
    B.join(Result, [&](Label *Finish) {
      Atom Length = B.prim(PrimOp::StrLength, Atom(P[0]));
      B.loop({Left, Done}, {Length, nil()}, [&](Label *Again) {
        B.branch(Left, {M.integer(0), Pattern()}, [&](unsigned Arm) {
          if (Arm == 0) {
            B.jump(Finish, Atom(Done));
            return;
          }
          Atom Index = plus(Left, -1);
          Atom One = B.prim(PrimOp::StrAt, {P[0], Index});
          B.jump(Again, {Index, B.construct(Constructor::cons(), {One, Done})});
        });
      });
    });
    return Atom(Result);
  });
  return call(Function, String, KindSet::list());
}

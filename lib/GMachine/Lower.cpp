//===- Lower.cpp - From a supercombinator to G-code -----------------------===//
//
// One walk over the body, which turns join points into basic blocks and objects
// into words.
//
// [Update frames] The code of a thunk loads what it captured, and overwrites
// the thunk with a black hole. The thunk then waits on the root stack while the
// body runs: that slot is its update frame. Every return leads to one place,
// which overwrites the thunk again, with its value.
//
//===----------------------------------------------------------------------===//

#include "Dispatch.h"
#include "Passes.h"
#include "Registers.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::gm;
using llvm::ArrayRef;
using rt::TraceEvent;
using super::Combinator;

namespace {
class Lower {
public:
  Lower(const Combinator &C, Context &Shared, Function &F)
      : C(C), Shared(Shared), Data(Shared.Data), F(F), E(F), Regs(E, Data) {}

  void run() {
    E.enter(F.addBlock());
    E.Loc = C.Loc;
    receiveArguments();
    if (C.Is == Combinator::Thunk) {
      lowerThunk();
      return;
    }
    trace(TraceEvent::Enter, C, {C.Params.begin(), C.Params.end()});
    lowerBlock(C.Body);
  }

private:
  struct Destination {
    BlockId Start = 0;
    llvm::SmallVector<Reg, 1> Params = {};
    bool IsLoop = false;
  };
  using Operands = llvm::SmallVector<Operand, 2>;

  void receiveArguments() {
    if (C.Is != Combinator::Direct) {
      bool IsStatic = Data.valueOf(C.Self).Is != Operand::Unused;
      F.Params.push_back(IsStatic ? F.addReg(RegInfo::Bits)
                                  : Regs.define(C.Self));
    }
    for (Var *Param : C.Params)
      F.Params.push_back(Regs.define(Param, takesUnboxed(C, Param)));
    // All at once, so that the closure keeps nothing alive while its code runs.
    for (auto [Index, Captured] : llvm::enumerate(C.Captures))
      E.emit({Op::Load,
              {Regs.define(Captured)},
              {Regs.value(C.Self)},
              offsetOf(1 + Index, tagOf(C))});
  }

  static Word tagOf(const Combinator &Code) {
    return Code.Is == Combinator::Thunk ? rt::ThunkTag : rt::FunctionTag;
  }

  void lowerThunk() {
    Operand Self = Regs.value(C.Self);
    int64_t First = offsetOf(0, rt::ThunkTag);
    E.emit({Op::Store, {}, {Self, Data.blackHoleOf(C)}, First});
    trace(TraceEvent::PushUpdate, C, {C.Self});
    Update = {E.newBlock(), {F.addReg(RegInfo::Value, "value")}};
    lowerBlock(C.Body);

    E.enter(Update.Start);
    Operand Value = Operand::reg(Update.Params.front());
    traceWords(TraceEvent::Update, C, {Self, Value});
    E.emit({Op::Store, {}, {Self, Value}, First});
    E.emit({Op::Barrier, {}, {Self}, First});
    E.emit({Op::Return, {}, {Value}});
  }

  void lowerBlock(const Block &B) {
    Stmt *Tail = tailCall(B);
    if (Tail && !canLeaveTo(Tail))
      Tail = nullptr;
    for (Stmt *S : B.Stmts)
      lowerStmt(S, S == Tail);
    if (!Tail)
      lowerStmt(B.Exit, false);
  }

  bool canLeaveTo(const Stmt *Tail) const {
    return C.Is != Combinator::Thunk &&
           (isa<Apply>(Tail) ||
            Shared.Floats.allowsTailCall(C, Shared.Source.targetOf(*Tail)));
  }

  void lowerStmt(Stmt *S, bool IsTail) {
    if (S->Loc.isValid())
      E.Loc = S->Loc;
    switch (S->Is) {
    case StmtKind::Prim:
      return lowerPrim(cast<Prim>(S));
    case StmtKind::Construct:
    case StmtKind::Close:
    case StmtKind::Rec:
      return allocate(bindings(S), isa<Rec>(S));
    case StmtKind::Field:
      return lowerField(cast<Field>(S));
    case StmtKind::Fill:
      return lowerFill(cast<Fill>(S));
    case StmtKind::Force:
      return lowerForce(S);
    case StmtKind::Check:
      return requireKinds(Regs.value(S->Operands[0]), S->Operands[0].kinds(),
                          cast<Check>(S)->Allowed, S->Loc,
                          cast<Check>(S)->Message);
    case StmtKind::Apply:
      return lowerApply(cast<Apply>(S), IsTail);
    case StmtKind::Call:
      return lowerCall(S, IsTail);
    case StmtKind::Join:
      return lowerJoin(cast<Join>(S));
    case StmtKind::Loop:
      return lowerLoop(cast<Loop>(S));
    case StmtKind::Jump:
      return jump(Labels[cast<Jump>(S)->Target], S->Operands);
    case StmtKind::Case:
      return lowerCase(cast<Case>(S));
    case StmtKind::Return:
      return lowerReturn(S);
    case StmtKind::Fail:
      return fail(S->Loc, cast<Fail>(S)->Message,
                  S->Operands.empty() ? Operand() : Regs.value(S->Operands[0]));
    case StmtKind::Lambda:
    case StmtKind::Delay:
      llvm_unreachable("lambda lifting leaves none");
    }
  }

  void routine(Routine R, ArrayRef<Reg> Defs, ArrayRef<Operand> Uses) {
    E.emit({Op::Routine, llvm::SmallVector<Reg, 1>(Defs), Operands(Uses)})
        .Calls = R;
  }

  void fail(SourceLoc Loc, llvm::StringRef Message, Operand Culprit = {}) {
    F.Blocks[E.block()].Cold = true;
    routine(Culprit.Is == Operand::Unused ? Routine::Fail : Routine::Blame, {},
            {Data.site(Loc, Message), Culprit});
    E.emit({Op::Unreachable});
  }

  /// A cold block, filled by \p Body.
  BlockId aside(llvm::function_ref<void()> Body) {
    BlockId From = E.block();
    BlockId Start = F.addBlock(/*Cold=*/true);
    E.enter(Start);
    Body();
    E.enter(From);
    return Start;
  }

  void requireKinds(Operand Value, KindSet Possible, KindSet Allowed,
                    BlockId Otherwise) {
    BlockId Next = E.newBlock();
    dispatch(E, Value, Possible - Kind::Thunk,
             {{Allowed, Next}, {Pattern(), Otherwise}});
    E.enter(Next);
  }

  void requireKinds(Operand Value, KindSet Possible, KindSet Allowed,
                    SourceLoc Loc, llvm::StringRef Message) {
    requireKinds(Value, Possible, Allowed,
                 aside([&] { fail(Loc, Message, Value); }));
  }

  Operand primitive(PrimOp Which, RegInfo::Form Holds, const Operands &Uses) {
    Reg Result = F.addReg(Holds);
    E.emit({Op::Prim, {Result}, Uses}).Prim = Which;
    return Operand::reg(Result);
  }

  void lowerPeek(const Prim *S) {
    Operand Value = Regs.value(S->Operands[0]);
    Destination After{E.newBlock(), {Regs.define(S->result())}};
    BlockId Unchanged = E.newBlock();
    auto TagOf = [&](Operand Word) {
      return E.compute(Op::Mask, RegInfo::Bits, Word, rt::TagMask);
    };
    Operand IsThunk = Operand::word(rt::ThunkTag);
    E.require(Op::IfEqual, {TagOf(Value), IsThunk}, Unchanged);
    Operand First =
        E.compute(Op::Load, RegInfo::Value, Value, offsetOf(0, rt::ThunkTag));
    E.divert(Op::IfEqual, {TagOf(First), IsThunk}, Unchanged);
    E.emit({Op::Move, After.Params, {First}});
    E.jump(After.Start);
    E.enter(Unchanged);
    jump(After, S->Operands);
    E.enter(After.Start);
  }

  void lowerPrim(const Prim *S) {
    if (S->Op == PrimOp::Peek)
      return lowerPeek(S);
    if (S->Op == PrimOp::Deepen)
      return lowerDeepen(S);
    bool OnFloats = (S->Op >= PrimOp::FAdd && S->Op <= PrimOp::FGe) ||
                    S->Op == PrimOp::Truncate;
    Operands Uses;
    for (Atom A : S->Operands)
      Uses.push_back(Regs.get(A, OnFloats));

    if (S->Op == PrimOp::Truncate) {
      // x - x is zero unless x is infinite or not a number.
      Operand Gap = primitive(PrimOp::FSub, RegInfo::Float, {Uses[0], Uses[0]});
      require(primitive(PrimOp::FEq, RegInfo::Bits, {Gap, Operand::word(0)}),
              aside([&] { fail(S->Loc, message::NotFinite); }));
    } else if (S->canFail()) {
      E.divert(Op::IfEqual, {Uses[1], Operand::value(rt::fromSmall(0))},
               aside([&] { fail(S->Loc, message::DivisionByZero); }));
    }

    Reg Result = Regs.define(S->result(), resultKinds(S->Op) == Kind::Float);
    if (S->Op == PrimOp::StrEq) {
      Reg Order = F.addReg(RegInfo::Small);
      routine(Routine::StrCompare, Order, Uses);
      E.emit({Op::Prim, {Result}, {Operand::reg(Order), Operand::word(0)}})
          .Prim = PrimOp::Eq;
    } else if (S->Op >= PrimOp::StrCompare)
      routine(routineOf(S->Op), Result, Uses);
    else
      E.emit({Op::Prim, {Result}, Uses}).Prim = S->Op;
  }

  void require(Operand Condition, BlockId Otherwise) {
    Operand True = Operand::value(rt::immediateOf(Constructor::boolean(true)));
    E.require(Op::IfEqual, {Condition, True}, Otherwise);
  }

  static int64_t fieldOffset(Constructor Con, unsigned Index) {
    return offsetOf(rt::firstFieldOf(Con) + Index, rt::pointerTagOf(Con));
  }

  void lowerField(const Field *S) {
    Operand Object = Regs.value(S->Operands[0]);
    E.emit({Op::Load,
            {Regs.define(S->result())},
            {Object},
            fieldOffset(S->Con, S->Index)});
  }

  void lowerFill(const Fill *S) {
    Operand Value = Regs.value(S->Operands[1]);
    Operand Object = Regs.value(S->Operands[0]);
    E.emit({Op::Store, {}, {Object, Value}, fieldOffset(S->Con, S->Index)});
    E.emit({Op::Barrier, {}, {Object}, fieldOffset(S->Con, S->Index)});
  }

  void lowerDeepen(const Prim *S) {
    Operand Depth = Regs.value(S->Operands[0]);
    E.require(Op::IfShallow, Depth, aside([&] {
                routine(Routine::StackOverflow, {}, {});
                E.emit({Op::Unreachable});
              }));
    E.emit({Op::Prim,
            {Regs.define(S->result())},
            {Depth, Operand::value(rt::fromSmall(1))}});
  }

  void lowerForce(const Stmt *S) {
    Operand Value = Regs.value(S->Operands[0]);
    trace(TraceEvent::Reuse, C, {S->Operands[0]});
    E.emit({Op::Eval, {Regs.define(S->result())}, {Value}});
  }

  /// What a `close` captures, or the fields of a `construct`.
  static ArrayRef<Atom> contentsOf(const Stmt *S) {
    return ArrayRef(S->Operands).drop_front(isa<Close>(S) ? 1 : 0);
  }

  /// The New for \p S, with only the words before its contents.
  Instr beginObject(const Stmt *S) {
    Instr New{Op::New, {Regs.define(S->result())}};
    if (const auto *Built = dyn_cast<Construct>(S)) {
      New.Number = static_cast<int64_t>(rt::pointerTagOf(Built->Con));
      if (rt::firstFieldOf(Built->Con) != 0)
        New.Uses.push_back(Operand::word(rt::headerOf(Built->Con)));
    } else {
      New.Number = static_cast<int64_t>(tagOf(Shared.Source.targetOf(*S)));
      New.Uses.push_back(Data.infoOf(Shared.Source.targetOf(*S)));
    }
    return New;
  }

  /// Builds the objects side by side, with no collection in between.
  void allocate(ArrayRef<Stmt *> Objects, bool AreCyclic) {
    std::vector<Instr> News;
    for (const Stmt *S : Objects)
      News.push_back(beginObject(S));
    int64_t Words = 0;
    for (auto [S, New] : llvm::zip(Objects, News)) {
      for (Atom A : contentsOf(S))
        New.Uses.push_back(Regs.value(A));
      if (New.Uses.size() < rt::MinObjectWords)
        New.Uses.push_back(Operand::word(0));
      Words += static_cast<int64_t>(New.Uses.size());
    }
    E.emit({Op::Reserve, {}, {}, Words});

    int64_t Offset = 0;
    for (Instr &New : News) {
      if (AreCyclic)
        E.emit(
            {Op::Ahead, std::exchange(New.Defs, {}), {}, Offset + New.Number});
      Offset += offsetOf(New.Uses.size(), 0);
    }
    for (Instr &New : News)
      E.emit(std::move(New));

    for (const Stmt *S : Objects)
      if (isa<Close>(S) && Shared.Source.targetOf(*S).Is == Combinator::Thunk)
        trace(TraceEvent::BuildThunk, Shared.Source.targetOf(*S),
              {S->result()});
  }

  void lowerCall(const Stmt *S, bool IsTail) {
    const Combinator &Callee = Shared.Source.targetOf(*S);
    Instr Call{IsTail ? Op::TailCall : Op::Call, {}, {Data.codeOf(Callee)}};
    ArrayRef<Atom> Args = ArrayRef(S->Operands).take_back(Callee.Params.size());
    if (Callee.Is == Combinator::Closure)
      Call.Uses.push_back(S->Operands.size() > 1 + Args.size()
                              ? Regs.value(S->Operands[1])
                              : Operand());
    for (auto [Param, Arg] : llvm::zip_equal(Callee.Params, Args))
      Call.Uses.push_back(Regs.get(Arg, takesUnboxed(Callee, Param)));
    if (!IsTail)
      for (auto [Index, V] : llvm::enumerate(S->Results))
        Call.Defs.push_back(
            Regs.define(V, Shared.Floats.isUnboxed(Callee, Index)));
    E.emit(std::move(Call));
  }

  void lowerApply(const Apply *S, bool IsTail) {
    Destination After{E.newBlock(), {Regs.define(S->result())}};
    Operand Callee = Regs.value(S->callee());
    KindSet Possible = S->callee().kinds();
    for (ArrayRef<Atom> Rest = S->args(); !Rest.empty();) {
      ArrayRef<Atom> Args = Rest.take_front(rt::MaxArity);
      Rest = Rest.drop_front(Args.size());
      Operand Site = checkCallee(S, Callee, Possible, After);
      Instr Apply{Op::Apply, {}, {Site, Callee}};
      for (Atom A : Args)
        Apply.Uses.push_back(Regs.value(A));
      if (IsTail && Rest.empty()) {
        Apply.Does = Op::TailApply;
        E.emit(std::move(Apply));
        E.enter(After.Start);
        E.emit({Op::Return, {}, {Operand::reg(After.Params.front())}});
        return;
      }
      Apply.Defs = {Rest.empty() ? After.Params.front()
                                 : F.addReg(RegInfo::Value)};
      Callee = Operand::reg(Apply.Defs.front());
      Possible = KindSet::evaluated();
      E.emit(std::move(Apply));
    }
    E.jump(After.Start);
    E.enter(After.Start);
  }

  /// Deals with a callee that is no function. Returns what tells the runtime to
  /// do the same, should it meet one on the way through the arguments.
  Operand checkCallee(const Apply *S, Operand Callee, KindSet Possible,
                      const Destination &After) {
    if (S->OnMisuse == Misuse::Impossible)
      return {};
    if (S->OnMisuse == Misuse::GivesUndefined) {
      requireKinds(Callee, Possible, Kind::Function, aside([&] {
                     jump(After, Atom(Shared.Source.Core.constant(
                                     Constructor::undefined())));
                   }));
      return Operand::word(0);
    }
    requireKinds(Callee, Possible, Kind::Function, S->Loc,
                 message::NotAFunction);
    return S->args().size() > 1 ? Data.site(S->Loc, message::NotAFunction)
                                : Operand();
  }

  Destination destination(ArrayRef<Var *> Params) {
    Destination To{F.addBlock()};
    for (Var *V : Params)
      To.Params.push_back(Regs.define(V, isFloat(V)));
    return To;
  }

  void jump(const Destination &To, ArrayRef<Atom> Args) {
    if (To.IsLoop)
      trace(TraceEvent::Repeat, C, Args.vec());
    Instr Move{Op::Move, To.Params};
    for (auto [Param, Arg] : llvm::zip_equal(To.Params, Args))
      Move.Uses.push_back(Regs.get(Arg, Regs.isUnboxed(Param)));
    if (!Args.empty())
      E.emit(std::move(Move));
    E.jump(To.Start);
  }

  void lowerJoin(const Join *S) {
    Destination After = Labels[S->Name] = destination(S->Results);
    lowerBlock(S->body());
    E.enter(After.Start);
  }

  void lowerLoop(const Loop *S) {
    Destination Head = destination(S->Params);
    jump(Head, S->Operands);
    Head.IsLoop = true;
    Labels[S->Name] = Head;
    E.enter(Head.Start);
    lowerBlock(S->body());
  }

  void lowerCase(const Case *S) {
    std::vector<Arm> Arms;
    for (const Pattern &Test : S->Patterns)
      Arms.push_back(
          {Test, E.newBlock(),
           Test.literal() ? Data.valueOf(Test.literal()) : Operand()});
    dispatch(E, Regs.value(S->Operands[0]), S->Operands[0].kinds(), Arms);
    for (auto [A, Body] : llvm::zip(Arms, S->Blocks)) {
      E.enter(A.Target);
      lowerBlock(Body);
    }
  }

  void lowerReturn(const Stmt *S) {
    if (C.Is == Combinator::Thunk) {
      jump(Update, S->Operands);
      return;
    }
    Instr Return{Op::Return};
    for (auto [Index, A] : llvm::enumerate(S->Operands))
      Return.Uses.push_back(Regs.get(A, Shared.Floats.isUnboxed(C, Index)));
    E.emit(std::move(Return));
  }

  void trace(TraceEvent::Form Event, const Combinator &Of,
             const std::vector<Atom> &Values) {
    if (!Shared.Trace)
      return;
    Operands Words;
    for (Atom A : Values)
      Words.push_back(Regs.find(A));
    traceWords(Event, Of, Words);
  }

  void traceWords(TraceEvent::Form Is, const Combinator &Of,
                  ArrayRef<Operand> Values) {
    if (!Shared.Trace)
      return;
    Values = Values.take_front(TraceEvent::MostValues);
    TraceEvent Event{Is, static_cast<uint32_t>(Values.size()), 0, nullptr};
    for (auto [Index, Value] : llvm::enumerate(Values))
      if (Value.isReg() && Regs.isUnboxed(Value.Index))
        Event.RawFloats |= Word{1} << Index;
    Operands Uses = {Data.traceEvent(Event, Data.nameOf(Of)), Operand()};
    llvm::append_range(Uses, Values);
    routine(Routine::Trace, {}, Uses);
  }

  const Combinator &C;
  Context &Shared;
  Statics &Data;
  Function &F;
  Emitter E;
  Registers Regs;
  llvm::DenseMap<const Label *, Destination> Labels;
  /// Where a thunk's returns go.
  Destination Update;
};
} // namespace

void gm::lower(const Combinator &C, Context &Shared, Function &F) {
  Lower(C, Shared, F).run();
}

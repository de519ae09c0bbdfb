//===- Lower.cpp - From a supercombinator to G-code -----------------------===//
//
// One walk over the body, which turns join points into basic blocks and objects
// into words:
//
//     v = force x                        %v = eval %x
//     c = construct Cons v Nil   =>      reserve 2
//     return c                           %c = new cons %v Nil
//                                        return %c
//
// [Update frames] The code of a thunk loads what it captured, and overwrites
// the thunk with a black hole. The thunk then waits on the root stack while the
// body runs: that slot is its update frame. Every return leads to one place,
// which overwrites the thunk again, with its value.
//
//===----------------------------------------------------------------------===//

#include "Dispatch.h"
#include "Lowering.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::gm;
using llvm::ArrayRef;
using super::Combinator;

void Lowering::run() {
  E.enter(F.addBlock());
  E.Loc = C.Loc;
  receiveArguments();
  if (Shared.Probes)
    enterObserved();
  if (C.Is == Combinator::Thunk) {
    lowerThunk();
    return;
  }
  if (Shared.Traces)
    traceEntry();
  lowerBlock(C.Body);
}

void Lowering::receiveArguments() {
  F.TakesSelf = C.Is != Combinator::Direct;
  if (F.TakesSelf) {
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

Word Lowering::tagOf(const Combinator &Code) {
  return Code.Is == Combinator::Thunk ? rt::ThunkTag : rt::FunctionTag;
}

void Lowering::lowerThunk() {
  Operand Self = Regs.value(C.Self);
  int64_t First = offsetOf(0, rt::ThunkTag);
  E.emit({Op::Store, {}, {Self, Data.blackHoleOf(C)}, First});
  if (Shared.Traces)
    traceEntry();
  Update = {E.newBlock(), {F.addReg(RegInfo::Value, "value")}};
  lowerBlock(C.Body);

  E.enter(Update.Start);
  Operand Value = Operand::reg(Update.Params.front());
  E.emit({Op::Store, {}, {Self, Value}, First});
  E.emit({Op::Barrier, {}, {Self}, First});
  if (Shared.Traces)
    traceUpdate(Value);
  E.emit({Op::Return, {}, {Value}});
}

void Lowering::lowerBlock(const Block &B) {
  Stmt *Tail = tailCall(B);
  if (Tail && !canLeaveTo(Tail))
    Tail = nullptr;
  MarkedDefinition.reset();
  const Prim *Peek = peekTestedBy(B);
  for (Stmt *S : B.Stmts)
    if (S != Peek)
      lowerStep(S, S == Tail);
  if (Peek)
    lowerTestedPeek(Peek, cast<Case>(B.Exit));
  else if (!Tail)
    lowerStep(B.Exit, false);
  MarkedDefinition.reset();
}

/// Lowers a statement, and the probes around it.
void Lowering::lowerStep(Stmt *S, bool IsTail) {
  if (S->Loc.isValid())
    E.Loc = S->Loc;
  if (Shared.Probes)
    markStep(S, IsTail);
  if (Shared.Traces)
    traceBefore(S, IsTail);
  lowerStmt(S, IsTail);
  if (Shared.Traces)
    traceAllocations(S);
  if (Shared.Probes && !IsTail && isa<Apply, Call, Force>(S))
    resumeAfter(S);
}

bool Lowering::canLeaveTo(const Stmt *Tail) const {
  return C.Is != Combinator::Thunk &&
         (isa<Apply>(Tail) ||
          Shared.Floats.allowsTailCall(C, Shared.Source.targetOf(*Tail)));
}

void Lowering::lowerStmt(Stmt *S, bool IsTail) {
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
                        cast<core::Check>(S)->Allowed, S->Loc,
                        cast<core::Check>(S)->Message);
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
  case StmtKind::Unreachable:
    return fail(S->Loc, message::Unreachable);
  case StmtKind::Lambda:
  case StmtKind::Delay:
    llvm_unreachable("lambda lifting leaves none");
  }
}

void Lowering::routine(Routine R, ArrayRef<Reg> Defs, ArrayRef<Operand> Uses) {
  E.emit({Op::Routine, llvm::SmallVector<Reg, 1>(Defs), Operands(Uses)}).Calls =
      R;
}

void Lowering::fail(SourceLoc Loc, llvm::StringRef Message, Operand Culprit) {
  F.Blocks[E.block()].Cold = true;
  routine(Culprit.Is == Operand::Unused ? Routine::Fail : Routine::Blame, {},
          {Data.site(Loc, Message), Culprit});
  E.emit({Op::Unreachable});
}

BlockId Lowering::aside(llvm::function_ref<void()> Body) {
  BlockId From = E.block();
  BlockId Start = F.addBlock(/*Cold=*/true);
  E.enter(Start);
  Body();
  E.enter(From);
  return Start;
}

void Lowering::requireKinds(Operand Value, KindSet Possible, KindSet Allowed,
                            BlockId Otherwise) {
  BlockId Next = E.newBlock();
  dispatch(E, Value, Possible - Kind::Thunk,
           {{Allowed, Next}, {Pattern(), Otherwise}});
  E.enter(Next);
}

void Lowering::requireKinds(Operand Value, KindSet Possible, KindSet Allowed,
                            SourceLoc Loc, llvm::StringRef Message) {
  if ((Possible - Kind::Thunk).within(Allowed))
    return;
  if (F.UsesHelpers) {
    E.emit({Op::Check, {}, {Value, Data.site(Loc, Message)}}).Allowed = Allowed;
    return;
  }
  requireKinds(Value, Possible, Allowed,
               aside([&] { fail(Loc, Message, Value); }));
}

void Lowering::lowerForce(const Stmt *S) {
  Operand Value = Regs.value(S->Operands[0]);
  E.emit({Op::Eval, {Regs.define(S->result())}, {Value}}).Allowed =
      S->result()->Kinds;
}

void Lowering::lowerCall(const Stmt *S, bool IsTail) {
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

void Lowering::lowerApply(const Apply *S, bool IsTail) {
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

Operand Lowering::checkCallee(const Apply *S, Operand Callee, KindSet Possible,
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
  requireKinds(Callee, Possible, Kind::Function, S->Loc, message::NotAFunction);
  return S->args().size() > 1 ? Data.site(S->Loc, message::NotAFunction)
                              : Operand();
}

Lowering::Destination Lowering::destination(ArrayRef<Var *> Params) {
  Destination To{F.addBlock()};
  for (Var *V : Params)
    To.Params.push_back(Regs.define(V, isFloat(V)));
  return To;
}

void Lowering::jump(const Destination &To, ArrayRef<Atom> Args) {
  Instr Move{Op::Move, To.Params};
  for (auto [Param, Arg] : llvm::zip_equal(To.Params, Args))
    Move.Uses.push_back(Regs.get(Arg, Regs.isUnboxed(Param)));
  if (!Args.empty())
    E.emit(std::move(Move));
  E.jump(To.Start);
}

void Lowering::lowerJoin(const Join *S) {
  const Destination After = destination(S->Results);
  Labels[S->Name] = After;
  lowerBlock(S->body());
  E.enter(After.Start);
}

void Lowering::lowerLoop(const Loop *S) {
  Destination Head = destination(S->Params);
  jump(Head, S->Operands);
  Head.Repeats = S;
  Labels[S->Name] = Head;
  E.enter(Head.Start);
  lowerBlock(S->body());
}

/// Whether \p S tests a boolean only to choose what to pass to one label.
bool Lowering::isChoiceOfValues(const Case *S) {
  if (F.UsesHelpers || Shared.Probes || Shared.Opts.Trace ||
      S->Operands[0].kinds() != Kind::Bool || S->Blocks.size() != 2 ||
      S->Patterns[0].kinds() != Kind::Bool || !S->Patterns[0].constructor())
    return false;
  const auto *First = dyn_cast<Jump>(S->Blocks[0].Exit);
  const auto *Second = dyn_cast<Jump>(S->Blocks[1].Exit);
  if (!First || !Second || First->Target != Second->Target ||
      !S->Blocks[0].Stmts.empty() || !S->Blocks[1].Stmts.empty())
    return false;
  // A float might have to be put in a box, or taken out of one.
  auto MayBeFloat = [](Atom A) { return A.kinds().overlaps(Kind::Float); };
  for (auto [A, B] : llvm::zip_equal(First->Operands, Second->Operands))
    if (A != B && (MayBeFloat(A) || MayBeFloat(B)))
      return false;
  return true;
}

void Lowering::lowerChoiceOfValues(const Case *S) {
  const auto *IfTrue = cast<Jump>(S->armFor(Constructor::boolean(true)).Exit);
  const auto *IfFalse = cast<Jump>(S->armFor(Constructor::boolean(false)).Exit);
  const Destination &To = Labels[IfTrue->Target];
  Instr Move{Op::Move, To.Params};
  for (auto [Param, A, B] :
       llvm::zip_equal(To.Params, IfTrue->Operands, IfFalse->Operands)) {
    if (A == B) {
      Move.Uses.push_back(Regs.get(A, Regs.isUnboxed(Param)));
      continue;
    }
    Reg Chosen = F.addReg(F.Regs[Param].Holds, "chosen");
    E.emit({Op::Select,
            {Chosen},
            {Regs.value(S->Operands[0]), Regs.value(A), Regs.value(B)}});
    Move.Uses.push_back(Operand::reg(Chosen));
  }
  E.emit(std::move(Move));
  E.jump(To.Start);
}

void Lowering::lowerCase(const Case *S) {
  if (isChoiceOfValues(S))
    return lowerChoiceOfValues(S);
  std::vector<Arm> Arms;
  for (Pattern Test : S->Patterns) {
    // A `?` that knows its origin is not always the same word.
    if (Shared.Source.Core.WantsOrigins && Test == Constructor::undefined())
      Test = Kind::Undefined;
    const bool IsRare = (Test.kinds() & S->Operands[0].kinds()) == Kind::Big;
    Arms.push_back({Test, IsRare ? F.addBlock(/*Cold=*/true) : E.newBlock(),
                    Test.literal() ? Data.valueOf(Test.literal()) : Operand()});
  }
  dispatch(E, Regs.value(S->Operands[0]), S->Operands[0].kinds(), Arms);
  for (auto [A, Body] : llvm::zip(Arms, S->Blocks)) {
    E.enter(A.Target);
    lowerBlock(Body);
  }
}

void Lowering::lowerReturn(const Stmt *S) {
  if (Shared.Probes)
    leaveObserved();
  if (C.Is == Combinator::Thunk) {
    jump(Update, S->Operands);
    return;
  }
  Instr Return{Op::Return};
  for (auto [Index, A] : llvm::enumerate(S->Operands))
    Return.Uses.push_back(Regs.get(A, Shared.Floats.isUnboxed(C, Index)));
  E.emit(std::move(Return));
}

void gm::lower(const Combinator &C, Context &Shared, Function &F) {
  Lowering(C, Shared, F).run();
}

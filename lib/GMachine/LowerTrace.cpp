//===- LowerTrace.cpp - What traced code does besides its work ------------===//
//
// Under `--trace`, the code tells the runtime of each event: see
// Runtime/Tracing.h. An event of a trace in JSON also has the live variables.
// Those would be kept anyway, so tracing them keeps nothing more alive.
//
//     routine trace @f.event _ %x
//     %x.evaluated = eval %x
//
//===----------------------------------------------------------------------===//

#include "Lowering.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::gm;
using rt::TraceEvent;
using super::Combinator;

struct Lowering::Event {
  TraceEvent::Form Is;
  SourceRange Text;
  Operands Subjects = {};
  LiveVariables::Set Variables = {};
  /// If set, the subjects are the values that these variables now get.
  llvm::ArrayRef<Var *> Bound = {};
  /// The code that the event names, unless that is the code which is running.
  const Combinator *Of = nullptr;
};

/// In the order of their definitions. A variable with no register is a
/// constant, and is in no frame.
static std::vector<Var *> inRegisters(const LiveVariables::Set &Variables,
                                      Registers &Regs) {
  std::vector<Var *> Held;
  for (Var *V : Variables)
    if (Regs.find(V).isReg())
      Held.push_back(V);
  llvm::sort(Held, [&](Var *A, Var *B) {
    return Regs.find(A).Index < Regs.find(B).Index;
  });
  return Held;
}

void Lowering::trace(Event Happened) {
  Operands Values = Happened.Subjects;
  Values.truncate(std::min<size_t>(Values.size(), TraceEvent::MostValues));
  TraceEvent Numbers = {};
  Numbers.Is = Happened.Is;
  Numbers.NumSubjects = Values.size();

  std::vector<Var *> Shown;
  auto Show = [&](Var *V, Operand Value) {
    if (Shared.Traces->isJson() && Values.size() < TraceEvent::MostValues) {
      Shown.push_back(V);
      Values.push_back(Value);
    }
  };
  for (auto [V, Value] : llvm::zip(Happened.Bound, Happened.Subjects))
    Show(V, Value);
  for (Var *V : inRegisters(Happened.Variables, Regs))
    if (!llvm::is_contained(Happened.Bound, V))
      Show(V, Regs.find(V));

  for (auto [Index, Value] : llvm::enumerate(Values))
    if (Value.isReg() && Regs.isUnboxed(Value.Index))
      Numbers.RawFloats |= Word{1} << Index;
  const Combinator &Of = Happened.Of ? *Happened.Of : C;
  Operands Uses = {Shared.Traces->event(Numbers, Of, Happened.Text, Shown),
                   Operand()};
  llvm::append_range(Uses, Values);
  routine(Routine::Trace, {}, Uses);
}

void Lowering::traceEntry() {
  if (Shared.Traces->isJson())
    Live = LiveVariables(C.Body);
  Event Entry = {.Is = TraceEvent::Enter,
                 .Text = Shared.Traces->rangeOf(C),
                 .Variables = Live.onEntry(),
                 .Bound = C.Params};
  for (Var *Param : C.Params)
    Entry.Subjects.push_back(Regs.find(Param));
  if (C.Is == Combinator::Thunk) {
    Entry.Is = TraceEvent::PushUpdate;
    Entry.Subjects = {Regs.find(C.Self)};
  }
  trace(Entry);
}

void Lowering::traceUpdate(Operand Value) {
  trace({.Is = TraceEvent::Update,
         .Text = Shared.Traces->rangeOf(C),
         .Subjects = {Regs.find(C.Self), Value}});
}

void Lowering::traceBefore(const Stmt *S, bool IsTail) {
  auto Begin = [&](TraceEvent::Form Is) -> Event {
    return {.Is = Is,
            .Text = Shared.Traces->rangeOf(*S, C),
            .Variables = Live.after(S)};
  };
  auto WithOperands = [&](TraceEvent::Form Is) {
    Event Happened = Begin(Is);
    for (Atom A : S->Operands)
      Happened.Subjects.push_back(Regs.find(A));
    return Happened;
  };

  if (isa<Force>(S)) {
    Event Forced = WithOperands(TraceEvent::Force);
    if (Var *Thunk = S->Operands.front().var())
      Forced.Variables.insert(Thunk);
    trace(Forced);
  } else if (const auto *Leap = dyn_cast<Jump>(S)) {
    if (const Loop *Repeated = Labels[Leap->Target].Repeats) {
      Event Round = WithOperands(TraceEvent::Repeat);
      Round.Bound = Repeated->Params;
      trace(Round);
    }
  } else if (Shared.Traces->isJson()) {
    if (isa<Apply, Call>(S))
      trace(Begin(IsTail ? TraceEvent::TailCall : TraceEvent::Call));
    // The return of a thunk is its update.
    if (isa<Return>(S) && C.Is != Combinator::Thunk)
      trace(WithOperands(TraceEvent::Return));
  }
}

void Lowering::traceAllocations(Stmt *S) {
  if (!isa<Construct, Close, Rec>(S))
    return;
  LiveVariables::Set Variables = Live.after(S);
  for (const Stmt *Object : bindings(S))
    Variables.insert(Object->result());

  for (const Stmt *Object : bindings(S)) {
    const Combinator *Code =
        isa<Close>(Object) ? &Shared.Source.targetOf(*Object) : nullptr;
    bool IsThunk = Code && Code->Is == Combinator::Thunk;
    if (!IsThunk && !Shared.Traces->isJson())
      continue;
    SourceRange Text = Code ? Shared.Traces->rangeOf(*Code)
                            : Shared.Traces->rangeOf(*Object, C);
    trace({.Is = TraceEvent::Build,
           .Text = Text,
           .Subjects = {Regs.find(Object->result())},
           .Variables = Variables,
           .Of = Code});
  }
}

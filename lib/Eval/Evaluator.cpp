//===- Evaluator.cpp - A stack machine that runs Core ---------------------===//

#include "Evaluator.h"

#include "Primitives.h"
#include "l1c/Core/Places.h"

using namespace l1c;
using namespace l1c::eval;
using core::cast;
using core::StmtKind;
using llvm::ArrayRef;

void Evaluator::pushProgram() {
  enter(Resolved.Codes.front(), {});
  run();
}

void Evaluator::force() {
  startForcing(Stack.pop_back_val());
  run();
}

void Evaluator::apply() {
  std::swap(Stack.back(), Stack[Stack.size() - 2]);
  pushFrame(Frame::Apply, Stack.size() - 2, nullptr);
  run();
}

void Evaluator::run() {
  while (!Frames.empty()) {
    // Between steps, every value that matters is on the stack.
    if (Values.isDueForCollection())
      collect();
    switch (Frames.back().Does) {
    case Frame::Run:
      execute(*Frames.back().At);
      break;
    case Frame::Update:
      update();
      break;
    case Frame::Apply:
      applyTop();
      break;
    }
  }
}

void Evaluator::pushFrame(Frame::Task Does, size_t Base,
                          const Instruction *At) {
  // What lies under the first frame is the printer's, and is no recursion.
  size_t Height = Frames.empty() ? 0 : Base - Frames.front().Base;
  if (Height * sizeof(Value) + Frames.size_in_bytes() > MaxStack)
    rt::stackOverflow(MaxStack);
  Frames.push_back({At, Base, Does});
}

void Evaluator::enter(const Code &Body, ArrayRef<Value> Captured) {
  pushFrame(Frame::Run, Stack.size(), Body.Entry);
  llvm::append_range(Stack, Captured);
}

void Evaluator::startForcing(Value V) {
  if (V.kind() != Kind::Thunk)
    return Stack.push_back(V);
  auto &Forced = V.as<Thunk>();
  if (Forced.Now == Thunk::Evaluated)
    return Stack.push_back(Forced.Parts.front());
  if (Forced.Now == Thunk::Running)
    fail(Forced.Body->Source->Loc, message::InfiniteLoop);
  pushFrame(Frame::Update, Stack.size(), nullptr);
  Stack.push_back(V);
  enter(*Forced.Body, Forced.Parts);
  Forced.Now = Thunk::Running;
  Forced.Parts.clear();
}

void Evaluator::update() {
  Value Result = Stack.pop_back_val();
  auto &Forced = Stack.back().as<Thunk>();
  Forced.Now = Thunk::Evaluated;
  Forced.Parts.push_back(Result);
  popFrame();
  Stack.push_back(Result);
}

void Evaluator::misapply(Value Callee) {
  const auto &Application = cast<core::Apply>(*Frames.back().At->Source);
  if (Application.OnMisuse != core::Misuse::GivesUndefined)
    fail(Application.Loc, message::NotAFunction, Callee);
  popFrame();
  Stack.push_back(
      Values.make<Data>(Constructor::undefined(), ArrayRef<Value>()));
}

void Evaluator::applyTop() {
  Value Callee = Stack.pop_back_val();
  if (Callee.kind() != Kind::Function)
    return misapply(Callee);
  const auto &Called = Callee.as<Function>();
  if (!Called.Body)
    return llvm::append_range(Stack, llvm::reverse(Called.Parts));

  size_t Given = Stack.size() - Frames.back().Base;
  size_t Arity = Called.Body->Source->Params.size();
  Operands.assign({Callee});
  for (size_t I = 0; I != std::min(Given, Arity); ++I)
    Operands.push_back(Stack.pop_back_val());
  // The frame stays only to apply the result to the arguments that are left.
  if (Given <= Arity)
    popFrame();
  if (Given < Arity)
    return Stack.push_back(Values.make<Function>(nullptr, Operands));
  enter(*Called.Body, Called.parts().take_back(Called.Body->NumCaptured));
  llvm::append_range(Stack, llvm::drop_begin(Operands));
}

void Evaluator::readOperands(const Instruction &I) {
  const Value *Slots = Stack.data() + Frames.back().Base;
  Operands.clear();
  for (const Operand &O : I.Operands)
    Operands.push_back(O.Slot == Operand::IsConstant ? O.Constant
                                                     : Slots[O.Slot]);
}

void Evaluator::execute(const Instruction &I) {
  const core::Stmt &S = *I.Source;
  readOperands(I);
  Frames.back().At = I.Next;
  switch (S.Is) {
  case StmtKind::Prim:
    return executePrim(cast<core::Prim>(S));
  case StmtKind::Construct:
  case StmtKind::Lambda:
  case StmtKind::Delay:
    return Stack.push_back(allocate(I));
  case StmtKind::Rec:
    return executeRec(I);
  case StmtKind::Field:
    return Stack.push_back(
        Operands[0].as<Data>().Parts[cast<core::Field>(S).Index]);
  case StmtKind::Fill:
    return executeFill(cast<core::Fill>(S));
  case StmtKind::Force:
    return startForcing(Operands[0]);
  case StmtKind::Check:
    if (!cast<core::Check>(S).Allowed.overlaps(Operands[0].kind()))
      fail(S.Loc, cast<core::Check>(S).Message, Operands[0]);
    return;
  case StmtKind::Apply:
    return executeApply(I);
  case StmtKind::Return:
    popFrame();
    return llvm::append_range(Stack, Operands);
  case StmtKind::Jump:
    Stack.truncate(Frames.back().Base + I.SlotsKept);
    return llvm::append_range(Stack, Operands);
  case StmtKind::Join:
  case StmtKind::Loop:
    return llvm::append_range(Stack, Operands);
  case StmtKind::Case:
    Frames.back().At = chooseArm(I);
    return;
  case StmtKind::Fail:
    fail(S.Loc, cast<core::Fail>(S).Message,
         Operands.empty() ? std::nullopt : std::optional(Operands[0]));
  case StmtKind::Unreachable:
    fail(S.Loc, message::Unreachable, std::nullopt);
  case StmtKind::Close:
  case StmtKind::Call:
    llvm_unreachable("a module has no supercombinators");
  }
}

Value Evaluator::allocate(const Instruction &I) {
  if (const auto *S = core::dyn_cast<core::Construct>(I.Source))
    return Values.make<Data>(S->Con, Operands);
  if (I.Source->Is == StmtKind::Lambda)
    return Values.make<Function>(I.Body, Operands);
  return Values.make<Thunk>(I.Body, Operands);
}

void Evaluator::executePrim(const core::Prim &S) {
  Value Left = Operands.front();
  Value Right = Operands.back();
  if (S.Op == core::PrimOp::Deepen &&
      static_cast<size_t>(Left.asSmall()) > MaxStack / sizeof(Frame))
    rt::stackOverflow(MaxStack);
  if (const char *Message = primitiveError(S.Op, Left, Right))
    fail(S.Loc, Message);
  Stack.push_back(applyPrimitive(S.Op, Left, Right, Values));
}

void Evaluator::executeApply(const Instruction &I) {
  if (I.IsTailCall)
    popFrame();
  pushFrame(Frame::Apply, Stack.size(), &I);
  llvm::append_range(Stack, llvm::reverse(Operands));
}

void Evaluator::executeRec(const Instruction &I) {
  // All the members exist before any is given its parts.
  size_t Slot = Stack.size();
  for (const Instruction *Member : I.Inner) {
    Operands.assign(Member->Operands.size(), Value());
    Stack.push_back(allocate(*Member));
  }
  for (const Instruction *Member : I.Inner) {
    readOperands(*Member);
    Stack[Slot++].as<Compound>().Parts.assign(Operands);
  }
}

void Evaluator::executeFill(const core::Fill &S) {
  Operands[0].as<Data>().Parts[S.Index] = Operands[1];
}

static bool accepts(const core::Pattern &Test, Value V) {
  if (const KindSet *Kinds = Test.kindSet())
    return Kinds->overlaps(V.kind());
  if (const Constructor *Con = Test.constructor())
    return V.kind() == Con->kind() && V.as<Data>().Con == *Con;
  if (const BigInt *N = Test.literal()->integer())
    return V.isSmall() && *N == V.asSmall();
  return V.kind() == Kind::String &&
         V.as<StringObject>().Utf8 == *Test.literal()->string();
}

const Instruction *Evaluator::chooseArm(const Instruction &I) const {
  const auto &Patterns = cast<core::Case>(I.Source)->Patterns;
  size_t Arm = 0;
  while (Arm + 1 != Patterns.size() && !accepts(Patterns[Arm], Operands[0]))
    ++Arm;
  return I.Inner[Arm];
}

void Evaluator::fail(SourceLoc Loc, llvm::StringRef Message,
                     std::optional<Value> Culprit) {
  std::string Place = core::placeOf(Sources, Loc);
  std::string Context = M.contextOf(Loc).str();
  std::string Text = Message.str();
  Site Where = {Place.c_str(), Context.c_str(), Text.c_str()};
  if (!Culprit)
    rt::fail(Where);
  Stack.push_back(*Culprit);
  rt::failOnTop(Where);
}

void Evaluator::collect() {
  // A function keeps alive only the variables that it still needs.
  size_t End = Stack.size();
  for (const Frame &F : llvm::reverse(Frames)) {
    auto NumSlots = static_cast<uint32_t>(std::exchange(End, F.Base) - F.Base);
    if (F.Does != Frame::Run)
      continue;
    auto [Entry, IsNew] = SlotsInUse.try_emplace({F.At, NumSlots});
    if (IsNew)
      Entry->second = slotsInUse(F.At, NumSlots);
    for (uint32_t Slot = 0; Slot != NumSlots; ++Slot)
      if (!Entry->second[Slot])
        Stack[F.Base + Slot] = Value();
  }
  Values.collect(Stack);
}

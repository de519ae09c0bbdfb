//===- EmitMachine.cpp - Calls, allocation and evaluation -----------------===//
//
// These are the runtime's hot paths. They are emitted in line, or at -O0 once
// in a helper, and call the runtime only to collect or to remember a store.
//
//===----------------------------------------------------------------------===//

#include "FunctionEmitter.h"

#include "l1c/GMachine/TagTest.h"

using namespace l1c;
using namespace l1c::codegen;
using namespace l1c::gm;
using llvm::ArrayRef;
using llvm::StringRef;
using llvm::Twine;
using llvm::Value;

Value *FunctionEmitter::pushFrame(const Frame &Roots) {
  for (auto [Slot, R] : Roots.Saves)
    B.CreateStore(word(Operand::reg(R)), stackSlot(Sp, Slot));
  for (uint32_t Slot : Roots.Clears)
    B.CreateStore(B.getInt64(0), stackSlot(Sp, Slot));
  return wordsFrom(Sp, Roots.Size, "sp");
}

void FunctionEmitter::popFrame(const Frame &Roots, Value *Returned) {
  bool IsAlone = Returned->getType()->isPointerTy();
  B.CreateStore(IsAlone ? Returned : B.CreateExtractValue(Returned, 0, "hp"),
                HpSlot);
  if (Roots.Reloads)
    for (auto [Slot, R] : Roots.Saves)
      set(R, load(stackSlot(Sp, Slot), labelOf(R) + ".restored"));
}

FunctionEmitter::Values FunctionEmitter::passArguments(Value *Top,
                                                       ArrayRef<Value *> Args,
                                                       size_t InRegisters) {
  Values Passed = {Top, hp()};
  for (size_t I = 0; I != std::max(Args.size(), InRegisters); ++I) {
    if (I >= InRegisters)
      B.CreateStore(Args[I], stackSlot(Top, I - InRegisters));
    else
      Passed.push_back(I < Args.size() ? Args[I] : Globals.constant({}));
  }
  return Passed;
}

llvm::CallInst *FunctionEmitter::callCode(Value *Code, Value *Top,
                                          ArrayRef<Value *> Args) {
  llvm::CallInst *Call =
      B.CreateCall(Globals.CodeType, Code,
                   passArguments(Top, Args, rt::RegisterArgs), "call");
  Call->setCallingConv(ModuleEmitter::Convention);
  return Call;
}

Value *FunctionEmitter::callRoutine(Routine R, const Frame &Roots,
                                    ArrayRef<Value *> Args) {
  constexpr size_t RoutineArgs = 2;
  Value *Call =
      B.CreateCall(Globals.routine(R),
                   passArguments(pushFrame(Roots), Args, RoutineArgs), "call");
  popFrame(Roots, Call);
  return Call;
}

void FunctionEmitter::emitRoutine(const Instr &I) {
  Values Args;
  for (const Operand &Use : I.Uses)
    Args.push_back(Args.empty() && takesAddress(I.Calls) ? pointer(Use)
                                                         : word(Use));
  Value *Call = callRoutine(I.Calls, I.Roots, Args);
  if (!I.Defs.empty())
    define(I.Defs[0], B.CreateExtractValue(Call, 1));
}

Value *FunctionEmitter::callHelper(const gm::Helper &H, const Frame &Roots,
                                   ArrayRef<Operand> Uses) {
  Values Args;
  if (H.TakesStack)
    Args.push_back(pushFrame(Roots));
  if (H.takesHeap())
    Args.push_back(hp());
  for (auto [Index, Use] : llvm::enumerate(Uses))
    Args.push_back(H.takesAddressAt(Index) ? pointer(Use) : word(Use));

  bool GivesOnlyHp = H.MovesHeap && H.Gives == gm::Helper::Nothing;
  Value *Call =
      B.CreateCall(Globals.helper(H), Args, GivesOnlyHp ? "hp" : "call");
  if (H.MovesHeap)
    popFrame(Roots, Call);
  if (H.Gives == gm::Helper::Nothing)
    return nullptr;
  return H.MovesHeap ? B.CreateExtractValue(Call, 1) : Call;
}

void FunctionEmitter::emitThroughHelper(const Instr &I) {
  Value *Given = callHelper(*I.Through, I.Roots, I.Uses);
  if (I.Through->Gives == gm::Helper::Condition)
    test(I, Given);
  else if (!I.Defs.empty())
    define(I.Defs[0], Given);
}

Value *FunctionEmitter::entryOf(const Operand &Function, size_t NumArguments) {
  assert(NumArguments >= 1 && NumArguments <= rt::MaxArity &&
         "an info table has an entry for each of these counts");
  StringRef Name = labelOf(Function);
  Value *Info =
      B.CreateLoad(Globals.PointerType,
                   addressIn(word(Function), -int64_t{rt::FunctionTag}, Name),
                   Name + ".info");
  static_assert(offsetof(rt::FunctionInfo, Apply) == 0);
  Value *Entry =
      B.CreateGEP(Globals.recordType<rt::FunctionInfo>(), Info,
                  {B.getInt64(0), B.getInt32(0), B.getInt64(NumArguments - 1)},
                  Name + ".entry");
  return B.CreateLoad(Globals.PointerType, Entry, Name + ".code");
}

void FunctionEmitter::emitCall(const Instr &I) {
  Values Args = words(ArrayRef(I.Uses).drop_front());
  Value *Code = nullptr;
  if (I.Does == Op::Call || I.Does == Op::TailCall) {
    Code = Globals.address(I.Uses[0]);
  } else {
    Code = I.Through ? callHelper(*I.Through, {}, I.Uses[1])
                     : entryOf(I.Uses[1], Args.size() - 1);
    if (I.Through && Globals.keepsNames())
      Code->setName(Names.take(shortenName(labelOf(I.Uses[1])) + ".code"));
    Args.resize(rt::RegisterArgs - 1, Globals.constant({}));
    Args.push_back(word(I.Uses[0]));
  }
  Value *Top = pushFrame(I.Roots);
  llvm::CallInst *Call = callCode(Code, Top, Args);
  if (I.Inlined)
    Call->addFnAttr(llvm::Attribute::AlwaysInline);
  if (!I.isCall()) {
    Call->setTailCallKind(llvm::CallInst::TCK_MustTail);
    B.CreateRet(Call);
    return;
  }
  popFrame(I.Roots, Call);
  for (auto [Index, Def] : llvm::enumerate(I.Defs))
    define(Def, Index < rt::RegisterResults
                    ? B.CreateExtractValue(Call, 1 + Index)
                    : load(stackSlot(Top, Index - rt::RegisterResults)));
}

void FunctionEmitter::returnAll(ArrayRef<Value *> Results) {
  llvm::Type *Type = F.getReturnType();
  if (Results.empty()) {
    B.CreateRetVoid();
  } else if (!Type->isStructTy()) {
    Value *Only = Results.front();
    B.CreateRet(Type->isIntegerTy(1) ? B.CreateTrunc(Only, Type)
                                     : B.CreateBitOrPointerCast(Only, Type));
  } else {
    Value *Whole = llvm::PoisonValue::get(Type);
    for (auto [Index, Part] : llvm::enumerate(Results))
      Whole = B.CreateInsertValue(Whole, Part, Index, "result");
    B.CreateRet(Whole);
  }
}

void FunctionEmitter::emitReturn(const Instr &I) {
  Values Results;
  if (!Helper || Helper->MovesHeap)
    Results.push_back(hp());
  for (auto [Index, Result] : llvm::enumerate(words(I.Uses))) {
    if (Index < rt::RegisterResults)
      Results.push_back(Result);
    else
      B.CreateStore(Result, stackSlot(Sp, Index - rt::RegisterResults));
  }
  returnAll(Results);
}

void FunctionEmitter::when(Value *Condition, const Twine &Name,
                           const Twine &NameAfter, bool Rarely,
                           llvm::function_ref<void()> Body) {
  llvm::BasicBlock *Then = newBlock(Name);
  llvm::BasicBlock *After = newBlock(NameAfter);
  After->moveAfter(B.GetInsertBlock());
  if (!Rarely)
    Then->moveBefore(After);
  branch(Condition, Then, After, Rarely, false);
  B.SetInsertPoint(Then);
  Body();
  B.CreateBr(After);
  B.SetInsertPoint(After);
}

void FunctionEmitter::emitReserve(const Instr &I) {
  int64_t Beyond = std::max<int64_t>(I.Number - rt::HeapSlack, 0);
  Value *End = toWord(wordsFrom(hp(), Beyond, "hp.end"), "hp.word");
  Value *Limit = machineField(offsetof(rt::Machine, HeapLimit), "heap.limit");
  when(B.CreateICmpUGT(End, Limit, "is.full"), "collect", "reserved",
       /*Rarely=*/true,
       [&] { callRoutine(Routine::Collect, I.Roots, B.getInt64(Beyond)); });
}

void FunctionEmitter::emitNew(const Instr &I) {
  Value *Object = hp();
  llvm::StructType *Type = Globals.objectType(I.Number, I.Uses.size());
  for (auto [Index, Use] : llvm::enumerate(I.Uses)) {
    ObjectWord Which(static_cast<int64_t>(Index * sizeof(Word)) - I.Number);
    B.CreateStore(get(Use), fieldOf(Type, Object, Which));
  }
  if (!I.Defs.empty())
    define(I.Defs[0],
           toWord(bytesFrom(Object, I.Number, labelOf(I.Defs[0]) + ".tagged")));
  B.CreateStore(B.CreateConstGEP1_64(Type, Object, 1, "hp"), HpSlot);
}

void FunctionEmitter::emitBarrier(const Instr &I) {
  Value *Object = word(I.Uses[0]);
  Value *Young = machineField(offsetof(rt::Machine, YoungStart), "young.start");
  when(B.CreateICmpULT(Object, Young, "is.old"), "remember", "updated",
       /*Rarely=*/true, [&] {
         callRoutine(Routine::Remember, {}, {Object, B.getInt64(I.Number)});
       });
}

void FunctionEmitter::emitEval(const Instr &I) {
  StringRef Name = labelOf(I.Uses[0]);
  Value *Thunk = word(I.Uses[0]);
  set(I.Defs[0], Thunk);
  const TagTest Test = testFor(Kind::Thunk, I.Allowed);
  Value *IsThunk = bitsAre(Thunk, Test.Mask, Test.Bits, "is.thunk");
  when(IsThunk, Name + ".thunk", Name + ".ready", /*Rarely=*/false, [&] {
    // This word is the thunk's value, or else its info table with the same tag.
    Value *State =
        load(addressIn(Thunk, -int64_t{rt::ThunkTag}, Name), Name + ".state");
    set(I.Defs[0], State);
    Value *IsWaiting = bitsAre(State, Test.Mask, Test.Bits, "is.waiting");
    when(IsWaiting, Name + ".enter", Name + ".updated", /*Rarely=*/false, [&] {
      static_assert(offsetof(rt::ThunkInfo, Enter) == 0);
      Value *Info =
          bytesFrom(B.CreateIntToPtr(State, Globals.PointerType, "info.tagged"),
                    -int64_t{rt::ThunkTag}, "info");
      Value *Code = B.CreateLoad(Globals.PointerType, Info, Name + ".code");
      Value *Call = callCode(Code, pushFrame(I.Roots), Thunk);
      popFrame(I.Roots, Call);
      set(I.Defs[0], B.CreateExtractValue(Call, 1, Name + ".value"));
    });
  });
}

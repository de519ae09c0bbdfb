//===- EmitMachine.cpp - Calls, allocation and evaluation -----------------===//
//
// These are the runtime's hot paths. They are emitted in line, and call the
// runtime only to collect or to remember a store.
//
//===----------------------------------------------------------------------===//

#include "FunctionEmitter.h"

using namespace l1c;
using namespace l1c::codegen;
using namespace l1c::gm;
using llvm::ArrayRef;
using llvm::Value;

Value *FunctionEmitter::pushFrame(const Frame &Roots) {
  for (auto [Slot, R] : Roots.Saves)
    B.CreateStore(word(Operand::reg(R)), slotAt(Sp, Slot));
  for (uint32_t Slot : Roots.Clears)
    B.CreateStore(B.getInt64(0), slotAt(Sp, Slot));
  return slotAt(Sp, Roots.Size);
}

void FunctionEmitter::popFrame(const Frame &Roots, Value *Returned) {
  B.CreateStore(B.CreateExtractValue(Returned, 0, "hp"), HpSlot);
  if (Roots.Reloads)
    for (auto [Slot, R] : Roots.Saves)
      set(R, load(slotAt(Sp, Slot)));
}

FunctionEmitter::Values FunctionEmitter::passArguments(Value *Top,
                                                       ArrayRef<Value *> Args,
                                                       size_t InRegisters) {
  Values Passed = {Top, hp()};
  for (size_t I = 0; I != std::max(Args.size(), InRegisters); ++I) {
    if (I >= InRegisters)
      B.CreateStore(Args[I], slotAt(Top, I - InRegisters));
    else
      Passed.push_back(I < Args.size() ? Args[I] : Globals.constant({}));
  }
  return Passed;
}

llvm::CallInst *FunctionEmitter::callCode(Value *Code, Value *Top,
                                          ArrayRef<Value *> Args) {
  llvm::CallInst *Call = B.CreateCall(
      Globals.CodeType, Code, passArguments(Top, Args, rt::RegisterArgs));
  Call->setCallingConv(ModuleEmitter::Convention);
  return Call;
}

Value *FunctionEmitter::callRoutine(Routine R, const Frame &Roots,
                                    ArrayRef<Value *> Args) {
  Value *Call = B.CreateCall(Globals.routine(R),
                             passArguments(pushFrame(Roots), Args, 2));
  popFrame(Roots, Call);
  return Call;
}

void FunctionEmitter::emitCall(const Instr &I) {
  Values Args = words(ArrayRef(I.Uses).drop_front());
  Value *Code = nullptr;
  if (I.Does == Op::Call || I.Does == Op::TailCall) {
    Code = Globals.address(I.Uses[0]);
  } else {
    Value *Info = load(bytesFrom(Args[0], -int64_t{rt::FunctionTag}));
    Code = B.CreateLoad(Globals.PointerType, slotAt(Info, Args.size() - 2));
    Args.resize(rt::RegisterArgs - 1, Globals.constant({}));
    Args.push_back(word(I.Uses[0]));
  }
  Value *Top = pushFrame(I.Roots);
  llvm::CallInst *Call = callCode(Code, Top, Args);
  if (Globals.shouldInline(I.Uses[0], From))
    Call->addFnAttr(llvm::Attribute::AlwaysInline);
  if (!I.isCall()) {
    Call->setTailCallKind(llvm::CallInst::TCK_MustTail);
    B.CreateRet(Call);
    return;
  }
  popFrame(I.Roots, Call);
  for (auto [Index, Def] : llvm::enumerate(I.Defs))
    set(Def, Index < rt::RegisterResults
                 ? B.CreateExtractValue(Call, 1 + Index)
                 : load(slotAt(Top, Index - rt::RegisterResults)));
}

void FunctionEmitter::emitReturn(const Instr &I) {
  Values Results = passArguments(Sp, words(I.Uses), rt::RegisterResults);
  B.CreateAggregateRet(&Results[1], Results.size() - 1);
}

void FunctionEmitter::when(Value *Condition, const llvm::Twine &Name,
                           bool Rarely, llvm::function_ref<void()> Body) {
  llvm::BasicBlock *Then = newBlock(Name);
  llvm::BasicBlock *After = newBlock(Name + ".done");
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
  Value *Full = B.CreateICmpUGT(toWord(slotAt(hp(), Beyond)),
                                machineWord(offsetof(rt::Machine, HeapLimit)));
  when(Full, "collect", /*Rarely=*/true,
       [&] { callRoutine(Routine::Collect, I.Roots, B.getInt64(Beyond)); });
}

void FunctionEmitter::emitNew(const Instr &I) {
  Value *Object = hp();
  for (auto [Index, Use] : llvm::enumerate(I.Uses))
    B.CreateStore(get(Use), slotAt(Object, Index));
  if (!I.Defs.empty())
    set(I.Defs[0], toWord(bytesFrom(Object, I.Number)));
  B.CreateStore(slotAt(Object, I.Uses.size()), HpSlot);
}

void FunctionEmitter::emitBarrier(const Instr &I) {
  Value *Object = word(I.Uses[0]);
  Value *IsOld =
      B.CreateICmpULT(Object, machineWord(offsetof(rt::Machine, YoungStart)));
  when(IsOld, "remember", /*Rarely=*/true, [&] {
    callRoutine(Routine::Remember, {}, toWord(bytesFrom(Object, I.Number)));
  });
}

void FunctionEmitter::emitEval(const Instr &I) {
  Value *Thunk = word(I.Uses[0]);
  set(I.Defs[0], Thunk);
  when(bitsAre(Thunk, rt::TagMask, rt::ThunkTag), "thunk", false, [&] {
    Value *First = load(bytesFrom(Thunk, -int64_t{rt::ThunkTag}));
    set(I.Defs[0], First);
    when(bitsAre(First, rt::TagMask, rt::ThunkTag), "enter", false, [&] {
      Value *Code = B.CreateLoad(Globals.PointerType,
                                 bytesFrom(First, -int64_t{rt::ThunkTag}));
      Value *Call = callCode(Code, pushFrame(I.Roots), Thunk);
      popFrame(I.Roots, Call);
      set(I.Defs[0], B.CreateExtractValue(Call, 1));
    });
  });
}

//===- FunctionEmitter.cpp - G-code instructions in LLVM IR ---------------===//
//
// Each register, and the heap pointer, is a stack slot that LLVM's first pass
// turns into SSA values. The root stack is plain memory, which a call may
// change, so no pass of LLVM's needs to know that there is a collector.
//
//===----------------------------------------------------------------------===//

#include "FunctionEmitter.h"

#include "llvm/IR/MDBuilder.h"

using namespace l1c;
using namespace l1c::codegen;
using namespace l1c::gm;
using llvm::ArrayRef;
using llvm::Value;

void FunctionEmitter::run() {
  Entry = newBlock("entry");
  for (size_t Id = 0; Id != From.Blocks.size(); ++Id)
    Blocks.push_back(newBlock("L" + llvm::Twine(Id)));
  B.SetInsertPoint(Entry);
  receiveArguments();
  B.CreateBr(Blocks.front());
  for (auto [Source, Block] : llvm::zip(From.Blocks, Blocks)) {
    B.SetInsertPoint(Block);
    for (const Instr &I : Source.Instrs) {
      B.SetCurrentDebugLocation(Globals.locate(I.Loc, F));
      emit(I);
    }
  }
}

llvm::BasicBlock *FunctionEmitter::newBlock(const llvm::Twine &Name) {
  return llvm::BasicBlock::Create(F.getContext(), Name, &F);
}

void FunctionEmitter::receiveArguments() {
  Sp->setName("sp");
  F.getArg(1)->setName("hp");
  HpSlot = B.CreateAlloca(Globals.PointerType, nullptr, "hp");
  B.CreateStore(F.getArg(1), HpSlot);
  for (auto [Index, Param] : llvm::enumerate(From.Params)) {
    Value *Arg = Index < rt::RegisterArgs
                     ? F.getArg(2 + Index)
                     : load(slotAt(Sp, Index - rt::RegisterArgs));
    Arg->setName(From.Regs[Param].Name);
    set(Param, Arg);
  }
}

llvm::AllocaInst *FunctionEmitter::slotOf(Reg R) {
  if (!Slots[R]) {
    bool IsFloat = From.Regs[R].Holds == RegInfo::Float;
    Slots[R] = new llvm::AllocaInst(IsFloat ? B.getDoubleTy() : WordType, 0,
                                    From.Regs[R].Name, Entry->begin());
  }
  return Slots[R];
}

void FunctionEmitter::set(Reg R, Value *V) {
  if (llvm::isa<llvm::Instruction>(V) && !V->hasName())
    V->setName(From.Regs[R].Name);
  B.CreateStore(B.CreateBitCast(V, slotOf(R)->getAllocatedType()), slotOf(R));
}

Value *FunctionEmitter::get(const Operand &Use) {
  if (!Use.isReg())
    return Globals.constant(Use);
  llvm::AllocaInst *Slot = slotOf(Use.Index);
  return B.CreateLoad(Slot->getAllocatedType(), Slot);
}

Value *FunctionEmitter::word(const Operand &Use) {
  return B.CreateBitCast(get(Use), WordType);
}

FunctionEmitter::Values FunctionEmitter::words(ArrayRef<Operand> Uses) {
  Values Result;
  for (const Operand &Use : Uses)
    Result.push_back(word(Use));
  return Result;
}

Value *FunctionEmitter::bytesFrom(Value *Base, int64_t Offset) {
  if (!Base->getType()->isPointerTy())
    Base = B.CreateIntToPtr(Base, Globals.PointerType);
  return Offset == 0 ? Base : B.CreatePtrAdd(Base, B.getInt64(Offset));
}

Value *FunctionEmitter::slotAt(Value *Base, size_t Index) {
  return bytesFrom(Base, static_cast<int64_t>(Index * sizeof(Word)));
}

Value *FunctionEmitter::machineWord(size_t Offset) {
  return load(bytesFrom(Globals.machine(), static_cast<int64_t>(Offset)));
}

Value *FunctionEmitter::bitsAre(Value *V, Word Mask, Word Bits) {
  return B.CreateICmpEQ(B.CreateAnd(V, Mask), B.getInt64(Bits));
}

void FunctionEmitter::branch(Value *Condition, llvm::BasicBlock *Yes,
                             llvm::BasicBlock *No, bool YesIsCold,
                             bool NoIsCold) {
  B.CreateCondBr(Condition, Yes, No, weights({YesIsCold, NoIsCold}));
}

llvm::MDNode *FunctionEmitter::weights(ArrayRef<bool> AreCold) {
  if (llvm::all_equal(AreCold))
    return nullptr;
  constexpr uint32_t Hot = 1U << 16;
  llvm::SmallVector<uint32_t> Weights;
  for (bool IsCold : AreCold)
    Weights.push_back(IsCold ? 1 : Hot);
  return llvm::MDBuilder(F.getContext()).createBranchWeights(Weights);
}

void FunctionEmitter::test(const Instr &I, Value *Condition) {
  branch(Condition, Blocks[I.Targets[0]], Blocks[I.Targets[1]],
         isCold(I.Targets[0]), isCold(I.Targets[1]));
}

void FunctionEmitter::require(const Instr &I, Value *Condition) {
  llvm::BasicBlock *Next = newBlock("");
  Next->moveAfter(B.GetInsertBlock());
  branch(Condition, Next, Blocks[I.Targets[1]], isCold(I.Targets[0]),
         isCold(I.Targets[1]));
  B.SetInsertPoint(Next);
}

void FunctionEmitter::emitObjectTest(const Instr &I) {
  Value *V = word(I.Uses[0]);
  require(I, bitsAre(V, rt::TagMask, rt::BoxedTag));
  Value *IsAddress = B.CreateIsNotNeg(V);
  if (I.Does == Op::IfObject)
    return test(I, IsAddress);
  require(I, IsAddress);
  test(I, bitsAre(load(bytesFrom(V, -int64_t{rt::BoxedTag})), rt::ClassMask,
                  rt::rawHeader(rt::Raw::Big, 0) & rt::ClassMask));
}

void FunctionEmitter::emitEqualityTest(const Instr &I) {
  auto [Result, Choice] = Compared;
  Value *Wanted = word(I.Uses[1]);
  if (Choice && Choice->getParent() == B.GetInsertBlock() &&
      I.Uses[0].isReg() && I.Uses[0].Index == Result &&
      llvm::isa<llvm::Constant>(Choice->getFalseValue())) {
    if (Wanted == Choice->getTrueValue())
      return test(I, Choice->getCondition());
    if (Wanted == Choice->getFalseValue())
      return test(I, B.CreateNot(Choice->getCondition()));
  }
  test(I, B.CreateICmpEQ(word(I.Uses[0]), Wanted));
}

void FunctionEmitter::emitSwitch(const Instr &I) {
  llvm::SmallVector<bool> AreCold = {isCold(I.Targets.back())};
  llvm::SwitchInst *Switch =
      B.CreateSwitch(word(I.Uses[0]), Blocks[I.Targets.back()]);
  for (auto [Key, To] : llvm::zip(llvm::drop_begin(I.Uses), I.Targets)) {
    Switch->addCase(B.getInt64(Key.Bits), Blocks[To]);
    AreCold.push_back(isCold(To));
  }
  Switch->setMetadata(llvm::LLVMContext::MD_prof, weights(AreCold));
}

void FunctionEmitter::emitPrimitive(const Instr &I) {
  Values Operands;
  for (const Operand &Use : I.Uses)
    Operands.push_back(get(Use));
  PrimResult Result = emitPrim(B, I.Prim, Operands, I.Does == Op::Checked);
  set(I.Defs[0], Result.Value);
  Compared = {I.Defs[0], dyn_cast<llvm::SelectInst>(Result.Value)};
  if (Result.Overflowed)
    branch(Result.Overflowed, Blocks[I.Targets[1]], Blocks[I.Targets[0]],
           /*YesIsCold=*/true, /*NoIsCold=*/false);
}

void FunctionEmitter::emitMove(const Instr &I) {
  Values Moved;
  for (const Operand &Use : I.Uses)
    Moved.push_back(get(Use));
  for (auto [Def, V] : llvm::zip(I.Defs, Moved))
    set(Def, V);
}

void FunctionEmitter::emit(const Instr &I) {
  auto First = [&] { return word(I.Uses[0]); };
  auto Define = [&](Value *V) { set(I.Defs[0], V); };
  switch (I.Does) {
  case Op::Move:
    return emitMove(I);
  case Op::Load:
    return Define(B.CreateLoad(slotOf(I.Defs[0])->getAllocatedType(),
                               bytesFrom(First(), I.Number)));
  case Op::Store:
    return (void)B.CreateStore(word(I.Uses[1]), bytesFrom(First(), I.Number));
  case Op::Barrier:
    return emitBarrier(I);
  case Op::Mask:
    return Define(B.CreateAnd(First(), I.Number));
  case Op::Shift:
    return Define(B.CreateLShr(First(), I.Number));
  case Op::Prim:
  case Op::Checked:
    return emitPrimitive(I);
  case Op::Routine: {
    Value *Call = callRoutine(I.Calls, I.Roots, words(I.Uses));
    if (!I.Defs.empty())
      Define(B.CreateExtractValue(Call, 1));
    return;
  }
  case Op::Reserve:
    return emitReserve(I);
  case Op::New:
    return emitNew(I);
  case Op::Ahead:
    return Define(toWord(bytesFrom(hp(), I.Number)));
  case Op::Eval:
    return emitEval(I);
  case Op::Call:
  case Op::Apply:
  case Op::TailCall:
  case Op::TailApply:
    return emitCall(I);
  case Op::Save:
    return (void)B.CreateStore(First(), slotAt(Sp, I.Number));
  case Op::Restore:
    return Define(load(slotAt(Sp, I.Number)));
  case Op::Goto:
    return (void)B.CreateBr(Blocks[I.Targets[0]]);
  case Op::IfEqual:
    return emitEqualityTest(I);
  case Op::IfSmall:
    return test(I, bitsAre(B.CreateOr(words(I.Uses)), 1, 0));
  case Op::IfObject:
  case Op::IfBig:
    return emitObjectTest(I);
  case Op::IfShallow:
    return test(I, B.CreateICmpULE(
                       First(), machineWord(offsetof(rt::Machine, MaxDepth))));
  case Op::Switch:
    return emitSwitch(I);
  case Op::Return:
    return emitReturn(I);
  case Op::Unreachable:
    return (void)B.CreateUnreachable();
  case Op::IfInteger:
    llvm_unreachable("speculation leaves none");
  }
}

void codegen::emitFunction(const Function &From, llvm::Function &F,
                           ModuleEmitter &Globals) {
  FunctionEmitter(From, F, Globals).run();
}

//===- FunctionEmitter.cpp - G-code instructions in LLVM IR ---------------===//
//
// Each register, and the heap pointer, is a stack slot that LLVM's first pass
// turns into SSA values. The root stack is plain memory, which a call may
// change, so no pass of LLVM's needs to know that there is a collector.
//
//===----------------------------------------------------------------------===//

#include "ModuleEmitter.h"

#include "llvm/IR/MDBuilder.h"

using namespace l1c;
using namespace l1c::codegen;
using namespace l1c::gm;
using llvm::ArrayRef;
using llvm::Value;

namespace {
class FunctionEmitter {
public:
  FunctionEmitter(const Function &From, llvm::Function &F,
                  ModuleEmitter &Globals)
      : From(From), F(F), Globals(Globals), B(F.getContext()),
        WordType(Globals.WordType), Sp(F.getArg(0)), Slots(From.Regs.size()) {}

  void run() {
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

private:
  using Values = llvm::SmallVector<Value *, rt::RegisterArgs + 2>;

  llvm::BasicBlock *newBlock(const llvm::Twine &Name) {
    return llvm::BasicBlock::Create(F.getContext(), Name, &F);
  }

  void receiveArguments() {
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

  // Registers and memory.

  llvm::AllocaInst *slotOf(Reg R) {
    if (!Slots[R]) {
      bool IsFloat = From.Regs[R].Holds == RegInfo::Float;
      Slots[R] = new llvm::AllocaInst(IsFloat ? B.getDoubleTy() : WordType, 0,
                                      From.Regs[R].Name, Entry->begin());
    }
    return Slots[R];
  }
  void set(Reg R, Value *V) {
    if (llvm::isa<llvm::Instruction>(V) && !V->hasName())
      V->setName(From.Regs[R].Name);
    B.CreateStore(B.CreateBitCast(V, slotOf(R)->getAllocatedType()), slotOf(R));
  }
  /// A word, or a double if \p Use is a register that holds one.
  Value *get(const Operand &Use) {
    if (!Use.isReg())
      return Globals.constant(Use);
    llvm::AllocaInst *Slot = slotOf(Use.Index);
    return B.CreateLoad(Slot->getAllocatedType(), Slot);
  }
  Value *word(const Operand &Use) {
    return B.CreateBitCast(get(Use), WordType);
  }
  Values words(ArrayRef<Operand> Uses) {
    Values Result;
    for (const Operand &Use : Uses)
      Result.push_back(word(Use));
    return Result;
  }

  Value *hp() { return B.CreateLoad(Globals.PointerType, HpSlot); }
  Value *load(Value *Address) { return B.CreateLoad(WordType, Address); }
  Value *bytesFrom(Value *Base, int64_t Offset) {
    if (!Base->getType()->isPointerTy())
      Base = B.CreateIntToPtr(Base, Globals.PointerType);
    return Offset == 0 ? Base : B.CreatePtrAdd(Base, B.getInt64(Offset));
  }
  Value *slotAt(Value *Base, size_t Index) {
    return bytesFrom(Base, static_cast<int64_t>(Index * sizeof(Word)));
  }
  Value *machineWord(size_t Offset) {
    return load(bytesFrom(Globals.machine(), static_cast<int64_t>(Offset)));
  }
  Value *toWord(Value *Address) { return B.CreatePtrToInt(Address, WordType); }
  Value *bitsAre(Value *V, Word Mask, Word Bits) {
    return B.CreateICmpEQ(B.CreateAnd(V, Mask), B.getInt64(Bits));
  }

  // Calls.

  /// Fills in the frame, and returns the callee's Sp.
  Value *pushFrame(const Frame &Roots) {
    for (auto [Slot, R] : Roots.Saves)
      B.CreateStore(word(Operand::reg(R)), slotAt(Sp, Slot));
    for (uint32_t Slot : Roots.Clears)
      B.CreateStore(B.getInt64(0), slotAt(Sp, Slot));
    return slotAt(Sp, Roots.Size);
  }

  void popFrame(const Frame &Roots, Value *Returned) {
    B.CreateStore(B.CreateExtractValue(Returned, 0, "hp"), HpSlot);
    if (Roots.Reloads)
      for (auto [Slot, R] : Roots.Saves)
        set(R, load(slotAt(Sp, Slot)));
  }

  /// Passes the first \p InRegisters of \p Args in registers, and the rest at
  /// Top.
  Values passArguments(Value *Top, ArrayRef<Value *> Args, size_t InRegisters) {
    Values Passed = {Top, hp()};
    for (size_t I = 0; I != std::max(Args.size(), InRegisters); ++I) {
      if (I >= InRegisters)
        B.CreateStore(Args[I], slotAt(Top, I - InRegisters));
      else
        Passed.push_back(I < Args.size() ? Args[I] : Globals.constant({}));
    }
    return Passed;
  }

  llvm::CallInst *callCode(Value *Code, Value *Top, ArrayRef<Value *> Args) {
    llvm::CallInst *Call = B.CreateCall(
        Globals.CodeType, Code, passArguments(Top, Args, rt::RegisterArgs));
    Call->setCallingConv(ModuleEmitter::Convention);
    return Call;
  }

  Value *callRoutine(Routine R, const Frame &Roots, ArrayRef<Value *> Args) {
    Value *Call = B.CreateCall(Globals.routine(R),
                               passArguments(pushFrame(Roots), Args, 2));
    popFrame(Roots, Call);
    return Call;
  }

  void emitCall(const Instr &I) {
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

  void emitReturn(const Instr &I) {
    Values Results = passArguments(Sp, words(I.Uses), rt::RegisterResults);
    B.CreateAggregateRet(&Results[1], Results.size() - 1);
  }

  // What the runtime would do, were it not in line.

  /// Runs \p Body if \p Condition holds.
  void when(Value *Condition, const llvm::Twine &Name, bool Rarely,
            llvm::function_ref<void()> Body) {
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

  void emitReserve(const Instr &I) {
    int64_t Beyond = std::max<int64_t>(I.Number - rt::HeapSlack, 0);
    Value *Full =
        B.CreateICmpUGT(toWord(slotAt(hp(), Beyond)),
                        machineWord(offsetof(rt::Machine, HeapLimit)));
    when(Full, "collect", /*Rarely=*/true,
         [&] { callRoutine(Routine::Collect, I.Roots, B.getInt64(Beyond)); });
  }

  void emitNew(const Instr &I) {
    Value *Object = hp();
    for (auto [Index, Use] : llvm::enumerate(I.Uses))
      B.CreateStore(get(Use), slotAt(Object, Index));
    if (!I.Defs.empty())
      set(I.Defs[0], toWord(bytesFrom(Object, I.Number)));
    B.CreateStore(slotAt(Object, I.Uses.size()), HpSlot);
  }

  void emitBarrier(const Instr &I) {
    Value *Object = word(I.Uses[0]);
    Value *IsOld =
        B.CreateICmpULT(Object, machineWord(offsetof(rt::Machine, YoungStart)));
    when(IsOld, "remember", /*Rarely=*/true, [&] {
      callRoutine(Routine::Remember, {}, toWord(bytesFrom(Object, I.Number)));
    });
  }

  void emitEval(const Instr &I) {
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

  // Branches.

  void branch(Value *Condition, llvm::BasicBlock *Yes, llvm::BasicBlock *No,
              bool YesIsCold, bool NoIsCold) {
    B.CreateCondBr(Condition, Yes, No, weights({YesIsCold, NoIsCold}));
  }

  llvm::MDNode *weights(ArrayRef<bool> AreCold) {
    if (llvm::all_equal(AreCold))
      return nullptr;
    constexpr uint32_t Hot = 1U << 16;
    llvm::SmallVector<uint32_t> Weights;
    for (bool IsCold : AreCold)
      Weights.push_back(IsCold ? 1 : Hot);
    return llvm::MDBuilder(F.getContext()).createBranchWeights(Weights);
  }

  bool isCold(BlockId Id) const { return From.Blocks[Id].Cold; }

  void test(const Instr &I, Value *Condition) {
    branch(Condition, Blocks[I.Targets[0]], Blocks[I.Targets[1]],
           isCold(I.Targets[0]), isCold(I.Targets[1]));
  }

  /// Goes on only if \p Condition holds, and to the second target otherwise.
  void require(const Instr &I, Value *Condition) {
    llvm::BasicBlock *Next = newBlock("");
    Next->moveAfter(B.GetInsertBlock());
    branch(Condition, Next, Blocks[I.Targets[1]], isCold(I.Targets[0]),
           isCold(I.Targets[1]));
    B.SetInsertPoint(Next);
  }

  void emitObjectTest(const Instr &I) {
    Value *V = word(I.Uses[0]);
    require(I, bitsAre(V, rt::TagMask, rt::BoxedTag));
    Value *IsAddress = B.CreateIsNotNeg(V);
    if (I.Does == Op::IfObject)
      return test(I, IsAddress);
    require(I, IsAddress);
    test(I, bitsAre(load(bytesFrom(V, -int64_t{rt::BoxedTag})), rt::ClassMask,
                    rt::rawHeader(rt::Raw::Big, 0) & rt::ClassMask));
  }

  /// A boolean that was just computed is tested as the condition it came from.
  void emitEqualityTest(const Instr &I) {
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

  void emitSwitch(const Instr &I) {
    llvm::SmallVector<bool> AreCold = {isCold(I.Targets.back())};
    llvm::SwitchInst *Switch =
        B.CreateSwitch(word(I.Uses[0]), Blocks[I.Targets.back()]);
    for (auto [Key, To] : llvm::zip(llvm::drop_begin(I.Uses), I.Targets)) {
      Switch->addCase(B.getInt64(Key.Bits), Blocks[To]);
      AreCold.push_back(isCold(To));
    }
    Switch->setMetadata(llvm::LLVMContext::MD_prof, weights(AreCold));
  }

  void emitPrimitive(const Instr &I) {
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

  void emitMove(const Instr &I) {
    Values Moved;
    for (const Operand &Use : I.Uses)
      Moved.push_back(get(Use));
    for (auto [Def, V] : llvm::zip(I.Defs, Moved))
      set(Def, V);
  }

  void emit(const Instr &I) {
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
      return test(I, B.CreateICmpULE(First(), machineWord(offsetof(rt::Machine,
                                                                   MaxDepth))));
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

  const Function &From;
  llvm::Function &F;
  ModuleEmitter &Globals;
  llvm::IRBuilder<> B;
  llvm::Type *WordType;
  Value *Sp;
  llvm::AllocaInst *HpSlot = nullptr;
  std::vector<llvm::AllocaInst *> Slots;
  llvm::BasicBlock *Entry = nullptr;
  std::vector<llvm::BasicBlock *> Blocks;
  /// The result of the last primitive, if that chose between two words.
  std::pair<Reg, llvm::SelectInst *> Compared = {};
};
} // namespace

void codegen::emitFunction(const Function &From, llvm::Function &F,
                           ModuleEmitter &Globals) {
  FunctionEmitter(From, F, Globals).run();
}

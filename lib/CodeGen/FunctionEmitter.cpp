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
using llvm::StringRef;
using llvm::Twine;
using llvm::Value;

void NamingInserter::InsertHelper(llvm::Instruction *I, const Twine &Name,
                                  llvm::BasicBlock::iterator Before) const {
  IRBuilderDefaultInserter::InsertHelper(I, "", Before);
  if (Names && !Name.isTriviallyEmpty() && !I->getType()->isVoidTy())
    I->setName(Names->take(shortenName(Name.str())));
}

FunctionEmitter::FunctionEmitter(const Function &From, const gm::Helper *Helper,
                                 llvm::Function &F, ModuleEmitter &Globals)
    : From(From), Helper(Helper), F(F), Globals(Globals),
      B(F.getContext(), llvm::ConstantFolder(),
        NamingInserter(Globals.keepsNames() ? &Names : nullptr)),
      WordType(Globals.WordType), Slots(From.Regs.size()),
      NameIsTaken(From.Regs.size()), Blocks(From.Blocks.size()) {}

void FunctionEmitter::run() {
  createBlocks();
  B.SetInsertPoint(Blocks.front());
  describeVariables();
  receiveArguments();
  for (BlockId Id : From.hotBlocksFirst()) {
    B.SetInsertPoint(Blocks[Id]);
    for (const Instr &I : From.Blocks[Id].Instrs) {
      if (DebugInfo *Debug = Globals.debugInfo())
        B.SetCurrentDebugLocation(Debug->locate(I.Loc, F));
      emit(I);
    }
  }
}

void FunctionEmitter::createBlocks() {
  for (BlockId Id : From.hotBlocksFirst())
    Blocks[Id] = llvm::BasicBlock::Create(
        F.getContext(), shortenName(From.Blocks[Id].Label), &F);
  if (!Globals.keepsNames())
    return;
  // The names that G-code gave come first.
  for (StringRef Reserved : {"sp", "hp"})
    Names.reserve(Reserved);
  for (const BasicBlock &Block : From.Blocks)
    Names.reserve(Block.Label);
  for (const RegInfo &Info : From.Regs)
    Names.reserve(Info.Label);
}

llvm::BasicBlock *FunctionEmitter::newBlock(const Twine &Name) {
  return llvm::BasicBlock::Create(
      F.getContext(),
      Globals.keepsNames() ? Names.take(shortenName(Name.str())) : "", &F);
}

void FunctionEmitter::receiveArguments() {
  unsigned NextArgument = 0;
  auto Receive = [&](bool IsPassed, StringRef Name) -> Value * {
    if (!IsPassed)
      return llvm::PoisonValue::get(Globals.PointerType);
    F.getArg(NextArgument)->setName(shortenName(Name));
    return F.getArg(NextArgument++);
  };
  Sp = Receive(!Helper || Helper->TakesStack, "sp");
  HpSlot = allocate(Globals.PointerType, "hp.slot");
  B.CreateStore(Receive(!Helper || Helper->takesHeap(), "hp"), HpSlot);

  for (auto [Index, Param] : llvm::enumerate(From.Params)) {
    if (NextArgument == F.arg_size()) {
      define(Param, load(stackSlot(Sp, Index - rt::RegisterArgs)));
      continue;
    }
    Value *Argument = Receive(true, labelOf(Param));
    NameIsTaken[Param] = true;
    if (Helper && Helper->takesAddressAt(Index))
      Argument = toWord(bytesFrom(Argument, Helper->Address->Offset,
                                  labelOf(Param) + ".tagged"),
                        labelOf(Param) + ".word");
    set(Param, Argument);
  }
}

llvm::AllocaInst *FunctionEmitter::allocate(llvm::Type *Type,
                                            const Twine &Name) {
  auto *Slot =
      new llvm::AllocaInst(Type, 0, nullptr, llvm::Align(sizeof(Word)), Name);
  Slot->insertInto(Blocks.front(), Blocks.front()->begin());
  return Slot;
}

llvm::AllocaInst *FunctionEmitter::slotOf(Reg R) {
  if (!Slots[R]) {
    bool IsFloat = From.Regs[R].Holds == RegInfo::Float;
    Slots[R] = allocate(IsFloat ? B.getDoubleTy() : WordType,
                        shortenName(labelOf(R)) + ".slot");
  }
  return Slots[R];
}

void FunctionEmitter::set(Reg R, Value *V) {
  V = B.CreateBitCast(V, slotOf(R)->getAllocatedType(), labelOf(R) + ".cast");
  noteAssignment(R, B.CreateStore(V, slotOf(R)));
}

void FunctionEmitter::define(Reg R, Value *V) {
  if (Globals.keepsNames() && llvm::isa<llvm::Instruction>(V)) {
    StringRef Name = shortenName(labelOf(R));
    V->setName(NameIsTaken[R] ? Names.take(Name) : Name);
    NameIsTaken[R] = true;
  }
  set(R, V);
}

Value *FunctionEmitter::get(const Operand &Use) {
  if (!Use.isReg())
    return Globals.constant(Use);
  llvm::AllocaInst *Slot = slotOf(Use.Index);
  return B.CreateLoad(Slot->getAllocatedType(), Slot);
}

Value *FunctionEmitter::word(const Operand &Use) {
  return B.CreateBitCast(get(Use), WordType, labelOf(Use) + ".bits");
}

FunctionEmitter::Values FunctionEmitter::words(ArrayRef<Operand> Uses) {
  Values Result;
  for (const Operand &Use : Uses)
    Result.push_back(word(Use));
  return Result;
}

Value *FunctionEmitter::pointer(const Operand &Use) {
  if (Use.Is == Operand::Data)
    return Globals.address(Use);
  return B.CreateIntToPtr(word(Use), Globals.PointerType,
                          labelOf(Use) + ".address");
}

Value *FunctionEmitter::bytesFrom(Value *Base, int64_t Offset,
                                  const Twine &Name) {
  return Offset == 0 ? Base : B.CreatePtrAdd(Base, B.getInt64(Offset), Name);
}

Value *FunctionEmitter::wordsFrom(Value *Base, size_t Count,
                                  const Twine &Name) {
  return Count == 0 ? Base : B.CreateConstGEP1_64(WordType, Base, Count, Name);
}

Value *FunctionEmitter::stackSlot(Value *Base, size_t Index) {
  return wordsFrom(Base, Index, "slot" + Twine(Index));
}

Value *FunctionEmitter::fieldOf(llvm::StructType *Type, Value *Object,
                                ObjectWord Which) {
  // Every word after the first is in one array, except in a list cell.
  Values Path = {B.getInt64(0), B.getInt32(Which.Index == 0 ? 0 : 1)};
  if (Which.Index != 0 && Which.Tag != rt::ConsTag)
    Path.push_back(B.getInt64(Which.Index - 1));
  return B.CreateGEP(Type, Object, Path,
                     Globals.keepsNames() ? Which.name() : "");
}

Value *FunctionEmitter::addressIn(Value *Object, int64_t Offset,
                                  StringRef ObjectName) {
  ObjectWord Which(Offset);
  Value *Tagged =
      B.CreateIntToPtr(Object, Globals.PointerType, ObjectName + ".tagged");
  // A helper takes the tag off and then names the field, to show the layout.
  // Other code adds the one offset that these two steps come to.
  if (!Helper)
    return bytesFrom(Tagged, Offset, Globals.keepsNames() ? Which.name() : "");
  Value *Start = bytesFrom(Tagged, -static_cast<int64_t>(Which.Tag),
                           ObjectName + ".address");
  size_t LeastWords = std::max(Which.Index + 1, rt::MinObjectWords);
  return fieldOf(Globals.objectType(Which.Tag, LeastWords), Start, Which);
}

Value *FunctionEmitter::addressInMachine(size_t Offset) {
  return B.CreateStructGEP(Globals.recordType<rt::Machine>(), Globals.machine(),
                           Offset / sizeof(Word));
}

Value *FunctionEmitter::machineField(size_t Offset, const Twine &Name) {
  return load(addressInMachine(Offset), Name);
}

Value *FunctionEmitter::bitsAre(Value *V, Word Mask, Word Bits,
                                const Twine &Name) {
  return B.CreateICmpEQ(B.CreateAnd(V, Mask, "tag"), B.getInt64(Bits), Name);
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

void FunctionEmitter::require(const Instr &I, Value *Condition,
                              const Twine &Name) {
  llvm::BasicBlock *Next = newBlock(Name);
  Next->moveAfter(B.GetInsertBlock());
  branch(Condition, Next, Blocks[I.Targets[1]], isCold(I.Targets[0]),
         isCold(I.Targets[1]));
  B.SetInsertPoint(Next);
}

void FunctionEmitter::emitSmallTest(const Instr &I) {
  Value *All = word(I.Uses[0]);
  for (const Operand &Use : llvm::drop_begin(I.Uses))
    All = B.CreateOr(All, word(Use), "operands");
  test(I, bitsAre(All, 1, 0, "is.small"));
}

void FunctionEmitter::emitObjectTest(const Instr &I) {
  Value *V = word(I.Uses[0]);
  StringRef Name = labelOf(I.Uses[0]);
  // A helper shows the two tests apart. Other code makes them at once.
  if (I.Does == Op::IfObject && !Helper)
    return test(
        I, bitsAre(V, rt::SignBit | rt::TagMask, rt::BoxedTag, "is.object"));
  require(I, bitsAre(V, rt::TagMask, rt::BoxedTag, "is.boxed"),
          Name + ".boxed");
  Value *IsAddress = B.CreateIsNotNeg(V, "is.address");
  if (I.Does == Op::IfObject)
    return test(I, IsAddress);
  require(I, IsAddress, Name + ".in.heap");
  Value *Header = load(addressIn(V, -int64_t{rt::BoxedTag}, Name), "header");
  test(I, bitsAre(Header, rt::ClassMask,
                  rt::rawHeader(rt::Raw::Big, 0) & rt::ClassMask, "is.big"));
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
      return test(I, B.CreateNot(Choice->getCondition(), "fails"));
  }
  test(I,
       B.CreateICmpEQ(word(I.Uses[0]), Wanted, labelOf(I.Uses[0]) + ".test"));
}

void FunctionEmitter::emitSwitch(const Instr &I) {
  llvm::SmallVector<bool> AreCold = {isCold(I.Targets.back())};
  llvm::SwitchInst *Switch =
      B.CreateSwitch(word(I.Uses[0]), Blocks[I.Targets.back()]);
  for (auto [Key, To] : llvm::zip(llvm::drop_begin(I.Uses), I.Targets)) {
    Switch->addCase(cast<llvm::ConstantInt>(Globals.constant(Key)), Blocks[To]);
    AreCold.push_back(isCold(To));
  }
  Switch->setMetadata(llvm::LLVMContext::MD_prof, weights(AreCold));
}

void FunctionEmitter::emitPrimitive(const Instr &I) {
  Values Operands;
  for (const Operand &Use : I.Uses)
    Operands.push_back(get(Use));
  PrimResult Result = emitPrim(B, I.Prim, Operands, I.Does == Op::Checked);
  define(I.Defs[0], Result.Value);
  Compared = {I.Defs[0], dyn_cast<llvm::SelectInst>(Result.Value)};
  if (I.Does == Op::Checked && Result.Overflowed)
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

void FunctionEmitter::emitSelect(const Instr &I) {
  Value *Holds = B.CreateICmpEQ(
      word(I.Uses[0]), B.getInt64(rt::immediateOf(Constructor::boolean(true))),
      "holds");
  auto *Choice = B.Insert(
      llvm::SelectInst::Create(Holds, word(I.Uses[1]), word(I.Uses[2])));
  // Otherwise LLVM would make a branch of it again.
  Choice->setMetadata(llvm::LLVMContext::MD_unpredictable,
                      llvm::MDBuilder(F.getContext()).createUnpredictable());
  define(I.Defs[0], Choice);
}

void FunctionEmitter::emit(const Instr &I) {
  if (I.Through && I.Does != Op::Apply && I.Does != Op::TailApply)
    return emitThroughHelper(I);
  auto First = [&] { return word(I.Uses[0]); };
  auto Field = [&] { return addressIn(First(), I.Number, labelOf(I.Uses[0])); };
  auto Define = [&](Value *V) { define(I.Defs[0], V); };
  switch (I.Does) {
  case Op::Move:
    return emitMove(I);
  case Op::Select:
    return emitSelect(I);
  case Op::Load:
    return Define(B.CreateLoad(slotOf(I.Defs[0])->getAllocatedType(), Field()));
  case Op::Store:
    B.CreateStore(word(I.Uses[1]), Field());
    return;
  case Op::Barrier:
    return emitBarrier(I);
  case Op::Mask:
    return Define(B.CreateAnd(First(), I.Number));
  case Op::Shift:
    return Define(B.CreateLShr(First(), I.Number));
  case Op::Prim:
  case Op::Checked:
    return emitPrimitive(I);
  case Op::Routine:
    return emitRoutine(I);
  case Op::Reserve:
    return emitReserve(I);
  case Op::New:
    return emitNew(I);
  case Op::Ahead:
    return Define(
        toWord(bytesFrom(hp(), I.Number, labelOf(I.Defs[0]) + ".tagged")));
  case Op::Eval:
    return emitEval(I);
  case Op::Entry:
    return Define(toWord(entryOf(I.Uses[0], I.Number)));
  case Op::Call:
  case Op::Apply:
  case Op::TailCall:
  case Op::TailApply:
    return emitCall(I);
  case Op::Mark:
    // A signal's handler reads it, so no store is dead.
    B.CreateStore(First(), addressInMachine(I.Number), /*isVolatile=*/true);
    return;
  case Op::Save:
    B.CreateStore(First(), stackSlot(Sp, I.Number));
    return;
  case Op::Restore:
    return set(I.Defs[0],
               load(stackSlot(Sp, I.Number), labelOf(I.Defs[0]) + ".restored"));
  case Op::Goto:
    B.CreateBr(Blocks[I.Targets[0]]);
    return;
  case Op::IfEqual:
    return emitEqualityTest(I);
  case Op::IfSmall:
    return emitSmallTest(I);
  case Op::IfObject:
  case Op::IfBig:
    return emitObjectTest(I);
  case Op::IfShallow: {
    Value *Limit = machineField(offsetof(rt::Machine, MaxDepth), "max.depth");
    return test(I, B.CreateICmpULE(First(), Limit, "is.shallow"));
  }
  case Op::Switch:
    return emitSwitch(I);
  case Op::Return:
    return emitReturn(I);
  case Op::Unreachable:
    B.CreateUnreachable();
    return;
  case Op::IfInteger:
  case Op::Check:
  case Op::Update:
    llvm_unreachable("these are left only where they have a helper");
  }
}

void codegen::emitFunction(const Function &From, const gm::Helper *Helper,
                           llvm::Function &F, ModuleEmitter &Globals) {
  FunctionEmitter(From, Helper, F, Globals).run();
}

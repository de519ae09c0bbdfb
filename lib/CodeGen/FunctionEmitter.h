//===- FunctionEmitter.h - The state of emitting one function -------------===//
//
// FunctionEmitter.cpp has registers and branches. EmitMachine.cpp has what is
// special to the machine: calls, allocation and evaluation.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_CODEGEN_FUNCTIONEMITTER_H
#define L1C_LIB_CODEGEN_FUNCTIONEMITTER_H

#include "ModuleEmitter.h"

namespace l1c::codegen {

class FunctionEmitter {
public:
  FunctionEmitter(const gm::Function &From, llvm::Function &F,
                  ModuleEmitter &Globals)
      : From(From), F(F), Globals(Globals), B(F.getContext()),
        WordType(Globals.WordType), Sp(F.getArg(0)), Slots(From.Regs.size()) {}

  void run();

private:
  using Values = llvm::SmallVector<llvm::Value *, rt::RegisterArgs + 2>;

  llvm::BasicBlock *newBlock(const llvm::Twine &Name);
  void receiveArguments();

  // Registers and memory.

  llvm::AllocaInst *slotOf(gm::Reg R);
  void set(gm::Reg R, llvm::Value *V);
  /// A word, or a double if \p Use is a register that holds one.
  llvm::Value *get(const gm::Operand &Use);
  llvm::Value *word(const gm::Operand &Use);
  Values words(llvm::ArrayRef<gm::Operand> Uses);
  llvm::Value *hp() { return B.CreateLoad(Globals.PointerType, HpSlot); }
  llvm::Value *load(llvm::Value *Address) {
    return B.CreateLoad(WordType, Address);
  }
  llvm::Value *bytesFrom(llvm::Value *Base, int64_t Offset);
  llvm::Value *slotAt(llvm::Value *Base, size_t Index);
  llvm::Value *machineWord(size_t Offset);
  llvm::Value *toWord(llvm::Value *Address) {
    return B.CreatePtrToInt(Address, WordType);
  }
  llvm::Value *bitsAre(llvm::Value *V, gm::Word Mask, gm::Word Bits);

  // Calls.

  /// Fills in the frame, and returns the callee's Sp.
  llvm::Value *pushFrame(const gm::Frame &Roots);
  void popFrame(const gm::Frame &Roots, llvm::Value *Returned);
  /// Passes the first \p InRegisters of \p Args in registers, and the rest at
  /// Top.
  Values passArguments(llvm::Value *Top, llvm::ArrayRef<llvm::Value *> Args,
                       size_t InRegisters);
  llvm::CallInst *callCode(llvm::Value *Code, llvm::Value *Top,
                           llvm::ArrayRef<llvm::Value *> Args);
  llvm::Value *callRoutine(gm::Routine R, const gm::Frame &Roots,
                           llvm::ArrayRef<llvm::Value *> Args);
  void emitCall(const gm::Instr &I);
  void emitReturn(const gm::Instr &I);

  // What the runtime would do, were it not in line.

  /// Runs \p Body if \p Condition holds.
  void when(llvm::Value *Condition, const llvm::Twine &Name, bool Rarely,
            llvm::function_ref<void()> Body);
  void emitReserve(const gm::Instr &I);
  void emitNew(const gm::Instr &I);
  void emitBarrier(const gm::Instr &I);
  void emitEval(const gm::Instr &I);

  // Branches.

  void branch(llvm::Value *Condition, llvm::BasicBlock *Yes,
              llvm::BasicBlock *No, bool YesIsCold, bool NoIsCold);
  llvm::MDNode *weights(llvm::ArrayRef<bool> AreCold);
  bool isCold(gm::BlockId Id) const { return From.Blocks[Id].Cold; }

  void test(const gm::Instr &I, llvm::Value *Condition);
  /// Goes on only if \p Condition holds, and to the second target otherwise.
  void require(const gm::Instr &I, llvm::Value *Condition);
  void emitObjectTest(const gm::Instr &I);
  /// A boolean that was just computed is tested as the condition it came from.
  void emitEqualityTest(const gm::Instr &I);
  void emitSwitch(const gm::Instr &I);
  void emitPrimitive(const gm::Instr &I);
  void emitMove(const gm::Instr &I);
  void emit(const gm::Instr &I);

  const gm::Function &From;
  llvm::Function &F;
  ModuleEmitter &Globals;
  llvm::IRBuilder<> B;
  llvm::Type *WordType;
  llvm::Value *Sp;
  llvm::AllocaInst *HpSlot = nullptr;
  std::vector<llvm::AllocaInst *> Slots;
  llvm::BasicBlock *Entry = nullptr;
  std::vector<llvm::BasicBlock *> Blocks;
  /// The result of the last primitive, if that chose between two words.
  std::pair<gm::Reg, llvm::SelectInst *> Compared = {};
};

} // namespace l1c::codegen

#endif // L1C_LIB_CODEGEN_FUNCTIONEMITTER_H

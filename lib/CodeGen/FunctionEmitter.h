//===- FunctionEmitter.h - The state of emitting one function -------------===//
//
// FunctionEmitter.cpp has registers and branches. EmitMachine.cpp has what is
// special to the machine: calls, allocation and evaluation. EmitVariables.cpp
// has what a debugger is told of each assignment.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_CODEGEN_FUNCTIONEMITTER_H
#define L1C_LIB_CODEGEN_FUNCTIONEMITTER_H

#include "ModuleEmitter.h"

#include "l1c/Core/UniqueNames.h"

namespace l1c::codegen {

/// Numbers the values that share a name as the other listings do, and not as
/// LLVM would.
class NamingInserter final : public llvm::IRBuilderDefaultInserter {
public:
  /// \p Names is null if names are not kept.
  explicit NamingInserter(core::UniqueNames *Names) : Names(Names) {}

  void InsertHelper(llvm::Instruction *I, const llvm::Twine &Name,
                    llvm::BasicBlock::iterator Before) const override;

private:
  core::UniqueNames *Names;
};

class FunctionEmitter {
public:
  FunctionEmitter(const gm::Function &From, const gm::Helper *Helper,
                  llvm::Function &F, ModuleEmitter &Globals);

  void run();

private:
  using Values = llvm::SmallVector<llvm::Value *, rt::RegisterArgs + 2>;

  llvm::BasicBlock *newBlock(const llvm::Twine &Name);
  void createBlocks();
  void receiveArguments();

  // Registers and memory.

  llvm::StringRef labelOf(gm::Reg R) const { return From.Regs[R].Label; }
  llvm::StringRef labelOf(const gm::Operand &Use) const {
    return Use.isReg() ? labelOf(Use.Index) : "constant";
  }
  llvm::AllocaInst *allocate(llvm::Type *Type, const llvm::Twine &Name);
  llvm::AllocaInst *slotOf(gm::Reg R);
  void set(gm::Reg R, llvm::Value *V);
  /// As set(), for a value that was computed just for \p R and takes its name.
  void define(gm::Reg R, llvm::Value *V);
  /// A word, or a double if \p Use is a register that holds one.
  llvm::Value *get(const gm::Operand &Use);
  llvm::Value *word(const gm::Operand &Use);
  Values words(llvm::ArrayRef<gm::Operand> Uses);
  /// The word \p Use, which is an address with no tag.
  llvm::Value *pointer(const gm::Operand &Use);
  llvm::Value *hp() { return B.CreateLoad(Globals.PointerType, HpSlot); }
  llvm::Value *load(llvm::Value *Address, const llvm::Twine &Name = "") {
    return B.CreateLoad(WordType, Address, Name);
  }
  llvm::Value *bytesFrom(llvm::Value *Base, int64_t Offset,
                         const llvm::Twine &Name);
  llvm::Value *wordsFrom(llvm::Value *Base, size_t Count,
                         const llvm::Twine &Name);
  llvm::Value *stackSlot(llvm::Value *Base, size_t Index);
  /// The address of the word at \p Offset from the tagged pointer \p Object.
  llvm::Value *addressIn(llvm::Value *Object, int64_t Offset,
                         llvm::StringRef ObjectName);
  llvm::Value *fieldOf(llvm::StructType *Type, llvm::Value *Object,
                       gm::ObjectWord Which);
  llvm::Value *addressInMachine(size_t Offset);
  llvm::Value *machineField(size_t Offset, const llvm::Twine &Name);
  llvm::Value *toWord(llvm::Value *Address, const llvm::Twine &Name = "") {
    return B.CreatePtrToInt(Address, WordType, Name);
  }
  llvm::Value *bitsAre(llvm::Value *V, gm::Word Mask, gm::Word Bits,
                       const llvm::Twine &Name);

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
  /// Gives what the helper gives, or null.
  llvm::Value *callHelper(const gm::Helper &H, const gm::Frame &Roots,
                          llvm::ArrayRef<gm::Operand> Uses);
  /// The code that applies \p Function to so many arguments.
  llvm::Value *entryOf(const gm::Operand &Function, size_t NumArguments);
  void emitThroughHelper(const gm::Instr &I);
  void emitRoutine(const gm::Instr &I);
  void emitCall(const gm::Instr &I);
  void emitReturn(const gm::Instr &I);
  void returnAll(llvm::ArrayRef<llvm::Value *> Results);

  // What the runtime would do, were it not in line.

  /// Runs \p Body if \p Condition holds. The two blocks are named \p Name and
  /// \p NameAfter.
  void when(llvm::Value *Condition, const llvm::Twine &Name,
            const llvm::Twine &NameAfter, bool Rarely,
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
  void require(const gm::Instr &I, llvm::Value *Condition,
               const llvm::Twine &Name);
  void emitSmallTest(const gm::Instr &I);
  void emitObjectTest(const gm::Instr &I);
  /// A boolean that was just computed is tested as the condition it came from.
  void emitEqualityTest(const gm::Instr &I);
  void emitSwitch(const gm::Instr &I);
  void emitPrimitive(const gm::Instr &I);
  void emitMove(const gm::Instr &I);
  void emitSelect(const gm::Instr &I);
  void emit(const gm::Instr &I);

  // Variables, for a debugger.

  struct Variable {
    llvm::DILocalVariable *Described = nullptr;
    /// See [Variables at -O0].
    llvm::AllocaInst *Copy = nullptr;
  };
  void describeVariables();
  Variable describeVariable(llvm::StringRef Name, unsigned Position,
                            bool IsFloat);
  void noteAssignment(gm::Reg R, llvm::StoreInst *Assignment);

  const gm::Function &From;
  /// Null in a supercombinator.
  const gm::Helper *Helper;
  llvm::Function &F;
  ModuleEmitter &Globals;
  core::UniqueNames Names;
  llvm::IRBuilder<llvm::ConstantFolder, NamingInserter> B;
  llvm::Type *WordType;
  llvm::Value *Sp = nullptr;
  llvm::AllocaInst *HpSlot = nullptr;
  std::vector<llvm::AllocaInst *> Slots;
  /// Whether a value has been given the register's own name.
  std::vector<bool> NameIsTaken;
  std::vector<llvm::BasicBlock *> Blocks;
  llvm::DenseMap<gm::Reg, Variable> Variables;
  /// The result of the last primitive, if that chose between two words.
  std::pair<gm::Reg, llvm::SelectInst *> Compared = {};
};

} // namespace l1c::codegen

#endif // L1C_LIB_CODEGEN_FUNCTIONEMITTER_H

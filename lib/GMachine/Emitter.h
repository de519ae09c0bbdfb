//===- Emitter.h - Append instructions to a function ----------------------===//

#ifndef L1C_LIB_GMACHINE_EMITTER_H
#define L1C_LIB_GMACHINE_EMITTER_H

#include "l1c/GMachine/GCode.h"

namespace l1c::gm {

class Emitter {
public:
  explicit Emitter(Function &F) : F(F) {}

  Function &function() const { return F; }
  BlockId block() const { return Current; }
  void enter(BlockId B) { Current = B; }
  /// A block that is as cold as the current one.
  BlockId newBlock() { return F.addBlock(F.Blocks[Current].Cold); }

  /// The result lasts until the next instruction is emitted.
  Instr &emit(Instr I) {
    if (!I.Loc.isValid())
      I.Loc = Loc;
    return F.Blocks[Current].Instrs.emplace_back(std::move(I));
  }

  /// Emits an instruction that defines one new register.
  Operand compute(Op Does, RegInfo::Form Holds, Operand From, int64_t Number) {
    Reg Result = F.addReg(Holds);
    emit({Does, {Result}, {From}, Number});
    return Operand::reg(Result);
  }

  void jump(BlockId To) { emit({Op::Goto, {}, {}, 0, {To}}); }
  void test(Op Does, llvm::ArrayRef<Operand> Uses, BlockId Yes, BlockId No) {
    emit({Does, {}, llvm::SmallVector<Operand, 2>(Uses), 0, {Yes, No}});
  }
  /// Goes on in a new block if the test holds.
  void require(Op Does, llvm::ArrayRef<Operand> Uses, BlockId Otherwise) {
    BlockId Next = newBlock();
    test(Does, Uses, Next, Otherwise);
    enter(Next);
  }
  /// Goes on in a new block if the test fails.
  void divert(Op Does, llvm::ArrayRef<Operand> Uses, BlockId To) {
    BlockId Next = newBlock();
    test(Does, Uses, To, Next);
    enter(Next);
  }

  /// Where in the source the instructions come from.
  SourceLoc Loc;

private:
  Function &F;
  BlockId Current = 0;
};

/// The offset of an object's word from a pointer to it that carries \p Tag.
inline int64_t offsetOf(Word Index, Word Tag) {
  return static_cast<int64_t>(Index * sizeof(Word) - Tag);
}

} // namespace l1c::gm

#endif // L1C_LIB_GMACHINE_EMITTER_H

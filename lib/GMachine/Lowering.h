//===- Lowering.h - The state of lowering one supercombinator -------------===//
//
// Lower.cpp has control and calls. LowerData.cpp has primitives and objects.
// LowerProbes.cpp has what `--debug` and `--profile` add, and LowerTrace.cpp
// what `--trace` does.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_GMACHINE_LOWERING_H
#define L1C_LIB_GMACHINE_LOWERING_H

#include "LiveVariables.h"
#include "Passes.h"
#include "Registers.h"

#include "l1c/Runtime/Runtime.h"

namespace l1c::gm {

class Lowering {
public:
  Lowering(const super::Combinator &C, Context &Shared, Function &F)
      : C(C), Shared(Shared), Data(Shared.Data), F(F), E(F), Regs(E, Data) {}

  void run();

private:
  struct Destination {
    BlockId Start = 0;
    llvm::SmallVector<Reg, 1> Params = {};
    /// The loop that a jump here starts again, if any.
    const core::Loop *Repeats = nullptr;
  };
  using Operands = llvm::SmallVector<Operand, 2>;

  void receiveArguments();
  static Word tagOf(const super::Combinator &Code);
  void lowerThunk();
  void lowerBlock(const core::Block &B);
  bool canLeaveTo(const core::Stmt *Tail) const;
  void lowerStep(core::Stmt *S, bool IsTail);
  void lowerStmt(core::Stmt *S, bool IsTail);
  void routine(Routine R, llvm::ArrayRef<Reg> Defs,
               llvm::ArrayRef<Operand> Uses);
  void fail(SourceLoc Loc, llvm::StringRef Message, Operand Culprit = {});
  /// A cold block, filled by \p Body.
  BlockId aside(llvm::function_ref<void()> Body);
  void requireKinds(Operand Value, KindSet Possible, KindSet Allowed,
                    BlockId Otherwise);
  void requireKinds(Operand Value, KindSet Possible, KindSet Allowed,
                    SourceLoc Loc, llvm::StringRef Message);

  // In LowerData.cpp.

  Operand primitive(core::PrimOp Which, RegInfo::Form Holds,
                    const Operands &Uses);
  /// Does the `peek` \p S, and goes on according to what that found.
  void peek(const core::Prim *S, BlockId IfReady, BlockId IfWaiting);
  void lowerPeek(const core::Prim *S);
  /// The `peek` that ends \p B, if the block then asks whether that gave a
  /// thunk. Otherwise null. The `peek` knows already, so no test is needed.
  const core::Prim *peekTestedBy(const core::Block &B) const;
  void lowerTestedPeek(const core::Prim *Peek, const core::Case *Test);
  void lowerPrim(const core::Prim *S);
  void require(Operand Condition, BlockId Otherwise);
  static int64_t fieldOffset(Constructor Con, unsigned Index);
  void lowerField(const core::Field *S);
  void lowerFill(const core::Fill *S);
  void lowerDeepen(const core::Prim *S);
  /// What a `close` captures, or the fields of a `construct`.
  static llvm::ArrayRef<core::Atom> contentsOf(const core::Stmt *S);
  /// The New for \p S, with only the words before its contents.
  Instr beginObject(const core::Stmt *S);
  /// Builds the objects side by side, with no collection in between.
  void allocate(llvm::ArrayRef<core::Stmt *> Objects, bool AreCyclic);

  // In LowerProbes.cpp. All but the last are for observed code only.

  Operand probe(rt::Probe::Form Is, SourceLoc Loc, uint32_t Count = 0,
                uint32_t Bits = 0);
  void enterObserved();
  void leaveObserved();
  void markStep(const core::Stmt *S, bool IsTail);
  /// Takes over again from the code that \p S has run.
  void resumeAfter(const core::Stmt *S);
  /// See [Inherited words].
  Operand inheritedWord(const core::Stmt *Thunk);
  void noteAllocation(const core::Stmt *S, const Instr &New);
  /// Lowers a `count` or an `origin`.
  void lowerObservation(const core::Prim *S);

  // Calls and control.

  void lowerForce(const core::Stmt *S);
  void lowerCall(const core::Stmt *S, bool IsTail);
  void lowerApply(const core::Apply *S, bool IsTail);
  /// Deals with a callee that is no function. Returns what tells the runtime to
  /// do the same, should it meet one on the way through the arguments.
  Operand checkCallee(const core::Apply *S, Operand Callee, KindSet Possible,
                      const Destination &After);
  Destination destination(llvm::ArrayRef<core::Var *> Params);
  void jump(const Destination &To, llvm::ArrayRef<core::Atom> Args);
  void lowerJoin(const core::Join *S);
  void lowerLoop(const core::Loop *S);
  bool isChoiceOfValues(const core::Case *S);
  void lowerChoiceOfValues(const core::Case *S);
  void lowerCase(const core::Case *S);
  void lowerReturn(const core::Stmt *S);

  // In LowerTrace.cpp, for traced code only.

  struct Event;
  void trace(Event Happened);
  void traceEntry();
  void traceUpdate(Operand Value);
  void traceBefore(const core::Stmt *S, bool IsTail);
  void traceAllocations(core::Stmt *S);

  const super::Combinator &C;
  Context &Shared;
  Statics &Data;
  Function &F;
  Emitter E;
  Registers Regs;
  llvm::DenseMap<const core::Label *, Destination> Labels;
  /// Where a thunk's returns go.
  Destination Update;
  /// What the runtime gave on entry, in observed code.
  Operand OwnContext;
  /// The definition of the last probe that was marked, if that is known.
  std::optional<uint32_t> MarkedDefinition;
  /// For a trace in JSON only.
  LiveVariables Live;
};

} // namespace l1c::gm

#endif // L1C_LIB_GMACHINE_LOWERING_H

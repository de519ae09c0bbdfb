//===- Speculate.cpp - Assume that integers are small ---------------------===//
//
// Any integer may be big, yet almost none is. If each operation tested its
// operands and rejoined after its slow path, the next would have to test again.
// So the code is made in two versions. The *fast* one tests an integer once,
// and from then on knows that it and all that is computed from it are small,
// even around a loop. A failed test or an overflow leaves for the same point of
// the *general* version, whose arithmetic is calls to the runtime.
//
//     %s = prim add %a %b        =>      if-small %a %b -> fast, general
//     %p = prim mul %s %a              fast:
//                                        %s = checked add %a %b -> on, general
//                                      on:
//                                        %p = checked mul %s %a -> ...
//                                      general:
//                                        %s = routine add %a %b
//                                        %p = routine mul %s %a
//
// This is known as basic block versioning.
//
// The general version goes back wherever the fast one assumes nothing, and
// tries to at the head of each loop. The fast one assumes nothing across a call
// or a heap check, so only short stretches of arithmetic are ever copied.
//
//===----------------------------------------------------------------------===//

#include "Emitter.h"
#include "Graph.h"
#include "Passes.h"

#include "l1c/Basic/Containers.h"

using namespace l1c;
using namespace l1c::gm;
using core::PrimOp;

static bool isOnIntegers(const Instr &I) {
  // No integer but a small constant itself has that constant's word.
  auto IsImmediate = [](const Operand &Use) {
    return Use.Is == Operand::Immediate;
  };
  if ((I.Prim == PrimOp::Eq || I.Prim == PrimOp::Ne) &&
      llvm::any_of(I.Uses, IsImmediate))
    return false;
  return I.Does == Op::Prim && core::isArithmetic(I.Prim);
}
static bool isSpeculated(const Instr &I) {
  return isOnIntegers(I) || (I.Does == Op::Prim && I.Prim == PrimOp::Truncate);
}
static bool givesInteger(const Instr &I) {
  return isSpeculated(I) && !isComparison(I.Prim) && I.Prim != PrimOp::ToFloat;
}
/// Whether the fast version assumes nothing from \p I on.
static bool forgetsAll(const Instr &I) {
  return I.isCall() || I.Does == Op::Eval || I.Does == Op::Reserve;
}

namespace {
class Speculate {
public:
  explicit Speculate(Function &F) : F(F), E(F) {}

  void run() {
    splitBlocks();
    IsHead = findLoopHeads(F);
    Known = solveBackward(F, stepWanted);
    dropRashGuesses();
    keepWhatIsProven();

    Source = std::move(F.Blocks);
    F.Blocks.clear();
    for (const BasicBlock &B : Source)
      F.addBlock(B.Cold);
    GeneralId.resize(Source.size());
    for (BlockId B = 0; B != Source.size(); ++B)
      emitFast(B);
    while (!Pending.empty())
      emitGeneral(Pending.pop_back_val());
  }

private:
  /// Makes each point where the versions part or meet the start of a block.
  void splitBlocks() {
    for (BlockId B = 0, End = F.Blocks.size(); B != End; ++B) {
      std::vector<Instr> Instrs = std::exchange(F.Blocks[B].Instrs, {});
      E.enter(B);
      for (Instr &I : Instrs) {
        bool AtStart = E.block() != 0 && F.Blocks[E.block()].Instrs.empty();
        if (!AtStart && (isSpeculated(I) || forgetsAll(I))) {
          BlockId Next = E.newBlock();
          E.jump(Next);
          E.enter(Next);
        }
        E.emit(std::move(I));
      }
    }
    sortBlocks(F);
  }

  /// Steps back the set of registers that it would help to know are small.
  static void stepWanted(const Instr &I, RegSet &Wanted) {
    llvm::SmallVector<Operand, 4> Sources;
    if (isOnIntegers(I) || I.Does == Op::IfInteger || I.Does == Op::IfSmall)
      Sources.assign(I.Uses.begin(), I.Uses.end());
    if (I.Does == Op::Move)
      for (auto [Def, Use] : llvm::zip(I.Defs, I.Uses))
        if (Wanted.test(Def))
          Sources.push_back(Use);
    if (I.Does == Op::Select && Wanted.test(I.Defs[0]))
      Sources = {I.Uses[1], I.Uses[2]};
    for (Reg Def : I.Defs)
      Wanted.reset(Def);
    for (const Operand &Use : Sources)
      if (Use.isReg())
        Wanted.set(Use.Index);
    if (forgetsAll(I))
      Wanted.clear();
  }

  /// Whether \p I shows that its first operand is often not an integer at all.
  bool expectsOtherKinds(const Instr &I) const {
    if (I.Does == Op::IfInteger || I.Does == Op::IfSmall)
      return !F.Blocks[I.Targets[1]].Cold;
    if (I.Does == Op::IfEqual || I.Does == Op::Switch)
      return I.Uses[1].IsValue && !rt::isSmall(I.Uses[1].Bits);
    return I.Does == Op::Mask || I.Does == Op::Load || I.Does == Op::IfObject;
  }

  /// A loop only guesses what it assumes, and a wrong guess has all of it run
  /// in the general version. So it assumes nothing of a value that may well be
  /// a list or a function.
  void dropRashGuesses() {
    RegSet Mixed;
    for (const BasicBlock &B : F.Blocks)
      for (const Instr &I : B.Instrs)
        if (!B.Cold && expectsOtherKinds(I) && I.Uses[0].isReg())
          Mixed.set(I.Uses[0].Index);
    const std::vector<RegSet> Likely =
        solveBackward(F, [&](const Instr &I, RegSet &Wanted) {
          stepWanted(I, Wanted);
          Wanted.intersectWithComplement(Mixed);
        });
    for (BlockId B = 0; B != F.Blocks.size(); ++B)
      if (IsHead[B])
        Known[B] = Likely[B];
  }

  bool isSmall(const Operand &Use, const RegSet &Small) const {
    if (!Use.isReg())
      return Use.Is == Operand::Immediate && rt::isSmall(Use.Bits);
    return F.Regs[Use.Index].Holds == RegInfo::Small || Small.test(Use.Index);
  }

  static void assumeSmall(llvm::ArrayRef<Operand> Uses, RegSet &Small) {
    for (const Operand &Use : Uses)
      if (Use.isReg())
        Small.set(Use.Index);
  }

  /// Steps forward the set of registers that the fast version knows are small.
  void stepKnown(const Instr &I, RegSet &Small) const {
    if (isOnIntegers(I))
      assumeSmall(I.Uses, Small);
    llvm::SmallVector<Reg, 4> Proven;
    for (auto [Index, Def] : llvm::enumerate(I.Defs))
      if (givesInteger(I) ||
          (I.Does == Op::Move && isSmall(I.Uses[Index], Small)) ||
          (I.Does == Op::Select && isSmall(I.Uses[1], Small) &&
           isSmall(I.Uses[2], Small)))
        Proven.push_back(Def);
    for (Reg Def : I.Defs)
      Small.reset(Def);
    for (Reg Def : Proven)
      Small.set(Def);
  }

  static RegSet knownOnEdge(const Instr &Exit, size_t Edge, RegSet Small) {
    if (Edge == 0 && (Exit.Does == Op::IfSmall || Exit.Does == Op::IfInteger))
      assumeSmall(Exit.Uses, Small);
    return Small;
  }

  /// Narrows what each block would like to know to what its predecessors prove.
  void keepWhatIsProven() {
    Known.front().clear();
    bool HasLoopChanged = true;
    while (HasLoopChanged) {
      HasLoopChanged = false;
      for (BlockId B = 0; B != F.Blocks.size(); ++B)
        HasLoopChanged |= narrowSuccessors(B);
    }
  }

  /// Returns whether it narrowed a block that comes earlier than \p From.
  bool narrowSuccessors(BlockId From) {
    const BasicBlock &B = F.Blocks[From];
    RegSet Small = Known[From];
    for (const Instr &I : B.Instrs)
      stepKnown(I, Small);
    bool HasLoopChanged = false;
    for (auto [Edge, To] : llvm::enumerate(B.successors())) {
      const bool ClosesLoop = To <= From;
      // The way into a loop need prove nothing, since it tests what the loop
      // keeps. Nor need a cold block, which can go on in the general version.
      const bool EntersLoop = IsHead[To] && !ClosesLoop;
      if (EntersLoop || (B.Cold && !F.Blocks[To].Cold))
        continue;
      const RegSet Proven = knownOnEdge(B.Instrs.back(), Edge, Small);
      const bool HasNarrowed = Known[To] &= Proven;
      HasLoopChanged |= HasNarrowed && ClosesLoop;
    }
    return HasLoopChanged;
  }

  /// The general version of \p B, which is written later.
  BlockId general(BlockId B) {
    if (GeneralId[B] == 0) {
      GeneralId[B] = F.addBlock(/*Cold=*/true);
      Pending.push_back(B);
    }
    return GeneralId[B];
  }

  /// Where to go for block \p To, when \p Small is what is known.
  /// A loop is entered through a test of what is not.
  BlockId route(BlockId To, const RegSet &Small, bool Cold) {
    llvm::SmallVector<Operand, 4> Unproven;
    for (Reg R : Known[To])
      if (!isSmall(Operand::reg(R), Small))
        Unproven.push_back(Operand::reg(R));
    if (Unproven.empty())
      return To;
    if (!IsHead[To])
      return general(To);
    BlockId From = E.block();
    BlockId Guard = F.addBlock(Cold);
    E.enter(Guard);
    E.test(Op::IfSmall, Unproven, To, general(To));
    E.enter(From);
    return Guard;
  }

  void emitExit(Instr Exit, const RegSet &Small) {
    bool Cold = F.Blocks[E.block()].Cold;
    E.Loc = Exit.Loc;
    bool Tests = Exit.Does == Op::IfInteger || Exit.Does == Op::IfSmall;
    if (Tests && isSmall(Exit.Uses[0], Small))
      return E.jump(route(Exit.Targets[0], knownOnEdge(Exit, 0, Small), Cold));

    llvm::SmallVector<BlockId, 2> Targets;
    for (auto [Edge, To] : llvm::enumerate(Exit.Targets))
      Targets.push_back(route(To, knownOnEdge(Exit, Edge, Small), Cold));
    // Only IfInteger needs more: it becomes a test for small, and one for big.
    if (Exit.Does != Op::IfInteger) {
      Exit.Targets = Targets;
      E.emit(std::move(Exit));
      return;
    }
    BlockId Big = F.addBlock(/*Cold=*/true);
    BlockId NotSmall = F.addBlock(Cold || F.Blocks[Targets[1]].Cold);
    E.test(Op::IfSmall, Exit.Uses, Targets[0], NotSmall);
    E.enter(NotSmall);
    E.test(Op::IfBig, Exit.Uses, Big, Targets[1]);
    E.enter(Big);
    E.jump(route(Exit.Targets[0], Small, /*Cold=*/true));
  }

  void emitRest(llvm::ArrayRef<Instr> Instrs, RegSet Small) {
    for (const Instr &I : Instrs.drop_back()) {
      E.emit(I);
      stepKnown(I, Small);
    }
    emitExit(Instrs.back(), Small);
  }

  static bool mayOverflow(const Instr &I) {
    if (I.Prim == PrimOp::Quot || I.Prim == PrimOp::Div)
      return I.Uses[1].isReg() || I.Uses[1].Bits == rt::fromSmall(-1);
    return givesInteger(I) && I.Prim != PrimOp::Rem && I.Prim != PrimOp::Mod;
  }

  void emitFast(BlockId B) {
    E.enter(B);
    llvm::ArrayRef<Instr> Instrs = Source[B].Instrs;
    RegSet Small = Known[B];
    if (isSpeculated(Instrs.front())) {
      Instr First = consumeFront(Instrs);
      E.Loc = First.Loc;
      llvm::SmallVector<Operand, 2> Unproven;
      for (const Operand &Use : First.Uses)
        if (isOnIntegers(First) && !isSmall(Use, Small))
          Unproven.push_back(Use);
      if (!Unproven.empty())
        E.require(Op::IfSmall, Unproven, general(B));
      stepKnown(First, Small);

      // A sum that is known to be small cannot overflow.
      if (mayOverflow(First) && F.Regs[First.Defs[0]].Holds != RegInfo::Small) {
        First.Does = Op::Checked;
        const BlockId Next = E.newBlock();
        First.Targets = {Next, general(B)};
        E.emit(std::move(First));
        E.enter(Next);
      } else {
        E.emit(std::move(First));
      }
    }
    emitRest(Instrs, Small);
  }

  void emitGeneral(BlockId B) {
    E.enter(GeneralId[B]);
    llvm::ArrayRef<Instr> Instrs = Source[B].Instrs;
    if (isSpeculated(Instrs.front())) {
      Instr First = consumeFront(Instrs);
      Instr Call = First;
      Call.Does = Op::Routine;
      Call.Calls = *routineOf(First.Prim);
      if (isComparison(First.Prim))
        Call.Defs = {F.addReg(RegInfo::Small)};
      E.emit(Call);
      if (isComparison(First.Prim)) {
        First.Uses = {Operand::reg(Call.Defs[0]), Operand::word(0)};
        E.emit(First);
      }
    }
    // It is not worth knowing more here than the registers themselves say.
    for (const Instr &I : Instrs.drop_back())
      E.emit(I);
    emitExit(Instrs.back(), {});
  }

  Function &F;
  Emitter E;
  std::vector<BasicBlock> Source;
  std::vector<bool> IsHead;
  /// What the fast version of each block assumes to be small. That version
  /// keeps the block's number.
  std::vector<RegSet> Known;
  /// Zero until the general version is asked for.
  std::vector<BlockId> GeneralId;
  llvm::SmallVector<BlockId> Pending;
};
} // namespace

bool gm::hasTwoVersions(const Instr &I) { return isSpeculated(I); }

void gm::speculate(Function &F) {
  if (!F.UsesHelpers)
    Speculate(F).run();
}

//===- Verifier.cpp - Check G-code ----------------------------------------===//
//
// First comes the form of a function: each block ends in one terminator, and
// names only registers and blocks that exist. Then a forward analysis finds
// which registers and slots are sure to hold a good value at each point.
//
// A collection moves objects, so it spoils every register that may point to
// one, unless the frame has it reloaded. It is a fault to use such a register,
// and a fault to show the collector a slot that holds nothing. Either would
// corrupt the heap, and only now and then.
//
//===----------------------------------------------------------------------===//

#include "Graph.h"

#include "llvm/ADT/STLExtras.h"

#include <set>

using namespace l1c;
using namespace l1c::gm;

/// How many targets \p I must have, or nothing if it is no terminator.
static std::optional<size_t> numTargetsOf(const Instr &I) {
  switch (I.Does) {
  case Op::TailCall:
  case Op::TailApply:
  case Op::Return:
  case Op::Unreachable:
    return 0;
  case Op::Goto:
    return 1;
  case Op::IfEqual:
  case Op::IfSmall:
  case Op::IfObject:
  case Op::IfBig:
  case Op::IfShallow:
  case Op::IfInteger:
  case Op::Checked:
    return 2;
  case Op::Switch:
    return I.Uses.size();
  default:
    return std::nullopt;
  }
}

namespace {
/// What is sure to hold a good value at one point.
struct Good {
  RegSet Regs;
  RegSet Slots;
};

class Verifier {
public:
  Verifier(const Function &F, bool HasFrames) : F(F), HasFrames(HasFrames) {}

  /// Returns the first fault, or nothing.
  std::string run() {
    for (const BasicBlock &B : F.Blocks)
      checkForm(B);
    if (Fault.empty())
      checkValues();
    return Fault;
  }

private:
  void require(bool Condition, const char *Message) {
    if (!Condition && Fault.empty())
      Fault = Message;
  }

  void checkForm(const BasicBlock &B) {
    require(!B.Instrs.empty(), "a block is empty");
    for (const Instr &I : B.Instrs) {
      std::optional<size_t> NumTargets = numTargetsOf(I);
      require(NumTargets.has_value() == (&I == &B.Instrs.back()),
              "a block must end in its only terminator");
      require(I.Targets.size() == NumTargets.value_or(0),
              "an instruction has the wrong number of targets");
      for (BlockId Target : I.Targets)
        require(Target != 0 && Target < F.Blocks.size(),
                "a jump goes to the entry, or to no block");
      for (Reg Def : I.Defs)
        require(Def < F.Regs.size(), "no such register");
      for (const Operand &Use : I.Uses)
        require(!Use.isReg() || Use.Index < F.Regs.size(), "no such register");
      require(I.Does != Op::Move || I.Defs.size() == I.Uses.size(),
              "a move needs one value for each register");
    }
  }

  bool isRoot(Reg R) const { return F.Regs[R].Holds == RegInfo::Value; }

  void stepCollection(const Frame &Roots, Good &State) {
    RegSet Shown = State.Slots;
    for (auto [Slot, R] : Roots.Saves) {
      require(State.Regs.test(R), "a frame saves a spoilt register");
      require(F.Regs[R].Holds != RegInfo::Float, "a frame saves a raw float");
      Shown.set(Slot);
    }
    for (uint32_t Slot : Roots.Clears)
      Shown.set(Slot);

    // A frame that reloads is written only if there is a collection.
    const RegSet &Written = Roots.Reloads ? State.Slots : Shown;
    Good After;
    for (uint32_t Slot = 0; Slot != Roots.Size; ++Slot) {
      require(Shown.test(Slot), "the collector would see an empty slot");
      if (Written.test(Slot))
        After.Slots.set(Slot);
    }
    for (Reg R : State.Regs)
      if (!isRoot(R))
        After.Regs.set(R);
    if (Roots.Reloads)
      for (auto [Slot, R] : Roots.Saves)
        After.Regs.set(R);
    State = std::move(After);
  }

  void step(const Instr &I, Good &State) {
    for (const Operand &Use : I.Uses)
      require(!Use.isReg() || State.Regs.test(Use.Index),
              "a register is used where it may hold no value");
    if (I.Does == Op::Restore)
      require(State.Slots.test(I.Number), "an empty slot is restored");
    if (I.Does == Op::Save)
      State.Slots.set(I.Number);
    if (HasFrames && I.mayCollect())
      stepCollection(I.Roots, State);
    for (Reg Def : I.Defs)
      State.Regs.set(Def);
  }

  /// The sets only shrink, so a fault that is found on the way is a real one.
  void checkValues() {
    std::vector<std::optional<Good>> AtStart(F.Blocks.size());
    AtStart.front().emplace();
    for (Reg Param : F.Params)
      AtStart.front()->Regs.set(Param);

    std::set<BlockId> Worklist = {0};
    while (!Worklist.empty() && Fault.empty()) {
      BlockId Id = Worklist.extract(Worklist.begin()).value();
      Good State = *AtStart[Id];
      for (const Instr &I : F.Blocks[Id].Instrs)
        step(I, State);
      for (BlockId Target : F.Blocks[Id].successors())
        if (meet(AtStart[Target], State))
          Worklist.insert(Target);
    }
  }

  /// Keeps in \p Known what is good in \p State too. Returns whether it
  /// changed.
  static bool meet(std::optional<Good> &Known, const Good &State) {
    if (!Known) {
      Known = State;
      return true;
    }
    bool Shrinks = !State.Regs.contains(Known->Regs) ||
                   !State.Slots.contains(Known->Slots);
    Known->Regs &= State.Regs;
    Known->Slots &= State.Slots;
    return Shrinks;
  }

  const Function &F;
  bool HasFrames;
  std::string Fault;
};
} // namespace

llvm::Error gm::verify(const Program &P, bool HasFrames) {
  for (const Function &F : P.Functions) {
    std::string Fault = Verifier(F, HasFrames).run();
    if (!Fault.empty())
      return llvm::createStringError("in '" + F.Name + "': " + Fault);
  }
  return llvm::Error::success();
}

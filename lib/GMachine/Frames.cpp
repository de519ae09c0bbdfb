//===- Frames.cpp - Keep the live values on the root stack ----------------===//
//
// Wherever the collector may run, the function's frame must hold every live
// value, so that it can be moved, and no dead one, so that it can be freed.
//
// The pass walks forward, tracking what each slot holds. A value is saved the
// first time that it must survive a call, and stays in its slot while it lives.
// After a call its register is *stale*, and is restored when it is next used.
// An instruction that seldom collects, such as a heap check, saves and reloads
// on its slow path only, and leaves the frame as it was.
//
//===----------------------------------------------------------------------===//

#include "Graph.h"
#include "Passes.h"

using namespace l1c;
using namespace l1c::gm;

namespace {

// What a slot holds when it holds no register.
constexpr Reg Garbage = ~Reg{0};
constexpr Reg Cleared = Garbage - 1;

struct FrameState {
  std::vector<Reg> Slots;
  llvm::DenseMap<Reg, uint32_t> SlotOf;
  RegSet Stale;

  Reg at(size_t Slot) const {
    return Slot < Slots.size() ? Slots[Slot] : Garbage;
  }
  void put(uint32_t Slot, Reg R) {
    if (Slot >= Slots.size())
      Slots.resize(Slot + 1, Garbage);
    Slots[Slot] = R;
    SlotOf[R] = Slot;
  }
  void forget(Reg R) {
    if (auto Found = SlotOf.find(R); Found != SlotOf.end()) {
      Slots[Found->second] = Garbage;
      SlotOf.erase(Found);
      Stale.reset(R);
    }
  }
  void forgetIf(llvm::function_ref<bool(Reg)> Unwanted) {
    for (Reg R : Slots)
      if (R < Cleared && Unwanted(R))
        forget(R);
  }
};

class Frames {
public:
  explicit Frames(Function &F)
      : F(F), IsHead(findLoopHeads(F)), Incoming(F.Blocks.size()),
        AtStart(F.Blocks.size()),
        LiveAtStart(solveBackward(
            F, [&](const Instr &I, RegSet &Live) { stepLive(I, Live); })) {}

  void run() {
    for (const BasicBlock &B : F.Blocks)
      for (const Instr &I : B.Instrs)
        if (I.Does == Op::Move)
          for (Reg Def : I.Defs)
            Reassigned.set(Def);
    for (BlockId B = 0; B != Incoming.size(); ++B)
      visit(B);
  }

private:
  struct Edge {
    BlockId From;
    size_t Index;
    FrameState State;
  };

  void stepLive(const Instr &I, RegSet &Live) const {
    for (Reg Def : I.Defs)
      Live.reset(Def);
    for (const Operand &Use : I.Uses)
      if (Use.isReg() && F.Regs[Use.Index].Holds == RegInfo::Value)
        Live.set(Use.Index);
  }

  /// The state that the hot ways into \p B agree on.
  FrameState merge(BlockId B) {
    std::vector<Edge> &Edges = Incoming[B];
    auto IsHot = [&](const Edge &In) { return !F.Blocks[In.From].Cold; };
    bool AnyHot = llvm::any_of(Edges, IsHot);
    std::optional<FrameState> Agreed;
    for (const Edge &In : Edges) {
      if (AnyHot && !IsHot(In))
        continue;
      if (!Agreed) {
        Agreed = In.State;
        continue;
      }
      for (auto [Slot, R] : llvm::enumerate(Agreed->Slots))
        if (R != In.State.at(Slot)) {
          if (R < Cleared)
            Agreed->forget(R);
          R = Garbage;
        } else if (R < Cleared && In.State.Stale.test(R)) {
          Agreed->Stale.set(R);
        }
    }
    Agreed->forgetIf([&](Reg R) { return !LiveAtStart[B].test(R); });
    return std::move(*Agreed);
  }

  /// A loop that makes calls keeps what it does not change in the frame, and
  /// one that makes none keeps everything in registers.
  void prepareLoop(BlockId B, FrameState &State) const {
    bool Calls = F.Blocks[B].LoopWithCalls;
    State.forgetIf([&](Reg R) { return !Calls || Reassigned.test(R); });
    llvm::replace(State.Slots, Cleared, Garbage);
    if (!Calls)
      return;
    uint32_t Slot = 0;
    for (Reg R : LiveAtStart[B]) {
      if (Reassigned.test(R))
        continue;
      while (State.at(Slot) != Garbage)
        ++Slot;
      if (!State.SlotOf.contains(R))
        State.put(Slot, R);
      State.Stale.set(R);
    }
  }

  /// Puts on an edge what it takes to reach the state that \p To starts in.
  void reconcile(const Edge &In, BlockId To) {
    const FrameState &Wanted = AtStart[To];
    std::vector<Instr> Fixes;
    for (Reg R : In.State.Stale) {
      uint32_t Slot = In.State.SlotOf.lookup(R);
      if (LiveAtStart[To].test(R) &&
          (Wanted.at(Slot) != R || !Wanted.Stale.test(R)))
        Fixes.push_back({Op::Restore, {R}, {}, Slot});
    }
    for (auto [Slot, R] : llvm::enumerate(Wanted.Slots))
      if (R != Garbage && R != In.State.at(Slot))
        Fixes.push_back({Op::Save,
                         {},
                         {R == Cleared ? Operand::word(0) : Operand::reg(R)},
                         static_cast<int64_t>(Slot)});
    if (Fixes.empty())
      return;
    Fixes.push_back({Op::Goto, {}, {}, 0, {To}});
    BlockId Between = F.addBlock(F.Blocks[In.From].Cold || F.Blocks[To].Cold);
    F.Blocks[Between].Instrs = std::move(Fixes);
    F.Blocks[In.From].Instrs.back().Targets[In.Index] = Between;
  }

  FrameState enter(BlockId B) {
    std::vector<Edge> &Edges = Incoming[B];
    if (Edges.empty())
      return FrameState();
    if (Edges.size() == 1 && !IsHead[B])
      return std::move(Edges.front().State);
    AtStart[B] = merge(B);
    if (IsHead[B])
      prepareLoop(B, AtStart[B]);
    for (const Edge &In : Edges)
      reconcile(In, B);
    return IsHead[B] ? AtStart[B] : std::move(AtStart[B]);
  }

  /// Chooses the frame for \p I, across which the \p Live registers live.
  static void chooseFrame(Instr &I, const RegSet &Live, FrameState &State) {
    Frame &Roots = I.Roots;
    Roots.Reloads = !I.isCall();
    State.forgetIf([&](Reg R) { return !Live.test(R); });
    uint32_t Next = 0;
    for (Reg R : Live) {
      if (auto Found = State.SlotOf.find(R); Found != State.SlotOf.end()) {
        Roots.Size = std::max(Roots.Size, Found->second + 1);
        State.Stale.set(R);
        continue;
      }
      while (State.at(Next) < Cleared)
        ++Next;
      Roots.Saves.push_back({Next++, R});
    }
    Roots.Size = std::max(Roots.Size, Next);
    for (uint32_t Slot = Next; Slot < Roots.Size; ++Slot)
      if (State.at(Slot) == Garbage)
        Roots.Clears.push_back(Slot);

    // The callee's own frame starts where this one ends.
    State.Slots.resize(Roots.Size, Garbage);
    for (auto [Slot, R] : Roots.Saves) {
      State.Slots[Slot] = Garbage;
      if (!Roots.Reloads) {
        State.put(Slot, R);
        State.Stale.set(R);
      }
    }
    if (!Roots.Reloads)
      for (uint32_t Slot : Roots.Clears)
        State.Slots[Slot] = Cleared;
  }

  /// What lives across each instruction of \p B that may collect, last first.
  std::vector<RegSet> findSurvivors(const BasicBlock &B) const {
    std::vector<RegSet> Survivors;
    RegSet Live;
    for (BlockId Target : B.successors())
      Live |= LiveAtStart[Target];
    for (const Instr &I : llvm::reverse(B.Instrs)) {
      for (Reg Def : I.Defs)
        Live.reset(Def);
      if (I.mayCollect())
        Survivors.push_back(Live);
      stepLive(I, Live);
    }
    return Survivors;
  }

  void visit(BlockId B) {
    FrameState State = enter(B);
    Incoming[B] = std::vector<Edge>();
    std::vector<RegSet> Survivors = findSurvivors(F.Blocks[B]);
    std::vector<Instr> Out;
    for (Instr &I : F.Blocks[B].Instrs) {
      for (const Operand &Use : I.Uses)
        if (Use.isReg() && State.Stale.test(Use.Index)) {
          State.Stale.reset(Use.Index);
          Out.push_back(
              {Op::Restore, {Use.Index}, {}, State.SlotOf[Use.Index]});
        }
      if (I.mayCollect()) {
        chooseFrame(I, Survivors.back(), State);
        Survivors.pop_back();
      }
      for (Reg Def : I.Defs)
        State.forget(Def);
      Out.push_back(std::move(I));
    }
    F.Blocks[B].Instrs = std::move(Out);

    llvm::SmallVector<BlockId> Targets(F.Blocks[B].successors());
    for (auto [Index, To] : llvm::enumerate(Targets)) {
      if (To <= B)
        reconcile({B, Index, State}, To);
      else
        Incoming[To].push_back({B, Index, State});
    }
  }

  Function &F;
  std::vector<bool> IsHead;
  std::vector<std::vector<Edge>> Incoming;
  /// Kept only for the heads of loops.
  std::vector<FrameState> AtStart;
  std::vector<RegSet> LiveAtStart;
  /// The parameters of joins and loops.
  RegSet Reassigned;
};

} // namespace

void gm::layOutFrames(Function &F) { Frames(F).run(); }

//===- Frames.cpp - Keep the live values on the root stack ----------------===//
//
// Wherever the collector may run, the function's frame must hold every live
// value, so that it can be moved, and no dead one, so that it can be freed.
//
// The pass walks forward, tracking what each slot holds. A value is saved the
// first time that it must survive a call, and stays in its slot while it lives.
// After a call its register is *stale*, and is restored when it is next used.
// An instruction that seldom collects, such as a heap check, saves and reloads
// on its slow path only, and leaves the frame as it was:
//
//     %r = call @f %a                    %r = call @f %a   [save 0 = %x]
//     %s = prim add %r %x        =>      %x = restore 0
//                                        %s = prim add %r %x
//
// A value that is not needed until after the next call will be saved for that
// call anyway. So it is saved before such a slow path, which then leaves it be.
//
// [Crowded frames] If each of n slow paths saved n values, the code would be
// quadratic. So where too many live values are in registers, they are all saved
// on the fast path, once, and the slow paths find them there.
//
//===----------------------------------------------------------------------===//

#include "Graph.h"
#include "Passes.h"

#include "l1c/Pipeline/Limits.h"

using namespace l1c;
using namespace l1c::gm;

namespace {

/// In place of a register: the slot holds a dead value, or nothing known.
constexpr Reg Garbage = ~Reg{0};
/// In place of a register: the slot holds zero, which the collector may see.
constexpr Reg Cleared = Garbage - 1;

bool isRegister(Reg Content) { return Content < Cleared; }

/// What the frame holds at one point of the code.
struct FrameState {
  std::vector<Reg> Slots;
  llvm::DenseMap<Reg, uint32_t> SlotOf;
  /// The registers that must be restored from their slots before they are used.
  RegSet Stale;

  Reg at(size_t Slot) const {
    return Slot < Slots.size() ? Slots[Slot] : Garbage;
  }
  /// The first slot from \p Slot on that holds no register.
  uint32_t nextFree(uint32_t Slot) const {
    while (isRegister(at(Slot)))
      ++Slot;
    return Slot;
  }
  void put(uint32_t Slot, Reg R) {
    assert(!isRegister(at(Slot)) && "the slot is taken");
    if (Slot >= Slots.size())
      Slots.resize(Slot + 1, Garbage);
    Slots[Slot] = R;
    SlotOf[R] = Slot;
  }
  void forget(Reg R) {
    auto Entry = SlotOf.find(R);
    if (Entry == SlotOf.end())
      return;
    Slots[Entry->second] = Garbage;
    SlotOf.erase(Entry);
    Stale.reset(R);
  }
  void forgetIf(llvm::function_ref<bool(Reg)> IsUnwanted) {
    for (Reg R : Slots)
      if (isRegister(R) && IsUnwanted(R))
        forget(R);
  }
  void forgetAllBut(const RegSet &Live) {
    forgetIf([&](Reg R) { return !Live.test(R); });
  }
  /// Keeps only what \p Other, the state on another way here, has too.
  void intersect(const FrameState &Other) {
    for (auto [Slot, R] : llvm::enumerate(Slots)) {
      if (R == Other.at(Slot)) {
        if (isRegister(R) && Other.Stale.test(R))
          Stale.set(R);
        continue;
      }
      if (isRegister(R))
        forget(R);
      R = Garbage;
    }
  }
};

/// Stores \p Content, which is a register or Cleared, in a slot.
Instr saveInstr(size_t Slot, Reg Content) {
  Operand Stored =
      Content == Cleared ? Operand::word(0) : Operand::reg(Content);
  return {
      .Does = Op::Save, .Uses = {Stored}, .Number = static_cast<int64_t>(Slot)};
}

Instr restoreInstr(uint32_t Slot, Reg R) {
  return {.Does = Op::Restore, .Defs = {R}, .Number = Slot};
}

class Frames {
public:
  explicit Frames(Function &F)
      : F(F), IsHead(findLoopHeads(F)), Loops(summarizeLoops(F)),
        Incoming(F.Blocks.size()), AtStart(F.Blocks.size()),
        LiveAtStart(solveBackward(
            F, [&](const Instr &I, RegSet &Live) { stepLive(I, Live); })),
        NeededAtStart(solveBackward(F, [&](const Instr &I, RegSet &Needed) {
          stepNeeded(I, Needed);
        })) {}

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

  /// The same for the values that may be used before the next call.
  void stepNeeded(const Instr &I, RegSet &Needed) const {
    if (I.isCall())
      Needed.clear();
    stepLive(I, Needed);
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
      if (Agreed)
        Agreed->intersect(In.State);
      else
        Agreed = In.State;
    }
    assert(Agreed && "a block that is merged has a way in");
    Agreed->forgetAllBut(LiveAtStart[B]);
    return std::move(*Agreed);
  }

  /// Chooses where each value is at the head of a loop. What the loop changes
  /// is in a register. For the rest, it goes by what the loop does.
  void prepareLoop(BlockId B, FrameState &State) {
    const LoopSummary &Loop = Loops[B];
    // A value that every turn might have to save waits in the frame instead.
    auto BelongsInFrame = [&](Reg R) {
      return Loop.Calls || (Loop.Evaluates && !Loop.Used.test(R));
    };
    // A value that is in the frame already can stay there, for after the loop.
    // But if the loop may move it, it would have to be restored on every turn.
    State.forgetIf([&](Reg R) {
      return Reassigned.test(R) ||
             (Loop.Collects && Loop.Used.test(R) && !BelongsInFrame(R));
    });
    std::ranges::replace(State.Slots, Cleared, Garbage);
    uint32_t Slot = 0;
    for (Reg R : LiveAtStart[B]) {
      if (!Reassigned.test(R) && BelongsInFrame(R) &&
          !State.SlotOf.contains(R)) {
        Slot = State.nextFree(Slot);
        State.put(Slot, R);
      }
      if (State.SlotOf.contains(R) && (Loop.Calls || !Loop.Used.test(R)))
        State.Stale.set(R);
      else
        State.Stale.reset(R);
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
        Fixes.push_back(restoreInstr(Slot, R));
    }
    for (auto [Slot, R] : llvm::enumerate(Wanted.Slots))
      if (R != Garbage && R != In.State.at(Slot))
        Fixes.push_back(saveInstr(Slot, R));
    if (Fixes.empty())
      return;
    Fixes.push_back({.Does = Op::Goto, .Targets = {To}});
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
    State.forgetAllBut(Live);
    uint32_t Next = 0;
    for (Reg R : Live) {
      if (auto Found = State.SlotOf.find(R); Found != State.SlotOf.end()) {
        Roots.Size = std::max(Roots.Size, Found->second + 1);
        State.Stale.set(R);
        continue;
      }
      Next = State.nextFree(Next);
      Roots.Saves.push_back({Next, R});
      ++Next;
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

  /// Saves those of \p Values that are not in the frame yet.
  static void saveNow(const RegSet &Values, FrameState &State,
                      std::vector<Instr> &Out) {
    uint32_t Slot = 0;
    for (Reg R : Values) {
      if (State.SlotOf.contains(R))
        continue;
      Slot = State.nextFree(Slot);
      State.put(Slot, R);
      State.Stale.set(R);
      Out.push_back(saveInstr(Slot, R));
    }
  }

  /// Saves the \p Live registers and clears the dead slots, if a slow path
  /// would have too many to do: see [Crowded frames].
  static void relieve(const RegSet &Live, FrameState &State,
                      std::vector<Instr> &Out) {
    if (Live.count() <= limits::MostUnsavedValues)
      return;
    State.forgetAllBut(Live);
    while (!State.Slots.empty() && !isRegister(State.Slots.back()))
      State.Slots.pop_back();
    const size_t NumUnsaved = Live.count() - State.SlotOf.size();
    if (NumUnsaved + llvm::count(State.Slots, Garbage) <=
        limits::MostUnsavedValues)
      return;

    saveNow(Live, State, Out);
    for (auto [Index, Content] : llvm::enumerate(State.Slots))
      if (Content == Garbage) {
        Content = Cleared;
        Out.push_back(saveInstr(Index, Cleared));
      }
  }

  /// What lives across an instruction that may collect.
  struct Survivors {
    RegSet All;
    /// Those that are not used until after the next call.
    RegSet Idle;
  };

  /// The survivors of each instruction of \p B that may collect, last first.
  std::vector<Survivors> findSurvivors(const BasicBlock &B) const {
    std::vector<Survivors> Found;
    RegSet Live;
    RegSet Needed;
    for (BlockId Target : B.successors()) {
      Live |= LiveAtStart[Target];
      Needed |= NeededAtStart[Target];
    }
    for (const Instr &I : llvm::reverse(B.Instrs)) {
      for (Reg Def : I.Defs)
        Live.reset(Def);
      if (I.mayCollect())
        Found.push_back({Live, Live - Needed});
      stepLive(I, Live);
      stepNeeded(I, Needed);
    }
    return Found;
  }

  void visit(BlockId B) {
    FrameState State = enter(B);
    Incoming[B] = std::vector<Edge>();
    std::vector<Survivors> Pending = findSurvivors(F.Blocks[B]);
    std::vector<Instr> Out;
    if (!F.Blocks[B].Cold)
      relieve(LiveAtStart[B], State, Out);
    for (Instr &I : F.Blocks[B].Instrs) {
      for (const Operand &Use : I.Uses)
        if (Use.isReg() && State.Stale.test(Use.Index)) {
          State.Stale.reset(Use.Index);
          Out.push_back(restoreInstr(State.SlotOf[Use.Index], Use.Index));
        }
      if (I.mayCollect()) {
        const Survivors &Across = Pending.back();
        if (!I.isCall() && !F.Blocks[B].Cold) {
          State.forgetAllBut(Across.All);
          // At -O0 there is no slow path in line to spare the work.
          if (!F.UsesHelpers)
            saveNow(Across.Idle, State, Out);
          relieve(Across.All, State, Out);
        }
        chooseFrame(I, Across.All, State);
        Pending.pop_back();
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
  llvm::DenseMap<BlockId, LoopSummary> Loops;
  std::vector<std::vector<Edge>> Incoming;
  /// Kept only for the heads of loops.
  std::vector<FrameState> AtStart;
  std::vector<RegSet> LiveAtStart;
  std::vector<RegSet> NeededAtStart;
  /// The parameters of joins and loops.
  RegSet Reassigned;
};

} // namespace

void gm::layOutFrames(Function &F) { Frames(F).run(); }

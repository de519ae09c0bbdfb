//===- IdenticalCode.cpp - Keep one of several equal functions ------------===//
//
// This is identical code folding. Inlining copies a function with all its
// thunks, and many of the copies come out as the same G-code:
//
//     code @go.thunk.1 { ... call @go.1 ... }      code @go.thunk.1 { ... }
//     code @go.1 { ... new @go.thunk.1.info }  =>  code @go.1 { ... }
//     code @go.thunk.2 { ... call @go.2 ... }
//     code @go.2 { ... new @go.thunk.2.info }
//
// Functions and constants refer to one another in cycles, so they are compared
// as the states of an automaton are when it is minimised. At first, all that
// look alike are taken to be equal. A class is then split wherever its members
// refer to different classes, until none is left to split.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"

#include "l1c/Pipeline/Limits.h"

#include <bit>

using namespace l1c;
using namespace l1c::gm;

namespace {

/// The functions of a program are numbered from 0, and its data after them.
using ItemId = uint32_t;

bool isReference(const Operand &Use) {
  return Use.Is == Operand::Code || Use.Is == Operand::Data;
}

/// What a function or a constant looks like, and apart from that, what it
/// refers to.
class Outline {
public:
  Outline(const Function &F, ItemId FirstDatum) : FirstDatum(FirstDatum) {
    add(F.Loc.raw(), F.TakesSelf, F.UsesHelpers);
    addAll(llvm::map_range(F.Regs, std::mem_fn(&RegInfo::Holds)));
    addAll(F.Params);
    for (const BasicBlock &B : F.Blocks) {
      add(B.Cold, B.Instrs.size());
      for (const Instr &I : B.Instrs)
        addInstr(I);
    }
  }

  Outline(const Datum &D, ItemId FirstDatum) : FirstDatum(FirstDatum) {
    // No function starts with this word.
    add(~Word{0});
    addContent(D.Holds);
  }

  std::vector<Word> Words;
  std::vector<ItemId> References;

private:
  template <typename... Numbers> void add(Numbers... Each) {
    (Words.push_back(static_cast<Word>(Each)), ...);
  }
  template <typename Range> void addAll(const Range &Numbers) {
    add(llvm::size(Numbers));
    for (auto Number : Numbers)
      add(Number);
  }

  void addOperand(const Operand &Use) {
    add(Use.Is, Use.Bits, isReference(Use) ? 0 : Use.Index);
    if (isReference(Use))
      References.push_back(Use.Index +
                           (Use.Is == Operand::Data ? FirstDatum : 0));
  }

  /// Its place counts too, since a debugger shows that.
  void addInstr(const Instr &I) {
    add(I.Does, I.Number, I.Prim, I.Calls, I.Inlined, I.Loc.raw(),
        std::bit_cast<uint32_t>(I.Allowed), I.Uses.size());
    addAll(I.Defs);
    addAll(I.Targets);
    for (const Operand &Use : I.Uses)
      addOperand(Use);
  }

  void addContent(const Content &C) {
    add(C.Is, C.Bytes, C.Parts.size());
    addAll(C.Characters);
    addOperand(C.Value);
    for (const Content &Part : C.Parts)
      addContent(Part);
  }

  ItemId FirstDatum;
};

/// For each item, the first one that is in its class.
using Classes = std::vector<ItemId>;

/// Puts the items that have equal keys in one class.
Classes classify(llvm::ArrayRef<std::vector<Word>> Keys) {
  llvm::DenseMap<llvm::ArrayRef<Word>, ItemId> FirstWith;
  Classes Found;
  for (auto [Id, Key] : llvm::enumerate(Keys))
    Found.push_back(FirstWith.try_emplace(Key, Id).first->second);
  return Found;
}

/// Gives nothing if the classes take too long to settle.
std::optional<Classes> findEqualItems(std::vector<Outline> Items) {
  std::vector<std::vector<Word>> Keys;
  for (Outline &Item : Items)
    Keys.push_back(std::move(Item.Words));
  Classes Current = classify(Keys);
  for (unsigned Round = 0; Round != limits::FoldingRounds; ++Round) {
    for (auto [Item, Class, Key] : llvm::zip_equal(Items, Current, Keys)) {
      Key = {Class};
      for (ItemId Target : Item.References)
        Key.push_back(Current[Target]);
    }
    Classes Finer = classify(Keys);
    if (Finer == Current)
      return Current;
    Current = std::move(Finer);
  }
  return std::nullopt;
}

/// Drops all but the first of each class from \p Items, whose numbers start at
/// \p Start. Returns the new index for each old one.
template <typename T>
std::vector<uint32_t> keepFirsts(std::vector<T> &Items, ItemId Start,
                                 const Classes &Equal) {
  std::vector<uint32_t> NewIndex;
  std::vector<T> Kept;
  for (auto [Index, Item] : llvm::enumerate(Items)) {
    const size_t First = Equal[Start + Index] - Start;
    NewIndex.push_back(First == Index ? Kept.size() : NewIndex[First]);
    if (First == Index)
      Kept.push_back(std::move(Item));
  }
  Items = std::move(Kept);
  return NewIndex;
}

struct Renumbering {
  std::vector<uint32_t> OfCode, OfData;

  void applyTo(Operand &Use) const {
    if (isReference(Use))
      Use.Index = (Use.Is == Operand::Code ? OfCode : OfData)[Use.Index];
  }
  void applyTo(Content &C) const {
    applyTo(C.Value);
    for (Content &Part : C.Parts)
      applyTo(Part);
  }
  void applyTo(Function &F) const {
    for (BasicBlock &B : F.Blocks)
      for (Instr &I : B.Instrs)
        for (Operand &Use : I.Uses)
          applyTo(Use);
  }
};

} // namespace

void gm::foldIdenticalCode(Program &P) {
  assert(P.Helpers.empty() && "helpers have no outline");
  const ItemId FirstDatum = P.Functions.size();
  std::vector<Outline> Items;
  for (const Function &F : P.Functions)
    Items.emplace_back(F, FirstDatum);
  for (const Datum &D : P.Data)
    Items.emplace_back(D, FirstDatum);
  const std::optional<Classes> Equal = findEqualItems(std::move(Items));
  if (!Equal)
    return;

  const Renumbering New = {keepFirsts(P.Functions, 0, *Equal),
                           keepFirsts(P.Data, FirstDatum, *Equal)};
  for (Function &F : P.Functions)
    New.applyTo(F);
  for (Datum &D : P.Data)
    New.applyTo(D.Holds);
  New.applyTo(P.Descriptor);
}

//===- Names.cpp - Name registers and blocks for the listings -------------===//
//
// A register that stands for a variable has that variable's name. Any other is
// named after the instruction that defines it. A block is named after what is
// known on the way into it, or after what it does:
//
//     if-small %n -> L3, L4            if-small %n -> n.small, n.not.small
//     checked add %a %b -> L5, L6  =>  checked add %a %b -> add.ok,
//     add.overflow if-equal %lt True -> L7, L8      if-equal %lt True -> then,
//     else
//
//===----------------------------------------------------------------------===//

#include "Graph.h"
#include "Passes.h"

#include "l1c/Core/Spelling.h"
#include "l1c/Core/UniqueNames.h"

using namespace l1c;
using namespace l1c::gm;
using llvm::StringRef;

namespace {
class Namer {
public:
  explicit Namer(Function &F)
      : F(F), Definitions(F.Regs.size()), Ways(F.Blocks.size()) {}

  void run() {
    for (const BasicBlock &B : F.Blocks) {
      for (const Instr &I : B.Instrs)
        for (Reg Def : I.Defs)
          if (!Definitions[Def])
            Definitions[Def] = &I;
      for (auto [Edge, To] : llvm::enumerate(B.successors()))
        Ways[To].push_back({&B, Edge});
    }
    nameRegisters();
    nameBlocks();
  }

private:
  /// An edge into a block: the target with this index of the exit of From.
  struct Way {
    const BasicBlock *From;
    size_t Edge;
  };

  void nameRegisters();
  void nameBlocks();
  std::string describeResult(const Instr *Definition) const;
  std::string describeBlock(BlockId B, bool IsLoopHead) const;
  std::string describeWay(Way In) const;
  std::string describeMatch(Operand Key, const Operand &Wanted,
                            StringRef Verb) const;
  std::string nameOf(const Operand &Use) const {
    return Use.isReg() ? F.Regs[Use.Index].Label : "constant";
  }

  Function &F;
  /// LLVM IR has one space of names for values and blocks.
  core::UniqueNames Taken;
  std::vector<const Instr *> Definitions;
  std::vector<llvm::SmallVector<Way, 2>> Ways;
};
} // namespace

std::string Namer::describeResult(const Instr *Definition) const {
  if (!Definition)
    return "self";
  switch (Definition->Does) {
  case Op::Load: {
    std::string Word = ObjectWord(Definition->Number).name();
    return StringRef(Word).split('.').second.str();
  }
  case Op::Mask:
  case Op::Shift:
    return "tag";
  case Op::Prim:
  case Op::Checked:
    return core::spelling(Definition->Prim).str();
  case Op::Routine:
    return spelling(Definition->Calls).str();
  case Op::New:
  case Op::Ahead:
    return "object";
  default:
    return "value";
  }
}

void Namer::nameRegisters() {
  for (StringRef Reserved : {"sp", "hp"})
    Taken.reserve(Reserved);
  // The variables have first claim on their names.
  for (RegInfo &Info : F.Regs)
    if (!Info.Name.empty())
      Info.Label = Taken.take(Info.Name.ltrim('%'));
  for (auto [R, Info] : llvm::enumerate(F.Regs))
    if (Info.Name.empty() &&
        (Definitions[R] || llvm::is_contained(F.Params, R)))
      Info.Label = Taken.take(describeResult(Definitions[R]));
}

/// Such as `l.is.Nil`. Where a tag or a header is tested, the name speaks of
/// the value that it was taken from.
std::string Namer::describeMatch(Operand Key, const Operand &Wanted,
                                 StringRef Verb) const {
  std::string What = Wanted.Is == Operand::Immediate ? meaningOf(Wanted) : "";
  while (Key.isReg() && F.Regs[Key.Index].Name.empty()) {
    const Instr *Source = Definitions[Key.Index];
    if (!Source ||
        !llvm::is_contained({Op::Mask, Op::Shift, Op::Load}, Source->Does))
      break;
    if (Source->Does == Op::Mask && Source->Number == rt::TagMask)
      What = nameOfTag(Wanted.Bits);
    else if (Source->Does == Op::Shift)
      What = "tag" + std::to_string(Wanted.Bits);
    Key = Source->Uses[0];
  }
  StringRef Spelled = What;
  if (Spelled.consume_front("header("))
    Spelled = Spelled.drop_back();
  if (Spelled == "?")
    Spelled = "undefined";
  if (Spelled.empty())
    Spelled = "matched";
  std::string Name = nameOf(Key) + "." + Verb.str() + "." + Spelled.str();
  std::ranges::replace(Name, '/', '.');
  return Name;
}

std::string Namer::describeWay(Way In) const {
  const Instr &Exit = In.From->Instrs.back();
  bool Holds = In.Edge == 0;
  auto Tested = [&](StringRef Property) {
    std::string Subject =
        Exit.Uses.size() == 1 ? nameOf(Exit.Uses[0]) : "operands";
    return Subject + (Holds ? "." : ".not.") + Property.str();
  };
  switch (Exit.Does) {
  case Op::Checked:
    return core::spelling(Exit.Prim).str() + (Holds ? ".ok" : ".overflow");
  case Op::IfSmall:
    return Tested("small");
  case Op::IfBig:
    return Tested("big");
  case Op::IfInteger:
    return Tested("integer");
  case Op::IfObject:
    return Tested("object");
  case Op::IfShallow:
    return Tested("shallow");
  case Op::IfEqual:
    for (bool Truth : {true, false})
      if (Exit.Uses[1].IsValue &&
          Exit.Uses[1].Bits == rt::immediateOf(Constructor::boolean(Truth)))
        return Holds == Truth ? "then" : "else";
    return describeMatch(Exit.Uses[0], Exit.Uses[1], Holds ? "is" : "not");
  case Op::Switch:
    if (In.Edge + 1 == Exit.Targets.size())
      return "otherwise";
    return describeMatch(Exit.Uses[0], Exit.Uses[1 + In.Edge], "is");
  default:
    return "join";
  }
}

std::string Namer::describeBlock(BlockId B, bool IsLoopHead) const {
  const BasicBlock &Block = F.Blocks[B];
  if (B == 0)
    return "entry";
  if (Block.Instrs.back().Does == Op::Unreachable)
    return "error";
  // Ways back from a slow path do not make a block any less what it is.
  llvm::SmallVector<Way, 2> Usual;
  for (Way In : Ways[B]) {
    if (In.From->Instrs.back().Does == Op::Checked)
      return describeWay(In);
    if (Block.Cold || !In.From->Cold)
      Usual.push_back(In);
  }
  if (IsLoopHead && Usual.size() > 1)
    return Block.Cold ? "loop.general" : "loop";
  return Usual.size() == 1 ? describeWay(Usual.front()) : "join";
}

void Namer::nameBlocks() {
  std::vector<bool> IsLoopHead = findLoopHeads(F);
  for (BlockId B : F.hotBlocksFirst())
    F.Blocks[B].Label = Taken.take(describeBlock(B, IsLoopHead[B]));
}

void gm::nameForListing(Program &P) {
  for (Function &F : P.Functions)
    Namer(F).run();
  for (Helper &H : P.Helpers)
    Namer(H.Code).run();
}

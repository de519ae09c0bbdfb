//===- GCode.h - Code for the spineless G-machine -------------------------===//
//
// G-code says everything that Core leaves to the machine: tags and offsets,
// allocation, evaluation and update, and which values are on the root stack at
// each point where the collector may run. A function is a graph of basic blocks
// over any number of registers, which may be assigned more than once.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_GMACHINE_GCODE_H
#define L1C_GMACHINE_GCODE_H

#include "l1c/Core/Core.h"
#include "l1c/Runtime/Layout.h"

#include "llvm/Support/Error.h"
#include "llvm/Support/raw_ostream.h"

namespace l1c {
class Runner;
class SourceManager;
namespace super {
struct Program;
} // namespace super
} // namespace l1c

namespace l1c::gm {

using rt::Word;
using Reg = uint32_t;
using BlockId = uint32_t;

struct RegInfo {
  enum Form : uint8_t {
    Value, ///< May point into the heap, and so is a root.
    Small, ///< A small integer.
    Bits,  ///< Any other word that the collector need not see.
    Float, ///< An unboxed double.
  };
  Form Holds;
  llvm::StringRef Name;
};

struct Operand {
  enum Form : uint8_t {
    Unused,
    Register,
    Immediate,
    Data,     ///< The address of a Datum, plus Bits.
    Code,     ///< The address of a Function.
    External, ///< The address of a symbol of the runtime.
  };
  Form Is = Unused;
  uint32_t Index = 0;
  Word Bits = 0;
  /// The immediate is a value of the machine, and not a header, tag or float.
  bool IsValue = false;

  static Operand reg(Reg R) { return {Register, R}; }
  static Operand word(Word Bits) { return {Immediate, 0, Bits}; }
  static Operand value(Word Bits) { return {Immediate, 0, Bits, true}; }
  bool isReg() const { return Is == Register; }
};

enum class Routine : uint8_t {
#define ROUTINE(Name, Spelling, MayCollect) Name,
#include "l1c/Runtime/Routines.def"
};
llvm::StringRef spelling(Routine R);
/// The routine that does a primitive in full, if it needs one.
std::optional<Routine> routineOf(core::PrimOp Op);

enum class Op : uint8_t {
#define OP(Name, Spelling) Name,
#include "l1c/GMachine/Ops.def"
};

/// A register in a slot of the function's frame on the root stack.
struct SlotUse {
  uint32_t Slot;
  Reg Held;
};

/// How an instruction that may collect presents the live values, on the path
/// where it does.
struct Frame {
  uint32_t Size = 0;
  std::vector<SlotUse> Saves;
  /// Slots whose dead values must not be seen.
  std::vector<uint32_t> Clears;
  /// The saves are loaded again at once, and not when they are next needed.
  bool Reloads = false;
};

struct Instr {
  Op Does;
  llvm::SmallVector<Reg, 1> Defs = {};
  llvm::SmallVector<Operand, 2> Uses = {};
  /// An offset in bytes, a size in words, a tag, a slot or a mask.
  int64_t Number = 0;
  llvm::SmallVector<BlockId, 2> Targets = {};
  core::PrimOp Prim = core::PrimOp::Add;
  Routine Calls = Routine::Collect;
  SourceLoc Loc = {};
  Frame Roots = {};

  bool isCall() const { return Does == Op::Call || Does == Op::Apply; }
  bool mayCollect() const;
};

struct BasicBlock {
  /// The last, and only the last, is a terminator.
  std::vector<Instr> Instrs;
  /// It runs only on an error or a big integer.
  bool Cold = false;
  /// It starts a loop that makes calls.
  bool LoopWithCalls = false;

  llvm::ArrayRef<BlockId> successors() const { return Instrs.back().Targets; }
};

struct Function {
  /// Unique in the program.
  std::string Name;
  llvm::StringRef SourceName;
  SourceLoc Loc;
  std::vector<RegInfo> Regs;
  std::vector<Reg> Params;
  /// The first is the entry, which nothing jumps to.
  std::vector<BasicBlock> Blocks;

  /// The number of instructions.
  size_t size() const;
  Reg addReg(RegInfo::Form Holds, llvm::StringRef Name = {}) {
    Regs.push_back({Holds, Name});
    return Regs.size() - 1;
  }
  BlockId addBlock(bool Cold = false) {
    Blocks.emplace_back().Cold = Cold;
    return Blocks.size() - 1;
  }
};

/// Constant data in the executable: some words, then some bytes.
struct Datum {
  /// Unique in the program.
  std::string Name;
  std::vector<Operand> Words;
  std::string Bytes;
};

struct Program {
  std::vector<Function> Functions;
  std::vector<Datum> Data;
  std::vector<std::string> Externals;
  /// The rt::Program that `main` hands to the runtime.
  Operand Descriptor;
};

/// With \p Trace, the code reports what the machine does.
Program compile(const super::Program &Source, const SourceManager &Sources,
                bool Trace, Runner &Steps);

/// Checks the form of the code and the classes of its registers. Once it
/// \p HasFrames, also that the collector sees each live value and nothing else.
llvm::Error verify(const Program &P, bool HasFrames);

void print(const Program &P, llvm::raw_ostream &OS);

} // namespace l1c::gm

#endif // L1C_GMACHINE_GCODE_H

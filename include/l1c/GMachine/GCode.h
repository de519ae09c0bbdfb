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

#include "l1c/GMachine/Content.h"
#include "l1c/Super/Super.h"

#include "llvm/Support/Error.h"
#include "llvm/Support/raw_ostream.h"

namespace l1c {
class Runner;
class SourceManager;
namespace core {
class Purposes;
class SourceFunctions;
} // namespace core
} // namespace l1c

namespace l1c::gm {

using BlockId = uint32_t;

struct RegInfo {
  enum Form : uint8_t {
    Value, ///< May point into the heap, and so is a root.
    Small, ///< A small integer.
    Bits,  ///< Any other word that the collector need not see.
    Float, ///< An unboxed double.
  };
  Form Holds;
  /// The name of the variable that it stands for, if any.
  llvm::StringRef Name;
  /// What listings call it. Empty until nameForListing().
  std::string Label = {};
};

enum class Routine : uint8_t {
#define ROUTINE(Name, Spelling, MayCollect) Name,
#include "l1c/Runtime/Routines.def"
};
llvm::StringRef spelling(Routine R);
/// Whether the first operand of \p R is a plain address, and not a value.
bool takesAddress(Routine R);
/// The routine that does a primitive in full, if it needs one.
std::optional<Routine> routineOf(core::PrimOp Op);

enum class Op : uint8_t {
#define OP(Name, Spelling) Name,
#include "l1c/GMachine/Ops.def"
};
llvm::StringRef spelling(Op Does);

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

struct Helper;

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
  /// The helper that does its work, if the work is not written out in line.
  const Helper *Through = nullptr;
  /// The kinds that a Check lets pass, or that an Eval may give.
  KindSet Allowed = KindSet::evaluated();
  /// It is a known call, and LLVM is to copy the callee in its place.
  bool Inlined = false;

  bool isCall() const { return Does == Op::Call || Does == Op::Apply; }
  bool mayCollect() const;
};

struct BasicBlock {
  /// The last, and only the last, is a terminator.
  std::vector<Instr> Instrs;
  /// It runs only on an error or a big integer.
  bool Cold = false;
  /// What listings call it. Empty until nameForListing().
  std::string Label = {};

  llvm::ArrayRef<BlockId> successors() const { return Instrs.back().Targets; }
};

struct Function {
  /// Unique in the program.
  std::string Name;
  /// Which sort of supercombinator it is, such as "thunk", or else "helper".
  llvm::StringRef Sort;
  /// Its first parameter is the closure or thunk that it runs for.
  bool TakesSelf = false;
  /// Each of its operations stays one instruction, which calls a helper.
  bool UsesHelpers = false;
  SourceLoc Loc;
  std::vector<RegInfo> Regs;
  std::vector<Reg> Params;
  /// The first is the entry, which nothing jumps to.
  std::vector<BasicBlock> Blocks;

  /// The number of instructions.
  size_t size() const;
  /// The blocks in the order in which they are shown and laid out.
  std::vector<BlockId> hotBlocksFirst() const;
  Reg addReg(RegInfo::Form Holds, llvm::StringRef Name = {}) {
    Regs.push_back({Holds, Name});
    return Regs.size() - 1;
  }
  BlockId addBlock(bool Cold = false) {
    Blocks.emplace_back().Cold = Cold;
    return Blocks.size() - 1;
  }
};

/// One operation of the machine as a small function: see Helpers.cpp. It takes
/// the stack and heap pointers only if it needs them.
struct Helper {
  enum Outcome : uint8_t { Nothing, Value, Condition, Pointer };
  /// A parameter that is given the plain address of a constant. The helper adds
  /// the offset, which is the same for all its callers.
  struct AddressParameter {
    unsigned Index;
    int64_t Offset;
  };

  Function Code;
  /// What it does, as the rest of a sentence that starts with its name.
  std::string Purpose;
  Outcome Gives = Nothing;
  std::optional<AddressParameter> Address;
  bool MayCollect = false;
  bool TakesStack = false;
  bool MovesHeap = false;

  bool takesHeap() const { return TakesStack || MovesHeap; }
  bool takesAddressAt(size_t Index) const {
    return Address && Address->Index == Index;
  }
};

/// Constant data in the executable.
struct Datum {
  /// Unique in the program.
  std::string Name;
  Content Holds;
};

struct Program {
  std::vector<Function> Functions;
  std::deque<Helper> Helpers;
  std::vector<Datum> Data;
  std::vector<std::string> Externals;
  /// The rt::Program that `main` hands to the runtime.
  Operand Descriptor;
};

/// What `--debug` and `--profile` need to know: see Probes.h.
struct Observer {
  rt::Observation::Form Keeps;
  unsigned OptLevel;
  const core::SourceFunctions &Source;
  const core::Purposes &Uses;
};

struct Options {
  /// Each operation stays one instruction, which calls a helper.
  bool UsesHelpers = false;
  /// If set, the code reports what the machine does.
  std::optional<rt::Tracing::Form> Trace;
  /// Null unless the code is to be observed.
  const Observer *Observed = nullptr;

  /// If not, the program has one function for each supercombinator, to be read
  /// or reported on.
  bool isOptimized() const { return !UsesHelpers && !Trace && !Observed; }
};

Program compile(const super::Program &Source, const SourceManager &Sources,
                const Options &Opts, Runner &Steps);

/// Checks the form of the code and the classes of its registers. Once it
/// \p HasFrames, also that the collector sees each live value and nothing else.
llvm::Error verify(const Program &P, bool HasFrames);

/// Gives every register and block its Label.
void nameForListing(Program &P);

/// Prints the code and the data, or just the code that \p Only names.
void print(const Program &P, const SourceManager &Sources,
           llvm::raw_ostream &OS, const super::Selection &Only = {});

} // namespace l1c::gm

#endif // L1C_GMACHINE_GCODE_H

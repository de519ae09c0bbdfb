//===- Printer.cpp - G-code as text ---------------------------------------===//
//
// Each block is a label and its instructions. What may collect shows its frame:
//
//     %7 = call @fib %5    ; frame 1, saves [0]=%n
//
// Words are shown as the machine has them, so the integer 3 reads `int(3)`.
//
//===----------------------------------------------------------------------===//

#include "l1c/GMachine/GCode.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Format.h"

using namespace l1c;
using namespace l1c::gm;

namespace {
class Printer {
public:
  Printer(const Program &P, llvm::raw_ostream &OS) : P(P), OS(OS) {}

  void print(const Function &F) {
    nameRegisters(F);
    OS << "code @" << F.Name << '(';
    llvm::interleaveComma(F.Params, OS, [&](Reg R) { OS << Names[R]; });
    OS << ")\n";
    // The slow paths go last, out of the reader's way.
    for (bool Cold : {false, true})
      for (auto [Id, B] : llvm::enumerate(F.Blocks)) {
        if ((B.Cold && Id != 0) != Cold)
          continue;
        OS << 'L' << Id << (B.Cold ? ": ; cold\n" : ":\n");
        for (const Instr &I : B.Instrs)
          print(I);
      }
    OS << '\n';
  }

  void print(const Datum &D) {
    OS << "data @" << D.Name << " =";
    for (const Operand &W : D.Words)
      print(W);
    if (!D.Bytes.empty()) {
      llvm::printEscapedString(D.Bytes, OS << " \"");
      OS << '"';
    }
    OS << '\n';
  }

private:
  void nameRegisters(const Function &F) {
    llvm::StringMap<unsigned> Seen;
    Names.clear();
    for (auto [Index, Info] : llvm::enumerate(F.Regs)) {
      std::string Name = "%" + Info.Name.str();
      if (Info.Name.empty())
        Name += std::to_string(Index);
      else if (unsigned Earlier = Seen[Info.Name]++)
        Name += "#" + std::to_string(Earlier + 1);
      Names.push_back(Name);
    }
  }

  void printValue(Word Bits) {
    if (rt::isSmall(Bits))
      OS << "int(" << rt::toSmall(Bits) << ')';
    else if (Bits == rt::immediateOf(Constructor::nil()))
      OS << "Nil";
    else if (Bits == rt::immediateOf(Constructor::boolean(true)))
      OS << "True";
    else if (Bits == rt::immediateOf(Constructor::boolean(false)))
      OS << "False";
    else
      OS << llvm::format_hex(Bits, 0);
  }

  void print(const Operand &Use) {
    OS << ' ';
    switch (Use.Is) {
    case Operand::Unused:
      OS << '_';
      return;
    case Operand::Register:
      OS << Names[Use.Index];
      return;
    case Operand::Immediate:
      if (Use.IsValue)
        printValue(Use.Bits);
      else
        OS << llvm::format_hex(Use.Bits, 0);
      return;
    case Operand::Data:
      OS << '@' << P.Data[Use.Index].Name;
      if (Use.Bits != 0)
        OS << '+' << Use.Bits;
      return;
    case Operand::Code:
      OS << '@' << P.Functions[Use.Index].Name;
      return;
    case Operand::External:
      OS << '@' << P.Externals[Use.Index];
      return;
    }
  }

  void printNumber(const Instr &I) {
    switch (I.Does) {
    case Op::Load:
    case Op::Store:
    case Op::Barrier:
    case Op::Ahead:
      OS << " offset " << I.Number;
      break;
    case Op::New:
      OS << " tag " << I.Number;
      break;
    case Op::Save:
    case Op::Restore:
      OS << " [" << I.Number << ']';
      break;
    case Op::Mask:
    case Op::Shift:
    case Op::Reserve:
      OS << ' ' << I.Number;
      break;
    default:
      break;
    }
  }

  void printFrame(const Frame &Roots) {
    OS << "    ; frame " << Roots.Size;
    if (!Roots.Saves.empty())
      OS << (Roots.Reloads ? ", if it collects saves" : ", saves");
    for (auto [Slot, R] : Roots.Saves)
      OS << " [" << Slot << "]=" << Names[R];
    if (!Roots.Clears.empty())
      OS << ", clears";
    for (uint32_t Slot : Roots.Clears)
      OS << " [" << Slot << ']';
  }

  void print(const Instr &I) {
    static constexpr llvm::StringLiteral Spellings[] = {
#define OP(Name, Spelling) Spelling,
#include "l1c/GMachine/Ops.def"
    };
    OS << "  ";
    llvm::interleaveComma(I.Defs, OS, [&](Reg R) { OS << Names[R]; });
    OS << (I.Defs.empty() ? "" : " = ")
       << Spellings[static_cast<unsigned>(I.Does)];
    if (I.Does == Op::Prim || I.Does == Op::Checked)
      OS << ' ' << core::spelling(I.Prim);
    if (I.Does == Op::Routine)
      OS << ' ' << spelling(I.Calls);
    for (const Operand &Use : I.Uses)
      print(Use);
    printNumber(I);
    if (!I.Targets.empty()) {
      OS << " -> ";
      llvm::interleaveComma(I.Targets, OS, [&](BlockId B) { OS << 'L' << B; });
    }
    if (I.mayCollect())
      printFrame(I.Roots);
    OS << '\n';
  }

  const Program &P;
  llvm::raw_ostream &OS;
  std::vector<std::string> Names;
};
} // namespace

void gm::print(const Program &P, llvm::raw_ostream &OS) {
  Printer Out(P, OS);
  for (const Function &F : P.Functions)
    Out.print(F);
  for (const Datum &D : P.Data)
    Out.print(D);
}

//===- Printer.cpp - G-code as text ---------------------------------------===//
//
// Each block is a label and its instructions, with the slow paths last. What
// may collect shows its frame:
//
//     %fib.result = call @fib _ %difference    ; frame 1, saves [0]=%n
//
// A value is spelled as Core spells it, and any other word in hexadecimal.
// docs/gcode.md describes the text.
//
//===----------------------------------------------------------------------===//

#include "l1c/GMachine/GCode.h"

#include "l1c/Basic/Quote.h"
#include "l1c/Core/Spelling.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"

#include <bit>

using namespace l1c;
using namespace l1c::gm;
using llvm::StringRef;

static std::string spellFloat(Word Bits) {
  return core::spelling(core::Literal{std::bit_cast<double>(Bits)});
}

/// Prints an operand that is no register.
static void printConstant(const Operand &Use, const Program &P,
                          llvm::raw_ostream &OS) {
  switch (Use.Is) {
  case Operand::Immediate:
    if (std::string Meaning = meaningOf(Use); !Meaning.empty())
      OS << Meaning;
    else
      OS << llvm::format_hex(Use.Bits, 0);
    return;
  case Operand::Data:
    OS << '@' << P.Data[Use.Index].Name;
    if (Use.Bits > rt::TagMask)
      OS << ".black_hole";
    if (rt::tagOf(Use.Bits) != 0)
      OS << '+' << rt::tagOf(Use.Bits);
    return;
  case Operand::Code:
    OS << '@' << P.Functions[Use.Index].Name;
    return;
  case Operand::External:
    OS << '@' << P.Externals[Use.Index];
    return;
  default:
    OS << '_';
  }
}

namespace {
class CodePrinter {
public:
  CodePrinter(const Function &F, const Program &P, const SourceManager &Sources,
              llvm::raw_ostream &OS)
      : F(F), P(P), Sources(Sources), OS(OS) {}

  void run() {
    OS << "code @" << F.Name << '(';
    printRegisters(F.Params);
    OS << ")\n";
    for (BlockId Id : F.hotBlocksFirst()) {
      const BasicBlock &B = F.Blocks[Id];
      OS << labelOf(Id) << (B.Cold ? ": ; cold\n" : ":\n");
      for (const Instr &I : B.Instrs) {
        printSourceLine(I.Loc);
        print(I);
      }
    }
  }

private:
  /// Code that has not been through nameForListing() has numbers for names.
  std::string nameOf(Reg R) const {
    const std::string &Label = F.Regs[R].Label;
    return "%" + (Label.empty() ? std::to_string(R) : Label);
  }
  std::string labelOf(BlockId B) const {
    const std::string &Label = F.Blocks[B].Label;
    return Label.empty() ? "L" + std::to_string(B) : Label;
  }

  void printRegisters(llvm::ArrayRef<Reg> Regs) {
    llvm::interleaveComma(Regs, OS, [&](Reg R) { OS << nameOf(R); });
  }

  void printSourceLine(SourceLoc Loc) {
    if (!Loc.isValid())
      return;
    std::string Line = quoteForListing(Sources, Loc);
    if (Line != LastLine)
      OS << "  ; " << Line << '\n';
    LastLine = std::move(Line);
  }

  void printOperands(const Instr &I) {
    bool OnFloats = (I.Does == Op::Prim || I.Does == Op::Checked) &&
                    core::operandKinds(I.Prim) == Kind::Float;
    for (const Operand &Use : I.Uses) {
      OS << ' ';
      if (Use.isReg())
        OS << nameOf(Use.Index);
      else if (OnFloats)
        OS << spellFloat(Use.Bits);
      else
        printConstant(Use, P, OS);
    }
  }

  /// What comes between an instruction's name and its operands.
  void printVariant(const Instr &I) {
    switch (I.Does) {
    case Op::Prim:
    case Op::Checked:
      OS << ' ' << core::spelling(I.Prim);
      break;
    case Op::Routine:
      OS << ' ' << spelling(I.Calls);
      break;
    case Op::Check:
      OS << ' ' << core::spelling(I.Allowed);
      break;
    case Op::Mark:
      OS << (I.Number == offsetof(rt::Machine, At) ? " At" : " Context");
      break;
    case Op::New:
      OS << ' ' << nameOfTag(I.Number);
      break;
    case Op::Load:
    case Op::Store:
    case Op::Barrier:
    case Op::Update:
      OS << ' ' << ObjectWord(I.Number).name();
      break;
    default:
      break;
    }
  }

  void printNumber(const Instr &I) {
    switch (I.Does) {
    case Op::Save:
    case Op::Restore:
      OS << " [" << I.Number << ']';
      break;
    case Op::Mask:
      OS << ' ' << llvm::format_hex(I.Number, 0);
      break;
    case Op::Ahead:
    case Op::Entry:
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
      OS << " [" << Slot << "]=" << nameOf(R);
    if (!Roots.Clears.empty())
      OS << ", clears";
    for (uint32_t Slot : Roots.Clears)
      OS << " [" << Slot << ']';
  }

  void print(const Instr &I) {
    OS << "  ";
    printRegisters(I.Defs);
    OS << (I.Defs.empty() ? "" : " = ") << spelling(I.Does);
    printVariant(I);
    printOperands(I);
    printNumber(I);
    if (!I.Targets.empty()) {
      OS << " -> ";
      llvm::interleaveComma(I.Targets, OS,
                            [&](BlockId B) { OS << labelOf(B); });
    }
    if (I.mayCollect())
      printFrame(I.Roots);
    OS << '\n';
  }

  const Function &F;
  const Program &P;
  const SourceManager &Sources;
  llvm::raw_ostream &OS;
  std::string LastLine;
};

class DataPrinter {
public:
  DataPrinter(const Program &P, llvm::raw_ostream &OS) : P(P), OS(OS) {}

  void run() {
    for (const Datum &D : P.Data) {
      // A C string is shown in each field that points to it.
      if (D.Holds.Is == Content::Text)
        continue;
      OS << "data @" << D.Name << " = ";
      print(D.Holds, 0);
      OS << '\n';
    }
  }

private:
  /// Text may hold several C strings, each ended or padded by zeros.
  void printText(StringRef Bytes) {
    llvm::SmallVector<StringRef> Strings;
    Bytes.rtrim('\0').split(Strings, '\0');
    llvm::interleave(
        Strings, OS, [&](StringRef One) { OS << core::quote(One); }, " ");
  }

  void printPointer(const Operand &Target) {
    if (Target.Is == Operand::Immediate)
      OS << "null";
    else if (Target.Is == Operand::Data &&
             P.Data[Target.Index].Holds.Is == Content::Text)
      printText(P.Data[Target.Index].Holds.Characters);
    else
      printConstant(Target, P, OS);
  }

  /// The parts go one to a line if any of them is a record, or if they are
  /// many.
  void printParts(const Content &Whole, unsigned Depth) {
    constexpr size_t MostOnOneLine = 6;
    bool Breaks = Whole.Parts.size() > MostOnOneLine ||
                  llvm::any_of(Whole.Parts, [](const Content &Part) {
                    return Part.Is == Content::Record ||
                           Part.Parts.size() >= MostOnOneLine;
                  });
    llvm::ListSeparator Comma(Breaks ? "," : ", ");
    for (const Content &Part : Whole.Parts) {
      OS << Comma;
      if (Breaks)
        (OS << '\n').indent(2 * (Depth + 1));
      if (!Part.Field.empty())
        OS << Part.Field << ": ";
      print(Part, Depth + 1);
    }
    if (Breaks)
      (OS << '\n').indent(2 * Depth);
  }

  void print(const Content &C, unsigned Depth) {
    switch (C.Is) {
    case Content::Number:
      if (C.Bytes == sizeof(NoTerm) && C.Value.Bits == NoTerm)
        OS << "none";
      else
        OS << C.Value.Bits;
      return;
    case Content::Word:
      return printConstant(C.Value, P, OS);
    case Content::Float:
      OS << spellFloat(C.Value.Bits);
      return;
    case Content::Pointer:
      return printPointer(C.Value);
    case Content::Text:
      return printText(C.Characters);
    case Content::Record:
      OS << C.Characters << " {";
      printParts(C, Depth);
      OS << '}';
      return;
    case Content::Array:
      OS << '[';
      printParts(C, Depth);
      OS << ']';
      return;
    }
  }

  const Program &P;
  llvm::raw_ostream &OS;
};
} // namespace

void gm::print(const Program &P, const SourceManager &Sources,
               llvm::raw_ostream &OS, const super::Selection &Only) {
  llvm::ListSeparator BlankLine("\n");
  for (const Function &F : P.Functions)
    if (Only.empty() || Only.contains(F.Name))
      CodePrinter(F, P, Sources, OS << BlankLine).run();
  if (Only.empty())
    DataPrinter(P, OS << BlankLine).run();
}

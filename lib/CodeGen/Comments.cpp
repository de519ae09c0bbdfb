//===- Comments.cpp - Comment the instructions of a listing ---------------===//
//
// The comments are worked out from the IR as it is after LLVM's passes. Lines
// come from debug locations, which those passes keep.
//
//===----------------------------------------------------------------------===//

#include "Comments.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/FormattedStream.h"

using namespace l1c;
using namespace l1c::codegen;
using llvm::dyn_cast;
using llvm::Instruction;
using llvm::StringRef;

Comments::Comments(const llvm::Module &M, const Annotations &Notes)
    : Notes(Notes) {
  for (const llvm::Function &F : M) {
    StringRef Last;
    for (const Instruction &I : llvm::instructions(F)) {
      const llvm::DILocation *Loc = I.getDebugLoc();
      if (!Loc)
        continue;
      auto Line = Notes.Lines.find({Loc->getFilename().str(), Loc->getLine()});
      if (Line == Notes.Lines.end() || Line->second == Last)
        continue;
      Last = Line->second;
      LineStarts[&I] = Last;
    }
  }
}

void Comments::emitFunctionAnnot(const llvm::Function *F,
                                 llvm::formatted_raw_ostream &OS) {
  if (!F->isDeclaration() && Notes.Headings.contains(F->getName()))
    OS << "; " << Notes.Headings.lookup(F->getName()) << '\n';
}

void Comments::emitInstructionAnnot(const Instruction *I,
                                    llvm::formatted_raw_ostream &OS) {
  if (LineStarts.contains(I))
    OS << "  ; " << LineStarts.lookup(I) << '\n';
}

/// Whether \p V is some of the bits of a word, such as its tag.
static bool isPartOfWord(const llvm::Value *V) {
  const auto *I = dyn_cast<Instruction>(V);
  return I && (I->isShift() || I->isBitwiseLogicOp());
}

/// Whether the constants of \p I are whole words, and not masks, offsets or
/// factors that have lost their tags.
static bool takesWords(const Instruction &I) {
  if (const auto *Checked = dyn_cast<llvm::WithOverflowInst>(&I))
    return Checked->getBinaryOp() != Instruction::Mul;
  switch (I.getOpcode()) {
  case Instruction::ICmp:
  case Instruction::Switch:
    return !isPartOfWord(I.getOperand(0));
  case Instruction::Add:
  case Instruction::Sub:
  case Instruction::SDiv:
  case Instruction::SRem:
  case Instruction::Call:
  case Instruction::Store:
  case Instruction::Select:
  case Instruction::PHI:
  case Instruction::InsertValue:
  case Instruction::Ret:
    return true;
  default:
    return false;
  }
}

std::string Comments::meaningOf(const llvm::Value &Operand, bool IsWord) const {
  if (llvm::isa<llvm::GlobalVariable>(Operand))
    return Notes.Messages.lookup(Operand.getName());
  const auto *Number = dyn_cast<llvm::ConstantInt>(&Operand);
  if (!IsWord || !Number || Number->getBitWidth() != 64)
    return "";
  rt::Word Bits = Number->getZExtValue();
  if (auto Known = Notes.Meanings.find(Bits); Known != Notes.Meanings.end())
    return Known->second;
  // LLVM makes constants of its own, as when it adds -2 in place of taking 2.
  return rt::isSmall(Bits) ? std::to_string(rt::toSmall(Bits)) : "";
}

void Comments::printInfoComment(const llvm::Value &V,
                                llvm::formatted_raw_ostream &OS) {
  const auto *I = dyn_cast<Instruction>(&V);
  if (!I)
    return;
  llvm::SmallVector<const llvm::Value *> Operands(I->operand_values());
  if (const auto *Switch = dyn_cast<llvm::SwitchInst>(I)) {
    Operands.clear();
    for (const auto &Case : Switch->cases())
      Operands.push_back(Case.getCaseValue());
  }
  llvm::SmallVector<std::string> Meanings;
  for (const llvm::Value *Operand : Operands)
    if (std::string Text = meaningOf(*Operand, takesWords(*I)); !Text.empty())
      Meanings.push_back(Text);
  if (!Meanings.empty())
    OS << "  ; " << llvm::join(Meanings, ", ");
}

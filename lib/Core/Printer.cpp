//===- Printer.cpp - Write Core as text -----------------------------------===//

#include "l1c/Core/Printer.h"

#include "l1c/Basic/Quote.h"
#include "l1c/Core/Spelling.h"
#include "l1c/Core/Walk.h"

#include "llvm/ADT/StringExtras.h"

using namespace l1c;
using namespace l1c::core;
using llvm::ArrayRef;
using llvm::StringRef;

/// Deeper blocks are indented no further, which keeps the text linear in size.
constexpr unsigned MaxIndentation = 24;

StringRef Printer::NameTable::get(const void *Owner, StringRef Wanted) {
  StringRef &Name = Given[Owner];
  if (!Name.empty())
    return Name;
  std::string Word = asWord(Wanted);
  while (Wanted.empty() && (Word.empty() || Taken.contains(Word)))
    Word = "%" + std::to_string(++NumNameless);
  Name = Taken.take(Word);
  return Name;
}

StringRef Printer::nameOf(const Var *V) { return VarNames.get(V, V->Name); }

StringRef Printer::nameOf(const Label *L) {
  return LabelNames.get(L, L->Name.empty() ? "j" : L->Name);
}

void Printer::indent(unsigned Depth) {
  OS.indent(2 * std::min(Depth, MaxIndentation));
}

void Printer::nameCodeFirst(const Block &B) {
  forEachStmt(B, [&](const Stmt *S) {
    if (S->isLambdaOrDelay() && !S->result()->Name.empty())
      nameOf(S->result());
  });
}

/// Where \p S is in the source, if that is known.
static SourceLoc startOf(const Stmt &S) {
  return S.Loc.isValid() ? S.Loc : S.Extent.Begin;
}

void Printer::markLine(SourceLoc Loc) {
  if (MarksLinesOf && Loc.isValid())
    OS << "  ; " << quoteForListing(*MarksLinesOf, Loc) << '\n';
}

void Printer::printAtom(Atom A) {
  if (A.var())
    OS << nameOf(A.var());
  else
    OS << (A ? spelling(*A.literal()) : "<missing>");
}

void Printer::printOperands(ArrayRef<Atom> Operands) {
  for (Atom A : Operands) {
    OS << ' ';
    printAtom(A);
  }
}

void Printer::printBinders(ArrayRef<Var *> Vars) {
  llvm::ListSeparator Comma;
  for (const Var *V : Vars) {
    OS << Comma << nameOf(V);
    if (!ShowKinds || (V->Kinds == KindSet::any() && !V->Shape))
      continue;
    OS << ": " << spelling(V->Kinds);
    if (V->Shape)
      OS << ' ' << spelling(*V->Shape);
  }
}

void Printer::printLambdaHead(const Lambda &S) {
  OS << "lambda(";
  printBinders(S.Params);
  OS << ')';
  if (S.NumResults != 1)
    OS << " results " << S.NumResults;
  if (S.Term != NoTerm) {
    OS << " term " << S.Term;
    printOperands(S.Operands);
  }
}

void Printer::printLoopHead(const Loop &S) {
  OS << "loop " << nameOf(S.Name) << " (";
  llvm::ListSeparator Comma;
  for (auto [Param, Initial] : llvm::zip(S.Params, S.Operands)) {
    OS << Comma;
    printBinders(Param);
    OS << " = ";
    printAtom(Initial);
  }
  OS << ')';
}

void Printer::printOperation(const Stmt &S) {
  if (const auto *Function = dyn_cast<Lambda>(&S))
    return printLambdaHead(*Function);
  if (const auto *Repeated = dyn_cast<Loop>(&S))
    return printLoopHead(*Repeated);

  if (const auto *Primitive = dyn_cast<Prim>(&S))
    OS << spelling(Primitive->Op);
  else if (const auto *Application = dyn_cast<Apply>(&S))
    OS << spelling(Application->OnMisuse);
  else
    OS << spelling(S.Is);

  if (const auto *Built = dyn_cast<Construct>(&S))
    OS << ' ' << spelling(Built->Con);
  else if (const auto *Read = dyn_cast<Field>(&S))
    OS << ' ' << spelling(Read->Con) << ' ' << Read->Index;
  else if (const auto *Store = dyn_cast<Fill>(&S))
    OS << ' ' << spelling(Store->Con) << ' ' << Store->Index;
  else if (const auto *Point = dyn_cast<Join>(&S))
    OS << ' ' << nameOf(Point->Name);
  else if (const auto *Leap = dyn_cast<Jump>(&S))
    OS << ' ' << nameOf(Leap->Target);
  else if (const auto *Failure = dyn_cast<Fail>(&S))
    OS << ' ' << quote(Failure->Message);

  // Supercombinators have names of their own, apart from those of variables.
  ArrayRef<Atom> Operands = S.Operands;
  if (isa<Close, Call>(S)) {
    OS << ' ' << Operands.front().var()->Name;
    Operands = Operands.drop_front();
  }
  printOperands(Operands);
  if (const auto *Test = dyn_cast<Check>(&S))
    OS << ' ' << spelling(Test->Allowed) << ' ' << quote(Test->Message);
}

void Printer::printBraced(const Block &B, unsigned Depth) {
  if (B.Stmts.empty() && B.Exit && B.Exit->Blocks.empty()) {
    OS << " { ";
    printOperation(*B.Exit);
    OS << " }";
    return;
  }
  OS << " {\n";
  printBlock(B, Depth + 1);
  indent(Depth);
  OS << '}';
}

void Printer::printArms(const Case &S, unsigned Depth) {
  OS << " {\n";
  for (auto [Test, Arm] : llvm::zip(S.Patterns, S.Blocks)) {
    if (const Stmt *First = Arm.Stmts.empty() ? Arm.Exit : Arm.Stmts.front())
      markLine(startOf(*First));
    indent(Depth + 1);
    OS << spelling(Test) << " ->";
    printBraced(Arm, Depth + 1);
    OS << '\n';
  }
  indent(Depth);
  OS << '}';
}

void Printer::printStmt(const Stmt &S, unsigned Depth) {
  markLine(startOf(S));
  indent(Depth);
  if (!S.Results.empty()) {
    printBinders(S.Results);
    OS << " = ";
  }
  printOperation(S);
  if (const auto *Choice = dyn_cast<Case>(&S))
    printArms(*Choice, Depth);
  else if (!S.Blocks.empty())
    printBraced(S.body(), Depth);
  OS << '\n';
}

void Printer::printBlock(const Block &B, unsigned Depth) {
  for (const Stmt *S : B.Stmts)
    printStmt(*S, Depth);
  if (B.Exit)
    printStmt(*B.Exit, Depth);
}

void core::print(const Module &M, llvm::raw_ostream &OS, bool ShowKinds,
                 const SourceManager *MarksLinesOf) {
  if (M.Lazy)
    OS << "lazy\n";
  Printer Out(OS, ShowKinds, MarksLinesOf);
  Out.nameCodeFirst(M.Main);
  Out.printBlock(M.Main);
}

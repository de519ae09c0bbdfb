//===- Printer.cpp - Write Core as text -----------------------------------===//

#include "l1c/Core/Printer.h"

#include "l1c/Core/Spelling.h"

#include "llvm/ADT/StringExtras.h"

using namespace l1c;
using namespace l1c::core;
using llvm::ArrayRef;
using llvm::StringRef;

/// Deeper blocks are indented no further, which keeps the text linear in size.
constexpr unsigned MaxIndentation = 24;

/// \p Name, changed if it would read back as anything else.
static std::string asWord(StringRef Name) {
  std::string Word = Name.str();
  for (char &C : Word)
    if (!isWordCharacter(C) || C == '.' || C == '%')
      C = '_';
  if (readLiteral(Word) || Name.starts_with("--") ||
      (!Name.empty() && llvm::isDigit(Name.front())))
    Word.insert(0, "_");
  return Word;
}

StringRef Printer::NameTable::get(const void *Owner, StringRef Wanted) {
  auto [Entry, IsNew] = Given.try_emplace(Owner);
  if (!IsNew)
    return Entry->second;
  std::string Name = asWord(Wanted);
  unsigned Earlier = Requests[Name]++;
  if (Name.empty())
    Name = "%" + std::to_string(Earlier + 1);
  else if (Earlier != 0)
    Name += "." + std::to_string(Earlier);
  return Entry->second = Storage.insert(Name).first->getKey();
}

StringRef Printer::nameOf(const Var *V) { return VarNames.get(V, V->Name); }

StringRef Printer::nameOf(const Label *L) {
  return LabelNames.get(L, L->Name.empty() ? "j" : L->Name);
}

void Printer::indent(unsigned Depth) {
  OS.indent(2 * std::min(Depth, MaxIndentation));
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

  printOperands(S.Operands);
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
    indent(Depth + 1);
    OS << spelling(Test) << " ->";
    printBraced(Arm, Depth + 1);
    OS << '\n';
  }
  indent(Depth);
  OS << '}';
}

void Printer::printStmt(const Stmt &S, unsigned Depth) {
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

void core::print(const Module &M, llvm::raw_ostream &OS, bool ShowKinds) {
  if (M.Lazy)
    OS << "lazy\n";
  Printer(OS, ShowKinds).printBlock(M.Main);
}

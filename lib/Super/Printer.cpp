//===- Printer.cpp - Supercombinators as text -----------------------------===//
//
//     closure adder [n] (x) { ... }
//
// is the code of a function value that has captured n and takes x.
//
//===----------------------------------------------------------------------===//

#include "l1c/Core/Printer.h"
#include "l1c/Super/Super.h"

using namespace l1c;
using namespace l1c::super;

llvm::StringRef super::spelling(Combinator::Form Is) {
  constexpr llvm::StringLiteral Forms[] = {"function", "closure", "thunk"};
  return Forms[Is];
}

static void printCombinator(const Combinator &C, llvm::raw_ostream &OS,
                            const SourceManager *MarksLinesOf) {
  core::Printer Out(OS, /*ShowKinds=*/false, MarksLinesOf);
  Out.markLine(C.Loc);
  OS << spelling(C.Is) << ' ' << C.Name->Name;
  if (C.Is != Combinator::Direct) {
    OS << " [";
    Out.printBinders(C.Captures);
    OS << ']';
  }
  if (C.Is != Combinator::Thunk) {
    OS << " (";
    Out.printBinders(C.Params);
    OS << ')';
  }
  OS << " {\n";
  Out.printBlock(C.Body, 1);
  OS << "}\n";
}

void super::print(const Program &P, llvm::raw_ostream &OS,
                  const Selection &Only, const SourceManager *MarksLinesOf) {
  bool IsFirst = true;
  if (Only.empty())
    for (const core::Stmt *S : P.Statics) {
      OS << "static ";
      core::Printer(OS).printStmt(*S);
      IsFirst = false;
    }
  for (const Combinator &C : P.Combinators) {
    if (!Only.empty() && !Only.contains(C.Name->Name))
      continue;
    OS << (IsFirst ? "" : "\n");
    printCombinator(C, OS, MarksLinesOf);
    IsFirst = false;
  }
}

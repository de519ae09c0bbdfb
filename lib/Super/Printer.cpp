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

void super::print(const Program &P, llvm::raw_ostream &OS) {
  core::Printer Out(OS);
  // The supercombinators have first claim on the source's names.
  for (const Combinator &C : P.Combinators)
    Out.nameOf(C.Name);

  for (const core::Stmt *S : P.Statics) {
    OS << "static ";
    Out.printStmt(*S);
  }
  for (const Combinator &C : P.Combinators) {
    if (&C != &P.Combinators.front() || !P.Statics.empty())
      OS << '\n';
    constexpr llvm::StringLiteral Forms[] = {"function", "closure", "thunk"};
    OS << Forms[C.Is] << ' ' << Out.nameOf(C.Name);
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
}

//===- SuperPrinter.cpp - Write SUPER -------------------------------------===//

#include "Passes.h"
#include "Printer.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::lamb;

namespace {
class SuperPrinter : Printer {
public:
  void run(const Definition &D, llvm::raw_ostream &OS);

private:
  void print(const Expr &E) override;
  void printEnclosed(const Expr &E) override { print(E); }
  void printOperand(const Expr &E);
  void printLet(const Expr &E);
  void printArms(const Expr &E);

  unsigned Parentheses = 0;
};
} // namespace

/// SUPER needs no parentheses. They help a reader, but only so deep, and they
/// count toward the limit on nesting.
void SuperPrinter::printOperand(const Expr &E) {
  constexpr unsigned MaxParentheses = 24;
  if (E.isAtom() || E.Is == Expr::Sequence || Parentheses == MaxParentheses)
    return print(E);
  llvm::SaveAndRestore Deeper(Parentheses, Parentheses + 1);
  printParenthesized(E);
}

void SuperPrinter::print(const Expr &E) {
  switch (E.Is) {
  case Expr::Sequence:
    return printSequence(E);
  case Expr::Let:
    return Out.group(0, LineBreaker::Everywhere, [&] { printLet(E); });
  case Expr::If:
    return Out.group(0, LineBreaker::Everywhere, [&] { printArms(E); });
  case Expr::Apply:
  case Expr::Operation:
    return Out.group(2, LineBreaker::AsNeeded, [&] {
      for (size_t I = E.Performs ? 1 : E.Parts.size() - 1; I != 0; --I) {
        Out.text(E.Performs ? E.Performs->Spelling : "AP");
        Out.space();
      }
      llvm::interleave(
          E.Parts, [&](const Expr *Part) { printOperand(*Part); },
          [&] { Out.space(); });
    });
  default:
    return printAtom(E);
  }
}

void SuperPrinter::printLet(const Expr &E) {
  for (const Group &G : E.Groups) {
    if (&G != &E.Groups.front())
      Out.text("IN ");
    Out.text(G.IsRecursive ? "DEF " : "LET ");
    Out.group(0, LineBreaker::Everywhere, [&] {
      llvm::interleave(
          G.Definitions,
          [&](const Definition &D) {
            Out.group(2, LineBreaker::Everywhere, [&] {
              Out.text(D.name()->Name);
              Out.text(" =");
              Out.space();
              print(*D.Value);
            });
          },
          [&] { Out.newline(); });
    });
    Out.space();
  }
  printIn(E.body());
}

void SuperPrinter::printArms(const Expr &E) {
  if (E.Is == Expr::Let)
    return print(E);
  if (E.Is != Expr::If)
    return printOperand(E);
  Out.group(2, LineBreaker::Everywhere, [&] {
    Out.text("IF ");
    printOperand(*E.Parts[0]);
    Out.space();
    printOperand(*E.Parts[1]);
  });
  Out.space();
  printArms(*E.Parts[2]);
}

void SuperPrinter::run(const Definition &D, llvm::raw_ostream &OS) {
  Out.group(2, LineBreaker::Everywhere, [&] {
    Out.text(D.name()->Name);
    for (const Pattern *Param : D.Value->Patterns) {
      Out.text(" ");
      Out.text(Param->Name->Name);
    }
    Out.text(" =");
    Out.space();
    print(D.Value->Is == Expr::Lambda ? *D.Value->body() : *D.Value);
  });
  Out.print(OS);
}

void lamb::printSuper(const Tree &Ast, llvm::raw_ostream &OS) {
  for (const Definition &D : Ast.Root->Groups.front().Definitions)
    SuperPrinter().run(D, OS);
}

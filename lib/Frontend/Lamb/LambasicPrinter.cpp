//===- LambasicPrinter.cpp - Write LAMBASIC -------------------------------===//

#include "Passes.h"
#include "Printer.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::lamb;
using llvm::StringRef;

namespace {
class LambasicPrinter : Printer {
public:
  void run(const Tree &Ast, llvm::raw_ostream &OS);

private:
  /// What an expression can stand as without parentheses.
  enum Rank : uint8_t { Whole, Test, Operand, Argument };

  void print(const Expr &E) override;
  void printEnclosed(const Expr &E) override { printAs(Test, E); }
  void printAs(Rank Needed, const Expr &E);
  void printFunction(const Expr &E);
  void printLet(const Expr &E);
  void printArms(const Expr &E);
  void printChain(const Expr &E);
};
} // namespace

static bool isDyadic(const Expr &E) {
  return E.Performs && E.Performs->Arity == 2;
}

void LambasicPrinter::printAs(Rank Needed, const Expr &E) {
  Rank Has = E.isAtom() || E.Is == Expr::Sequence ? Argument
             : isDyadic(E)                        ? Test
             : E.Performs || E.Is == Expr::Apply  ? Operand
                                                  : Whole;
  if (Has >= Needed)
    print(E);
  else
    printParenthesized(E);
}

void LambasicPrinter::print(const Expr &E) {
  switch (E.Is) {
  case Expr::Sequence:
    return printSequence(E);
  case Expr::Lambda:
    return Out.group(2, LineBreaker::Everywhere, [&] { printFunction(E); });
  case Expr::Let:
    return Out.group(0, LineBreaker::Everywhere, [&] { printLet(E); });
  case Expr::If:
    return Out.group(0, LineBreaker::Everywhere, [&] { printArms(E); });
  case Expr::Apply:
    return Out.group(2, LineBreaker::AsNeeded, [&] {
      llvm::interleave(
          E.Parts, [&](const Expr *Part) { printAs(Argument, *Part); },
          [&] { Out.space(); });
    });
  case Expr::Operation:
    if (isDyadic(E))
      return Out.group(2, LineBreaker::AsNeeded, [&] { printChain(E); });
    Out.text(E.Performs->Spelling);
    Out.text(" ");
    return printAs(Operand, *E.Parts[0]);
  default:
    return printAtom(E);
  }
}

/// The parameters, if \p E has any, a place to break, and the body.
void LambasicPrinter::printFunction(const Expr &E) {
  Out.group(0, LineBreaker::AsNeeded, [&] {
    llvm::interleave(
        E.Patterns,
        [&](const Pattern *Param) {
          for (StringRef Part : {StringRef("LAM "), Param->Name->Name, {"."}})
            Out.text(Part);
        },
        [&] { Out.space(); });
  });
  Out.space();
  print(E.Is == Expr::Lambda ? E.body() : E);
}

void LambasicPrinter::printLet(const Expr &E) {
  for (const Group &G : E.Groups)
    for (const Definition &D : G.Definitions) {
      bool IsFirst = &D == &G.Definitions.front();
      Out.group(2, LineBreaker::Everywhere, [&] {
        Out.text(G.IsRecursive ? (IsFirst ? "DEF " : "WITH ")
                               : (IsFirst ? "LET " : "ALSO "));
        Out.text(D.name()->Name);
        Out.text(D.Value->Is == Expr::Lambda ? " = " : " =");
        printFunction(*D.Value);
      });
      Out.space();
    }
  if (E.body().Is == Expr::Let)
    return printLet(E.body());
  printIn(E.body());
}

void LambasicPrinter::printArms(const Expr &E) {
  if (E.Is != Expr::If)
    return print(E);
  Out.group(2, LineBreaker::Everywhere, [&] {
    printAs(Test, *E.Parts[0]);
    Out.text(" ->");
    Out.space();
    printEnclosed(*E.Parts[1]);
    Out.text(",");
  });
  Out.space();
  printArms(*E.Parts[2]);
}

/// Adds just the parentheses that keep the warning about grouping away.
void LambasicPrinter::printChain(const Expr &E) {
  const Expr &Left = *E.Parts[0];
  if (isDyadic(Left) && !misleads(*Left.Performs, *E.Performs))
    printChain(Left);
  else
    printAs(Operand, Left);
  Out.text(" ");
  Out.text(E.Performs->Spelling);
  Out.space();
  printAs(Operand, *E.Parts[1]);
}

void LambasicPrinter::run(const Tree &Ast, llvm::raw_ostream &OS) {
  if (Ast.Title) {
    Out.text("LAMB ");
    printAtom(*Ast.Title);
    std::exchange(Out, {}).print(OS);
  }
  Out.group(Ast.Module.empty() ? 0 : 2, LineBreaker::Everywhere, [&] {
    if (!Ast.Module.empty()) {
      for (StringRef Part : {StringRef("LET "), Ast.Module, {" ="}})
        Out.text(Part);
      Out.space();
    }
    print(*Ast.Root);
  });
  Out.print(OS);
  if (Ast.Title)
    OS << "END\n";
}

void lamb::printLambasic(const Tree &Ast, llvm::raw_ostream &OS) {
  LambasicPrinter().run(Ast, OS);
}

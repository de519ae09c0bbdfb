//===- AstPrinter.cpp - Print the tree for --emit=ast ---------------------===//

#include "Ast.h"

#include "l1c/Syntax/TreePrinter.h"

using namespace l1c;
using namespace l1c::lamb;

static std::string labelOf(const Expr &E) {
  constexpr const char *Labels[] = {
      "Number", "String", "TT",  "FF",  "?",      "Name", "Sequence", "Apply",
      "",       "If",     "LAM", "Let", "FIXLAM", "IS",   "CIRC",     "STAR"};
  if (E.Performs)
    return E.Performs->Spelling.str();
  if (E.Is == Expr::String)
    return formatMessage("String \"{0}\"", E.Text);
  return E.Text.empty() ? Labels[E.Is]
                        : formatMessage("{0} {1}", Labels[E.Is], E.Text);
}

static void print(const Pattern &P, TreePrinter &Printer) {
  constexpr const char *Labels[] = {"",       "",      "Sequence", "Slice",
                                    "PRE",    "EXT",   "NODE",     "VAL",
                                    "NUMBER", "TRUTH", "QUOTE",    "LAM"};
  std::string Label = "Pattern";
  auto Add = [&](llvm::StringRef Word) {
    if (!Word.empty())
      Label += " " + Word.str();
  };
  Add(Labels[P.Is]);
  Add(P.Name ? P.Name->Name : P.Is == Pattern::Any ? "?" : "");
  if (P.Value)
    Add(labelOf(*P.Value));
  Printer.node(Label, [&] {
    for (const Pattern *Part : P.Parts)
      print(*Part, Printer);
  });
}

static void print(const Expr &E, TreePrinter &Printer) {
  Printer.node(labelOf(E), [&] {
    for (const Pattern *P : E.Patterns)
      print(*P, Printer);
    for (const Group &G : E.Groups)
      Printer.node(G.IsRecursive ? "DEF" : "LET", [&] {
        for (const Definition &D : G.Definitions) {
          print(*D.Left, Printer);
          print(*D.Value, Printer);
        }
      });
    for (const Expr *Operand : E.Parts)
      print(*Operand, Printer);
  });
}

void lamb::printAst(const Tree &Ast, llvm::raw_ostream &OS) {
  TreePrinter Printer(OS);
  print(*Ast.Root, Printer);
}

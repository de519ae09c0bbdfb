//===- Ast.cpp - Walk and print the syntax tree ---------------------------===//

#include "l1c/Frontend/Reynolds/Ast.h"
#include "l1c/Syntax/TreePrinter.h"

using namespace l1c;
using namespace l1c::reynolds;

void Pattern::forEachName(
    llvm::function_ref<void(const Pattern &)> Visit) const {
  if (Is == Name)
    Visit(*this);
  for (const Pattern *Field : Fields)
    Field->forEachName(Visit);
}

static std::string label(const Expr &E) {
  // In the order of Expr::Form.
  constexpr const char *Names[] = {
      "Name",        "Number",     "Boolean", "Negate", "Not",
      "Arithmetic",  "Comparison", "Logic",   "If",     "Lambda",
      "Apply",       "Block",      "Rec",     "Tuple",  "Field",
      "Alternative", "SumCase",    "List",    "Cons",   "ListCase",
      "Invalid"};
  static_assert(std::size(Names) == Expr::Invalid + 1);
  std::string Label = Names[E.Is];
  if (E.Index != 0)
    return Label + " " + std::to_string(E.Index);
  return E.Text.empty() ? Label : Label + " " + E.Text.str();
}

static void print(const Pattern &P, TreePrinter &Printer) {
  if (P.Is != Pattern::Tuple)
    return Printer.leaf("Pattern " + P.Text);
  Printer.node("TuplePattern", [&] {
    for (const Pattern *Field : P.Fields)
      print(*Field, Printer);
  });
}

static void print(const Expr &E, TreePrinter &Printer) {
  Printer.node(label(E), [&] {
    if (E.Is == Expr::Lambda)
      print(*E.Binder, Printer);
    for (const Group &G : E.Groups)
      Printer.node(G.IsRecursive ? "LetRec" : "Let", [&] {
        for (auto [Left, Right] : G.Bindings) {
          print(*Left, Printer);
          print(*Right, Printer);
        }
      });
    for (const Expr *Part : E.Parts)
      print(*Part, Printer);
  });
}

void reynolds::printTree(const Expr &Root, llvm::raw_ostream &OS) {
  TreePrinter Printer(OS);
  print(Root, Printer);
}

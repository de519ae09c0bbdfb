//===- AstPrinter.cpp - Print the syntax tree -----------------------------===//
//
// Operators appear as their dialect spells them.
//
//===----------------------------------------------------------------------===//

#include "Ast.h"

#include "l1c/Syntax/TreePrinter.h"

using namespace l1c;
using namespace l1c::sasl;

namespace {
class AstPrinter {
public:
  explicit AstPrinter(llvm::raw_ostream &OS) : Printer(OS) {}

  void print(const Group &G) {
    for (const Binding *B : G.Bindings)
      print(*B);
  }

  void print(const Expr &E) {
    Printer.node(label(E), [&] {
      for (const Group *G : E.Groups)
        Printer.node("Bindings", [&] { print(*G); });
      for (const Expr *Operand : E.Parts)
        print(*Operand);
    });
  }

private:
  void print(const Binding &B) {
    std::string Label = "Definition " + B.Name->Name.str();
    for (const Variable *Param : B.Params)
      Label += " " + Param->Name.str();
    Printer.node(Label, [&] {
      if (B.Signature)
        Printer.node("Signature", [&] { print(*B.Signature); });
      print(*B.Body);
    });
  }

  void print(const TypeExpr &T) {
    Printer.node(T.Name, [&] {
      for (const TypeExpr *Part : T.Parts)
        print(*Part);
    });
  }

  static std::string label(const Expr &E) {
    static constexpr const char *Forms[] = {
        "Error", "Integer", "String", "True",  "False",  "Name", "Selector",
        "List",  "Cons",    "Apply",  "Unary", "Binary", "If",   "Local"};
    static_assert(std::size(Forms) == Expr::Local + 1);
    std::string Label = Forms[E.Is];
    llvm::raw_string_ostream OS(Label);
    if (E.Is == Expr::String)
      (OS << " \"").write_escaped(E.Text) << '"';
    else if (!E.Text.empty())
      OS << ' ' << E.Text;
    return Label;
  }

  TreePrinter Printer;
};
} // namespace

void sasl::printAst(const Tree &Ast, llvm::raw_ostream &OS) {
  AstPrinter Printer(OS);
  Printer.print(Ast.Definitions);
  if (Ast.Entry)
    Printer.print(*Ast.Entry);
}

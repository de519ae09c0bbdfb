//===- AstPrinter.cpp - Print the syntax tree -----------------------------===//

#include "Stages.h"
#include "l1c/Syntax/TreePrinter.h"

using namespace l1c;
using namespace l1c::amaral;
using llvm::StringRef;

static std::string label(StringRef Form, StringRef Text) {
  return Text.empty() ? Form.str() : (Form + " " + Text).str();
}

namespace {
class AstPrinter {
public:
  explicit AstPrinter(llvm::raw_ostream &OS) : Out(OS) {}

  void print(const Group &S) {
    for (const Definition *D : S.Definitions)
      Out.node(label("Definition", D->Name->Name), [&] {
        if (D->Declared)
          Out.node("Signature", [&] { print(*D->Declared->Type); });
        for (const Clause *C : D->Clauses)
          print(*C);
      });
  }

  void print(const Expr &E) {
    // In the order of Expr::Form.
    constexpr const char *Names[] = {
        "Name",     "Integer", "Float",  "Boolean",    "Unit",
        "List",     "Apply",   "Negate", "Arithmetic", "Ordering",
        "Equality", "Logic",   "Cons",   "Append",     "If",
        "Do",       "Branch",  "Loop",   "Invalid"};
    static_assert(std::size(Names) == Expr::Invalid + 1);
    Out.node(label(Names[E.Is], E.Text), [&] {
      for (const Expr *Part : E.Parts)
        print(*Part);
      for (const Block &B : E.Blocks)
        Out.node("Block", [&] {
          for (const Statement &S : B.Statements)
            print(S);
        });
    });
  }

private:
  void print(const Clause &C) {
    Out.node("Clause", [&] {
      for (const Pattern *P : C.Parameters)
        print(*P);
      print(*C.Body);
      if (!C.Where.Definitions.empty())
        Out.node("Where", [&] { print(C.Where); });
    });
  }

  void print(const Statement &S) {
    if (!S.Target && !S.Yields)
      return print(*S.Value);
    Out.node(S.Yields ? "Yield" : "Assign", [&] {
      if (S.Target)
        print(*S.Target);
      print(*S.Value);
    });
  }

  void print(const Pattern &P) {
    if (P.Is != Pattern::List && P.Is != Pattern::Cons)
      return Out.leaf((P.IsNegative ? "Pattern -" : "Pattern ") + P.Text);
    Out.node(P.Is == Pattern::List ? "ListPattern" : "ConsPattern", [&] {
      for (const Pattern *Part : P.Parts)
        print(*Part);
    });
  }

  void print(const TypeExpr &T) {
    if (!T.First)
      return Out.leaf("Type " + T.Text);
    Out.node(T.Second ? "FunctionType" : "ListType", [&] {
      print(*T.First);
      if (T.Second)
        print(*T.Second);
    });
  }

  TreePrinter Out;
};
} // namespace

void amaral::printAst(const Tree &Ast, llvm::raw_ostream &OS) {
  AstPrinter Printer(OS);
  Printer.print(Ast.File);
  if (Ast.Entry)
    Printer.print(*Ast.Entry);
}

//===- AstPrinter.cpp - The tree, for --emit=ast --------------------------===//

#include "Stages.h"
#include "l1c/Syntax/TreePrinter.h"

#include "llvm/ADT/StringExtras.h"

using namespace l1c;
using namespace l1c::turner;

namespace {
class AstPrinter {
public:
  explicit AstPrinter(llvm::raw_ostream &OS) : Out(OS) {}

  void print(const Tree &Ast) {
    size_t NumDefs = 0;
    auto PrintDefsUpTo = [&](size_t End) {
      for (; NumDefs != End; ++NumDefs)
        Out.node("Def", [&] { print(*Ast.Defs[NumDefs]); });
    };
    for (const Query &Q : Ast.Queries) {
      PrintDefsUpTo(Q.NumDefs);
      Out.node(Q.Interactive.isValid() ? "Interactive" : "Query",
               [&] { print(*Q.Value); });
    }
    PrintDefsUpTo(Ast.Defs.size());
  }

private:
  void print(const Group &G) {
    for (const Definition *D : G.Definitions) {
      for (const Clause &C : D->Clauses) {
        Out.node("Clause", [&] {
          print(*D->Left);
          for (const Expr *Formal : C.Formals)
            print(*Formal);
          Out.node("Body", [&] { print(*C.Body); });
        });
      }
    }
  }

  void print(const Expr &E) {
    Out.node(label(E), [&] {
      for (const Expr *Part : E.Parts)
        print(*Part);
      if (E.Locals)
        print(*E.Locals);
    });
  }

  static std::string label(const Expr &E) {
    constexpr llvm::StringLiteral Forms[] = {
        "Invalid", "Name",  "Integer",   "Real",  "Character",
        "String",  "TRUE",  "FALSE",     "List",  "Cons",
        "Apply",   "Unary", "Binary",    "Range", "If",
        "Where",   "ZF",    "Generator", "Read"};
    static_assert(std::size(Forms) == Expr::Read + 1);
    std::string Label = Forms[E.Is].str();
    if (E.Is == Expr::Character || E.Is == Expr::String)
      return Label + " " + quote(E.Text);
    bool HasText = E.Op != Operator::None ||
                   llvm::is_contained({Expr::Name, Expr::Integer, Expr::Real,
                                       Expr::Range, Expr::Read},
                                      E.Is);
    return HasText ? Label + " " + E.Text.str() : Label;
  }

  /// A node takes one line, so a control character is shown by its code.
  static std::string quote(llvm::StringRef Text) {
    std::string Quoted = "'";
    for (char C : Text) {
      if (static_cast<unsigned char>(C) < ' ')
        Quoted += "\\" + llvm::toHex(llvm::StringRef(&C, 1));
      else
        Quoted += C;
    }
    return Quoted + '"';
  }

  TreePrinter Out;
};
} // namespace

void turner::printAst(const Tree &Ast, llvm::raw_ostream &OS) {
  AstPrinter(OS).print(Ast);
}

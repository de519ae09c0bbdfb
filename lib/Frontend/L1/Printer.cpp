//===- Printer.cpp - Show L1's terms --------------------------------------===//
//
// The grammar would let many operands go without parentheses, but people read
// `+ (* 2 3) 4` more easily than `+ * 2 3 4`, so only atoms go without.
//
//===----------------------------------------------------------------------===//

#include "l1c/Frontend/L1/Printer.h"
#include "l1c/Syntax/TreePrinter.h"

using namespace l1c;
using namespace l1c::l1;

namespace {
class TermPrinter {
public:
  TermPrinter(llvm::raw_ostream &OS, const Term *Highlight)
      : OS(OS), Highlight(Highlight) {}
  void print(const Term &T);

private:
  void printForm(const Term &T);
  void printOperand(const Term &T);

  llvm::raw_ostream &OS;
  const Term *Highlight;
};
} // namespace

void TermPrinter::print(const Term &T) {
  bool IsHighlighted = false;
  for (const Term *Rest = &T;; Rest = &Rest->body()) {
    if (Rest == Highlight) {
      OS.changeColor(llvm::raw_ostream::YELLOW, true);
      IsHighlighted = true;
    }
    printForm(*Rest);
    if (!Rest->isDefinition())
      break;
  }
  if (IsHighlighted)
    OS.resetColor();
}

/// Of a definition, prints all but the body.
void TermPrinter::printForm(const Term &T) {
  switch (T.Kind) {
  case TermKind::Number:
    OS << toString(T.Value);
    return;
  case TermKind::Variable:
  case TermKind::Error:
    OS << T.Name;
    return;
  case TermKind::Binary:
  case TermKind::Not:
    OS << (T.is(TermKind::Not) ? "not" : spelling(T.Op));
    for (const Term *Operand : T.Parts) {
      OS << ' ';
      printOperand(*Operand);
    }
    return;
  case TermKind::Apply:
    if (T.function().is(TermKind::Apply))
      print(T.function());
    else
      printOperand(T.function());
    OS << ' ';
    return printOperand(T.argument());
  case TermKind::If:
    OS << "if ";
    printOperand(T.condition());
    OS << " then ";
    print(T.consequent());
    OS << " else ";
    return print(T.alternative());
  case TermKind::Lambda:
    OS << '\\' << T.Name << ". ";
    return print(T.body());
  case TermKind::Let:
  case TermKind::LetRec:
    OS << (T.is(TermKind::Let) ? "let " : "letrec ") << T.Name << " = ";
    print(T.bound());
    OS << " in ";
    return;
  }
}

void TermPrinter::printOperand(const Term &T) {
  if (T.Parts.empty())
    return print(T);
  OS << '(';
  print(T);
  OS << ')';
}

void l1::printTerm(const Term &T, llvm::raw_ostream &OS,
                   const Term *Highlight) {
  TermPrinter(OS, Highlight).print(T);
}

static std::string label(const Term &T) {
  constexpr const char *KindNames[] = {"Number", "Variable", "Binary", "Not",
                                       "Apply",  "If",       "Lambda", "Let",
                                       "LetRec", "Error"};
  std::string Kind = KindNames[static_cast<unsigned>(T.Kind)];
  std::string Detail = T.is(TermKind::Number)   ? toString(T.Value)
                       : T.is(TermKind::Binary) ? spelling(T.Op).str()
                                                : T.Name.str();
  return Detail.empty() ? Kind : Kind + ' ' + Detail;
}

static void printNodes(const Term &T, TreePrinter &Printer) {
  const Term *Rest = &T;
  for (; Rest->isDefinition(); Rest = &Rest->body())
    Printer.node(label(*Rest), [&] { printNodes(Rest->bound(), Printer); });
  auto PrintRest = [&] {
    Printer.node(label(*Rest), [&] {
      for (const Term *Part : Rest->Parts)
        printNodes(*Part, Printer);
    });
  };
  if (T.isDefinition())
    Printer.node("In", PrintRest);
  else
    PrintRest();
}

void l1::printTree(const Term &T, llvm::raw_ostream &OS) {
  TreePrinter Printer(OS);
  printNodes(T, Printer);
}

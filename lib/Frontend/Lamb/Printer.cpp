//===- Printer.cpp - What LAMBASIC and SUPER write alike ------------------===//

#include "Printer.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::lamb;

void Printer::printAtom(const Expr &E) {
  if (E.Is != Expr::String)
    return Out.text(E.Is == Expr::Name     ? E.Target->Name
                    : E.Is == Expr::Number ? E.Text
                    : E.Is == Expr::True   ? "TT"
                    : E.Is == Expr::False  ? "FF"
                                           : "?");
  // There are no escapes, but a string can hold the other kind of quote.
  bool HasQuote = E.Text.contains('"');
  Out.text(E.Text == "\"" ? "'" : HasQuote ? "“" : "\"");
  Out.text(E.Text);
  Out.text(E.Text == "\"" ? "'" : HasQuote ? "”" : "\"");
}

/// Whether the text of \p E may end in a `-`, which would join a `>` after it.
static bool mayEndInDash(const Expr &E) {
  if (E.Is == Expr::Sequence)
    return false;
  return E.Parts.empty() ? E.Target && E.Target->Name.ends_with("-")
                         : mayEndInDash(*E.Parts.back());
}

void Printer::printSequence(const Expr &E) {
  bool IsPlain =
      llvm::all_of(E.Parts, [](const Expr *Item) { return Item->isAtom(); });
  Out.group(1, IsPlain ? LineBreaker::AsNeeded : LineBreaker::Everywhere, [&] {
    Out.text("<");
    llvm::interleave(
        E.Parts, [&](const Expr *Item) { printEnclosed(*Item); },
        [&] {
          Out.text(",");
          Out.space();
        });
    Out.text(!E.isNil() && mayEndInDash(*E.Parts.back()) ? " >" : ">");
  });
}

void Printer::printIn(const Expr &Body) {
  Out.group(0, LineBreaker::Everywhere, [&] {
    Out.text("IN");
    Out.space();
    print(Body);
  });
}

void Printer::printParenthesized(const Expr &E) {
  Out.text("(");
  print(E);
  Out.text(")");
}

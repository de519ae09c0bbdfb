//===- Printer.h - What LAMBASIC and SUPER write alike --------------------===//
//
// What follows an `IN`, or a conditional's first value, is not indented
// further, so that a run of definitions and tests reads straight down the page.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_LAMB_PRINTER_H
#define L1C_LIB_FRONTEND_LAMB_PRINTER_H

#include "Ast.h"
#include "LineBreaker.h"

namespace l1c::lamb {

class Printer {
public:
  virtual ~Printer() = default;

protected:
  /// Prints what a comma may follow.
  virtual void printEnclosed(const Expr &E) = 0;
  virtual void print(const Expr &E) = 0;

  void printAtom(const Expr &E);
  void printSequence(const Expr &E);
  void printIn(const Expr &Body);
  void printParenthesized(const Expr &E);

  LineBreaker Out;
};

} // namespace l1c::lamb

#endif // L1C_LIB_FRONTEND_LAMB_PRINTER_H

//===- Printer.h - Write Core as text -------------------------------------===//
//
// docs/core.md describes the text, and Parser.h reads it back.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_CORE_PRINTER_H
#define L1C_CORE_PRINTER_H

#include "l1c/Core/Module.h"
#include "l1c/Core/UniqueNames.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/raw_ostream.h"

namespace l1c {
class SourceManager;
} // namespace l1c

namespace l1c::core {

/// Prints parts of one program, and gives each variable the same name in all.
class Printer {
public:
  /// With \p ShowKinds, a binder is followed by what it is proven to hold. With
  /// \p MarksLinesOf, a statement comes after a comment that quotes its line of
  /// the source, as in G-code. The parser does not read such comments.
  explicit Printer(llvm::raw_ostream &OS, bool ShowKinds = false,
                   const SourceManager *MarksLinesOf = nullptr)
      : OS(OS), ShowKinds(ShowKinds), MarksLinesOf(MarksLinesOf) {}

  /// The source's name, numbered if another variable has taken it already.
  llvm::StringRef nameOf(const Var *V);
  /// Lets the lambdas and delays in \p B keep their names, whatever else has
  /// the same.
  void nameCodeFirst(const Block &B);

  /// Prints the comment that quotes the line of \p Loc, if those are wanted.
  void markLine(SourceLoc Loc);
  void printAtom(Atom A);
  /// Prints `x, y`.
  void printBinders(llvm::ArrayRef<Var *> Vars);
  /// These two print whole lines, indented by \p Depth levels.
  void printStmt(const Stmt &S, unsigned Depth = 0);
  void printBlock(const Block &B, unsigned Depth = 0);

private:
  class NameTable {
  public:
    llvm::StringRef get(const void *Owner, llvm::StringRef Wanted);

  private:
    llvm::DenseMap<const void *, llvm::StringRef> Given;
    UniqueNames Taken;
    unsigned NumNameless = 0;
  };

  llvm::StringRef nameOf(const Label *L);
  void indent(unsigned Depth);
  void printOperands(llvm::ArrayRef<Atom> Operands);
  void printOperation(const Stmt &S);
  void printLambdaHead(const Lambda &S);
  void printLoopHead(const Loop &S);
  void printBraced(const Block &B, unsigned Depth);
  void printArms(const Case &S, unsigned Depth);

  llvm::raw_ostream &OS;
  bool ShowKinds;
  const SourceManager *MarksLinesOf;
  NameTable VarNames;
  NameTable LabelNames;
};

void print(const Module &M, llvm::raw_ostream &OS, bool ShowKinds = false,
           const SourceManager *MarksLinesOf = nullptr);

} // namespace l1c::core

#endif // L1C_CORE_PRINTER_H

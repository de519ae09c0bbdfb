//===- TreePrinter.h - Print a syntax tree --------------------------------===//
//
// One node a line, with its children indented below it:
//
//   Printer.node("If", [&] { print(Test); print(Then); print(Else); });
//
//===----------------------------------------------------------------------===//

#ifndef L1C_SYNTAX_TREEPRINTER_H
#define L1C_SYNTAX_TREEPRINTER_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/raw_ostream.h"

namespace l1c {

class TreePrinter {
public:
  explicit TreePrinter(llvm::raw_ostream &OS) : OS(OS) {}

  void leaf(const llvm::Twine &Label);
  void node(const llvm::Twine &Label, llvm::function_ref<void()> Children);

private:
  llvm::raw_ostream &OS;
  unsigned Depth = 0;
};

} // namespace l1c

#endif // L1C_SYNTAX_TREEPRINTER_H

//===- TreePrinter.cpp - Print a syntax tree ------------------------------===//
//
// Past a certain depth a line gives its depth as a number. Indenting further
// would make the output of a deep tree quadratic in its size.
//
//===----------------------------------------------------------------------===//

#include "l1c/Syntax/TreePrinter.h"

using namespace l1c;

constexpr unsigned MaxIndentedDepth = 32;

void TreePrinter::leaf(const llvm::Twine &Label) {
  OS.indent(2 * std::min(Depth, MaxIndentedDepth));
  if (Depth > MaxIndentedDepth)
    OS << '[' << Depth << "] ";
  OS << Label << '\n';
}

void TreePrinter::node(const llvm::Twine &Label,
                       llvm::function_ref<void()> Children) {
  leaf(Label);
  ++Depth;
  Children();
  --Depth;
}

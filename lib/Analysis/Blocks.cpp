//===- Blocks.cpp - Simple questions about one block ----------------------===//

#include "l1c/Analysis/Blocks.h"

using namespace l1c;
using namespace l1c::core;

unsigned analysis::sizeOf(const Block &B, unsigned Limit, Reach How) {
  size_t Size = B.Stmts.size() + 1;
  auto AddInnerBlocks = [&](const Stmt *S) {
    if (How == Reach::SameFunction && S->isLambdaOrDelay())
      return;
    for (const Block &Inner : S->Blocks)
      if (Size <= Limit)
        Size += sizeOf(Inner, Limit - Size, How);
  };
  if (Size <= Limit)
    llvm::for_each(B.Stmts, AddInnerBlocks);
  if (B.Exit)
    AddInnerBlocks(B.Exit);
  return Size;
}

const Stmt *analysis::finalForce(const Block &B) {
  if (B.Stmts.empty() || !llvm::isa_and_present<Return>(B.Exit))
    return nullptr;
  const Stmt *Last = B.Stmts.back();
  bool IsReturned =
      isa<Force>(Last) &&
      llvm::ArrayRef(B.Exit->Operands) == llvm::ArrayRef(Atom(Last->result()));
  return IsReturned ? Last : nullptr;
}

//===- Terms.cpp - What a function needs in order to be printed -----------===//

#include "l1c/Core/Terms.h"

using namespace l1c;

static unsigned numChildren(const TermNode &Node) {
  switch (Node.Is) {
  case TermNode::Number:
  case TermNode::Variable:
    return 0;
  case TermNode::Not:
  case TermNode::Lambda:
    return 1;
  default:
    return Node.Is == TermNode::If ? 3 : 2;
  }
}

bool core::printsArgument(const Module &M, uint32_t Term, size_t Index) {
  const std::vector<TermNode> &Nodes = M.Terms.Nodes;
  if (Term >= Nodes.size())
    return Term != NoTerm;
  uint32_t Binder = Term;
  for (Index += Nodes[Term].Is == TermNode::LetRec; Index != 0; --Index)
    Binder = Nodes[Binder].Parts[0];
  for (llvm::SmallVector<uint32_t> Work = {Binder}; !Work.empty();) {
    const TermNode &Node = Nodes[Work.pop_back_val()];
    if (Node.Is == TermNode::Variable && Node.Parts[0] == Binder)
      return true;
    Work.append(Node.Parts, Node.Parts + numChildren(Node));
  }
  return false;
}

//===- Dependencies.cpp - Find the groups of definitions ------------------===//
//
// The groups are the strongly connected components of the graph of uses. LLVM's
// iterator finds them without recursion, given a root that reaches every node.
//
//===----------------------------------------------------------------------===//

#include "l1c/Basic/Dependencies.h"

#include "llvm/ADT/GraphTraits.h"
#include "llvm/ADT/SCCIterator.h"
#include "llvm/ADT/STLExtras.h"

using namespace l1c;

namespace {

struct Vertex {
  unsigned Position = 0;
  llvm::SmallVector<const Vertex *, 2> Uses;
};

} // namespace

// NOLINTBEGIN(readability-identifier-naming): GraphTraits sets these names.
template <> struct llvm::GraphTraits<const Vertex *> {
  using NodeRef = const Vertex *;
  using ChildIteratorType = const NodeRef *;
  static NodeRef getEntryNode(NodeRef Root) { return Root; }
  static ChildIteratorType child_begin(NodeRef V) { return V->Uses.begin(); }
  static ChildIteratorType child_end(NodeRef V) { return V->Uses.end(); }
};
// NOLINTEND(readability-identifier-naming)

std::vector<DefinitionList>
l1c::dependencyGroups(llvm::ArrayRef<DefinitionList> Uses) {
  std::vector<Vertex> Vertices(Uses.size());
  Vertex Root;
  for (auto [Position, V] : llvm::enumerate(Vertices)) {
    V.Position = Position;
    for (unsigned Used : Uses[Position])
      V.Uses.push_back(&Vertices[Used]);
    Root.Uses.push_back(&V);
  }

  std::vector<DefinitionList> Groups;
  const Vertex *Entry = &Root;
  for (auto It = llvm::scc_begin(Entry); It->front() != Entry; ++It) {
    DefinitionList &Group = Groups.emplace_back();
    for (const Vertex *V : *It)
      Group.push_back(V->Position);
    llvm::sort(Group);
  }
  return Groups;
}

bool l1c::isRecursive(const DefinitionList &Group,
                      llvm::ArrayRef<DefinitionList> Uses) {
  return Group.size() > 1 || llvm::is_contained(Uses[Group[0]], Group[0]);
}

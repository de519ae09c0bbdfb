//===- FlowGraph.h - Sets of values that grow until they agree ------------===//
//
// The solver under the flow analysis. A node is a set, which only grows, and a
// watcher is told once of each value that its node ever has.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_ANALYSIS_FLOWGRAPH_H
#define L1C_ANALYSIS_FLOWGRAPH_H

#include "l1c/Core/Core.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/FunctionExtras.h"

#include <deque>

namespace l1c::analysis {

/// Stands for all the values that one statement makes, or for one constant
/// constructor, or for all numbers or strings of one kind.
struct FlowValue {
  Kind Is;
  std::optional<Constructor> Con = std::nullopt;
  /// A `lambda`, `delay` or `construct`.
  core::Stmt *Site = nullptr;
  /// Of a function: how many of its arguments it has been given so far.
  unsigned Held = 0;
};

struct FlowNode {
  /// Values of other kinds are turned away.
  KindSet Admits = KindSet::any();
  llvm::SmallVector<const FlowValue *, 2> Values;

  KindSet kinds() const;
  /// The one constructor of all its values but thunks, if there is one.
  std::optional<Constructor> shape() const;

private:
  friend class FlowGraph;
  /// How many of the values the watchers have been told of.
  size_t Told = 0;
  llvm::SmallVector<unsigned, 2> Watchers;
};

class FlowGraph {
public:
  using Watcher = llvm::unique_function<void(const FlowValue *)>;

  FlowNode *createNode(KindSet Admits = KindSet::any());
  const FlowValue *createValue(FlowValue V) { return &Values.emplace_back(V); }

  void add(FlowNode *To, const FlowValue *V);
  void watch(FlowNode *Node, Watcher Tell);
  /// Everything in \p From is in \p To.
  void link(FlowNode *From, FlowNode *To);
  /// Runs \p Action once \p Node has a value.
  void once(FlowNode *Node, llvm::unique_function<void()> Action);

  /// Returns false if that would take more than \p Budget steps.
  bool solve(size_t Budget);

private:
  std::deque<FlowNode> Nodes;
  std::deque<FlowValue> Values;
  std::deque<Watcher> Watchers;
  llvm::DenseSet<std::pair<const FlowNode *, const FlowValue *>> Members;
  std::deque<FlowNode *> Grown;
  size_t Steps = 0;
};

} // namespace l1c::analysis

#endif // L1C_ANALYSIS_FLOWGRAPH_H

//===- FlowGraph.h - Sets of values that grow until they agree ------------===//
//
// This is the solver under the flow analysis. A node is a set, which only
// grows, and a watcher is told once of each value that its node ever has.
//
// [Widening] A set of n values that flows to n places takes quadratic time. So
// a node that has too many values of one kind takes no more of them one by one.
// In place of each it gets a *summary*, which stands for many. Only the nodes
// that grew, and those that they flow to, lose precision.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_ANALYSIS_FLOWGRAPH_H
#define L1C_ANALYSIS_FLOWGRAPH_H

#include "l1c/Core/Core.h"

#include "llvm/ADT/FunctionExtras.h"
#include "llvm/ADT/SetVector.h"

#include <array>
#include <bit>
#include <deque>

namespace l1c::analysis {

struct FlowNode;

/// The bits of a small integer, beside its sign.
constexpr unsigned SmallBits = std::bit_width(uint64_t{MaxSmall});

/// What a call needs to know of a lambda, or of a summary of functions.
struct FlowFunction {
  llvm::SmallVector<FlowNode *, 2> Params;
  llvm::SmallVector<FlowNode *, 2> Results;
  /// This has a value once the function has been given all its arguments.
  FlowNode *Entered = nullptr;
};

/// An abstract value. It stands for all the values that one statement makes,
/// for one constant, for all the integers up to some length, or else for all
/// the values of its kind that have no parts.
struct FlowValue {
  Kind Is;
  std::optional<Constructor> Con = std::nullopt;
  /// The `lambda`, `delay` or `construct` that makes it.
  core::Stmt *Site = nullptr;
  /// The fields of an object, or what the term of a function holds.
  llvm::SmallVector<FlowNode *, 2> Parts = {};
  /// For a function: its code, and how many arguments it has been given.
  const FlowFunction *Code = nullptr;
  unsigned Held = 0;
  /// For an integer: the most bits that its magnitude has.
  unsigned Bits = 0;
  /// For a summary: the values that it stands for.
  FlowNode *Members = nullptr;

  core::Lambda *lambda() const {
    return llvm::dyn_cast_if_present<core::Lambda>(Site);
  }
  /// How many more arguments a function needs before its body runs.
  size_t numMissing() const { return Code->Params.size() - Held; }
};

struct FlowNode {
  /// Values of other kinds are turned away.
  KindSet Admits = KindSet::any();
  bool MayWiden = true;
  llvm::SmallSetVector<const FlowValue *, 6> Values;

  KindSet kinds() const;
  /// The one constructor of all its values but thunks, if there is one.
  std::optional<Constructor> shape() const;
  /// The most bits that any of its integers has.
  unsigned bits() const { return std::max(LongestSmall, LongestBig); }

private:
  friend class FlowGraph;
  unsigned LongestSmall = 0;
  unsigned LongestBig = 0;
  std::array<uint8_t, NumKinds> NumOfKind = {};
  /// How many of the values the watchers have been told of.
  size_t NumTold = 0;
  llvm::SmallVector<unsigned, 2> Watchers;
};

class FlowGraph {
public:
  using Watcher = llvm::unique_function<void(const FlowValue *)>;
  /// Gives the summary of a value, or the value itself if it has none. It may
  /// create nodes and add to them, but must not watch any.
  using Summarizer =
      llvm::unique_function<const FlowValue *(const FlowValue *)>;

  explicit FlowGraph(Summarizer Summarize);

  FlowNode *createNode(KindSet Admits = KindSet::any());
  const FlowValue *createValue(FlowValue V);

  void add(FlowNode *To, const FlowValue *V);
  void watch(FlowNode *Node, Watcher Tell);
  /// Puts everything of these \p Kinds that is in \p From in \p To.
  void link(FlowNode *From, FlowNode *To, KindSet Kinds = KindSet::any());
  /// Runs \p Action once \p Node has a value.
  void once(FlowNode *Node, llvm::unique_function<void()> Action);

  /// Tells the watchers of values until no set grows. After \p Budget steps it
  /// widens much sooner, and so finishes quickly.
  void solve(size_t Budget);
  /// Makes solve() stop soon, and leave the sets unfinished.
  void abandon() { IsAbandoned = true; }

  const std::deque<FlowNode> &nodes() const { return Nodes; }
  const std::deque<FlowValue> &values() const { return Values; }

private:
  Summarizer Summarize;
  unsigned MostOfAKind;
  std::deque<FlowNode> Nodes;
  std::deque<FlowValue> Values;
  std::deque<Watcher> Watchers;
  std::deque<FlowNode *> Grown;
  size_t NumSteps = 0;
  bool IsAbandoned = false;
};

} // namespace l1c::analysis

#endif // L1C_ANALYSIS_FLOWGRAPH_H

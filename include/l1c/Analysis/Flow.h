//===- Flow.h - Which values can reach each place -------------------------===//

#ifndef L1C_ANALYSIS_FLOW_H
#define L1C_ANALYSIS_FLOW_H

#include "l1c/Analysis/FlowGraph.h"

#include "l1c/Core/Module.h"
#include "l1c/Core/Walk.h"

#include <map>
#include <memory>

namespace l1c::analysis {

class Flow {
public:
  /// Null if the program is too tangled to analyse in time.
  static std::unique_ptr<Flow> analyze(core::Module &M);

  /// A variable that may hold a thunk also has the values of that thunk.
  const FlowNode &valuesOf(const core::Var *V) { return *nodeOf(V); }
  /// What a `check` tests, or an `apply` applies, given the tests above it.
  const FlowNode &subjectOf(const core::Stmt *S) const {
    return *Subjects.lookup(S);
  }
  /// Whether the block of a lambda, or an arm of a `case`, is ever run.
  bool reaches(const core::Stmt *S, size_t Index) const {
    return !Entries.lookup({S, Index})->Values.empty();
  }
  /// Whether \p S is cheap, provided that all the others that are said to be
  /// are run in place too.
  bool isCheap(const core::Delay *S) const { return !Suspended.contains(S); }
  /// Whether the program, given its arguments, can only recur until it fails.
  bool runsAway() const;
  /// Whether the only strings that \p A can be are the program's literals.
  bool isLiteralString(core::Atom A) {
    return !llvm::is_contained(nodeAt(A)->Values, anyOf(Kind::String));
  }
  /// Whether the runtime may see \p L, to print or apply it.
  bool escapes(const core::Lambda *L) const { return Escaped.contains(L); }
  /// Whether every call of \p L is an `apply` with just its arguments.
  bool isCalledExactly(const core::Lambda *L) const {
    return !Inexact.contains(L);
  }

private:
  using Action = llvm::unique_function<void()>;
  /// Where the walk is.
  struct Context {
    /// Has a value if this place can be reached.
    FlowNode *Reached = nullptr;
    /// The lambda or delay that it is in.
    core::Stmt *Code = nullptr;
    llvm::SmallVector<FlowNode *, 1> Results;
  };
  /// An `apply`: what its function is after each number of its arguments.
  struct CallSite {
    core::Misuse OnMisuse;
    llvm::SmallVector<FlowNode *> Args;
    llvm::SmallVector<FlowNode *> Stages;
    llvm::SmallVector<FlowNode *, 1> Results;
  };
  struct Destination {
    FlowNode *Reached;
    llvm::SmallVector<FlowNode *, 1> Params;
  };
  using Nodes = llvm::SmallVector<FlowNode *, 1>;

  explicit Flow(core::Module &M) : M(M) {}

  FlowNode *nodeOf(const core::Var *V);
  FlowNode *nodeAt(core::Atom A);
  Nodes nodesOf(llvm::ArrayRef<core::Var *> Vars);
  Nodes nodesAt(llvm::ArrayRef<core::Atom> Atoms);
  const FlowValue *anyOf(Kind K);
  const FlowValue *constantOf(Constructor Con);
  void addAll(FlowNode *To, KindSet Kinds);
  FlowNode *refine(core::Atom A, KindSet Admits);
  void whenReached(Action Then) { Graph.once(Here.Reached, std::move(Then)); }
  void pass(llvm::ArrayRef<core::Atom> From, const Destination &To);

  void visit(const core::Block &B);
  void visit(core::Stmt *S);
  void visitPrim(const core::Prim *S);
  void visitConstruct(core::Construct *S);
  void visitField(const core::Field *S);
  void visitCase(core::Case *S);
  void visitCode(core::Stmt *S);
  void visitApply(const core::Apply *S);
  void call(CallSite &Site, size_t Given, const FlowValue *Callee);
  void suspend(core::Stmt *Thunk);
  void watchCost(const core::Stmt *S, bool IsFinalForce);
  void connectRuntime(FlowNode *Result);

  core::Module &M;
  FlowGraph Graph;
  Context Here;
  size_t NumStmts = 0;
  /// Which the analysis does not follow.
  bool HasStores = false;
  core::VarMap<FlowNode *> OfVars;
  /// What stands for a variable below a test of it, and how to undo that.
  core::VarMap<FlowNode *> Refined;
  std::vector<std::pair<const core::Var *, FlowNode *>> Undo;
  llvm::DenseMap<const core::Literal *, FlowNode *> OfLiterals;
  std::array<const FlowValue *, NumKinds> OfKinds = {};
  const FlowValue *LiteralString = Graph.createValue({Kind::String});
  llvm::DenseMap<std::pair<const core::Stmt *, size_t>, const FlowValue *>
      Partials;
  /// The fields of a constructed value, or what a function's term holds.
  llvm::DenseMap<const FlowValue *, Nodes> Parts;
  llvm::DenseMap<const core::Stmt *, Nodes> ResultsOf;
  llvm::DenseMap<const core::Label *, Destination> Labels;
  std::deque<CallSite> CallSites;
  std::vector<const core::Stmt *> Recursive;

  llvm::DenseMap<const core::Stmt *, FlowNode *> Subjects;
  llvm::DenseMap<std::pair<const core::Stmt *, size_t>, FlowNode *> Entries;
  llvm::DenseSet<const core::Stmt *> Suspended, Escaped, Inexact;
};

} // namespace l1c::analysis

#endif // L1C_ANALYSIS_FLOW_H

//===- Flow.h - Which values can reach each place -------------------------===//
//
// This is control-flow analysis of the whole program, known as 0CFA. Each
// variable has a set of values, in which all that one statement makes count as
// one:
//
//     inc = lambda(x) { ... }            f: inc, dec
//     dec = lambda(y) { ... }            x: small
//     use = lambda(f) { apply f 1 }      y: small
//     apply use inc; apply use dec
//
// A walk over the program says how the sets depend on one another, and the
// graph finds the least sets that agree. Being least, they are optimistic. Code
// counts only once something reaches it, and a `delay` makes a thunk only once
// it is found not to be cheap.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_ANALYSIS_FLOW_H
#define L1C_ANALYSIS_FLOW_H

#include "l1c/Analysis/FlowGraph.h"
#include "l1c/Core/Module.h"
#include "l1c/Core/Walk.h"

#include "llvm/ADT/DenseSet.h"

#include <map>

namespace l1c::analysis {

class Flow {
public:
  explicit Flow(core::Module &M) : Flow(M, /*StopsAtResult=*/false) {}
  Flow(const Flow &) = delete;
  Flow &operator=(const Flow &) = delete;
  ~Flow() = default;

  /// A variable that may hold a thunk also has the values of that thunk.
  const FlowNode &valuesOf(core::Atom A) { return *nodeAt(A); }
  /// What a `check` tests, or an `apply` applies, given the tests above it.
  const FlowNode &subjectOf(const core::Stmt *S) const {
    assert(Subjects.contains(S) && "only a check or a call has a subject");
    return *Subjects.lookup(S);
  }
  /// Everything that \p L returns first.
  const FlowNode &resultOf(const core::Lambda *L) const {
    return *Functions.at(L).Results.front();
  }
  /// Whether the block of a lambda, or an arm of a `case`, is ever run.
  bool reaches(const core::Stmt *S, size_t Index) const {
    return !Entries.lookup({S, Index})->Values.empty();
  }
  /// Whether \p S is cheap, provided that all the others that are said to be
  /// are run in place too.
  bool isCheap(const core::Delay *S) const { return !Suspended.contains(S); }
  /// Whether \p A may be an integer whose length has no bound.
  bool mayBeLong(core::Atom A) { return valuesOf(A).bits() == Unbounded; }
  /// Whether \p Node has only numbers of bounded length, constants, literals
  /// and thunks of those. Holding such a value costs next to nothing.
  bool isScalar(const FlowNode &Node);
  /// Whether the only strings that \p A can be are the program's literals.
  bool isLiteralString(core::Atom A) {
    return !valuesOf(A).Values.contains(anyOf(Kind::String));
  }
  /// What the runtime may print: the program's results, and what it blames for
  /// being no function.
  const FlowNode &shown() const { return *Shown; }
  /// Whether the runtime may apply \p L, or print it as a term.
  bool escapes(const core::Lambda *L) const { return Escaped.contains(L); }
  /// Whether every call of \p L is an `apply` with just its arguments.
  bool isCalledExactly(const core::Lambda *L) const {
    return !Inexact.contains(L);
  }
  /// The most arguments that \p L is given at once, before it holds any.
  size_t mostArgumentsOf(const core::Lambda *L) const {
    return MostArguments.lookup(L);
  }
  /// Whether the program, given its arguments, can only recur until it fails.
  static bool runsAway(core::Module &M);

  const FlowGraph &graph() const { return Graph; }

private:
  /// If it \p StopsAtResult, the sets are left unfinished once the program is
  /// seen to give a value that is no function.
  Flow(core::Module &M, bool StopsAtResult);

  using Action = llvm::unique_function<void()>;
  using Nodes = llvm::SmallVector<FlowNode *, 2>;

  /// An `apply`, or a call that the runtime or a summary makes.
  struct CallSite {
    core::Misuse OnMisuse;
    Nodes Args;
    Nodes Results;
    /// How many handovers lie between it and a call in the program.
    unsigned Depth = 0;
    /// What is left to apply after each number of the arguments.
    std::map<size_t, FlowNode *> Stages = {};
  };
  /// A way out of a function that returns a parameter, or a call of one. See
  /// [Contexts].
  struct Handover {
    size_t Param;
    FlowNode *Reached;
    /// What it gives, to all the callers together.
    FlowNode *Merged;
    /// This is null if the parameter itself is returned.
    const CallSite *Call;
  };
  struct Function : FlowFunction {
    llvm::SmallVector<Handover, 1> Handovers;
    /// What it returns in other ways.
    Nodes OwnResults;
  };
  /// Where a jump, or a return, takes its operands.
  struct Destination {
    FlowNode *Reached;
    Nodes Params;
  };
  /// Where the walk is.
  struct Place {
    /// This has a value if the place can be reached.
    FlowNode *Reached = nullptr;
    /// The lambda or delay that it is in.
    core::Stmt *Within = nullptr;
    Nodes Results;
  };

  // Flow.cpp has the walk, and the rules for data and control.
  FlowNode *nodeOf(const core::Var *V);
  FlowNode *nodeAt(core::Atom A);
  Nodes nodesOf(llvm::ArrayRef<core::Var *> Vars);
  Nodes nodesAt(llvm::ArrayRef<core::Atom> Atoms);
  Nodes createNodes(size_t Count);
  const FlowValue *anyOf(Kind K);
  void addAll(FlowNode *To, KindSet Kinds);
  void markReached(FlowNode *Node);
  FlowNode *refine(core::Atom A, KindSet Admits);
  void whenReached(Action Then) { Graph.once(Here.Reached, std::move(Then)); }
  void pass(llvm::ArrayRef<core::Atom> From, const Destination &To);
  void visit(const core::Block &B);
  void visit(core::Stmt *S);
  void visitPrim(const core::Prim *S);
  void visitConstruct(core::Construct *S);
  void visitField(const core::Field *S);
  void visitFill(const core::Fill *S);
  void visitRec(core::Rec *S);
  void visitCase(core::Case *S);

  // Integers.cpp bounds the lengths of integers.
  static constexpr unsigned Unbounded = ~0U;
  const FlowValue *integersOf(unsigned Bits);
  const FlowValue *valueOf(const BigInt &Number);
  void addIntegers(FlowNode *To, unsigned Bits);
  void visitArithmetic(const core::Prim *S);

  // Calls.cpp has the rules for functions.
  const FlowValue *partialOf(const FlowValue *Callee, unsigned Held);
  void visitLambda(core::Lambda *S);
  void visitApply(const core::Apply *S);
  void visitReturn(const core::Block &B);
  void callEach(CallSite &Site, size_t Given, FlowNode *Callees);
  void call(CallSite &Site, size_t Given, const FlowValue *Callee);
  void takeResults(const CallSite &Site, size_t Given, const FlowValue *Callee,
                   const Nodes &Results);

  // Thunks.cpp finds the thunks that are cheap.
  void visitDelay(core::Delay *S);
  void suspend(core::Stmt *Thunk);
  void watchCost(const core::Stmt *S, bool IsFinalForce);

  // Summaries.cpp widens.
  const FlowValue *summaryOf(const FlowValue *V);
  const FlowValue *createSummary(const FlowValue &Like);
  void addToSummary(const FlowValue *V);

  // Outside.cpp says what the runtime does.
  FlowNode *untypedArguments();
  FlowNode *argumentsOf(const TypeNode &Type, FlowNode *Anything);
  void connectRuntime(FlowNode *Result);
  void watchEscapes(FlowNode *Seen);

  core::Module &M;
  FlowGraph Graph;
  Place Here;
  size_t NumStmts = 0;
  core::VarMap<FlowNode *> OfVars;
  /// What stands for a variable below a test of it, and how to undo that.
  core::VarMap<FlowNode *> Refined;
  std::vector<std::pair<const core::Var *, FlowNode *>> Undo;
  /// The variable that each result of a `force` is the value of.
  core::VarMap<core::Var *> ForcedFrom;
  llvm::DenseMap<const core::Label *, Destination> Labels;

  llvm::DenseMap<const core::Literal *, FlowNode *> OfLiterals;
  std::array<const FlowValue *, NumKinds> OfKinds = {};
  std::map<unsigned, const FlowValue *> OfLengths;
  const FlowValue *LiteralString = Graph.createValue({Kind::String});
  llvm::DenseMap<std::pair<const FlowFunction *, unsigned>, const FlowValue *>
      Partials;
  /// By kind, and then by constructor or by the number of missing arguments.
  std::map<std::tuple<Kind, bool, uint64_t>, const FlowValue *> Summaries;
  /// The values that a summary stands for.
  FlowNode *Summarized = nullptr;

  /// The program's value, before and after each of its arguments.
  FlowNode *Outcome = nullptr;
  FlowNode *Shown = Graph.createNode();
  std::map<const core::Stmt *, Function> Functions;
  std::deque<FlowFunction> SummaryFunctions;
  std::deque<CallSite> CallSites;
  std::vector<const core::Lambda *> RecursiveLambdas;

  llvm::DenseMap<const core::Stmt *, FlowNode *> Subjects;
  llvm::DenseMap<std::pair<const core::Stmt *, size_t>, FlowNode *> Entries;
  llvm::DenseSet<const core::Stmt *> Suspended, Escaped, Inexact;
  llvm::DenseMap<const core::Stmt *, size_t> MostArguments;
};

} // namespace l1c::analysis

#endif // L1C_ANALYSIS_FLOW_H

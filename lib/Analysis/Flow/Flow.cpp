//===- Flow.cpp - Flow through data and control ---------------------------===//
//
// This is the walk of the flow analysis. Each statement adds values to a node,
// or links two nodes, once the place where it stands has been reached.
//
//===----------------------------------------------------------------------===//

#include "l1c/Analysis/Flow.h"

#include "l1c/Analysis/Blocks.h"
#include "l1c/Pipeline/Limits.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using llvm::ArrayRef;

Flow::Flow(Module &M, bool StopsAtResult)
    : M(M), Graph([this](const FlowValue *V) { return summaryOf(V); }) {
  Summarized = Graph.createNode();
  Summarized->MayWiden = false;
  Graph.watch(Summarized, [this](const FlowValue *V) { addToSummary(V); });

  Here = {Graph.createNode(), nullptr, createNodes(1)};
  markReached(Here.Reached);
  connectRuntime(Here.Results.front());
  if (StopsAtResult)
    Graph.watch(Outcome, [this](const FlowValue *V) {
      if (V->Is != Kind::Function)
        Graph.abandon();
    });
  visit(M.Main);
  Graph.solve(limits::LeastFlowSteps + limits::FlowStepsPerStmt * NumStmts);
}

bool Flow::isScalar(const FlowNode &Node) {
  return llvm::all_of(Node.Values, [&](const FlowValue *V) {
    return V->Parts.empty() && !V->Code && V->Bits != Unbounded &&
           V != anyOf(Kind::String);
  });
}

//===----------------------------------------------------------------------===//
// Nodes and values
//===----------------------------------------------------------------------===//

FlowNode *Flow::nodeOf(const Var *V) {
  FlowNode *&Node = OfVars[V];
  if (!Node)
    Node = Graph.createNode(V->Kinds);
  return Node;
}

/// The node of \p A where the walk is, given the tests above that place.
FlowNode *Flow::nodeAt(Atom A) {
  if (const Var *V = A.var())
    return Refined.lookup(V) ? Refined.lookup(V) : nodeOf(V);
  const Literal *L = A.literal();
  if (FlowNode *Known = OfLiterals.lookup(L))
    return Known;
  FlowNode *Node = Graph.createNode();
  OfLiterals[L] = Node;
  if (L->constructor())
    Graph.add(Node, Graph.createValue({L->kind(), *L->constructor()}));
  else if (L->integer())
    Graph.add(Node, valueOf(*L->integer()));
  else
    Graph.add(Node, L->string() ? LiteralString : anyOf(L->kind()));
  return Node;
}

Flow::Nodes Flow::nodesOf(ArrayRef<Var *> Vars) {
  return Nodes(llvm::map_range(Vars, [&](Var *V) { return nodeOf(V); }));
}

Flow::Nodes Flow::nodesAt(ArrayRef<Atom> Atoms) {
  return Nodes(llvm::map_range(Atoms, [&](Atom A) { return nodeAt(A); }));
}

Flow::Nodes Flow::createNodes(size_t Count) {
  Nodes Made;
  while (Made.size() != Count)
    Made.push_back(Graph.createNode());
  return Made;
}

const FlowValue *Flow::anyOf(Kind K) {
  assert(!KindSet::integer().overlaps(K) && "an integer has a length too");
  const FlowValue *&V = OfKinds[static_cast<size_t>(K)];
  if (!V)
    V = Graph.createValue({K});
  return V;
}

/// Adds every value of \p Kinds that has no parts.
void Flow::addAll(FlowNode *To, KindSet Kinds) {
  if (Kinds.overlaps(Kind::Big))
    addIntegers(To, Unbounded);
  else if (Kinds.overlaps(Kind::Small))
    addIntegers(To, SmallBits);
  Kinds = Kinds - KindSet::integer() -
          KindSet{Kind::Cons, Kind::Node, Kind::Function, Kind::Thunk};

  KindSet Named;
  for (Constructor Con :
       {Constructor::boolean(true), Constructor::boolean(false),
        Constructor::nil(), Constructor::tuple(0), Constructor::undefined()}) {
    Named |= Con.kind();
    if (Kinds.overlaps(Con.kind()))
      Graph.add(To, nodeAt(M.constant(Con))->Values.front());
  }
  for (unsigned K = 0; K != NumKinds; ++K)
    if ((Kinds - Named).overlaps(static_cast<Kind>(K)))
      Graph.add(To, anyOf(static_cast<Kind>(K)));
}

/// Any value will do, since only whether the node is empty is asked.
void Flow::markReached(FlowNode *Node) { Graph.add(Node, anyOf(Kind::Bool)); }

/// Makes a new node stand for \p A in the rest of the block.
FlowNode *Flow::refine(Atom A, KindSet Admits) {
  FlowNode *Node = Graph.createNode(Admits);
  if (const Var *V = A.var()) {
    Undo.emplace_back(V, Refined[V]);
    Refined[V] = Node;
  }
  return Node;
}

//===----------------------------------------------------------------------===//
// Statements
//===----------------------------------------------------------------------===//

void Flow::visit(const Block &B) {
  const size_t NumRefined = Undo.size();
  llvm::SaveAndRestore Outer(Here.Reached);
  for (Stmt *S : B.Stmts) {
    watchCost(S, S == finalForce(B));
    visit(S);
  }
  watchCost(B.Exit, /*IsFinalForce=*/false);
  if (isa<Return>(B.Exit))
    visitReturn(B);
  else
    visit(B.Exit);
  while (Undo.size() != NumRefined) {
    Refined[Undo.back().first] = Undo.back().second;
    Undo.pop_back();
  }
}

void Flow::pass(ArrayRef<Atom> From, const Destination &To) {
  whenReached([this, Args = nodesAt(From), To] {
    for (auto [Arg, Param] : llvm::zip_equal(Args, To.Params))
      Graph.link(Arg, Param);
    if (To.Reached)
      markReached(To.Reached);
  });
}

void Flow::visit(Stmt *S) {
  ++NumStmts;
  switch (S->Is) {
  case StmtKind::Prim:
    return visitPrim(cast<Prim>(S));
  case StmtKind::Construct:
    return visitConstruct(cast<Construct>(S));
  case StmtKind::Field:
    return visitField(cast<Field>(S));
  case StmtKind::Fill:
    return visitFill(cast<Fill>(S));
  case StmtKind::Force:
    ForcedFrom[S->result()] = S->Operands[0].var();
    nodeOf(S->result())->Admits &= KindSet::evaluated();
    return pass(S->Operands, {nullptr, nodesOf(S->Results)});
  case StmtKind::Check:
    Subjects[S] = nodeAt(S->Operands[0]);
    return Graph.link(Subjects[S],
                      refine(S->Operands[0], cast<Check>(S)->Allowed));
  case StmtKind::Apply:
    return visitApply(cast<Apply>(S));
  case StmtKind::Lambda:
    return visitLambda(cast<Lambda>(S));
  case StmtKind::Delay:
    return visitDelay(cast<Delay>(S));
  case StmtKind::Rec:
    return visitRec(cast<Rec>(S));
  case StmtKind::Join: {
    FlowNode *After = Graph.createNode();
    Labels[cast<Join>(S)->Name] = {After, nodesOf(S->Results)};
    visit(S->body());
    Here.Reached = After;
    return;
  }
  case StmtKind::Loop: {
    const Destination Head = {nullptr, nodesOf(S->Params)};
    Labels[cast<Loop>(S)->Name] = Head;
    pass(S->Operands, Head);
    return visit(S->body());
  }
  case StmtKind::Jump:
    return pass(S->Operands, Labels[cast<Jump>(S)->Target]);
  case StmtKind::Case:
    return visitCase(cast<Case>(S));
  case StmtKind::Fail:
  case StmtKind::Unreachable:
    return;
  case StmtKind::Return:
    llvm_unreachable("a return is visited with its block");
  case StmtKind::Close:
  case StmtKind::Call:
    llvm_unreachable("only supercombinators have these");
  }
}

void Flow::visitPrim(const Prim *S) {
  FlowNode *Result = nodeOf(S->result());
  if (S->Op == PrimOp::Peek)
    return pass(S->Operands, {nullptr, {Result}});
  if (isArithmetic(S->Op) && resultKinds(S->Op) == KindSet::integer())
    return visitArithmetic(S);
  whenReached([this, S, Result] { addAll(Result, resultKinds(S->Op)); });
}

void Flow::visitConstruct(Construct *S) {
  Nodes Fields = nodesAt(S->Operands);
  // A `fill` adds to a field, which so cannot share its operand's node.
  if (S->IsOpen)
    for (FlowNode *&Part : Fields) {
      FlowNode *Own = Graph.createNode();
      Graph.link(Part, Own);
      Part = Own;
    }
  const FlowValue *Built =
      Graph.createValue({S->Con.kind(), S->Con, S, std::move(Fields)});
  whenReached([this, S, Built] { Graph.add(nodeOf(S->result()), Built); });
}

void Flow::visitField(const Field *S) {
  whenReached([this, S, Object = nodeAt(S->Operands[0])] {
    Graph.watch(Object, [this, S](const FlowValue *V) {
      if (V->Con && S->reads(*V->Con))
        Graph.link(V->Parts[S->Index], nodeOf(S->result()));
    });
  });
}

void Flow::visitFill(const Fill *S) {
  whenReached([this, S, Operands = nodesAt(S->Operands)] {
    Graph.watch(Operands[0],
                [this, S, Stored = Operands[1]](const FlowValue *V) {
                  if (V->Con == S->Con)
                    Graph.link(Stored, V->Parts[S->Index]);
                });
  });
}

void Flow::visitRec(Rec *S) {
  for (Stmt *Member : S->members()) {
    // It could not run in place, before the others are built.
    if (isa<Delay>(Member))
      suspend(Member);
    if (const auto *L = dyn_cast<Lambda>(Member))
      RecursiveLambdas.push_back(L);
    visit(Member);
  }
}

/// Whether \p Test accepts any of the values that \p V stands for.
static bool mayAccept(const Pattern &Test, const FlowValue &V) {
  if (V.Con)
    return Test.accepts(*V.Con);
  if (V.Code && Test.constructor())
    return false; // A real function is no closure that has become data.
  return Test.kinds().overlaps(V.Is);
}

void Flow::visitCase(Case *S) {
  FlowNode *Subject = nodeAt(S->Operands[0]);
  Nodes Arms;
  for (auto [Index, Arm] : llvm::enumerate(S->Blocks)) {
    // An arm is reached once it has accepted a value.
    FlowNode *Accepted = refine(S->Operands[0], KindSet::any());
    Arms.push_back(Accepted);
    Entries[{S, Index}] = Accepted;
    llvm::SaveAndRestore Outer(Here.Reached, Accepted);
    visit(Arm);
  }
  whenReached([this, S, Subject, Arms] {
    Graph.watch(Subject, [this, S, Arms](const FlowValue *V) {
      for (auto [Test, Accepted] : llvm::zip_equal(S->Patterns, Arms)) {
        if (!mayAccept(Test, *V))
          continue;
        Graph.add(Accepted, V);
        bool AcceptsAll = V->Con || Test.kindSet();
        if (AcceptsAll)
          break;
      }
    });
  });
}

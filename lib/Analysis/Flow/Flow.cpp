//===- Flow.cpp - Which values can reach each place -----------------------===//
//
// Control-flow analysis of the whole program (0CFA). Each variable has a set of
// values, in which all that one statement makes count as one. A walk says how
// the sets depend on each other, and the graph finds the least sets that agree.
//
// Being least, they are optimistic. Code counts only once something reaches it,
// and a `delay` makes a thunk only once it is found to be dear: when it forces
// another thunk, say. That is how `from (n + 1)` is found to need none.
//
//===----------------------------------------------------------------------===//

#include "l1c/Analysis/Flow.h"
#include "l1c/Analysis/Blocks.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::analysis;
using llvm::ArrayRef;

std::unique_ptr<Flow> Flow::analyze(Module &M) {
  std::unique_ptr<Flow> F(new Flow(M));
  F->Here = {F->Graph.createNode(), nullptr, {F->Graph.createNode()}};
  F->Graph.add(F->Here.Reached, F->anyOf(Kind::Small));
  F->connectRuntime(F->Here.Results.front());
  F->visit(M.Main);
  constexpr size_t LeastSteps = 2'000'000;
  constexpr size_t StepsPerStmt = 40;
  if (F->HasStores || !F->Graph.solve(LeastSteps + StepsPerStmt * F->NumStmts))
    return nullptr;
  return F;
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

FlowNode *Flow::nodeAt(Atom A) {
  if (Var *V = A.var())
    return Refined[V] ? Refined[V] : nodeOf(V);
  const Literal *L = A.literal();
  if (FlowNode *Known = OfLiterals.lookup(L))
    return Known;
  FlowNode *Node = OfLiterals[L] = Graph.createNode();
  if (L->constructor())
    Graph.add(Node, Graph.createValue({L->kind(), *L->constructor()}));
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

const FlowValue *Flow::anyOf(Kind K) {
  const FlowValue *&V = OfKinds[static_cast<size_t>(K)];
  if (!V)
    V = Graph.createValue({K});
  return V;
}

const FlowValue *Flow::constantOf(Constructor Con) {
  return nodeAt(M.constant(Con))->Values.front();
}

/// Adds every value of \p Kinds that has no parts.
void Flow::addAll(FlowNode *To, KindSet Kinds) {
  for (Kind K : {Kind::Small, Kind::Big, Kind::Float, Kind::String, Kind::Char})
    if (Kinds.overlaps(K))
      Graph.add(To, anyOf(K));
  for (Constructor Con :
       {Constructor::boolean(true), Constructor::boolean(false),
        Constructor::nil(), Constructor::tuple(0), Constructor::undefined()})
    if (Kinds.overlaps(Con.kind()))
      Graph.add(To, constantOf(Con));
}

/// A node to stand for \p A in the rest of the block.
FlowNode *Flow::refine(Atom A, KindSet Admits) {
  FlowNode *Node = Graph.createNode(Admits);
  if (Var *V = A.var())
    Undo.emplace_back(V, std::exchange(Refined[V], Node));
  return Node;
}

//===----------------------------------------------------------------------===//
// Statements
//===----------------------------------------------------------------------===//

void Flow::visit(const Block &B) {
  size_t Mark = Undo.size();
  FlowNode *Reached = Here.Reached;
  for (Stmt *S : llvm::concat<Stmt *const>(B.Stmts, ArrayRef(B.Exit))) {
    watchCost(S, S == finalForce(B));
    visit(S);
  }
  Here.Reached = Reached;
  for (; Undo.size() != Mark; Undo.pop_back())
    Refined[Undo.back().first] = Undo.back().second;
}

void Flow::pass(ArrayRef<Atom> From, const Destination &To) {
  whenReached([this, Args = nodesAt(From), To] {
    for (auto [Arg, Param] : llvm::zip_equal(Args, To.Params))
      Graph.link(Arg, Param);
    if (To.Reached)
      Graph.add(To.Reached, anyOf(Kind::Small));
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
  case StmtKind::Force:
    nodeOf(S->result())->Admits &= KindSet::evaluated();
    return pass(S->Operands, {nullptr, nodesOf(S->Results)});
  case StmtKind::Check: {
    FlowNode *Before = Subjects[S] = nodeAt(S->Operands[0]);
    return Graph.link(Before, refine(S->Operands[0], cast<Check>(S)->Allowed));
  }
  case StmtKind::Apply:
    return visitApply(cast<Apply>(S));
  case StmtKind::Lambda:
  case StmtKind::Delay:
    return visitCode(S);
  case StmtKind::Rec:
    for (Stmt *Member : cast<Rec>(S)->members()) {
      if (isa<Delay>(Member))
        suspend(Member);
      if (isa<Lambda>(Member))
        Recursive.push_back(Member);
      visit(Member);
    }
    return;
  case StmtKind::Join: {
    FlowNode *After = Graph.createNode();
    Labels[cast<Join>(S)->Name] = {After, nodesOf(S->Results)};
    visit(S->body());
    Here.Reached = After;
    return;
  }
  case StmtKind::Loop:
    pass(S->Operands,
         Labels[cast<Loop>(S)->Name] = {nullptr, nodesOf(S->Params)});
    return visit(S->body());
  case StmtKind::Jump:
    return pass(S->Operands, Labels[cast<Jump>(S)->Target]);
  case StmtKind::Return:
    return pass(S->Operands, {nullptr, Here.Results});
  case StmtKind::Case:
    return visitCase(cast<Case>(S));
  case StmtKind::Fail:
  case StmtKind::Unreachable:
    return;
  case StmtKind::Fill:
    HasStores = true;
    return;
  case StmtKind::Close:
  case StmtKind::Call:
    llvm_unreachable("only supercombinators have these");
  }
}

void Flow::visitPrim(const Prim *S) {
  FlowNode *Result = nodeOf(S->result());
  Nodes Operands = nodesAt(S->Operands);
  if (S->Op == PrimOp::Peek)
    return pass(S->Operands, {nullptr, {Result}});
  // A remainder is less than its divisor, and a quotient at most its dividend.
  FlowNode *Bound = nullptr;
  if (S->Op == PrimOp::Rem || S->Op == PrimOp::Mod)
    Bound = Operands[1];
  const BigInt *Divisor = S->Operands.back().integer();
  if ((S->Op == PrimOp::Quot || S->Op == PrimOp::Div) && Divisor &&
      *Divisor > 0)
    Bound = Operands[0];
  whenReached([this, S, Result, Bound] {
    addAll(Result, Bound ? Kind::Small : resultKinds(S->Op));
    if (Bound)
      Graph.watch(Bound, [this, Result](const FlowValue *V) {
        addAll(Result, KindSet(V->Is) & Kind::Big);
      });
  });
}

void Flow::visitConstruct(Construct *S) {
  const FlowValue *Built = Graph.createValue({S->Con.kind(), S->Con, S});
  Parts[Built] = nodesAt(S->Operands);
  whenReached([this, S, Built] { Graph.add(nodeOf(S->result()), Built); });
}

void Flow::visitField(const Field *S) {
  whenReached([this, S, Object = nodeAt(S->Operands[0])] {
    Graph.watch(Object, [this, S](const FlowValue *V) {
      if (V->Con && S->reads(*V->Con))
        Graph.link(Parts[V][S->Index], nodeOf(S->result()));
    });
  });
}

void Flow::visitCase(Case *S) {
  FlowNode *Subject = nodeAt(S->Operands[0]);
  Nodes Arms;
  for (auto [Index, Arm] : llvm::enumerate(S->Blocks)) {
    Context Outer = Here;
    Arms.push_back(refine(S->Operands[0], KindSet::any()));
    Here.Reached = Entries[{S, Index}] = Arms.back();
    visit(Arm);
    Here = Outer;
  }
  whenReached([this, S, Subject, Arms] {
    Graph.watch(Subject, [this, S, Arms](const FlowValue *V) {
      for (auto [Test, Arm] : llvm::zip_equal(S->Patterns, Arms)) {
        if (V->Con ? !Test.accepts(*V->Con)
                   : (Test.constructor() && V->Is != Kind::Char) ||
                         !Test.kinds().overlaps(V->Is))
          continue;
        Graph.add(Arm, V);
        if (V->Con || Test.kindSet())
          break;
      }
    });
  });
}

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

#include "Flow.h"
#include "Cheap.h"
#include "Rewrite.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::transforms;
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
  for (Kind K : {Kind::Small, Kind::Big, Kind::Float, Kind::String})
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
                   : Test.constructor() || !Test.kinds().overlaps(V->Is))
          continue;
        Graph.add(Arm, V);
        if (!Test.literal())
          break;
      }
    });
  });
}

//===----------------------------------------------------------------------===//
// Functions and thunks
//===----------------------------------------------------------------------===//

void Flow::visitCode(Stmt *S) {
  Context Outer = Here;
  Here.Code = S;
  if (const auto *L = dyn_cast<Lambda>(S)) {
    const FlowValue *Made = Graph.createValue({Kind::Function, {}, S});
    Partials[{S, 0}] = Made;
    Parts[Made] = nodesAt(S->Operands);
    whenReached([this, S, Made] { Graph.add(nodeOf(S->result()), Made); });
    Here.Reached = Entries[{S, 0}] = Graph.createNode();
    Here.Results.clear();
    while (Here.Results.size() != L->NumResults)
      Here.Results.push_back(Graph.createNode());
    ResultsOf[S] = Here.Results;
  } else {
    Here.Results = nodesOf(S->Results);
    if (sizeOf(S->body(), MostCheapStatements, Reach::SameFunction) >
        MostCheapStatements)
      suspend(S);
  }
  visit(S->body());
  Here = Outer;
}

void Flow::suspend(Stmt *Thunk) {
  if (Suspended.insert(Thunk).second)
    Graph.add(nodeOf(Thunk->result()),
              Graph.createValue({Kind::Thunk, {}, Thunk}));
}

/// Has the `delay` around \p S suspended, should \p S turn out to be dear.
void Flow::watchCost(const Stmt *S, bool IsFinalForce) {
  Stmt *Thunk = Here.Code;
  if (!llvm::isa_and_present<Delay>(Thunk) || Suspended.contains(Thunk))
    return;
  auto Unless = [&](Atom A, KindSet Fine, auto Then) {
    whenReached([this, Node = nodeAt(A), Fine, Then] {
      Graph.watch(Node, [Fine, Then](const FlowValue *V) {
        if (!Fine.overlaps(V->Is))
          Then(V);
      });
    });
  };
  auto Suspend = [this, Thunk](const FlowValue *) { suspend(Thunk); };

  if (IsFinalForce) {
    // Run in place, it would give the thunk that it now forces.
    Unless(S->Operands[0], KindSet::evaluated(),
           [this, Thunk](const FlowValue *V) {
             Graph.add(nodeOf(Thunk->result()), V);
           });
  } else if (isa<Force>(S)) {
    Unless(S->Operands[0], KindSet::evaluated(), Suspend);
  } else if (const auto *Test = dyn_cast<Check>(S)) {
    Unless(S->Operands[0], Test->Allowed, Suspend);
  } else if (!canBeCheap(S)) {
    whenReached([this, Thunk] { suspend(Thunk); });
  } else if (const auto *P = dyn_cast<Prim>(S)) {
    auto IsSmall = [](Atom A) { return A.kinds().within(Kind::Small); };
    if (llvm::count_if(P->Operands, IsSmall) < smallOperandsNeeded(*P))
      for (Atom A : P->Operands)
        Unless(A, KindSet::any() - Kind::Big, Suspend);
  }
}

void Flow::visitApply(const Apply *S) {
  CallSite &Site = CallSites.emplace_back();
  Site.OnMisuse = S->OnMisuse;
  llvm::append_range(Site.Args, nodesAt(S->args()));
  Site.Stages.resize(S->args().size());
  Site.Results = nodesOf(S->Results);
  whenReached([this, &Site, Callee = Subjects[S] = nodeAt(S->callee())] {
    Graph.watch(Callee,
                [this, &Site](const FlowValue *V) { call(Site, 0, V); });
  });
}

/// Applies \p Callee to all but the first \p Given arguments of \p Site.
void Flow::call(CallSite &Site, size_t Given, const FlowValue *Callee) {
  auto *L = dyn_cast_if_present<Lambda>(Callee->Site);
  if (!L) {
    if (Site.OnMisuse == Misuse::GivesUndefined)
      addAll(Site.Results.front(), Kind::Undefined);
    return;
  }
  size_t Taken =
      std::min(L->Params.size() - Callee->Held, Site.Args.size() - Given);
  for (size_t I = 0; I != Taken; ++I)
    Graph.link(Site.Args[Given + I], nodeOf(L->Params[Callee->Held + I]));
  if (Taken != L->Params.size() || Taken != Site.Args.size())
    Inexact.insert(L);

  unsigned Held = Callee->Held + Taken;
  if (Held < L->Params.size()) {
    const FlowValue *&Partial = Partials[{L, Held}];
    if (!Partial)
      Partial = Graph.createValue({Kind::Function, {}, L, Held});
    return Graph.add(Site.Results.front(), Partial);
  }

  Graph.add(Entries[{L, 0}], Callee);
  Given += Taken;
  if (Given == Site.Args.size()) {
    for (auto [From, To] : llvm::zip(ResultsOf[L], Site.Results))
      Graph.link(From, To);
    return;
  }
  FlowNode *&Stage = Site.Stages[Given];
  if (!Stage) {
    Stage = Graph.createNode();
    Graph.watch(Stage, [this, &Site, Given](const FlowValue *V) {
      call(Site, Given, V);
    });
  }
  Graph.link(ResultsOf[L].front(), Stage);
}

/// The runtime applies the program's value to any number of arguments, and
/// prints whatever it is then.
void Flow::connectRuntime(FlowNode *Result) {
  KindSet Spelled = M.Spelling.Arguments;
  FlowNode *Argument = Graph.createNode();
  addAll(Argument, Spelled | Kind::Small); // `--print=list` passes 0 and 1.
  if (Spelled.overlaps(Kind::Cons)) {
    // Where no type forbids it, a list may end in anything.
    bool AnyTail = M.Type.empty() && M.Spelling.ListOpen == '[';
    FlowNode *List =
        Graph.createNode(AnyTail ? KindSet::any() : KindSet::list());
    const FlowValue *Cell =
        Graph.createValue({Kind::Cons, Constructor::cons()});
    Parts[Cell] = {Argument, List};
    Graph.add(Argument, Cell);
    Graph.link(Argument, List);
    if (Spelled.overlaps(Kind::Node)) {
      const FlowValue *Tree =
          Graph.createValue({Kind::Node, Constructor::node()});
      Parts[Tree] = {Argument, List};
      Graph.add(Argument, Tree);
    }
  }
  CallSite &Site = CallSites.emplace_back(
      CallSite{M.OnExtraArgument, {Argument}, {nullptr}, {Result}});
  Graph.watch(Result, [this, &Site](const FlowValue *V) { call(Site, 0, V); });

  FlowNode *Printed = Graph.createNode();
  Graph.link(Result, Printed);
  Graph.watch(Printed, [this, Printed](const FlowValue *V) {
    if (const auto *L = dyn_cast_if_present<Lambda>(V->Site)) {
      Escaped.insert(L);
      if (L->Term == NoTerm)
        return;
      for (const Var *Param : ArrayRef(L->Params).take_front(V->Held))
        Graph.link(nodeOf(Param), Printed);
      V = Partials.lookup({L, 0});
    }
    for (FlowNode *Part : Parts.lookup(V))
      Graph.link(Part, Printed);
  });
}

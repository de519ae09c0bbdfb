//===- Outside.cpp - What the runtime does with a program -----------------===//
//
// The runtime applies the program's value to the arguments of the command line,
// and prints what it is then. A function that the runtime may apply, or print
// as a term, is said to *escape*. Not all its uses are in the program.
//
//===----------------------------------------------------------------------===//

#include "l1c/Analysis/Flow.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;

/// Everything that an argument can spell.
FlowNode *Flow::untypedArguments() {
  const KindSet Spelled = M.Spelling.Arguments;
  FlowNode *Argument = Graph.createNode();
  addAll(Argument, Spelled | Kind::Small); // `--print=list` passes 0 and 1.
  if (!Spelled.overlaps(Kind::Cons))
    return Argument;

  const bool MayEndInAnything = M.Type.empty() && M.Spelling.ImproperLists;
  FlowNode *Rest =
      Graph.createNode(MayEndInAnything ? KindSet::any() : KindSet::list());
  Graph.link(Argument, Rest);
  for (Constructor Con : {Constructor::cons(), Constructor::node()})
    if (Spelled.overlaps(Con.kind()))
      Graph.add(Argument, Graph.createValue(
                              {Con.kind(), Con, nullptr, {Argument, Rest}}));
  return Argument;
}

/// The arguments that fit \p Type, which are some of \p Anything.
FlowNode *Flow::argumentsOf(const TypeNode &Type, FlowNode *Anything) {
  FlowNode *Argument = Graph.createNode();
  if (Type.Is == TypeNode::Integer) {
    addAll(Argument, KindSet::integer());
  } else if (Type.Is == TypeNode::List) {
    addAll(Argument, Kind::Nil);
    FlowNode *Element = argumentsOf(M.Type[Type.First], Anything);
    Graph.add(
        Argument,
        Graph.createValue(
            {Kind::Cons, Constructor::cons(), nullptr, {Element, Argument}}));
  } else {
    Graph.link(Anything, Argument);
  }
  return Argument;
}

void Flow::connectRuntime(FlowNode *Result) {
  FlowNode *Seen = Graph.createNode(Kind::Function);
  Seen->MayWiden = false;
  watchEscapes(Seen);
  auto ApplyTo = [&](FlowNode *Function, FlowNode *Argument, FlowNode *Gives) {
    Graph.link(Function, Seen);
    callEach(CallSites.emplace_back(
                 CallSite{M.OnExtraArgument, {Argument}, {Gives}}),
             0, Function);
  };

  Outcome = Graph.createNode();
  Graph.link(Result, Outcome);
  Shown->MayWiden = false;
  Graph.link(Outcome, Shown);

  // An untyped program may be given any number of arguments.
  FlowNode *Anything = untypedArguments();
  if (M.Type.empty())
    return ApplyTo(Result, Anything, Result);

  FlowNode *Function = Result;
  for (const TypeNode *Type = &M.Type.back(); Type->Is == TypeNode::Function;
       Type = &M.Type[Type->Second]) {
    FlowNode *Gives = Graph.createNode();
    ApplyTo(Function, argumentsOf(M.Type[Type->First], Anything), Gives);
    Graph.link(Gives, Outcome);
    Function = Gives;
  }
}

/// Marks the functions in \p Seen as escaping, with all that their terms show.
void Flow::watchEscapes(FlowNode *Seen) {
  // How many arguments of each function are known to be shown.
  llvm::DenseMap<const FlowFunction *, unsigned> NumShown;
  Graph.watch(Seen, [this, Seen, NumShown](const FlowValue *V) mutable {
    if (!V->Code)
      return;
    if (V->Members)
      Graph.link(V->Members, Seen);
    else
      Escaped.insert(V->Site);
    if (V->lambda() && V->lambda()->Term == NoTerm)
      return;
    const unsigned First = NumShown[V->Code];
    NumShown[V->Code] = std::max(First, V->Held);
    for (unsigned I = First; I < V->Held; ++I)
      Graph.link(V->Code->Params[I], Seen);
    for (FlowNode *Mentioned : V->Parts)
      Graph.link(Mentioned, Seen);
  });
}

bool Flow::runsAway(Module &M) {
  const Flow Values(M, /*StopsAtResult=*/true);
  auto NeverReturns = [&](const Lambda *L) {
    return L && Values.reaches(L, 0) && Values.resultOf(L).Values.empty();
  };
  auto IsEndlessFunction = [&](const FlowValue *V) {
    return NeverReturns(V->lambda());
  };
  const FlowNode &Result = *Values.Outcome;
  return Result.kinds().within(Kind::Function) &&
         llvm::any_of(Values.RecursiveLambdas, NeverReturns) &&
         (Result.Values.empty() ||
          llvm::any_of(Result.Values, IsEndlessFunction));
}

//===- TermWalk.cpp - The closed term that a value stands for -------------===//
//
// On entering a function, the values that it holds are spread on the machine's
// stack, and a scope says which binder each belongs to. A variable in that
// scope is replaced by its value's term, which has a scope of its own. Those
// terms are closed, so substituting them captures nothing.
//
//===----------------------------------------------------------------------===//

#include "TermWalk.h"

#include "Stack.h"

#include <algorithm>

using namespace l1c;
using namespace l1c::rt;

namespace {
class TermWalk {
public:
  TermWalk(Host &Machine, const Interface &Program, TermVisitor &Visitor)
      : Machine(Machine), Program(Program), Visitor(Visitor) {}

  void run() {
    visitValue();
    while (!Path.empty()) {
      Open &Node = Path.top();
      if (Node.Visited == numParts(Node.Source.Is))
        leave();
      else
        visitPart(Node.Source.Parts[Node.Visited++], Node.IsUnrolled);
    }
  }

private:
  struct Binding {
    uint32_t Binder;
    /// The height of the machine's stack, up to and with the value.
    size_t Height;
    bool operator<(const Binding &Other) const { return Binder < Other.Binder; }
  };
  struct Scope {
    size_t FirstBinding;
    /// What the machine's stack and the path return to when it ends.
    size_t Height;
    size_t PathLength;
  };
  struct Open {
    TermNode Source;
    /// It is the outer lambda of `\y. letrec f = \y. e in e`.
    bool IsUnrolled;
    uint8_t Visited;
  };

  static unsigned numParts(TermNode::Form Is) {
    constexpr unsigned ByForm[] = {0, 0, 2, 1, 2, 3, 1, 2, 2};
    return ByForm[Is];
  }
  void expand() { Height += Machine.expand() - 1; }
  void enter(const TermNode &Node, bool IsUnrolled = false);
  void leave();
  void visitPart(uint32_t Index, bool IsUnrolled);
  void visitValue();
  void visitFunction();

  Host &Machine;
  const Interface &Program;
  TermVisitor &Visitor;
  size_t Height = 1;
  /// Sorted within each scope.
  Stack<Binding> Bindings;
  Stack<Scope> Scopes;
  Stack<Open> Path;
};
} // namespace

void TermWalk::enter(const TermNode &Node, bool IsUnrolled) {
  Visitor.enter(Node.Is, Program.TermText + Node.Text);
  Path.push({Node, IsUnrolled, 0});
}

void TermWalk::leave() {
  Visitor.leave();
  Path.pop();
  if (Path.size() != Scopes.top().PathLength)
    return;
  Scope Ended = Scopes.pop();
  Bindings.truncate(Ended.FirstBinding);
  for (; Height != Ended.Height; --Height)
    Machine.drop();
}

void TermWalk::visitPart(uint32_t Index, bool IsUnrolled) {
  TermNode Node = Program.Terms[Index];
  if (IsUnrolled)
    Node.Parts[1] = Program.Terms[Node.Parts[0]].Parts[0];
  if (Node.Is != TermNode::Variable)
    return enter(Node);
  const Binding *Found =
      std::lower_bound(Bindings.begin() + Scopes.top().FirstBinding,
                       Bindings.end(), Binding{Node.Parts[0], 0});
  if (Found == Bindings.end() || Found->Binder != Node.Parts[0])
    return enter(Node);
  Machine.pick(Height - Found->Height);
  ++Height;
  visitValue();
}

void TermWalk::visitValue() {
  bool IsFunction = Machine.kind() == Kind::Function;
  if (IsFunction && Machine.term() != NoTerm)
    return visitFunction();
  Visitor.enter(TermNode::Number, IsFunction ? "<function>" : Machine.text());
  Visitor.leave();
  Machine.drop();
  --Height;
}

void TermWalk::visitFunction() {
  const Scope Inner = {Bindings.size(), Height - 1, Path.size()};
  Scopes.push(Inner);
  while (Machine.term() == PartialTerm)
    expand();

  // The arguments lie under the function, and what it holds goes above it.
  const size_t FunctionHeight = Height;
  const uint32_t Named = Machine.term();
  const TermNode &Node = Program.Terms[Named];
  Machine.pick(0);
  ++Height;
  expand();
  for (uint32_t I = 0; I != Node.NumFree; ++I)
    Bindings.push({Program.TermBinders[Node.FirstFree + I], Height - I});

  bool IsRecursive = Node.Is == TermNode::LetRec;
  bool IsPartial = FunctionHeight != Inner.Height + 1;
  uint32_t Lambda = IsRecursive ? Node.Parts[0] : Named;
  for (size_t Arg = FunctionHeight - 1; Arg != Inner.Height; --Arg) {
    Bindings.push({Lambda, Arg});
    Lambda = Program.Terms[Lambda].Parts[0];
  }
  if (IsRecursive && IsPartial)
    Bindings.push({Named, FunctionHeight});
  std::sort(Bindings.begin() + Inner.FirstBinding, Bindings.end());

  TermNode Root = Program.Terms[Lambda];
  bool IsUnrolled = IsRecursive && !IsPartial;
  if (IsUnrolled)
    Root.Parts[0] = Named;
  enter(Root, IsUnrolled);
}

void rt::walkTerm(Host &Machine, const Interface &Program,
                  TermVisitor &Visitor) {
  TermWalk(Machine, Program, Visitor).run();
}

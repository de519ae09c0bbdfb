//===- FitArguments.cpp - Check arguments against a type ------------------===//
//
// The arguments must fit together: `a -> a -> Bool` takes any two of one type.
// So each one's type is inferred, and unified with its parameter's.
//
// Unification is simple here. An argument holds no function, so only lists have
// parts to unify, and its variables are fresh and occur once, so no type can
// come to contain itself.
//
//===----------------------------------------------------------------------===//

#include "Arguments.h"

using namespace l1c;
using namespace l1c::rt;
using std::string_view;

namespace {
class FitArguments {
public:
  FitArguments(const Interface &Program, Stack<Step> &Steps)
      : Steps(Steps), Remaining(Program.NumTypes - 1) {
    for (size_t I = 0; I != Program.NumTypes; ++I)
      create(Program.Types[I]);
  }

  void run();

private:
  struct Type {
    TypeNode Node;
    /// Itself, or a type that it was unified with.
    uint32_t Same;
    /// An Integer that may yet turn out to be a Float.
    bool IsNumeral;
  };

  uint32_t create(TypeNode Node, bool IsNumeral = false) {
    auto Index = static_cast<uint32_t>(Types.size());
    Types.push({Node, Index, IsNumeral});
    return Index;
  }
  Type &find(uint32_t Index);
  bool unify(uint32_t Left, uint32_t Right);
  uint32_t infer(const Step &Next);
  void pass(string_view Word);
  [[noreturn]] void reject(string_view Word, uint32_t Expected);

  Stack<Step> &Steps;
  Stack<Type> Types;
  /// The types of the values that the steps so far leave on the stack.
  Stack<uint32_t> Values;
  /// The type of the program, applied to the arguments so far.
  uint32_t Remaining;
  bool HasMixedList = false;
};
} // namespace

FitArguments::Type &FitArguments::find(uint32_t Index) {
  while (Types[Index].Same != Index)
    Index = Types[Index].Same = Types[Types[Index].Same].Same;
  return Types[Index];
}

bool FitArguments::unify(uint32_t Left, uint32_t Right) {
  auto GivesWay = [](const Type &From, const Type &To) {
    return From.Node.Is == TypeNode::Variable ||
           (From.IsNumeral &&
            (To.Node.Is == TypeNode::Integer || To.Node.Is == TypeNode::Float));
  };
  Type *A = &find(Left);
  Type *B = &find(Right);
  while (A->Node.Is == TypeNode::List && B->Node.Is == TypeNode::List) {
    A = &find(A->Node.First);
    B = &find(B->Node.First);
  }
  if (GivesWay(*A, *B))
    A->Same = B->Same;
  else if (GivesWay(*B, *A))
    B->Same = A->Same;
  else
    return A->Node.Is == B->Node.Is;
  return true;
}

uint32_t FitArguments::infer(const Step &Next) {
  if (Next.Does == Step::PushInteger)
    return create({TypeNode::Integer}, /*IsNumeral=*/true);
  if (Next.Does == Step::PushFloat)
    return create({TypeNode::Float});
  if (Next.Con.Of == Family::Nil)
    return create({TypeNode::List, create({TypeNode::Variable})});
  if (Next.Con.Of != Family::Cons)
    return create(
        {Next.Con.Of == Family::Tuple ? TypeNode::Unit : TypeNode::Bool});
  uint32_t Tail = Values.pop();
  HasMixedList |= !unify(Values.pop(), Types[Tail].Node.First);
  return Tail;
}

void FitArguments::reject(string_view Word, uint32_t Expected) {
  constexpr string_view Nouns[][2] = {
      {"an integer", "integers"},
      {"a float", "floats"},
      {"a boolean", "booleans"},
      {"()", "()"},
      {"a list", "lists"},
      {"a function, which no argument can spell", "functions"},
      {"any value", "values"},
      {"a tuple or an alternative, which no argument can spell",
       "tuples or alternatives"}};
  Stack<char> Text;
  auto Append = [&](string_view Piece) {
    for (char C : Piece)
      Text.push(C);
  };
  TypeNode Node = find(Expected).Node;
  Append(Nouns[Node.Is][0]);
  while (Node.Is == TypeNode::List) {
    Node = find(Node.First).Node;
    Append(" of ");
    Append(Nouns[Node.Is][1]);
  }
  badCall("argument", Word,
          {"the program expects ", {Text.begin(), Text.size()}});
}

void FitArguments::pass(string_view Word) {
  // A program whose type is a variable gives no value, so anything fits it.
  if (find(Remaining).Node.Is == TypeNode::Variable)
    unify(Remaining, create({TypeNode::Function, create({TypeNode::Variable}),
                             create({TypeNode::Variable})}));
  TypeNode Function = find(Remaining).Node;
  if (Function.Is != TypeNode::Function)
    badCall("argument", Word, {"it is one too many for this program"});
  if (HasMixedList)
    badCall("argument", Word, {"the elements of a list must have one type"});
  if (!unify(Values.pop(), Function.First))
    reject(Word, Function.First);
  Remaining = Function.Second;
}

void FitArguments::run() {
  struct Numeral {
    Step *Where;
    uint32_t Type;
  };
  Stack<Numeral> Numerals;
  for (Step &Next : Steps) {
    if (Next.Does == Step::Apply)
      pass(Next.Text);
    else
      Values.push(infer(Next));
    if (Next.Does == Step::PushInteger)
      Numerals.push({&Next, Values.top()});
  }
  for (const Numeral &N : Numerals)
    if (find(N.Type).Node.Is == TypeNode::Float)
      N.Where->Does = Step::PushFloat;
}

void rt::fitArguments(const Interface &Program, Stack<Step> &Steps) {
  FitArguments(Program, Steps).run();
}

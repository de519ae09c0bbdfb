//===- PrintValue.cpp - Print a value as it is forced ---------------------===//
//
// The parts that are still to be printed wait on the machine's stack, and what
// to do with each waits on a stack of tasks. A cell is replaced by its fields
// before any of them is forced, so nothing that has been printed stays alive
// and an endless list takes constant memory.
//
//===----------------------------------------------------------------------===//

#include "Explain.h"
#include "FloatText.h"
#include "Output.h"
#include "Print.h"
#include "Stack.h"
#include "StringText.h"
#include "Utf8.h"

using namespace l1c;
using namespace l1c::rt;

namespace {
class ValuePrinter {
public:
  ValuePrinter(Host &Machine, const Notation &Spelling)
      : Machine(Machine), Spelling(Spelling) {}

  void run() {
    plan(Task::Value);
    while (!Tasks.empty()) {
      Task Next = Tasks.top().What;
      if (--Tasks.top().Times == 0)
        Tasks.pop();
      perform(Next);
    }
  }

private:
  enum class Task : uint8_t {
    // These print the value on top of the machine's stack.
    Value,
    LaterField,
    Tail,
    Children,
    Payload,
    // These print a closing bracket.
    CloseList,
    CloseTuple,
    CloseSingleton,
  };
  /// Repeats are counted, or data that nests to the right for ever would pile
  /// up its closing brackets.
  struct Repeated {
    Task What;
    size_t Times;
  };

  void plan(Task What) {
    if (Tasks.empty() || Tasks.top().What != What)
      Tasks.push({What, 0});
    ++Tasks.top().Times;
  }
  void perform(Task What);
  void printTop();
  void printLeaf();
  void openCell(char Before);
  void openTuple();
  void printTail();
  void printPayload();

  Host &Machine;
  const Notation &Spelling;
  Stack<Repeated> Tasks;
};
} // namespace

void ValuePrinter::perform(Task What) {
  switch (What) {
  case Task::Value:
    return printTop();
  case Task::LaterField:
    put(',');
    return printTop();
  case Task::Tail:
    return printTail();
  case Task::Children:
    put(" NODE ");
    return printTop();
  case Task::Payload:
    return printPayload();
  case Task::CloseList:
    return put(Spelling.ListClose);
  case Task::CloseTuple:
    return put(')');
  case Task::CloseSingleton:
    return put(",)");
  }
}

void ValuePrinter::printTop() {
  Machine.force();
  switch (Machine.kind()) {
  case Kind::Cons:
    return openCell(Spelling.ListOpen);
  case Kind::Tuple:
    return openTuple();
  case Kind::Alternative:
    put('@');
    put(Decimal(Machine.constructor().Tag));
    put(' ');
    if (Machine.constructor().Of == Family::FlatAlternative)
      return openTuple();
    Machine.expand();
    return plan(Task::Payload);
  case Kind::Node:
    Machine.expand();
    plan(Task::Children);
    return plan(Task::Value);
  default:
    printLeaf();
    return Machine.drop();
  }
}

void ValuePrinter::printLeaf() {
  switch (Machine.kind()) {
  case Kind::Small:
  case Kind::Big:
    return put(Machine.text());
  case Kind::Float:
    return put(FloatText(Machine.floatValue()));
  case Kind::String:
    return putString(Machine.text(), Spelling.StringEscapes);
  case Kind::Bool:
    return put(Machine.constructor().Tag ? Spelling.True : Spelling.False);
  case Kind::Nil:
    return put(Spelling.Nil);
  case Kind::Char:
    return put(CharacterText(Machine.constructor().Tag));
  case Kind::Undefined:
    noteUndefined(Machine.constructor().Tag);
    return put('?');
  default:
    return put("<function>");
  }
}

void ValuePrinter::openCell(char Before) {
  put(Before);
  Machine.expand();
  plan(Task::Tail);
  plan(Task::Value);
}

void ValuePrinter::openTuple() {
  put('(');
  size_t Width = Machine.expand();
  plan(Width == 1 ? Task::CloseSingleton : Task::CloseTuple);
  for (size_t Left = Width; Left != 0; --Left)
    plan(Left == 1 ? Task::Value : Task::LaterField);
}

void ValuePrinter::printTail() {
  Machine.force();
  if (Machine.kind() == Kind::Cons)
    return openCell(',');
  plan(Task::CloseList);
  if (Machine.kind() == Kind::Nil)
    return Machine.drop();
  put(':');
  plan(Task::Value);
}

void ValuePrinter::printPayload() {
  Machine.force();
  bool IsNegative = KindSet::integer().overlaps(Machine.kind()) &&
                    Machine.text().starts_with('-');
  if (IsNegative || Machine.kind() == Kind::Alternative) {
    put('(');
    plan(Task::CloseTuple);
  }
  plan(Task::Value);
}

void rt::printValue(Host &Machine, const Notation &Spelling) {
  ValuePrinter(Machine, Spelling).run();
}

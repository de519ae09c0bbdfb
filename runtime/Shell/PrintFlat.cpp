//===- PrintFlat.cpp - Print values with no structure shown ---------------===//
//
// A list prints as its elements, one after another. So all that is still to be
// printed is a stack of values, and a cell is replaced there by its fields.
// Nothing that has been printed stays alive.
//
//===----------------------------------------------------------------------===//

#include "Output.h"
#include "Print.h"
#include "l1c/Runtime/Shell.h"

using namespace l1c;
using namespace l1c::rt;

static void printLeaf(Host &Machine, const Notation &Spelling) {
  switch (Machine.kind()) {
  case Kind::Small:
  case Kind::Big:
    return put(Machine.text());
  case Kind::Float:
    return put(RealText(Machine.floatValue()));
  case Kind::Char:
    return putCharacter(Machine.constructor().Tag);
  case Kind::Bool:
    return put(Machine.constructor().Tag ? Spelling.True : Spelling.False);
  case Kind::Function:
    return put("<function>");
  default:
    return;
  }
}

static void printFlat(Host &Machine, const Notation &Spelling) {
  for (size_t Waiting = 1; Waiting != 0;) {
    Machine.printCharacters();
    Machine.force();
    if (Machine.kind() != Kind::Cons) {
      printLeaf(Machine, Spelling);
      Machine.drop();
      --Waiting;
      continue;
    }
    Machine.expand();
    // The last element of a list takes the list's place, or text that is nested
    // to the right, as in `line, rest`, would pile up empty tails.
    Machine.swap();
    if (Machine.kind() == Kind::Nil) {
      Machine.drop();
    } else {
      Machine.swap();
      ++Waiting;
    }
  }
}

void rt::printQueries(Host &Machine, const Notation &Spelling) {
  for (; Machine.kind() == Kind::Cons; Machine.force()) {
    Machine.expand();
    size_t Before = bytesPut();
    printFlat(Machine, Spelling);
    if (bytesPut() == Before || lineIsOpen())
      put('\n');
  }
  Machine.drop();
}

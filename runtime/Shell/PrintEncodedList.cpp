//===- PrintEncodedList.cpp - Decode L1's lists of functions --------------===//
//
// A list l is a function: `l 1` is 1 if it is empty and 0 if it is a cell,
// whose head is `l 0 1` and whose tail is `l 0 0`. The machine's stack holds
// the current cell of each list that is open.
//
//===----------------------------------------------------------------------===//

#include "Output.h"
#include "Print.h"

using namespace l1c;
using namespace l1c::rt;

namespace {
class ListDecoder {
public:
  ListDecoder(Host &Machine, const char *Place)
      : Machine(Machine), Place(Place) {}

  void run() {
    size_t Depth = 0;
    do {
      if (Depth == 0 || Machine.kind() == Kind::Function) {
        if (startCell("[", "[]")) {
          ++Depth;
          continue;
        }
      } else {
        put(Machine.text());
        Machine.drop();
      }
      while (Depth != 0 && !advance())
        --Depth;
    } while (Depth != 0);
  }

private:
  /// Replaces the list on top by its result for \p Question.
  void ask(std::string_view Question) {
    if (Machine.kind() != Kind::Function)
      failOnTop({Place, "", "--print=list expects a function that is a list"});
    Machine.pushInteger(Question);
    Machine.apply();
  }

  bool isEmpty() {
    Machine.pick(0);
    ask("1");
    std::string_view Answer =
        Machine.kind() == Kind::Small ? Machine.text() : "";
    if (Answer != "0" && Answer != "1")
      failOnTop(
          {Place, "", "--print=list expects a list to give 0 or 1 for 1"});
    bool Empty = Answer == "1";
    Machine.drop();
    return Empty;
  }

  /// Pushes the head of the list on top, or drops a list that has none.
  bool startCell(std::string_view IfCell, std::string_view IfEmpty) {
    if (isEmpty()) {
      put(IfEmpty);
      Machine.drop();
      return false;
    }
    put(IfCell);
    ask("0");
    Machine.pick(0);
    ask("1");
    return true;
  }

  /// Goes on from a head that has been printed to the next, if there is one.
  bool advance() {
    ask("0");
    return startCell(",", "]");
  }

  Host &Machine;
  const char *Place;
};
} // namespace

void rt::printEncodedList(Host &Machine, const Interface &Program) {
  ListDecoder(Machine, Program.Place).run();
}

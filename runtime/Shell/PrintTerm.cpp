//===- PrintTerm.cpp - Print a term as L1 source, or as a graph -----------===//

#include "Output.h"
#include "Print.h"
#include "Stack.h"
#include "TermWalk.h"

using namespace l1c;
using namespace l1c::rt;
using std::string_view;

namespace {
/// How one form of node is written.
struct Syntax {
  /// Its keyword, and whether its own text follows that.
  string_view Keyword;
  bool HasText;
  string_view BeforePart[3] = {};
};

constexpr Syntax SyntaxOf[] = {
    /*Number*/ {"", true},
    /*Variable*/ {"", true},
    /*Operator*/ {"", true, {" ", " "}},
    /*Not*/ {"not", false, {" "}},
    /*Apply*/ {"", false, {"", " "}},
    /*If*/ {"if", false, {" ", " then ", " else "}},
    /*Lambda*/ {"\\", true, {". "}},
    /*Let*/ {"let ", true, {" = ", " in "}},
    /*LetRec*/ {"letrec ", true, {" = ", " in "}}};

class SourceWriter final : public TermVisitor {
public:
  void enter(TermNode::Form Is, string_view Text) override {
    bool Parenthesised = false;
    if (!Path.empty()) {
      Open &Parent = Path.top();
      Parenthesised = needsParentheses(Is, Parent);
      put(SyntaxOf[Parent.Is].BeforePart[Parent.Parts++]);
    }
    put(Parenthesised ? "(" : "");
    put(SyntaxOf[Is].Keyword);
    put(SyntaxOf[Is].HasText ? Text : "");
    Path.push({Is, 0, Parenthesised});
  }

  void leave() override { put(Path.pop().Parenthesised ? ")" : ""); }

private:
  struct Open {
    TermNode::Form Is;
    uint8_t Parts;
    bool Parenthesised;
  };

  static bool needsParentheses(TermNode::Form Is, const Open &Parent) {
    if (Is == TermNode::Number || Is == TermNode::Variable)
      return false;
    if (Parent.Is == TermNode::Apply)
      return Is != TermNode::Apply || Parent.Parts != 0;
    return Parent.Is == TermNode::Operator || Parent.Is == TermNode::Not;
  }

  Stack<Open> Path;
};

class GraphWriter final : public TermVisitor {
public:
  void enter(TermNode::Form Is, string_view Text) override {
    put("  ");
    putName(NumNodes);
    put(" [label=\"");
    putEscaped(Is == TermNode::Apply ? "apply" : SyntaxOf[Is].Keyword);
    putEscaped(SyntaxOf[Is].HasText ? Text : "");
    put("\"];\n");
    if (!Path.empty()) {
      put("  ");
      putName(Path.top());
      put(" -> ");
      putName(NumNodes);
      put(";\n");
    }
    Path.push(NumNodes++);
  }

  void leave() override { Path.pop(); }

private:
  static void putName(size_t Node) {
    put('n');
    put(Decimal(Node));
  }

  static void putEscaped(string_view Text) {
    // Graphviz takes no string of more than 16 KB, and no node much wider.
    constexpr size_t LineBytes = 1000;
    size_t Column = 0;
    for (char C : Text) {
      if (++Column > LineBytes && (C & 0xC0) != 0x80) {
        put("\\n\" + \"");
        Column = 1;
      }
      put(C == '"' || C == '\\' ? "\\" : "");
      put(C);
    }
  }

  Stack<size_t> Path;
  size_t NumNodes = 0;
};
} // namespace

void rt::printTerm(Host &Machine, const Interface &Program) {
  SourceWriter Writer;
  walkTerm(Machine, Program, Writer);
}

void rt::printTermGraph(Host &Machine, const Interface &Program) {
  put("digraph term {\n  ordering=out;\n  node [shape=plaintext];\n");
  GraphWriter Writer;
  walkTerm(Machine, Program, Writer);
  put('}');
}

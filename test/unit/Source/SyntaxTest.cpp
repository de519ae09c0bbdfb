//===- SyntaxTest.cpp - The scanner, the parser base and scopes -----------===//

#include "l1c/Syntax/NameTable.h"
#include "l1c/Syntax/ParserBase.h"

#include <gtest/gtest.h>

using namespace l1c;
using llvm::StringRef;

static const Lexicon Toy = {
    .Keywords = {"if"},
    .Symbols = {"+", "-", "->", "*", "<", "<=", ":", "(", ")", ";"},
    .LineComments = {"--"},
    .BlockComments = true,
    .Floats = true,
    .RejectLetterAfterNumber = true,
    .Strings = StringStyle::Escaped};

/// The message of each diagnostic, one a line.
static std::string messages(const Diagnostics &Diags) {
  std::string Text;
  for (const Diagnostic &D : Diags.pending())
    Text += "error: " + D.Message + "\n";
  return Text;
}

/// The tokens, each followed by a bar, and then the messages.
static std::string scanned(StringRef Source, const Lexicon &Words = Toy) {
  SourceManager Sources;
  Diagnostics Diags(Sources);
  std::string Text;
  for (const Token &T :
       scan(Sources.addText("a", Source), Words, Sources, Diags))
    if (!T.is(TokenKind::End) && !T.is(TokenKind::Invalid))
      Text += T.Text.str() + "|";
  return Text + messages(Diags);
}

TEST(Scanner, TakesTheLongestToken) {
  EXPECT_EQ(scanned("iffy<=1.5e-3->x--y\n/* z */2.e"),
            "iffy|<=|1.5e-3|->|x|2|.|e|");
}

TEST(Scanner, UndoesPastedSymbolsOutsideStrings) {
  EXPECT_EQ(scanned("ﬁx\u00A0→ a − b × “a − b” ≤ ≥"),
            "fix|->|a|-|b|*|a − b|<=|≥|");
}

TEST(Scanner, GivesANameOneSpelling) {
  EXPECT_EQ(scanned("e\u0301 \u00E9"), "\u00E9|\u00E9|");
}

TEST(Scanner, ReportsMalformedTokens) {
  EXPECT_EQ(scanned("2x"), "error: '2x' is neither a number nor a name\n");
  EXPECT_EQ(scanned(R"("\u12")"),
            "�|error: '\\u' must be followed by 4 hexadecimal digits\n");
  EXPECT_EQ(scanned("'ab' 'c'", {.Strings = StringStyle::Verbatim}),
            "c|error: apostrophes must hold exactly one character\n");
}

namespace {
/// Reads expressions that end in `;`, and puts each operation in brackets.
class ToyParser : ParserBase {
public:
  ToyParser(const SourceFile &File, SourceManager &Sources, Diagnostics &Diags)
      : ParserBase(File, Toy, Sources, Diags) {}

  std::string run() {
    std::string Text;
    while (!atEnd()) {
      std::string Next = expression();
      if (!isLost())
        Text += Next;
      if (isLost())
        skipExpression();
      expect(";");
    }
    return Text;
  }

private:
  void skipExpression() {
    for (int Open = 0; !atEnd() && (Open > 0 || !at(";")); advance())
      Open += static_cast<int>(at("(")) - static_cast<int>(at(")"));
    if (!atEnd())
      resume();
  }

  std::string expression() {
    static constexpr BinaryOperator Table[] = {{":", 1, Associativity::Right},
                                               {"<", 2, Associativity::None},
                                               {"-", 3},
                                               {"*", 4}};
    return parseOperators(
        Table, [&] { return operand(); },
        [](const Token &Op, const std::string &L, const std::string &R) {
          return "[" + L + Op.Text.str() + R + "]";
        });
  }
  std::string operand() {
    if (isLost() || !at("("))
      return expectName().Text.str();
    NestingGuard Guard(*this);
    const Token &Open = advance();
    std::string Inside = expression();
    expectClosing(")", Open);
    return Inside;
  }
};
} // namespace

static std::string parsed(StringRef Source) {
  SourceManager Sources;
  Diagnostics Diags(Sources);
  std::string Text =
      ToyParser(Sources.addText("a", Source), Sources, Diags).run();
  return Text + messages(Diags);
}

TEST(Parser, ClimbsPrecedence) {
  EXPECT_EQ(parsed("a-b-c*(d-e) : f<g : h;"), "[[[a-b]-[c*[d-e]]]:[[f<g]:h]]");
  EXPECT_EQ(parsed("a<b<c;"),
            "error: '<' cannot follow '<' without parentheses\n");
}

TEST(Parser, GivesOneErrorForEachMistake) {
  EXPECT_EQ(parsed("a * * * (b; c); d-e; if;"),
            "[d-e]error: expected a name, but found '*'\n"
            "error: 'if' is a reserved word, and cannot be a name\n");
}

TEST(NameTable, RestoresWhatAScopeHid) {
  NameTable<int> Names;
  Names.bind("x", 1);
  {
    NameTable<int>::Scope Inner(Names);
    EXPECT_EQ(Names.lookupInScope("x"), nullptr);
    Names.bind("x", 2);
    Names.bind("x", 3);
    Names.bind("y", 4);
    EXPECT_EQ(*Names.lookupInScope("x"), 3);
  }
  EXPECT_EQ(*Names.lookup("x"), 1);
  EXPECT_EQ(Names.lookup("y"), nullptr);
}

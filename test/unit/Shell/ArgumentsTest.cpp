//===- ArgumentsTest.cpp - Arguments, in each notation --------------------===//
//
// The program gives its arguments back, so each is read and then printed.
//
//===----------------------------------------------------------------------===//

#include "l1c/Core/Parser.h"
#include "l1c/Eval/Eval.h"

#include <gtest/gtest.h>
#include <unistd.h>

using namespace l1c;

namespace {
class Contains : public testing::MatcherInterface<const std::string &> {
public:
  explicit Contains(std::string Part) : Part(std::move(Part)) {}
  bool MatchAndExplain(const std::string &Text,
                       testing::MatchResultListener *) const override {
    return Text.find(Part) != std::string::npos;
  }
  void DescribeTo(std::ostream *OS) const override { *OS << "has " << Part; }

private:
  std::string Part;
};

class Arguments : public testing::Test {
protected:
  using Words = std::vector<const char *>;

  void load(const char *Text) {
    ASSERT_TRUE(core::parse(Sources.addText("test.core", Text), M, Diags));
  }
  void loadIdentity() { load("f = lambda(x) { return x }; return f"); }
  void loadPair(std::vector<TypeNode> Type) {
    load("f = lambda(x, y) { p = construct Tuple/2 x y; return p }; return f");
    M.Type = std::move(Type);
  }

  void expect(Words Given, int Status, const std::string &Output) {
    Given.insert(Given.begin(), "test");
    EXPECT_EXIT(
        (dup2(STDERR_FILENO, STDOUT_FILENO), interpret(M, Sources, Given)),
        testing::ExitedWithCode(Status),
        testing::MakeMatcher(new Contains(Output)));
  }
  void prints(const Words &Given, const std::string &Output) {
    expect(Given, 0, Output + "\n");
  }
  void rejects(const Words &Given, const std::string &Reason) {
    expect(Given, 2, Reason);
  }

  SourceManager Sources;
  Diagnostics Diags{Sources};
  core::Module M;
};
} // namespace

TEST_F(Arguments, IntegersAlone) {
  loadIdentity();
  M.Spelling = {};
  prints({" -007 "}, "-7");
  prints({"123456789012345678901234567890"}, "123456789012345678901234567890");
  for (const char *Bad : {"", "-", "1.5", "1 2", "0x10", "True", "[]", "inf"})
    rejects({Bad},
            std::string("bad argument '") + Bad + "': expected an integer\n");
}

TEST_F(Arguments, ListsAndStrings) {
  loadIdentity();
  M.Spelling = {.True = "true",
                .False = "false",
                .Nil = "nil",
                .StringEscapes = true,
                .Arguments = KindSet::evaluated()};
  prints({"[ 1 , [true,[ ]], nil,[1,2:3] ]"}, "[1,[true,nil],nil,[1,2:3]]");
  prints({R"("\t\"\'\\\u00e9\U0001F600]")"}, R"("\t\"'\\é😀]")");
  rejects({"[1,2"}, "expected ',' or ']' in a list");
  rejects({"[1,]"}, "expected an integer, a float, true, false");
  rejects({R"("abc\")"}, "a string is not closed");
  rejects({R"("\q")"}, "the escapes are");
  rejects({R"("\uD800")"}, "the escapes are");
  rejects({"\"\xC0\x80\""}, "a string must be UTF-8");
}

TEST_F(Arguments, SequencesAndNodes) {
  loadIdentity();
  M.Spelling = {"TT", "FF", "<>", "sequence", '<', '>'};
  M.Spelling.Arguments = KindSet::evaluated();
  M.OnExtraArgument = core::Misuse::GivesUndefined;
  prints({R"("a\" NODE < ?, "b" NODE <>, TT >)"},
         R"("a\" NODE <?,"b" NODE <>,TT>)");
  prints({"1", "2"}, "?");
  rejects({R"("a" NODE 1)"}, "a sequence like <1,2>");
}

TEST_F(Arguments, DeepLists) {
  loadIdentity();
  std::string Deep = std::string(500'000, '[') + std::string(500'000, ']');
  prints({Deep.c_str()}, Deep);
}

TEST_F(Arguments, FitOneTypeTogether) {
  // a -> List a -> (a, List a)
  loadPair({{TypeNode::Variable},
            {TypeNode::List, 0},
            {TypeNode::Other},
            {TypeNode::Function, 1, 2},
            {TypeNode::Function, 0, 3}});
  prints({"[]", "[[True]]"}, "([],[[True]])");
  prints({"1", "[2, 2.5, -0]"}, "(1.0,[2.0,2.5,0.0])");
  prints({"1", "[2]"}, "(1,[2])");
  prints({"()", "[]"}, "((),[])");
  rejects({"1", "[True]"}, "'[True]': the program expects a list of integers");
  rejects({"[1,True]"}, "the elements of a list must have one type");
  rejects({"1", "[]", "3"}, "'3': it is one too many");
}

TEST_F(Arguments, AnIntegerIsAFloatButNotTheReverse) {
  // Float -> Integer -> (Float, Integer)
  loadPair({{TypeNode::Float},
            {TypeNode::Integer},
            {TypeNode::Other},
            {TypeNode::Function, 1, 2},
            {TypeNode::Function, 0, 3}});
  prints({"9007199254740993", "1"}, "(9007199254740992.0,1)");
  prints({"-inf", "1"}, "(-inf,1)");
  rejects({"1e-05", "1.0"}, "'1.0': the program expects an integer");
}

TEST_F(Arguments, AreCheckedBeforeTheProgramRuns) {
  load(R"(fail "it ran")");
  rejects({"1", "oops"}, "bad argument 'oops'");
}

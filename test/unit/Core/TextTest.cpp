//===- TextTest.cpp - Core's printer and parser ---------------------------===//

#include "l1c/Core/Builder.h"
#include "l1c/Core/Parser.h"
#include "l1c/Core/Printer.h"

#include <gtest/gtest.h>

using namespace l1c;
using namespace l1c::core;

static std::string printed(const Module &M, bool ShowKinds = false) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  print(M, OS, ShowKinds);
  return Text;
}

static std::string reprinted(llvm::StringRef Text, bool ShowKinds = false) {
  SourceManager Sources;
  Diagnostics Diags(Sources);
  Module M;
  if (!parse(Sources.addText("test.core", Text), M, Diags))
    return Diags.pending().front().Message;
  return printed(M, ShowKinds);
}

TEST(CoreText, EveryStatementReadsBack) {
  const char *Text = R"(lazy
rec {
  ones = construct Cons 1 rest
  rest = delay { return ones }
  both = lambda(x, y) results 2 { return y x }
}
a, b = apply both -100000000000000000000 "a\22\0Aé"
f = lambda(z) term 7 a 1 { fail "no" z }
%1 = apply! f Tuple/0 ? Closure3/0
%2 = apply? a 1e+22 -0.0 +inf -inf +nan
check %1 integer|string "wrong"
%3 = force rest
%4 = field Cons 1 %3
fill Cons 1 ones Nil
sum = join j {
  loop again (i = 0, s = 0) {
    case i {
      10 -> { jump j s }
      "ten" -> { fail "never" }
      Alt2/3 -> { jump j True }
      list|thunk -> { jump j False }
      _ -> {
        %5 = add i 1
        jump again %5 i
      }
    }
  }
}
return sum
)";
  EXPECT_EQ(reprinted(Text), Text);
}

TEST(CoreText, KindsAreShownOnRequest) {
  const char *Text = "f = lambda(p: tuple Tuple/2, q) { return p }\nreturn f\n";
  EXPECT_EQ(reprinted(Text), "f = lambda(p, q) { return p }\nreturn f\n");
  EXPECT_EQ(reprinted(Text, true),
            "f: function = lambda(p: tuple Tuple/2, q) { return p }\n"
            "return f\n");
}

TEST(CoreText, NamesAreNumberedOnlyWhereTheyClash) {
  EXPECT_EQ(reprinted("x = add 1 2; y.7 = add x x; x = add x y.7; return x"),
            "x = add 1 2\ny.7 = add x x\nx.1 = add x y.7\nreturn x.1\n");
}

TEST(CoreText, AnySourceNameReadsBack) {
  Module M;
  Builder B(M);
  Atom Last = M.integer(0);
  for (const char *Name : {"True", "_True", "return", "lazy", "-inf", "$a-b'*",
                           "x.1", "x", "x", "%1", "", "a b", "--c", "1"})
    Last = B.name(B.prim(PrimOp::Add, {Last, Last}), Name);
  B.finish(Last);
  EXPECT_EQ(reprinted(printed(M)), printed(M));
}

TEST(CoreText, DeepNestingPrintsInLinearSpace) {
  constexpr size_t Depth = 1000;
  std::string Text;
  for (size_t I = 0; I != Depth; ++I)
    Text += "t = lambda(x) { ";
  Text += "return 0";
  for (size_t I = 0; I != Depth; ++I)
    Text += " }; return t";
  size_t Size = reprinted(Text).size();
  EXPECT_GT(Size, 20 * Depth);
  EXPECT_LT(Size, 200 * Depth);
}

//===- BasicTest.cpp - Encodings, positions and diagnostics ---------------===//

#include "l1c/Basic/Diagnostics.h"
#include "l1c/Basic/Encoding.h"
#include "l1c/Basic/SourceManager.h"
#include "l1c/Basic/Typos.h"

#include <gtest/gtest.h>

using namespace l1c;
using namespace std::string_literals;

static std::string placeOf(const SourceFile &File, llvm::StringRef Part) {
  auto [Name, Line, Column] =
      File.position(File.start().advanced(File.text().find(Part)));
  return formatMessage("{0}:{1}:{2}", Name, Line, Column);
}

TEST(Encoding, JoinsSurrogatesAndReplacesBrokenOnes) {
  EXPECT_EQ(decodeSource("\xFF\xFE\x35\xD8\x65\xDC"), "𝑥");
  EXPECT_EQ(decodeSource("\xFE\xFF\xD8\x35\0a"s), "�a");
  EXPECT_EQ(decodeSource("\xFF\xFEx\0y"s), "x�");
}

TEST(Encoding, ChoosesOneEncodingForTheWholeFile) {
  EXPECT_EQ(decodeSource("\xC3\xA9"), "é");
  EXPECT_EQ(decodeSource("\xC3\xA9 \x93\xE9\x94"), "Ã© “é”");
}

TEST(Encoding, UnifiesLineEnds) {
  EXPECT_EQ(decodeSource("a\r\nb\rc\n\r\nd\x1A"), "a\nb\nc\n\nd");
}

TEST(Positions, CountCharactersAlongALongLine) {
  std::string Text = "first\n";
  for (int I = 0; I < 1000; ++I)
    Text += "é→";
  SourceManager Sources;
  EXPECT_EQ(placeOf(Sources.addText("a", Text + "!"), "!"), "a:2:2001");
}

TEST(Positions, KeepFilesApart) {
  SourceManager Sources;
  const SourceFile &First = Sources.addText("first", "x");
  const SourceFile &Empty = Sources.addText("empty", "");
  const SourceFile &Last = Sources.addText("last", "y");
  EXPECT_EQ(&Sources.fileAt(First.end()), &First);
  EXPECT_EQ(&Sources.fileAt(Empty.start()), &Empty);
  EXPECT_EQ(&Sources.fileAt(Last.start()), &Last);
}

TEST(Positions, OfExcerptsAreWhereTheyCameFrom) {
  SourceManager Sources;
  const SourceFile &File =
      Sources.addExcerpts("joined", {{"a", 7, "p\n q", 5}, {"b", 2, " r", 2}});
  EXPECT_EQ(placeOf(File, "q"), "a:8:2");
  EXPECT_EQ(placeOf(File, "r"), "b:2:3");
}

TEST(Messages, LeaveBracesInArgumentsAlone) {
  EXPECT_EQ(formatMessage("{1} {0} { x }", "{1}", 2), "2 {1} { x }");
}

TEST(Messages, PrintInSourceOrder) {
  constexpr DiagnosticKind Odd = {Severity::Warning, "Odd", "{0}"};
  SourceManager Sources;
  SourceLoc Start = Sources.addText("a", "x\ny").start();
  Diagnostics Diags(Sources, {.WarningsAreErrors = true});
  Diags.report({}, Odd, "nowhere");
  Diags.report(Start.advanced(2), Odd, "second");
  Diags.report(Start, Odd, "first");
  EXPECT_TRUE(Diags.hasFailed());
  EXPECT_FALSE(Diags.hasErrors());

  std::string Text;
  llvm::raw_string_ostream OS(Text);
  Diags.flush(OS);
  EXPECT_EQ(Text, "a:1:1: error: first\nx\n^\n"
                  "a:2:1: error: second\ny\n^\n"
                  "l1c: error: nowhere\n");
}

TEST(Spelling, SuggestsOnlyWhatIsClose) {
  auto Suggest = [](llvm::StringRef Typed) {
    SpellingSuggester Suggester(Typed);
    for (llvm::StringRef Known : {"map", "length", "cap", "x"})
      Suggester.consider(Known);
    return Suggester.best().str();
  };
  EXPECT_EQ(Suggest("lenght"), "length");
  EXPECT_EQ(Suggest("MAP"), "map");
  EXPECT_EQ(Suggest("nap"), "cap");
  EXPECT_EQ(Suggest("y"), "");
  EXPECT_EQ(Suggest("width"), "");
}

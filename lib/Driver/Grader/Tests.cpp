//===- Tests.cpp - Read a file of tests -----------------------------------===//

#include "Tests.h"
#include "l1c/Basic/Unicode.h"
#include "l1c/Syntax/Scanner.h"

#include "llvm/ADT/StringExtras.h"

using namespace l1c;
using namespace l1c::grader;
using llvm::StringRef;

L1C_ERROR(NotATest, "a test is written 'EXPRESSION ==> PRINTED'");
L1C_ERROR(NoTests, "there is no test in '{0}'");

constexpr StringRef Arrow = "==>";

/// Removes the blanks at both ends, with those that a word processor leaves.
static StringRef trimmed(StringRef Text) {
  while (!Text.empty() && isSpace(firstCharacter(Text).Code))
    Text = Text.drop_front(firstCharacter(Text).Size);
  size_t End = 0;
  for (size_t Next = 0; Next != Text.size();) {
    Character One = firstCharacter(Text.substr(Next));
    Next += One.Size;
    if (!isSpace(One.Code))
      End = Next;
  }
  return Text.take_front(End);
}

/// The offset of the first arrow that is in no string.
static size_t findArrow(StringRef Line, const Lexicon *Words) {
  size_t Offset = Line.find(Arrow);
  if (!Words || Offset == Line.rfind(Arrow))
    return Offset;
  SourceManager Scratch;
  const SourceFile &File = Scratch.addText("", Line);
  for (const Token &T : scanQuietly(File, *Words).Tokens) {
    size_t Begin = T.Loc.raw() - File.start().raw();
    size_t End = T.End.raw() - File.start().raw();
    if (T.is(TokenKind::String) && Begin < Offset && Offset < End)
      Offset = Line.find(Arrow, End);
  }
  return Offset;
}

std::vector<Test> grader::readTests(const SourceFile &File,
                                    const Lexicon *Words, Diagnostics &Diags) {
  std::vector<Test> Tests;
  for (StringRef Whole : llvm::split(File.body(), '\n')) {
    StringRef Line = trimmed(Whole);
    if (Line.empty() || Line.starts_with("--"))
      continue;
    SourceLoc Start = File.locationOf(Line.data());
    size_t Offset = findArrow(Line, Words);
    if (Offset == StringRef::npos || Offset == 0) {
      Diags.report(SourceRange{Start, File.locationOf(Line.end())}, NotATest)
          .note("each test takes one line, and a comment starts with '--'");
      continue;
    }
    Position Where = File.position(Start);
    Tests.push_back({{Where.File.str(), Where.Line,
                      trimmed(Line.take_front(Offset)).str(), Where.Column},
                     trimmed(Line.substr(Offset + Arrow.size())).str()});
  }
  if (Tests.empty() && !Diags.hasErrors())
    Diags.report({}, NoTests, File.name());
  return Tests;
}

bool grader::isAsExpected(StringRef Printed, StringRef Expected) {
  // A line can show neither the blanks at its ends nor a line break.
  llvm::SmallVector<StringRef> Lines;
  trimmed(Printed).split(Lines, '\n');
  return llvm::join(Lines, "\\n") == Expected;
}

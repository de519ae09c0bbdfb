//===- Report.cpp - Say what came of the tests ----------------------------===//
//
// What a submission prints is shown as text: it cannot move the cursor of the
// teacher's terminal, nor start a line that looks like the tally.
//
//===----------------------------------------------------------------------===//

#include "Tests.h"
#include "l1c/Basic/Quote.h"
#include "l1c/Basic/Unicode.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

using namespace l1c;
using namespace l1c::grader;
using llvm::ArrayRef;
using llvm::raw_ostream;
using llvm::StringRef;

static StringRef nameOf(Outcome Result) {
  constexpr llvm::StringLiteral Names[] = {"pass", "wrong", "error", "limit"};
  return Names[static_cast<unsigned>(Result)];
}

/// \p Text on one line, cut short if it is much longer than \p Other.
static std::string brief(StringRef Text, StringRef Other) {
  size_t Size = std::min(Text.size(), Other.size() + 200);
  while (Size != Text.size() && Size != 0 && isContinuationByte(Text[Size]))
    --Size;
  llvm::SmallVector<StringRef> Lines;
  Text.take_front(Size).split(Lines, '\n');
  return printable(llvm::join(Lines, "\\n")) +
         (Size == Text.size() ? "" : "...");
}

void grader::printForPeople(ArrayRef<Test> Tests, raw_ostream &OS) {
  size_t Passed = 0;
  StringRef LastMessage;
  for (const Test &T : Tests) {
    if (T.Result == Outcome::Pass) {
      ++Passed;
      continue;
    }
    OS << printable(T.Expression.File) << ':' << T.Expression.Line << ": "
       << nameOf(T.Result) << ": " << printable(T.Expression.Text) << '\n'
       << "  expected: " << printable(T.Expected) << '\n';
    if (T.Result == Outcome::Wrong || !T.Printed.empty())
      OS << "  printed:  " << brief(T.Printed, T.Expected) << '\n';
    // A submission that does not compile has the same errors in each test.
    if (!T.Message.empty() && T.Message == LastMessage)
      OS << "  (as above)\n";
    else if (!T.Message.empty())
      for (StringRef Line : llvm::split(T.Message, '\n'))
        OS << "  " << printable(Line) << '\n';
    LastMessage = T.Message;
  }
  OS << Passed << " passed, " << Tests.size() - Passed << " failed\n";
}

void grader::printAsJson(ArrayRef<Test> Tests, raw_ostream &OS) {
  llvm::json::OStream Json(OS, /*IndentSize=*/2);
  auto Text = [&](StringRef Key, StringRef Value) {
    Json.attribute(Key, llvm::json::isUTF8(Value) ? Value.str()
                                                  : llvm::json::fixUTF8(Value));
  };
  Json.array([&] {
    for (const Test &T : Tests) {
      Json.object([&] {
        Json.attribute("line", T.Expression.Line);
        Text("expression", T.Expression.Text);
        Text("expected", T.Expected);
        Text("printed", T.Printed);
        Text("message", T.Message);
        Text("outcome", nameOf(T.Result));
      });
    }
  });
  OS << '\n';
}

//===- Paste.cpp - Divide pasted text as if it had been typed -------------===//

#include "Paste.h"
#include "Commands.h"

#include "llvm/ADT/StringExtras.h"

using namespace l1c;
using namespace l1c::repl;
using llvm::StringRef;

/// From the start of \p First to the end of \p Last, which lie in one text.
static StringRef span(StringRef First, StringRef Last) {
  return {First.data(), static_cast<size_t>(Last.end() - First.begin())};
}

static size_t indentOf(StringRef Line) {
  return Line.size() - Line.ltrim().size();
}

static bool isCommand(StringRef Line) {
  StringRef Word = llvm::getToken(Line).first;
  return findCommand(Word) || Word == ":}";
}

/// Each is a line, with the lines after it that go on with it.
static std::vector<StringRef> paragraphsOf(StringRef Text,
                                           const Session &Current) {
  std::vector<StringRef> Paragraphs;
  for (StringRef Line : llvm::split(Text, '\n')) {
    bool GoesOn = !Paragraphs.empty() && !isCommand(Line) &&
                  !isCommand(Paragraphs.back()) &&
                  !Paragraphs.back().trim().empty() &&
                  (Line.trim().empty() || Current.continuesText(Line) ||
                   indentOf(Line) > indentOf(Paragraphs.back()));
    if (GoesOn)
      Paragraphs.back() = span(Paragraphs.back(), Line);
    else
      Paragraphs.push_back(Line);
  }
  return Paragraphs;
}

std::vector<std::string> repl::dividePaste(StringRef Text, unsigned FirstLine,
                                           const Session &Current) {
  std::vector<StringRef> Paragraphs = paragraphsOf(Text, Current);
  std::vector<std::string> Pieces;
  llvm::ArrayRef<StringRef> Left = Paragraphs;
  while (!Left.empty()) {
    llvm::ArrayRef<StringRef> Run = Left.take_while([&](StringRef Paragraph) {
      return !isCommand(Paragraph) && Current.onlyDefines(Paragraph);
    });
    if (Run.size() > 1 &&
        Current.isSoundDefinitions(
            {EntryName, FirstLine, span(Run.front(), Run.back()).str()})) {
      Pieces.push_back(span(Run.front(), Run.back()).str());
    } else {
      Run = Left.take_front(std::max<size_t>(Run.size(), 1));
      Pieces.insert(Pieces.end(), Run.begin(), Run.end());
    }
    Left = Left.drop_front(Run.size());
  }
  return Pieces;
}

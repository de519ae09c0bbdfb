//===- StepLine.cpp - Write down one small step ---------------------------===//
//
// A line shows the rules that led to a term, and then the term, in which the
// redex of the next step stands out. In JSON, the term is in three parts: what
// comes before the redex, the redex, and what comes after it.
//
//===----------------------------------------------------------------------===//

#include "SmallStep.h"
#include "l1c/Frontend/L1/Parser.h"
#include "l1c/Frontend/L1/Printer.h"
#include "l1c/Syntax/Scanner.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

using namespace l1c;
using namespace l1c::explain;
using llvm::StringRef;
namespace json = llvm::json;

namespace {
/// Starts a new part wherever a terminal would change its colour.
class PartStream : public llvm::raw_ostream {
public:
  PartStream() : raw_ostream(/*unbuffered=*/true) {}

  raw_ostream &changeColor(Colors, bool, bool) override {
    Current = &Redex;
    return *this;
  }
  raw_ostream &resetColor() override {
    Current = &After;
    return *this;
  }

  std::string Before, Redex, After;

private:
  void write_impl(const char *Bytes, size_t Size) override {
    Current->append(Bytes, Size);
  }
  uint64_t current_pos() const override {
    return Before.size() + Redex.size() + After.size();
  }

  std::string *Current = &Before;
};
} // namespace

static json::Array pieceOf(const Token &Word) {
  if (Word.is(TokenKind::Name))
    return json::Array{"name", Word.Text.str()};
  if (Word.is(TokenKind::Integer))
    return json::Array{"number", Word.Text.str()};
  if (Word.is(TokenKind::Keyword))
    return json::Array{"keyword", Word.Text.str()};
  return json::Array{"plain", Word.is("\\") ? "λ" : Word.Text.str()};
}

/// Cuts a part of a term into words, for whoever typesets it.
static json::Array piecesOf(StringRef Text) {
  SourceManager Sources;
  Diagnostics Ignored(Sources);
  const SourceFile &File = Sources.addText("<term>", Text);
  json::Array Pieces;
  SourceLoc Reached = File.start();
  for (const Token &Word : scan(File, l1::lexicon(), Sources, Ignored)) {
    bool IsEnd = Word.is(TokenKind::End);
    if (Reached != (IsEnd ? File.end() : Word.Loc))
      Pieces.push_back(json::Array{"plain", " "});
    if (!IsEnd)
      Pieces.push_back(pieceOf(Word));
    Reached = Word.End;
  }
  return Pieces;
}

std::string explain::stepLine(llvm::ArrayRef<StringRef> Rules,
                              const l1::Term &Root, const l1::Term *Redex,
                              StepStyle Style) {
  std::string Line;
  llvm::raw_string_ostream OS(Line);
  if (Style == StepStyle::Json) {
    PartStream Parts;
    printTerm(Root, Parts, Redex);
    OS << json::Object{{"rules", json::Array(Rules)},
                       {"before", piecesOf(Parts.Before)},
                       {"redex", piecesOf(Parts.Redex)},
                       {"after", piecesOf(Parts.After)}};
  } else {
    OS.enable_colors(Style == StepStyle::ColouredRedex);
    if (!Rules.empty())
      OS << '[' << llvm::join(Rules, " ") << "] ";
    printTerm(Root, OS, Redex);
  }
  return Line + '\n';
}

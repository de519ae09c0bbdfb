//===- SemanticTokens.cpp - Colour a document -----------------------------===//
//
// The scanner tells keywords, numbers and strings apart, and the index says
// what each name is. What lies between two tokens and is not blank is a
// comment. So an editor needs no grammar of its own for any language.
//
//===----------------------------------------------------------------------===//

#include "Features.h"
#include "l1c/Basic/Unicode.h"
#include "llvm/ADT/StringExtras.h"

using namespace l1c;
using namespace l1c::lsp;
using llvm::StringRef;

namespace {
/// These two are in the order of the legend.
enum class Colour : uint8_t {
  Keyword,
  Comment,
  String,
  Number,
  Operator,
  Function,
  Variable,
  Parameter,
};
enum Modifier : uint8_t { Declares = 1, Predefined = 2 };

/// Writes five numbers for each token, of which the first two are its distance
/// from the one before.
class Encoder {
public:
  explicit Encoder(const ProgramFile &File) : File(File) {}

  /// Not every editor takes a token of several lines, so each line gets one.
  void add(SourceRange Range, Colour Is, unsigned Modifiers = 0) {
    for (StringRef Line : llvm::split(File.text(Range), '\n'))
      addLine(Is == Colour::Comment ? withoutBlanks(Line) : Line, Is,
              Modifiers);
  }

  json::Array Data;

private:
  static StringRef withoutBlanks(StringRef Line) {
    while (isSpace(firstCharacter(Line).Code))
      Line = Line.drop_front(firstCharacter(Line).Size);
    return Line.rtrim();
  }

  void addLine(StringRef Text, Colour Is, unsigned Modifiers) {
    if (Text.empty())
      return;
    auto [Start, End] = File.rangeOf({File.Source.locationOf(Text.begin()),
                                      File.Source.locationOf(Text.end())});
    Data.push_back(Start.Line - Last.Line);
    Data.push_back(Start.Character -
                   (Start.Line == Last.Line ? Last.Character : 0));
    Data.push_back(End.Character - Start.Character);
    Data.push_back(static_cast<unsigned>(Is));
    Data.push_back(Modifiers);
    Last = Start;
  }

  const ProgramFile &File;
  TextPosition Last;
};
} // namespace

json::Value lsp::semanticTokensLegend() {
  return json::Object{
      {"tokenTypes",
       json::Array{"keyword", "comment", "string", "number", "operator",
                   "function", "variable", "parameter"}},
      {"tokenModifiers", json::Array{"declaration", "defaultLibrary"}}};
}

static Colour colourOfName(const Symbol *S) {
  if (!S || S->Declared.Is == Declaration::Variable)
    return Colour::Variable;
  return S->Declared.Is == Declaration::Function ? Colour::Function
                                                 : Colour::Parameter;
}

static std::optional<Colour> colourOf(const Token &T, const Analysis &Program) {
  switch (T.Kind) {
  case TokenKind::Name:
    return colourOfName(Program.symbolOf(T));
  case TokenKind::Keyword:
    return Colour::Keyword;
  case TokenKind::Symbol:
    // Punctuation keeps the colour of plain text.
    if (StringRef("()[]{}⟨⟩,;").contains(T.Text))
      return std::nullopt;
    return Colour::Operator;
  case TokenKind::Integer:
  case TokenKind::Float:
    return Colour::Number;
  case TokenKind::String:
  case TokenKind::Character:
  case TokenKind::Path:
    return Colour::String;
  case TokenKind::Unknown:
  case TokenKind::Invalid:
  case TokenKind::End:
    return std::nullopt;
  }
  llvm_unreachable("every kind is handled");
}

static unsigned modifiersOf(const Token &T, const Analysis &Program) {
  const Symbol *S = Program.symbolOf(T);
  if (!S)
    return 0;
  if (Program.isPredefined(*S))
    return Predefined;
  return Program.declares(T) ? Declares : 0;
}

Answer lsp::semanticTokens(const Request &R) {
  const ProgramFile &File = R.file();
  Encoder Out(File);
  SourceLoc Covered = File.Source.start();
  for (const Token &T : File.tokens()) {
    Out.add({Covered, T.Loc}, Colour::Comment);
    if (std::optional<Colour> Is = colourOf(T, R.Program))
      Out.add(T.range(), *Is, modifiersOf(T, R.Program));
    Covered = T.End;
  }
  if (const Language *Lang = R.Program.language(); Lang && Lang->Words)
    Out.add({Covered, File.Source.end()}, Colour::Comment);
  return json::Object{{"data", std::move(Out.Data)}};
}

//===- Hover.cpp - Say what a name is -------------------------------------===//
//
// The answer is plain text and not Markdown, because most of it is the user's
// own: an operator such as `*` in a comment must stay what it is.
//
//===----------------------------------------------------------------------===//

#include "Features.h"
#include "l1c/Basic/Quote.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace l1c;
using namespace l1c::lsp;
using llvm::StringRef;

/// \p Line without what makes it a comment.
static StringRef uncomment(StringRef Line, const Lexicon &Words) {
  for (StringRef Start : Words.LineComments)
    if (Line.consume_front(Start))
      return Line.trim();
  if (Words.BlockComments) {
    Line.consume_front("/*");
    Line.consume_back("*/");
  }
  return Line.trim();
}

/// The lines of comment directly above the line that holds \p Name.
static std::string commentAbove(const Token &Name, const ProgramFile &File,
                                const Lexicon &Words) {
  const Token *First = &Name;
  while (!First->StartsLine)
    --First;
  bool IsFirstOfFile = First == File.tokens().begin();
  SourceLoc Begin = IsFirstOfFile
                        ? File.Source.locationOf(File.Source.body().data())
                        : std::prev(First)->End;
  llvm::SmallVector<StringRef> Lines;
  File.text({Begin, First->Loc}).split(Lines, '\n');
  // The last piece is the indentation, and the first ends an earlier line.
  auto Whole = llvm::ArrayRef(Lines).drop_back();
  if (!IsFirstOfFile && !Whole.empty())
    Whole = Whole.drop_front();

  std::vector<StringRef> Comment;
  for (StringRef Line : Whole) {
    if (Line.trim().empty())
      Comment.clear();
    else
      Comment.push_back(uncomment(Line.trim(), Words));
  }
  return StringRef(llvm::join(Comment, "\n")).trim().str();
}

/// The name on the line above \p Name, if that declares \p S too, as in a
/// signature. Otherwise \p Name.
static const Token &firstDeclaration(const Token &Name, const Symbol &S,
                                     const ProgramFile &File,
                                     const Analysis &Program) {
  unsigned LinesPassed = 0;
  for (const Token *T = &Name; T != File.tokens().begin();) {
    LinesPassed += T->StartsLine;
    if (LinesPassed == 2)
      break;
    --T;
    if (Program.declares(*T) && Program.symbolOf(*T) == &S)
      return *T;
  }
  return Name;
}

/// The comment above the definition of \p S, if it has one.
static std::string describe(const Symbol &S, const ProgramFile &File,
                            const Analysis &Program) {
  const Token *Name = File.tokenAt(S.Declared.Loc);
  if (!Name || !S.Declared.isDefinition())
    return "";
  // The comment above a line is about the first thing that the line defines.
  for (const Token *T = Name; !T->StartsLine; --T)
    if (Program.declares(T[-1]) && Program.symbolOf(T[-1]) != &S)
      return "";
  return commentAbove(firstDeclaration(*Name, S, File, Program), File,
                      *Program.language()->Words);
}

/// Its type, or if it has none, the line that defines it.
static std::string headingOf(const Symbol &S, const ProgramFile &File) {
  if (!S.Type.empty())
    return S.Name.str() + " :: " + S.Type;
  if (!S.Declared.isDefinition())
    return S.Name.str();
  return formatMessage("{0}", File.Source.lineAround(S.Declared.Loc).trim());
}

static std::string originOf(const Symbol &S, const ProgramFile &File,
                            const Request &R) {
  StringRef What = S.Declared.isDefinition()                 ? "Defined"
                   : S.Declared.Is == Declaration::Parameter ? "A parameter,"
                                                             : "A variable,";
  std::string Text = formatMessage("{0} on line {1}", What,
                                   File.Source.position(S.Declared.Loc).Line);
  if (&File != &R.file())
    Text += " of " + llvm::sys::path::filename(File.RealPath).str();
  return Text + ".";
}

Answer lsp::hover(const Request &R) {
  const Token *Word = R.file().wordAt(R.Cursor);
  if (!Word)
    return nullptr;
  const Symbol *S = R.Program.symbolOf(*Word);
  std::vector<std::string> Paragraphs;
  if (const ProgramFile *File =
          S ? R.Program.fileAt(S->Declared.Loc) : nullptr) {
    Paragraphs = {headingOf(*S, *File), describe(*S, *File, R.Program),
                  originOf(*S, *File, R)};
  } else if (S || Word->is(TokenKind::Keyword)) {
    if (const GlossaryEntry *Entry = R.Program.glossaryEntry(Word->Text))
      Paragraphs = {Entry->Usage.str(), Entry->Meaning.str()};
  }
  std::erase(Paragraphs, "");
  if (Paragraphs.empty())
    return nullptr;
  json::Object Contents{
      {"kind", "plaintext"},
      {"value", asText(printable(llvm::join(Paragraphs, "\n\n")))}};
  return json::Object{{"contents", std::move(Contents)},
                      {"range", R.file().rangeOf(Word->range())}};
}

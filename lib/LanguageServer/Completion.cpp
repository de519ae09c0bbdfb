//===- Completion.cpp - Offer the words that may come next ----------------===//
//
// The index knows what is in scope at each use of a name. Where the user has
// not begun one yet, the server writes a letter at the cursor and checks that
// text, which often mends its syntax too.
//
// If a syntax error still hides the place, it offers the outermost definitions
// and the other names in the damaged text, which has the parameters.
//
//===----------------------------------------------------------------------===//

#include "Features.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace l1c;
using namespace l1c::lsp;
using llvm::StringRef;

namespace {
class Completer {
public:
  /// The user has typed the start of \p Word, which is \p Typed to the editor.
  Completer(const Analysis &Program, const Token &Word, StringRef Prefix,
            TextRange Typed)
      : Program(Program), Word(Word), Prefix(Prefix), Typed(Typed) {}

  json::Array run();

private:
  /// The protocol's numbers.
  enum class Kind : uint8_t { Function = 3, Variable = 6, Keyword = 14 };

  void offerSkippedNames();
  void offer(const Symbol &S);
  json::Object *offer(StringRef Label, Kind Is);

  const Analysis &Program;
  const Token &Word;
  StringRef Prefix;
  TextRange Typed;
  llvm::StringSet<> Offered;
  json::Array Items;
};
} // namespace

/// Gives the new item, or null if the label is hidden by an earlier one.
json::Object *Completer::offer(StringRef Label, Kind Is) {
  if (!Offered.insert(Label).second)
    return nullptr;
  // The nearest come first, and the editor sorts by text.
  std::string Rank = std::to_string(1'000'000'000 + Items.size());
  json::Object Item{{"label", asText(Label)},
                    {"kind", static_cast<int>(Is)},
                    {"sortText", std::move(Rank)}};
  // An editor would take only the letters of `$he` for the word in hand.
  if (!llvm::all_of(Prefix, llvm::isAlnum))
    Item["textEdit"] =
        json::Object{{"range", Typed}, {"newText", asText(Label)}};
  Items.push_back(std::move(Item));
  return Items.back().getAsObject();
}

void Completer::offer(const Symbol &S) {
  if (S.Declared.Loc == Word.Loc)
    return;
  bool IsFunction = S.Declared.Is == Declaration::Function;
  json::Object *Item =
      offer(S.Name, IsFunction ? Kind::Function : Kind::Variable);
  if (!Item)
    return;
  const GlossaryEntry *Entry =
      Program.isPredefined(S) ? Program.glossaryEntry(S.Name) : nullptr;
  if (Entry) {
    (*Item)["detail"] = Entry->Usage;
    (*Item)["documentation"] = Entry->Meaning;
  } else if (!S.Type.empty()) {
    (*Item)["detail"] = S.Type;
  }
}

/// Offers the names between the cursor and the definition that it is in.
void Completer::offerSkippedNames() {
  const Token *First = Program.mainFile().tokens().begin();
  for (const Token &T : llvm::reverse(llvm::ArrayRef(First, &Word))) {
    const Symbol *Outermost = Program.outermost().lookup(T.Text);
    if (Program.declares(T) && Program.symbolOf(T) == Outermost)
      break;
    if (T.is(TokenKind::Name) && !Outermost)
      offer(T.Text, Kind::Variable);
  }
}

json::Array Completer::run() {
  const Occurrence *Here = Program.index().occurrenceAt(Word.Loc);
  if (Here && !Here->Declares) {
    for (const Environment *E = Here->Visible; E; E = E->Outer)
      offer(*E->Innermost);
  } else {
    if (!Here)
      offerSkippedNames();
    for (const Symbol *S : Program.index().symbolsInSourceOrder())
      if (Program.outermost().lookup(S->Name) == S)
        offer(*S);
  }
  const Lexicon &Words = *Program.language()->Words;
  for (StringRef Keyword :
       llvm::concat<const StringRef>(Words.Keywords, Words.CaselessKeywords))
    offer(Keyword, Kind::Keyword);
  return std::move(Items);
}

Answer lsp::completion(const Request &R) {
  size_t Offset = R.file().offsetOf(R.Cursor);
  const Analysis *Program = &R.Program;
  const Token *Word = R.file().wordAt(R.Cursor);
  std::unique_ptr<Analysis> Probe;
  if (!Word || !Word->is(TokenKind::Name)) {
    llvm::StringMap<std::string> Texts;
    Texts[R.file().RealPath] = R.file().Source.text().str().insert(Offset, "z");
    Probe = R.Program.withTexts(Texts);
    Program = Probe.get();
    const ProgramFile &File = Probe->mainFile();
    Word = File.tokenAt(File.Source.start().advanced(Offset));
  }
  // There is nothing to offer in a comment or a string.
  if (!Word || !Word->is(TokenKind::Name))
    return json::Array();
  SourceLoc Begin =
      R.file().Source.start().advanced(Program->mainFile().offsetOf(Word->Loc));
  SourceRange Typed = {Begin, R.Cursor};
  return Completer(*Program, *Word, R.file().text(Typed),
                   R.file().rangeOf(Typed))
      .run();
}

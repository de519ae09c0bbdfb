//===- Rename.cpp - Give a symbol another name ----------------------------===//
//
// A new name may capture another, or be captured. In
//
//     let a = 1 in \b. + a b
//
// `a` cannot become `b`. The rules of scope differ among the languages, so the
// server does not reason about them. It checks the renamed text, and refuses
// unless every name there means what it meant before.
//
//===----------------------------------------------------------------------===//

#include "Edits.h"
#include "Features.h"
#include "l1c/Syntax/TopLevel.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Path.h"

using namespace l1c;
using namespace l1c::lsp;
using llvm::StringRef;

/// The protocol's own code for a failed request is newer than some editors.
template <typename... Ts>
static Refusal refuse(StringRef Format, const Ts &...Arguments) {
  return {ErrorCode::InvalidParams, formatMessage(Format, Arguments...)};
}

static std::string describePlace(const ProgramFile &File, const Token &T) {
  return formatMessage("line {0} of {1}", File.Source.position(T.Loc).Line,
                       llvm::sys::path::filename(File.RealPath));
}

static std::optional<Refusal> checkSubject(const Request &R) {
  const Symbol *S = R.symbol();
  if (!S)
    return refuse("there is no defined name here");
  if (R.Program.isPredefined(*S))
    return refuse("'{0}' is predefined, and cannot be renamed", S->Name);
  return std::nullopt;
}

Answer lsp::prepareRename(const Request &R) {
  if (std::optional<Refusal> Why = checkSubject(R))
    return *Why;
  return R.file().rangeOf(R.file().wordAt(R.Cursor)->range());
}

static std::optional<Refusal> checkNewName(StringRef Name,
                                           const Lexicon &Words) {
  SourceManager Scratch;
  const SourceFile &Text = Scratch.addText("", Name);
  QuietScan Scanned = scanQuietly(Text, Words);
  const Token &First = Scanned.Tokens.front();
  bool IsOneToken = First.Loc == Text.start() && First.End == Text.end();
  if (IsOneToken && First.is(TokenKind::Keyword))
    return refuse("'{0}' is a reserved word, and cannot be a name", Name);
  if (!IsOneToken || !First.is(TokenKind::Name))
    return refuse("'{0}' is not a name in this language", Name);
  return std::nullopt;
}

/// Refuses if text with a syntax error may mention \p S, as there is no telling
/// whether it does.
static std::optional<Refusal> checkSkippedText(const Symbol &S,
                                               const Analysis &Program) {
  for (const ProgramFile &File : Program.files())
    for (const Token &T : File.tokens())
      if (T.Text == S.Name && Program.isSkipped(T))
        return refuse("an error hides what the '{0}' on {1} means; correct "
                      "that first",
                      S.Name, describePlace(File, T));
  return std::nullopt;
}

/// The edits that rename the first of \p Rest and the others in its file, which
/// it takes from \p Rest.
static std::vector<Edit> editsInNextFile(llvm::ArrayRef<Mention> &Rest,
                                         StringRef NewName) {
  const ProgramFile &File = *Rest.front().File;
  const TopLevel *Shape = Rest.front().Program->language()->Definitions;
  std::vector<Edit> Edits;
  while (!Rest.empty() && Rest.front().File->RealPath == File.RealPath) {
    const Mention &Next = consumeFront(Rest);
    Edits.push_back({Next.File->offsetOf(Next.Name->Loc),
                     Next.File->offsetOf(Next.Name->End), NewName.str()});
  }
  return Shape->HasLayout ? keepAlignment(File.Source.text(), Edits) : Edits;
}

static json::Array translate(llvm::ArrayRef<Edit> Edits,
                             const ProgramFile &File) {
  json::Array Translated;
  SourceLoc Start = File.Source.start();
  for (const auto &[Begin, End, Text] : Edits)
    Translated.push_back(json::Object{
        {"range", File.rangeOf({Start.advanced(Begin), Start.advanced(End)})},
        {"newText", Text}});
  return Translated;
}

/// Where \p S is declared, in terms that renaming leaves alone: the real path
/// of its file, and the number of its token there.
static std::pair<StringRef, size_t> identify(const Symbol &S,
                                             const Analysis &Program) {
  const ProgramFile *File = Program.fileAt(S.Declared.Loc);
  const Token *Name = File ? File->tokenAt(S.Declared.Loc) : nullptr;
  if (!Name)
    return {S.Name, 0};
  return {File->RealPath, Name - File->tokens().begin()};
}

static std::optional<Refusal> checkMeanings(const Analysis &Before,
                                            const Analysis &After,
                                            StringRef NewName) {
  for (auto [Old, New] : llvm::zip(Before.files(), After.files())) {
    if (Old.tokens().size() != New.tokens().size())
      return refuse("'{0}' would run into the text beside it", NewName);
    for (auto [Was, Is] : llvm::zip(Old.tokens(), New.tokens())) {
      const Symbol *Meant = Before.symbolOf(Was);
      const Symbol *Means = After.symbolOf(Is);
      if (Meant && Means && identify(*Meant, Before) != identify(*Means, After))
        return refuse("'{0}' is taken: the '{1}' on {2} would change its "
                      "meaning",
                      NewName, Was.Text, describePlace(Old, Was));
    }
  }
  if (After.diagnostics().errorCount() > Before.diagnostics().errorCount())
    for (const Diagnostic *D : After.diagnostics().inSourceOrder())
      if (D->Level == Severity::Error)
        return refuse("the name '{0}' would cause an error: {1}", NewName,
                      D->Message);
  return std::nullopt;
}

Answer lsp::rename(const Request &R) {
  std::optional<StringRef> NewName = R.Params.getString("newName");
  if (!NewName)
    return refuse("the request has no new name");
  if (std::optional<Refusal> Why = checkSubject(R))
    return *Why;
  if (auto Why = checkNewName(*NewName, *R.Program.language()->Words))
    return *Why;

  Mentions All = findMentions(*R.symbol(), R);
  llvm::StringMap<std::string> Texts;
  json::Object Changes;
  for (llvm::ArrayRef<Mention> Rest = All.Found; !Rest.empty();) {
    const ProgramFile &File = *Rest.front().File;
    std::vector<Edit> Edits = editsInNextFile(Rest, *NewName);
    Texts[File.RealPath] = applyEdits(File.Source.text(), Edits);
    Changes[File.Uri] = translate(Edits, File);
  }
  for (const auto &Program : All.Searched) {
    if (std::optional<Refusal> Why = checkSkippedText(*R.symbol(), *Program))
      return *Why;
    if (auto Why =
            checkMeanings(*Program, *Program->withTexts(Texts), *NewName))
      return *Why;
  }
  return json::Object{{"changes", std::move(Changes)}};
}

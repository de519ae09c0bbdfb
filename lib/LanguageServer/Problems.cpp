//===- Problems.cpp - Diagnostics and their quick fixes -------------------===//
//
// A diagnostic keeps the compiler's words. Its advice follows on further lines,
// and a note that points elsewhere becomes a link.
//
// An error in a file that the program reads is shown in that file, and also at
// the line that reads it, since the user may not be looking at the other.
//
//===----------------------------------------------------------------------===//

#include "Features.h"
#include "l1c/Basic/Unicode.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Path.h"

using namespace l1c;
using namespace l1c::lsp;
using llvm::StringRef;

static json::Object makeDiagnostic(const Diagnostic &D, TextRange Range,
                                   StringRef Message) {
  constexpr int Error = 1, Warning = 2;
  return json::Object{
      {"range", Range},
      {"severity", D.Level == Severity::Error ? Error : Warning},
      {"code", D.Name.str()},
      {"source", "l1c"},
      {"message", asText(Message)}};
}

static json::Value makeLink(const Location &Where, StringRef Message) {
  return json::Object{{"location", Where}, {"message", asText(Message)}};
}

/// What has no place in any file is shown at the start of the main one.
static Location placeOf(const Diagnostic &D, const Analysis &Program) {
  return Program.locate(D.Where).value_or(Location{Program.mainFile().Uri, {}});
}

static json::Value translate(const Diagnostic &D, const Analysis &Program) {
  std::string Message = D.Message;
  json::Array Links;
  for (const Diagnostic::Note &N : D.Notes) {
    // Many editors show no links, so the text has every note, and says where
    // its "here" is.
    Message += "\n";
    if (std::optional<Location> Where = Program.locate(N.Where)) {
      Links.push_back(makeLink(*Where, N.Message));
      const ProgramFile *File = Program.fileAt(N.Where.Caret);
      if (File && File != Program.fileAt(D.Where.Caret))
        Message += llvm::sys::path::filename(File->RealPath).str() + ", ";
      Message += formatMessage("line {0}: ", Where->Range.Start.Line + 1);
    }
    Message += N.Message;
  }
  json::Object Result = makeDiagnostic(D, placeOf(D, Program).Range, Message);
  if (!Links.empty())
    Result["relatedInformation"] = std::move(Links);
  return Result;
}

/// The place in the main file that leads to \p Included being read.
static SourceLoc causeOf(const ProgramFile &Included, const Analysis &Program) {
  SourceLoc From = Included.IncludedAt;
  while (!Program.mainFile().contains(From))
    From = Program.fileAt(From)->IncludedAt;
  return From;
}

/// Tells of \p D, which is in the file \p Included, in the main file.
static json::Value summarize(const Diagnostic &D, const ProgramFile &Included,
                             const Analysis &Program) {
  Location Where = placeOf(D, Program);
  json::Object Result =
      makeDiagnostic(D, Program.locate(causeOf(Included, Program))->Range,
                     formatMessage("{0}, line {1}: {2}",
                                   llvm::sys::path::filename(Included.RealPath),
                                   Where.Range.Start.Line + 1, D.Message));
  Result["relatedInformation"] = json::Array{makeLink(Where, D.Message)};
  return Result;
}

static std::vector<const Diagnostic *> worthShowing(const Document &Open) {
  // A file that has just been made is empty, and that is no mistake yet.
  if (StringRef(Open.Contents->Text).trim().empty())
    return {};
  return Open.Checked->diagnostics().inSourceOrder();
}

std::map<std::string, json::Array>
lsp::gatherDiagnostics(const Workspace &Documents) {
  std::map<std::string, json::Array> ByUri;
  // A closed file is reported on by the first program that reads it.
  llvm::StringMap<const Analysis *> Reporter;
  for (const auto &[Uri, Open] : Documents.documents()) {
    const Analysis &Program = *Open.Checked;
    json::Array &Own = ByUri[Uri];
    llvm::StringSet<> Summarized;
    for (const Diagnostic *D : worthShowing(Open)) {
      const ProgramFile *File = Program.fileAt(D->Where.Caret);
      if (!File || File == &Program.mainFile()) {
        Own.push_back(translate(*D, Program));
        continue;
      }
      if (D->Level == Severity::Error && Summarized.insert(File->Uri).second)
        Own.push_back(summarize(*D, *File, Program));
      if (!Documents.documents().contains(File->Uri) &&
          Reporter.try_emplace(File->Uri, &Program).first->second == &Program)
        ByUri[File->Uri].push_back(translate(*D, Program));
    }
  }
  return ByUri;
}

static bool startsWithWord(StringRef Text) { return measureWord(Text) != 0; }

static bool endsWithWord(StringRef Text) {
  size_t Size = 1;
  while (Size < Text.size() && isContinuationByte(Text[Text.size() - Size]))
    ++Size;
  return startsWithWord(Text.take_back(Size));
}

/// \p Text, with the spaces that keep it apart from its neighbours at \p Range.
/// They are needed when `a&&b` becomes `a and b`.
static std::string keepApart(StringRef Text, SourceRange Range,
                             const ProgramFile &File) {
  bool JoinsLeft =
      endsWithWord(File.text({File.Source.start(), Range.Begin})) &&
      startsWithWord(Text);
  bool JoinsRight = endsWithWord(Text) &&
                    startsWithWord(File.text({Range.End, File.Source.end()}));
  return (JoinsLeft ? " " : "") + Text.str() + (JoinsRight ? " " : "");
}

static json::Value makeAction(const Fix &F, const Diagnostic &D,
                              const Analysis &Program) {
  const ProgramFile &File = Program.mainFile();
  SourceRange Range = F.Inserts ? F.Where.Range : Program.rangeOf(F.Where);
  std::string Title =
      formatMessage("Change '{0}' to '{1}'", File.text(Range), F.Text);
  if (F.Inserts)
    Title = formatMessage("Insert '{0}'", StringRef(F.Text).trim());
  else if (F.Text.empty())
    Title = formatMessage("Remove '{0}'", File.text(Range));
  json::Object Edit{{"range", File.rangeOf(Range)},
                    {"newText", asText(keepApart(F.Text, Range, File))}};
  json::Object Changes{{File.Uri, json::Array{std::move(Edit)}}};
  return json::Object{{"title", asText(Title)},
                      {"kind", "quickfix"},
                      {"diagnostics", json::Array{translate(D, Program)}},
                      {"edit", json::Object{{"changes", std::move(Changes)}}}};
}

/// Whether the request leaves out quick fixes, as one on saving a file does.
static bool wantsOtherActions(const json::Object &Params) {
  const json::Object *Context = Params.getObject("context");
  const json::Array *Only = Context ? Context->getArray("only") : nullptr;
  return Only && !Only->empty() && !llvm::is_contained(*Only, "quickfix");
}

Answer lsp::codeAction(const Request &R) {
  std::optional<TextRange> Selected = readRange(R.Params);
  if (!Selected)
    return Refusal{ErrorCode::InvalidParams, "the request has no range"};
  json::Array Actions;
  if (wantsOtherActions(R.Params))
    return Actions;
  // It is enough for the cursor to be on the line of a mistake.
  TextRange Lines = {{Selected->Start.Line, 0}, {Selected->End.Line, SIZE_MAX}};
  for (const Diagnostic *D : R.Program.diagnostics().inSourceOrder()) {
    if (!R.file().contains(D->Where.Caret) ||
        !placeOf(*D, R.Program).Range.touches(Lines))
      continue;
    std::vector<Fix> Fixes = D->Fixes;
    if (const Language *Lang = R.Program.language(); Lang && Lang->Words)
      if (auto Respelling = Lang->Words->respell(*D, R.file().Source))
        Fixes = {*Respelling};
    for (const Fix &F : Fixes)
      Actions.push_back(makeAction(F, *D, R.Program));
  }
  return Actions;
}

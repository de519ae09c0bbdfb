//===- Analysis.cpp - One program, checked for an editor ------------------===//

#include "Analysis.h"
#include "l1c/Basic/SourceLoader.h"
#include "llvm/ADT/STLExtras.h"
#include <cassert>

using namespace l1c;
using namespace l1c::lsp;
using llvm::StringRef;

/// The loader drops a byte-order mark, but an editor that sends one counts it.
static unsigned unitsOfMark(const Buffer *Edited) {
  return Edited && Edited->Text.starts_with("\xEF\xBB\xBF") ? 1 : 0;
}

ProgramFile::ProgramFile(const SourceFile &Source, const Lexicon *Words,
                         const Buffers &Open, SourceLoc IncludedAt)
    : Source(Source), IncludedAt(IncludedAt), RealPath(realPath(Source.name())),
      Uri(Open.contains(RealPath) ? Open.at(RealPath)->Uri
                                  : uriOfPath(RealPath)),
      Words(Words),
      Lines(Source.text(), unitsOfMark(Open.lookup(RealPath).get())) {}

TextRange ProgramFile::rangeOf(SourceRange Range) const {
  assert(contains(Range.Begin) && "the range is in another file");
  SourceLoc End = std::clamp(Range.End, Range.Begin, Source.end());
  return {Lines.positionOf(offsetOf(Range.Begin)),
          Lines.positionOf(offsetOf(End))};
}

SourceLoc ProgramFile::locationOf(TextPosition Position) const {
  return Source.start().advanced(Lines.offsetOf(Position));
}

llvm::ArrayRef<Token> ProgramFile::tokens() const {
  if (!Words)
    return {};
  if (!Scanned)
    Scanned = scanQuietly(Source, *Words);
  return llvm::ArrayRef(Scanned->Tokens).drop_back();
}

const Token *ProgramFile::tokenAt(SourceLoc Loc) const {
  llvm::ArrayRef<Token> All = tokens();
  const Token *Found =
      llvm::partition_point(All, [&](const Token &T) { return T.End <= Loc; });
  return Found != All.end() && Found->Loc <= Loc ? Found : nullptr;
}

const Token *ProgramFile::wordAt(SourceLoc Loc) const {
  llvm::ArrayRef<Token> All = tokens();
  const Token *T =
      llvm::partition_point(All, [&](const Token &T) { return T.End < Loc; });
  for (; T != All.end() && T->Loc <= Loc; ++T)
    if (T->is(TokenKind::Name) || T->is(TokenKind::Keyword))
      return T;
  return nullptr;
}

Analysis::Analysis(StringRef Path, StringRef LanguageName, Buffers OpenBuffers,
                   const CheckFunction &Check)
    : Open(std::move(OpenBuffers)), Check(Check) {
  Sources.Index = &Index;
  Sources.EditedText = [this](StringRef RealPath) -> const std::string * {
    Consulted.insert(RealPath);
    auto Found = Open.find(RealPath);
    return Found == Open.end() ? nullptr : &Found->second->Text;
  };
  const SourceFile *Main = loadSourceFile(Path, Sources, Diags);
  if (Main)
    Lang = Check({Sources, Diags, Main}, LanguageName);
  listFiles(Path, Main);
}

void Analysis::listFiles(StringRef Path, const SourceFile *Main) {
  const Lexicon *Words = Lang ? Lang->Words : nullptr;
  Files.emplace_back(Main ? *Main : Sources.addText(Path, ""), Words, Open,
                     SourceLoc());
  llvm::StringMap<SourceLoc> AskedFor;
  for (const Inclusion &Included : Index.Inclusions)
    AskedFor.try_emplace(Included.Path, Included.From);
  for (const SourceFile &File : Sources.files())
    if (&File != &mainFile().Source && AskedFor.contains(File.name()))
      Files.emplace_back(File, Words, Open, AskedFor[File.name()]);
}

std::unique_ptr<Analysis>
Analysis::withTexts(const llvm::StringMap<std::string> &Texts) const {
  Buffers Changed = Open;
  for (const auto &Entry : Texts)
    Changed[Entry.first()] = std::make_shared<Buffer>(Buffer{"", Entry.second});
  return std::make_unique<Analysis>(mainFile().Source.name(),
                                    Lang ? Lang->Name : "", std::move(Changed),
                                    Check);
}

const ProgramFile *Analysis::fileAt(SourceLoc Loc) const {
  auto Found = llvm::partition_point(
      Files, [&](const ProgramFile &File) { return File.Source.end() < Loc; });
  return Found != Files.end() && Found->contains(Loc) ? &*Found : nullptr;
}

std::optional<Location> Analysis::locate(SourceSpan Where) const {
  SourceRange Range = rangeOf(Where);
  const ProgramFile *File = fileAt(Range.Begin);
  if (!File)
    return std::nullopt;
  return Location{File->Uri, File->rangeOf(Range)};
}

bool Analysis::isSkipped(const Token &T) const {
  return T.is(TokenKind::Name) && Diags.hasErrors() &&
         !Index.occurrenceAt(T.Loc);
}

const Symbol *Analysis::symbolOf(const Token &T) const {
  if (isSkipped(T))
    return outermost().lookup(T.Text);
  // A parser may make up a name where the text has another, or none.
  const Symbol *Found = Index.symbolAt(T.Loc);
  return Found && T.is(TokenKind::Name) && Found->Name == T.Text ? Found
                                                                 : nullptr;
}

const GlossaryEntry *Analysis::glossaryEntry(StringRef Name) const {
  if (Lang)
    for (const GlossaryEntry &Entry : Lang->Glossary)
      if (Entry.name() == Name)
        return &Entry;
  return nullptr;
}

const llvm::StringMap<const Symbol *> &Analysis::outermost() const {
  if (Outermost)
    return *Outermost;
  Outermost.emplace();
  SourceLoc Covered;
  for (const Symbol *S : Index.symbolsInSourceOrder()) {
    const Declaration &Declared = S->Declared;
    bool IsBuiltIn = !Declared.Loc.isValid();
    if (!IsBuiltIn && (!Declared.isDefinition() || Declared.Loc < Covered))
      continue;
    Covered = Declared.End;
    // The prelude's own functions are in no glossary, and it is read after the
    // main file although that hides it.
    if (!isPredefined(*S))
      (*Outermost)[S->Name] = S;
    else if (glossaryEntry(S->Name))
      Outermost->try_emplace(S->Name, S);
  }
  return *Outermost;
}

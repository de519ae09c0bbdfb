//===- Navigation.cpp - Definitions, references and the outline -----------===//
//
// Each program has an index of its own. A symbol in a file that several of them
// read is known across them by its file and its offset there.
//
//===----------------------------------------------------------------------===//

#include "Features.h"
#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::lsp;

Answer lsp::definition(const Request &R) {
  if (const Token *Here = R.file().tokenAt(R.Cursor))
    for (const ProgramFile &File : R.Program.files())
      if (File.IncludedAt == Here->Loc)
        return Location{File.Uri, {}};
  const Symbol *S = R.symbol();
  if (!S || R.Program.isPredefined(*S))
    return nullptr;
  return *R.Program.locate(S->Declared.Loc);
}

Mentions lsp::findMentions(const Symbol &S, const Request &R) {
  const ProgramFile *Home = R.Program.fileAt(S.Declared.Loc);
  auto IsWanted = [&](const Symbol &Other, const Analysis &Program) {
    const ProgramFile *File = Program.fileAt(Other.Declared.Loc);
    if (!Home || !File)
      return &Other == &S;
    return File->RealPath == Home->RealPath &&
           File->offsetOf(Other.Declared.Loc) == Home->offsetOf(S.Declared.Loc);
  };

  Mentions Result;
  Result.Searched =
      R.Documents.programsThatRead(Home ? *Home : R.file(), S.Name);
  std::map<std::pair<llvm::StringRef, size_t>, Mention> ByPlace;
  for (const auto &Program : Result.Searched) {
    for (const ProgramFile &File : Program->files()) {
      for (const Token &T : File.tokens()) {
        const Symbol *Means = T.Text == S.Name ? Program->symbolOf(T) : nullptr;
        if (Means && IsWanted(*Means, *Program))
          ByPlace.try_emplace({File.RealPath, File.offsetOf(T.Loc)},
                              Mention{Program.get(), &File, &T});
      }
    }
  }
  llvm::append_range(Result.Found, llvm::make_second_range(ByPlace));
  return Result;
}

Answer lsp::references(const Request &R) {
  const Symbol *S = R.symbol();
  if (!S)
    return nullptr;
  const json::Object *Context = R.Params.getObject("context");
  bool WantsDeclarations =
      !Context || Context->getBoolean("includeDeclaration").value_or(true);
  json::Array Places;
  Mentions All = findMentions(*S, R);
  for (const auto &[Program, File, Name] : All.Found)
    if (WantsDeclarations || !Program->declares(*Name))
      Places.push_back(Location{File->Uri, File->rangeOf(Name->range())});
  return Places;
}

Answer lsp::documentHighlight(const Request &R) {
  constexpr int Read = 2, Write = 3;
  const Symbol *S = R.symbol();
  if (!S)
    return nullptr;
  json::Array Places;
  for (const Token &T : R.file().tokens())
    if (T.Text == S->Name && R.Program.symbolOf(T) == S)
      Places.push_back(
          json::Object{{"range", R.file().rangeOf(T.range())},
                       {"kind", R.Program.declares(T) ? Write : Read}});
  return Places;
}

/// Takes from \p Rest the definitions that start before \p End, each with those
/// inside it as its children.
static json::Array outlineUpTo(SourceLoc End,
                               llvm::ArrayRef<const Symbol *> &Rest,
                               const Request &R, unsigned Depth = 0) {
  constexpr int Function = 12, Variable = 13;
  // Editors read JSON by recursion, so deeper definitions are listed flat.
  constexpr unsigned MaxDepth = 20;
  json::Array Entries;
  while (!Rest.empty() && Rest.front()->Declared.Loc < End) {
    const Symbol &S = *consumeFront(Rest);
    SourceRange Name = R.Program.rangeOf(S.Declared.Loc);
    SourceRange Whole = {Name.Begin, std::max(Name.End, S.Declared.End)};
    json::Object Entry{
        {"name", asText(S.Name)},
        {"kind", S.Declared.Is == Declaration::Function ? Function : Variable},
        {"range", R.file().rangeOf(Whole)},
        {"selectionRange", R.file().rangeOf(Name)}};
    if (!S.Type.empty())
      Entry["detail"] = S.Type;
    if (Depth < MaxDepth)
      if (json::Array Inner = outlineUpTo(Whole.End, Rest, R, Depth + 1);
          !Inner.empty())
        Entry["children"] = std::move(Inner);
    Entries.push_back(std::move(Entry));
  }
  return Entries;
}

Answer lsp::documentSymbol(const Request &R) {
  std::vector<const Symbol *> All = R.Program.index().symbolsInSourceOrder();
  llvm::erase_if(All, [&](const Symbol *S) {
    return !S->Declared.isDefinition() || !R.file().contains(S->Declared.Loc);
  });
  llvm::ArrayRef<const Symbol *> Rest = All;
  return outlineUpTo(R.file().Source.end(), Rest, R);
}

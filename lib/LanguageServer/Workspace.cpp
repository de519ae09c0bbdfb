//===- Workspace.cpp - The documents that are open ------------------------===//

#include "Workspace.h"
#include "l1c/Basic/Encoding.h"
#include "l1c/Basic/SourceLoader.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

using namespace l1c;
using namespace l1c::lsp;
using llvm::StringRef;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

/// A name for a document that is no file, which keeps any extension.
static std::string madeUpPath(StringRef Uri) {
  std::string Name = Uri.str();
  std::ranges::replace_if(
      Name, [](char C) { return C == '/' || C == '\0'; }, '_');
  return "./:" + Name;
}

Document &Workspace::open(StringRef Uri, StringRef LanguageName,
                          StringRef Text) {
  std::string Path = pathOfUri(Uri).value_or(madeUpPath(Uri));
  Document &Opened = Open[Uri.str()];
  Opened = {Path, realPath(Path), LanguageName.str(), std::nullopt,
            std::make_shared<Buffer>(Buffer{Uri.str(), Text.str()})};
  outdateReadersOf(Opened.RealPath);
  return Opened;
}

void Workspace::setText(Document &Changed, std::string Text) {
  Changed.Contents =
      std::make_shared<Buffer>(Buffer{Changed.Contents->Uri, std::move(Text)});
  Changed.Checked = nullptr;
  outdateReadersOf(Changed.RealPath);
}

void Workspace::close(StringRef Uri) {
  if (const Document *Closed = find(Uri)) {
    outdateReadersOf(Closed->RealPath);
    Open.erase(Uri.str());
  }
}

void Workspace::outdateAll() {
  for (Document &D : llvm::make_second_range(Open))
    D.Checked = nullptr;
}

void Workspace::outdateReadersOf(StringRef RealPath) {
  for (Document &D : llvm::make_second_range(Open))
    if (D.Checked && D.Checked->dependsOn(RealPath))
      D.Checked = nullptr;
}

Document *Workspace::find(StringRef Uri) {
  auto Found = Open.find(Uri.str());
  return Found == Open.end() ? nullptr : &Found->second;
}

Buffers Workspace::buffers() const {
  Buffers All;
  for (const Document &D : llvm::make_second_range(Open))
    All[D.RealPath] = D.Contents;
  return All;
}

std::shared_ptr<const Analysis>
Workspace::analyze(const Document &Main, StringRef LanguageName) const {
  // Two documents may be one file under two names.
  Buffers All = buffers();
  All[Main.RealPath] = Main.Contents;
  return std::make_shared<Analysis>(Main.Path, LanguageName, std::move(All),
                                    Check);
}

/// Whether a program includes the file at \p RealPath, or starts with it.
static bool reads(const Analysis &Program, StringRef RealPath) {
  return llvm::any_of(Program.files(), [&](const ProgramFile &File) {
    return File.RealPath == RealPath;
  });
}

/// A file of mere definitions may not show which dialect it is in. It is then
/// in that of a program that reads it.
StringRef Workspace::languageOf(const Document &Wanted) const {
  const Analysis &Own = *Wanted.Checked;
  if (Own.language() && !Own.diagnostics().hasErrors())
    return "";
  for (const Document &Other : llvm::make_second_range(Open))
    if (Other.RealPath != Wanted.RealPath && Other.Checked->language() &&
        Other.Checked->language() != Own.language() &&
        reads(*Other.Checked, Wanted.RealPath))
      return Other.Checked->language()->Name;
  return "";
}

bool Workspace::refresh() {
  bool WasOutdated = false;
  for (Document &D : llvm::make_second_range(Open)) {
    if (!D.Checked) {
      D.Checked = analyze(D, D.LanguageName);
      WasOutdated = true;
    }
  }
  if (!WasOutdated)
    return false;
  for (Document &D : llvm::make_second_range(Open))
    if (StringRef Name = languageOf(D); !Name.empty())
      D.Checked = analyze(D, Name);
  return true;
}

/// The files beside \p Path that have its extension, and that hold both its
/// stem and \p Name. Links are left out, since they may lead anywhere.
static std::vector<std::string> likelyReaders(StringRef Path, StringRef Name) {
  std::vector<std::string> Found;
  std::error_code Error;
  for (fs::directory_iterator Entry(path::parent_path(Path), Error,
                                    /*follow_symlinks=*/false);
       !Error && Entry != fs::directory_iterator(); Entry.increment(Error)) {
    if (!path::extension(Entry->path())
             .equals_insensitive(path::extension(Path)))
      continue;
    auto Status = Entry->status();
    if (!Status || Status->type() != fs::file_type::regular_file ||
        Status->getSize() > MaxSourceMegabytes << 20)
      continue;
    auto Bytes = llvm::MemoryBuffer::getFile(Entry->path());
    std::string Text = Bytes ? decodeSource((*Bytes)->getBuffer()) : "";
    if (StringRef(Text).contains(Name) &&
        StringRef(Text).contains(path::stem(Path)))
      Found.push_back(Entry->path());
  }
  llvm::sort(Found);
  return Found;
}

Programs Workspace::programsThatRead(const ProgramFile &File,
                                     StringRef Name) const {
  Programs Readers;
  for (const Document &D : llvm::make_second_range(Open))
    Readers.push_back(D.Checked);
  Buffers All = buffers();
  for (const std::string &Path : likelyReaders(File.RealPath, Name))
    if (!All.contains(Path) && Path != File.RealPath)
      Readers.push_back(std::make_shared<Analysis>(Path, "", All, Check));
  llvm::erase_if(Readers, [&](const auto &Program) {
    return !reads(*Program, File.RealPath);
  });
  return Readers;
}

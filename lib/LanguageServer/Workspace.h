//===- Workspace.h - The documents that are open --------------------------===//
//
// Keeps the editor's texts, and an analysis of each. A change outdates the
// analysis of its own document, and of those that read it.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_LANGUAGESERVER_WORKSPACE_H
#define L1C_LIB_LANGUAGESERVER_WORKSPACE_H

#include "Analysis.h"
#include <map>

namespace l1c::lsp {

struct Document {
  /// One that is no file yet has a path too, in the working folder.
  std::string Path, RealPath;
  std::string LanguageName;
  std::optional<int64_t> Version;
  std::shared_ptr<const Buffer> Contents;
  /// Null while it is out of date.
  std::shared_ptr<const Analysis> Checked = nullptr;
};

using Programs = std::vector<std::shared_ptr<const Analysis>>;

class Workspace {
public:
  explicit Workspace(CheckFunction Check) : Check(std::move(Check)) {}

  Document &open(llvm::StringRef Uri, llvm::StringRef LanguageName,
                 llvm::StringRef Text);
  void setText(Document &Changed, std::string Text);
  void close(llvm::StringRef Uri);
  /// Says that any file on disk may have changed.
  void outdateAll();

  /// Checks what is out of date. Returns whether anything was.
  bool refresh();

  /// Null if it is not open.
  Document *find(llvm::StringRef Uri);
  /// By URI.
  const std::map<std::string, Document> &documents() const { return Open; }

  /// The programs that read \p File and may mention \p Name: those that are
  /// open, and those that lie beside it on disk.
  Programs programsThatRead(const ProgramFile &File,
                            llvm::StringRef Name) const;

private:
  void outdateReadersOf(llvm::StringRef RealPath);
  llvm::StringRef languageOf(const Document &Wanted) const;
  std::shared_ptr<const Analysis> analyze(const Document &Main,
                                          llvm::StringRef LanguageName) const;
  Buffers buffers() const;

  CheckFunction Check;
  std::map<std::string, Document> Open;
};

} // namespace l1c::lsp

#endif // L1C_LIB_LANGUAGESERVER_WORKSPACE_H

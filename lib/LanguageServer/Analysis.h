//===- Analysis.h - One program, checked for an editor --------------------===//
//
// The result of running a front end once: the diagnostics and the index, with
// the files that they point into. Every change makes a new one, since a front
// end takes only milliseconds.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_LANGUAGESERVER_ANALYSIS_H
#define L1C_LIB_LANGUAGESERVER_ANALYSIS_H

#include "Protocol.h"
#include "l1c/Basic/SourceIndex.h"
#include "l1c/LanguageServer/Server.h"
#include "l1c/Syntax/Scanner.h"
#include "llvm/ADT/StringSet.h"

namespace l1c::lsp {

/// A text as the editor has it, which may differ from the file on disk.
struct Buffer {
  std::string Uri;
  std::string Text;
};

/// By real path.
using Buffers = llvm::StringMap<std::shared_ptr<const Buffer>>;

/// A file of a program that the editor can show. The prelude is none.
class ProgramFile {
public:
  ProgramFile(const SourceFile &Source, const Lexicon *Words,
              const Buffers &Open, SourceLoc IncludedAt);

  bool contains(SourceLoc Loc) const {
    return Source.start() <= Loc && Loc <= Source.end();
  }
  size_t offsetOf(SourceLoc Loc) const {
    return Loc.raw() - Source.start().raw();
  }
  llvm::StringRef text(SourceRange Range) const {
    return Source.text().slice(offsetOf(Range.Begin), offsetOf(Range.End));
  }
  TextRange rangeOf(SourceRange Range) const;
  SourceLoc locationOf(TextPosition Position) const;

  /// Without the End.
  llvm::ArrayRef<Token> tokens() const;
  /// The token that \p Loc is in, or null.
  const Token *tokenAt(SourceLoc Loc) const;
  /// The name or keyword that a cursor at \p Loc is in or just after, or null.
  const Token *wordAt(SourceLoc Loc) const;

  const SourceFile &Source;
  /// The `use` or `GET` that asked for it. The main file has none.
  SourceLoc IncludedAt;
  std::string RealPath;
  std::string Uri;

private:
  const Lexicon *Words;
  LineTable Lines;
  /// A check needs no tokens, so the first request that does scans the file.
  mutable std::optional<QuietScan> Scanned;
};

class Analysis {
public:
  /// Checks the program whose main file is at \p Path.
  Analysis(llvm::StringRef Path, llvm::StringRef LanguageName, Buffers Open,
           const CheckFunction &Check);
  Analysis(const Analysis &) = delete;
  Analysis &operator=(const Analysis &) = delete;

  /// The same program, with other texts for some of its files, by real path.
  std::unique_ptr<Analysis>
  withTexts(const llvm::StringMap<std::string> &Texts) const;

  /// Null if the text is no program at all, or its language is unknown.
  const Language *language() const { return Lang; }
  const Diagnostics &diagnostics() const { return Diags; }
  const SourceIndex &index() const { return Index; }

  /// The main file is the first.
  const std::deque<ProgramFile> &files() const { return Files; }
  const ProgramFile &mainFile() const { return Files.front(); }
  /// Null for no place, and for a place in the prelude.
  const ProgramFile *fileAt(SourceLoc Loc) const;
  /// Whether the result depends on the file at \p RealPath, or on its absence.
  bool dependsOn(llvm::StringRef RealPath) const {
    return Consulted.contains(RealPath);
  }

  SourceRange rangeOf(SourceSpan Where) const { return Sources.rangeOf(Where); }
  std::optional<Location> locate(SourceSpan Where) const;

  /// What \p T means, or null. A name in text that a syntax error has kept from
  /// the front end is taken for the outermost definition of that name.
  const Symbol *symbolOf(const Token &T) const;
  /// Whether \p T is such a name.
  bool isSkipped(const Token &T) const;
  bool declares(const Token &T) const {
    const Occurrence *Found = Index.occurrenceAt(T.Loc);
    return Found && Found->Declares;
  }
  /// Whether \p S belongs to the prelude or is built in.
  bool isPredefined(const Symbol &S) const { return !fileAt(S.Declared.Loc); }
  const GlossaryEntry *glossaryEntry(llvm::StringRef Name) const;
  /// By name, the last of the definitions that are inside no other.
  const llvm::StringMap<const Symbol *> &outermost() const;

private:
  void listFiles(llvm::StringRef Path, const SourceFile *Main);

  Buffers Open;
  const CheckFunction &Check;
  SourceManager Sources;
  SourceIndex Index;
  Diagnostics Diags{Sources};
  const Language *Lang = nullptr;
  std::deque<ProgramFile> Files;
  llvm::StringSet<> Consulted;
  mutable std::optional<llvm::StringMap<const Symbol *>> Outermost;
};

} // namespace l1c::lsp

#endif // L1C_LIB_LANGUAGESERVER_ANALYSIS_H

//===- SourceManager.h - The text of every source file --------------------===//
//
// Owns the text of the files of one compilation. All text here is UTF-8 with
// '\n' line ends, whatever it was on disk: see SourceLoader.h.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_BASIC_SOURCEMANAGER_H
#define L1C_BASIC_SOURCEMANAGER_H

#include "l1c/Basic/Containers.h"
#include "l1c/Basic/SourceLoc.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringRef.h"
#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace l1c {

class SourceIndex;

/// A location as people read it. Lines and columns count from 1, and are 0
/// for an invalid location.
struct Position {
  llvm::StringRef File;
  unsigned Line = 0, Column = 0;
};

/// Text that was cut from some file, and where it started there.
struct Excerpt {
  std::string File;
  unsigned Line;
  std::string Text;
  unsigned Column = 1;
  /// If it is not empty, the name that the scanner reads in place of `it`. The
  /// REPL gives each result a name of its own.
  std::string It = "";
};

class SourceFile {
public:
  SourceFile(std::string Name, std::string Text, SourceLoc Start);

  /// The path as the user spelled it, or a name such as "<stdin>".
  llvm::StringRef name() const { return Name; }
  llvm::StringRef text() const { return Text; }
  /// The text after a "#!" line, which is what front ends read.
  llvm::StringRef body() const;

  SourceLoc start() const { return Start; }
  SourceLoc end() const { return Start.advanced(Text.size()); }
  SourceLoc locationOf(const char *Byte) const {
    return Start.advanced(Byte - Text.data());
  }
  const char *byteAt(SourceLoc Loc) const {
    return Text.data() + (Loc.raw() - Start.raw());
  }

  Position position(SourceLoc Loc) const;
  Excerpt excerpt(SourceRange Range) const;
  /// The same, after blanks that keep its first line in its columns.
  Excerpt excerptInPlace(SourceRange Range) const;
  /// Excerpt::It, of the excerpt that holds Loc.
  llvm::StringRef meaningOfIt(SourceLoc Loc) const;
  /// The line that holds Loc, without its line end.
  llvm::StringRef lineAround(SourceLoc Loc) const;

private:
  friend class SourceManager;

  /// Where the text from Offset on was copied from.
  struct Origin {
    size_t Offset;
    Position Start;
    llvm::StringRef It;
  };

  /// Null unless the file was made of excerpts.
  const Origin *originOf(size_t Offset) const;
  unsigned lineIndex(size_t Offset) const;
  unsigned charactersBefore(size_t Offset) const;

  std::string Name, Text;
  SourceLoc Start;
  std::vector<Origin> Origins;
  std::vector<uint32_t> LineOffsets;
  /// How many characters precede each block of bytes, so that finding a column
  /// takes constant time however long its line is.
  std::vector<uint32_t> BlockCharacters;
};

class SourceManager {
public:
  /// Adds text that is already UTF-8 with '\n' line ends, such as a prelude.
  const SourceFile &addText(llvm::StringRef Name, llvm::StringRef Text);

  /// Joins excerpts into a file, with a line end after each. Its positions are
  /// those that the excerpts came from.
  const SourceFile &addExcerpts(llvm::StringRef Name,
                                llvm::ArrayRef<Excerpt> Parts);

  /// In the order of their locations.
  const std::deque<SourceFile> &files() const { return Files; }
  /// The file that holds a valid location.
  const SourceFile &fileAt(SourceLoc Loc) const;
  Position position(SourceLoc Loc) const;
  llvm::StringRef text(SourceRange Range) const;

  /// The scanner records its tokens, so that a diagnostic that names only a
  /// place can underline the token there.
  void recordToken(SourceRange Token) { Tokens.push_back(Token); }
  /// An empty range if no token starts at Loc.
  SourceRange tokenAt(SourceLoc Loc) const;
  /// The text that \p Where stands for.
  SourceRange rangeOf(SourceSpan Where) const {
    return Where.Range.Begin == Where.Range.End ? tokenAt(Where.Caret)
                                                : Where.Range;
  }

  /// Keeps a string for as long as the source text, so that a syntax tree can
  /// refer to either.
  llvm::StringRef save(std::string Text) {
    return Saved.emplace_back(std::move(Text));
  }

  /// The paths that were read from disk, in order.
  const std::vector<std::string> &dependencies() const { return Dependencies; }
  void addDependency(llvm::StringRef Path) { Dependencies.emplace_back(Path); }

  /// Under `--confine`, the only folder whose files a program may name.
  std::optional<std::string> Confinement;

  /// These two are set only for an editor. The second gives the text that the
  /// editor has for a real path, which is read in place of the file, or null.
  SourceIndex *Index = nullptr;
  std::function<const std::string *(llvm::StringRef)> EditedText;

private:
  /// Most compilations never ask for a token, so these are put in order only
  /// when one does.
  mutable std::vector<SourceRange> Tokens;
  mutable size_t NumSortedTokens = 0;
  std::deque<SourceFile> Files;
  std::deque<std::string> Saved;
  std::vector<std::string> Dependencies;
};

} // namespace l1c

#endif // L1C_BASIC_SOURCEMANAGER_H
